import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Complex } from 'complex.js';
import { onBench, terminated } from './raw-ngspice.js';

const PREFIXES = { f: 'e-15', p: 'e-12', n: 'e-9', u: 'e-6', K: 'e3', Meg: 'e6', G: 'e9', T: 'e12' };
const numberOf = (word) => Number(word.replace(/[fpnuKGT]$|Meg$/, (prefix) => PREFIXES[prefix]));

/** The rows of numbers that a deck prints, and all of its output. */
function run(deck) {
  const folder = mkdtempSync(join(tmpdir(), 'tlt-test-'));
  writeFileSync(join(folder, 'deck.ckt'), deck);
  const { stdout } = spawnSync('gnucap', ['-b', 'deck.ckt'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 20_000,
    maxBuffer: 1 << 28,
  });
  rmSync(folder, { recursive: true });
  const rows = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(numberOf));
  return { stdout, rows: rows.filter((row) => row.length > 1 && row.every(Number.isFinite)) };
}

export const WAVE_PROBES = '.print ac vr(wave0) vi(wave0) vr(wave1) vi(wave1)';

/** A port's termination and a probe of its wave, with 1 √W sent into the first port. */
export const probed =
  (bench = (port) => port) =>
  (port, index) => {
    const { plus, minus, z } = port;
    const drive = index ? '' : `\nI1 ${minus} ${plus} AC ${2 / Math.sqrt(z)}`;
    return `${terminated(bench(port), z)}\nEwave${index} wave${index} 0 ${plus} ${minus} ${z ** -0.5}${drive}`;
  };

export const inGnucap = {
  /** S11 and S21 at each frequency. */
  waves(transformer, subcircuit, frequencies, across = probed()) {
    // gnucap gives each voltage source 10 uohm, and a dozen of those show in a port of a few ohms.
    const analysis = ['.options numdgt=10 short=2e-6', WAVE_PROBES, '.op', ...frequencies.map((f) => `.ac ${f} ${f}`)];
    const { rows } = run(onBench(transformer, subcircuit, across, analysis.join('\n')));
    return rows
      .slice(-frequencies.length)
      .map(([, ...parts]) => [new Complex(parts[0] - 1, parts[1]), new Complex(parts[2], parts[3])]);
  },

  /** The volts at a stage's first rectifier. */
  transient(circuit, f, cycles = 4) {
    // With a diode's transit time gnucap crawls, even on two coupled inductors.
    const deck = `stage\n${circuit.replace(' tt=4n', '').replace('.save', '.print tran')}.tran ${0.01 / f} ${cycles / f}\n.end\n`;
    const { stdout, rows } = run(deck);
    const times = rows.map(([time]) => time);
    const trouble = times.at(-1) > (0.99 * cycles) / f ? undefined : `it stopped: ${stdout.slice(-300)}`;
    return { circuit, times, volts: rows.map(([, volts]) => volts), trouble };
  },
};
