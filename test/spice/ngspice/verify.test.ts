import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { build, verify } from '../../../src/index.js';
import { Simulator } from '../../../src/spice/ngspice/simulator.js';
import { caseNamed } from '../../support/cases.js';
import { BIN, hasProgram, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const { path, compiled } = caseNamed('guanella4-two-cores');
const native = hasProgram('ngspice');
const fake = (name, script) => write(name, `#!/bin/sh\n${script}\n`, { mode: 0o755 });

describe.each(native ? ['ngspice', 'embedded'] : ['embedded'])('in %s, verify fails on a subcircuit', (ngspice) => {
  const { text } = build(compiled(), { model: 'tline' });
  const check = (changed, options) => verify(compiled(), { ngspice, subcircuit: { text: changed }, ...options });

  test('unless it is the right one', async () => {
    expect((await check(text)).pass).toBe(true);
  });

  test.each([
    ['with a Z0 that is 1 % out', 'Z0=7.5e1', 'Z0=7.575e1'],
    ['with two pins swapped', 'in ref outp outn', 'in ref outn outp'],
    ['with a core of half the inductance', '1.075e-6', '5e-7'],
  ])('%s', async (_, right, wrong) => {
    expect(text).toContain(right);
    const { pass, maxError } = await check(text.replaceAll(right, wrong));
    expect([pass, maxError > 1e-3]).toEqual([false, true]);
  });

  test('that has no operating point', async () => {
    const { pass, complaints, maxError } = await check(
      text.replace('.ends', 'Cx in island 1e-18\nCy island outp 1e-18\n.ends'),
    );
    expect([pass, complaints.length > 0, maxError < 1e-3]).toEqual([false, true, true]);
  });

  test('that is right in AC and grows without bound in transient', async () => {
    // A negative resistance, coupled too loosely to show in a sweep.
    const narrow = compiled().with({ band: { low: 2e6, high: 8e6 } });
    const oscillator = 'Gx 0 tank in ref 1e-5\nCx tank 0 1e-7\nRx tank 0 -20\nGy 0 in tank 0 1e-5\n.ends';
    const { pass, maxError, transient } = await verify(narrow, {
      ngspice,
      tran: true,
      subcircuit: { text: build(narrow).text.replace('.ends', oscillator) },
    });
    expect([pass, maxError < 1e-3, transient.pulse.pass]).toEqual([false, true, false]);
  });

  test('that ngspice cannot read, and then recovers', async () => {
    await expect(check(text.replace('.ends', 'Xnone in ref missing\n.ends'), { timeout: 20 })).rejects.toThrow(
      /ngspice (failed|gave no data)/,
    );
    expect((await check(text)).pass).toBe(true);
  });

  test('and stops a run that takes too long', async () => {
    const endless = new Simulator({ ngspice, timeout: 0.5 }).run('V1 a 0 SIN(0 1 1e6)\nR1 a 0 1\n', [
      { kind: 'tran', step: 1e-9, stop: 100, start: 99.999999 },
    ]);
    await expect(endless).rejects.toThrow('did not finish within 0.5 s');
  });
});

test.each(['.control', ' .include /etc/passwd', '*# shell true', '.LIB x'])(
  'a subcircuit to verify may not hold %s',
  async (card) => {
    await expect(verify(compiled(), { subcircuit: { text: `${card}\n${build(compiled()).text}` } })).rejects.toThrow(
      'only subcircuits are run',
    );
  },
);

test('the command exits with 1 on a wrong subcircuit, and on a model too rough for the band', () => {
  const wrong = write('wrong.lib', build(compiled(), { plain: true }).text.replace('1.075e-6', '1e-7'));
  for (const options of [
    ['--subcircuit', wrong],
    ['--model', 'lowfreq'],
  ]) {
    const run = tlt(['verify', path, '--json', ...options]);
    expect([run.status, run.json().pass]).toEqual([1, false]);
  }
});

describe.skipIf(process.platform === 'win32')('the command exits with 3 on an ngspice', () => {
  test.each([
    ['that crashes', 'kill -SEGV $$', 'killed by SIGSEGV'],
    ['that exits with an error', 'echo "Error: out of luck" >&2; exit 1', 'out of luck'],
    ['that hangs', 'sleep 600', 'did not finish within 1 s'],
    ['that prints no data', 'echo "all is well"', 'gave no data'],
    ['that writes nonsense', 'printf "Title: x\\nBinary:\\nabc" > results.raw', 'gave no data'],
    ...(native
      ? [
          [
            'whose results are cut short',
            'ngspice "$@"; head -c 3000 results.raw > cut; mv cut results.raw',
            'gave no data',
          ],
          ["that gives another run's results", 'sed -i 1s/.*/earlier/ deck.cir; ngspice "$@"', 'gave no data'],
        ]
      : []),
  ])('%s', (name, script, cause) => {
    const run = tlt(['verify', path, '--json', '--timeout', '1', '--ngspice', fake(name.replace(/\W/g, '-'), script)]);
    expect([run.status, run.stdout]).toEqual([3, '']);
    expect(run.stderr).toContain(cause);
  });

  test('that is not there', () => {
    const run = tlt(['verify', path], { env: { ...process.env, TLT_NGSPICE: join(folder, 'absent') } });
    expect([run.status, run.stderr]).toEqual([3, expect.stringContaining('no such program')]);
  });

  test('and Ctrl-C leaves no process and no file', async () => {
    const temporary = join(folder, 'temporary');
    mkdirSync(temporary);
    const slow = fake(
      'slow',
      `sleep 600 &\necho $! > "${folder}/pid.new"; mv "${folder}/pid.new" "${folder}/pid"\nwait`,
    );
    const child = spawn(process.execPath, [BIN, 'verify', path, '--ngspice', slow, '-o', join(temporary, 'out.txt')], {
      env: { ...process.env, TMPDIR: temporary },
    });
    await vi.waitUntil(() => existsSync(join(folder, 'pid')), 60_000);
    child.kill('SIGINT');
    expect(await new Promise((resolve) => child.on('close', (_, signal) => resolve(signal)))).toBe('SIGINT');
    const status = `/proc/${readFileSync(join(folder, 'pid'), 'utf8').trim()}/status`;
    await vi.waitUntil(() => !existsSync(status) || readFileSync(status, 'utf8').includes('zombie'), 10_000);
    expect(readdirSync(temporary)).toEqual([]);
  });
});

test.runIf(native && process.platform !== 'win32')(
  "Windows' windowed ngspice.exe is asked for a log file",
  async () => {
    // Like the real one, it prints nothing, and waits at a dialog unless it has -o.
    const ngspice = fake('ngspice.exe', 'case " $* " in *" -o "*) ngspice "$@" >/dev/null 2>&1;; *) sleep 600;; esac');
    expect((await verify(compiled(), { ngspice, timeout: 20 })).pass).toBe(true);
    const text = build(compiled()).text.replace('.ends', 'Xlost in ref nowhere\n.ends');
    await expect(verify(compiled(), { ngspice, subcircuit: { text } })).rejects.toThrow('unknown subckt');
  },
);

test('with no ngspice on PATH, the embedded build runs', () => {
  const run = tlt(['verify', path, '--json'], { env: { PATH: folder } });
  expect([run.status, run.json()]).toMatchObject([0, { pass: true, engine: 'embedded' }]);
});

test.runIf(native)('results written as text are read too', () => {
  const run = tlt(['verify', path, '--json'], { env: { ...process.env, TLT_NGSPICE: '', SPICE_ASCIIRAWFILE: '1' } });
  expect(run.json()).toMatchObject({ pass: true, engine: 'native' });
});
