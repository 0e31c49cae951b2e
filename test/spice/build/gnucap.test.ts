import { describe, expect, test } from 'vitest';
import { build, compile, listLibrary } from '../../../src/index.js';
import { CASES } from '../../support/cases.js';
import { inGnucap, probed, WAVE_PROBES } from '../../support/gnucap.js';
import { onBench, runDeck } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

const LIBRARY = listLibrary()
  .filter(({ kind }) => kind === 'transformer')
  .map(({ name }) => ({ id: name, compiled: () => compile({ library: name }) }));

/** The largest difference between the two simulators, in the waves at the first two ports. */
function disagreement(transformer, model, bench) {
  const subcircuit = build(transformer, { model, plain: true });
  const { low, high } = transformer.band;
  const frequencies = [low, Math.sqrt(low * high), high];
  const gnucap = inGnucap.waves(transformer, subcircuit, frequencies, probed(bench));
  const analysis = ['.width out=200', WAVE_PROBES, ...frequencies.map((f) => `.ac lin 1 ${f} ${f}`)];
  const { rows } = runDeck(onBench(transformer, subcircuit, probed(bench), analysis.join('\n')));
  // ngspice prints its analyses in an order of its own.
  const ngspice = rows.toSorted(([a], [b]) => a - b);
  const gaps = frequencies.flatMap((_, point) => {
    const [reflected, passed] = gnucap[point];
    return [reflected.re + 1, reflected.im, passed.re, passed.im].map((value, index) =>
      Math.abs(value - ngspice[point][index + 1]),
    );
  });
  return Math.max(...gaps);
}

describe.runIf(hasProgram('gnucap') && hasProgram('ngspice')).each(['wideband', 'tline', 'lowfreq'])(
  '%s in gnucap',
  (model) => {
    test.each([...CASES, ...LIBRARY])("$id gives ngspice's AC answer", ({ compiled }) => {
      expect(disagreement(compiled(), model, (port) => port)).toBeLessThan(1e-5);
    });

    test.each(CASES.filter(({ id }) => /guanella|cascade/.test(id)))(
      '$id does so into a grounded centre tap too',
      ({ compiled }) => {
        expect(
          disagreement(compiled(), model, (port) => ({
            ...port,
            mode: port.mode === 'floating' ? 'balanced' : port.mode,
          })),
        ).toBeLessThan(1e-5);
      },
    );
  },
);
