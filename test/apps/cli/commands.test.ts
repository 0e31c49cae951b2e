import { spawnSync } from 'node:child_process';
import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../../src/apps/cli/commands/index.js';
import { formatDiagnostic } from '../../../src/apps/cli/terminal.js';
import { readTouchstone, sAt, sweep } from '../../../src/index.js';
import { caseNamed, distance, nested } from '../../support/cases.js';
import { BIN, hasProgram, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const { path, stored, compiled } = caseNamed('stack');
const FREQ = ['--freq', stored.frequencies.map((f) => `${f}Hz`).join(',')];
const asNetwork = (run, name) => readTouchstone(run.stdout, name).network;

describe('sweep', () => {
  test.each([
    [[], 1e-5],
    [['--engine', 'ngspice'], 1e-3],
  ])('%j gives the stored S-parameters as JSON', (engine, tolerance) => {
    const { ports, frequencies, s } = tlt(['sweep', path, '--json', ...FREQ, ...engine]).json();
    expect([ports, frequencies]).toEqual([stored.ports, stored.frequencies]);
    const gaps = s.flat(3).map((part, index) => Math.abs(part - stored.s.flat(3)[index]));
    expect(Math.max(...gaps)).toBeLessThan(tolerance);
  });

  test("Touchstone keeps each port's reference", () => {
    const network = asNetwork(tlt(['sweep', path, '--format', 'touchstone', ...FREQ]), 'x.ts');
    expect([network.references, distance(network, stored.s) < 1e-5]).toEqual([[12.5, 200], true]);
  });

  test('a .s2p is version 1, and says that it is renormalised', () => {
    const file = join(folder, 'x.s2p');
    expect(tlt(['sweep', caseNamed('ruthroff4').path, '--freq', '7MHz', '-o', file]).stderr).toContain(
      'renormalised to 50 ohm',
    );
    const pins = sweep(caseNamed('ruthroff4').compiled(), { frequencies: [7e6], pins: ['in', 'out'] });
    expect(readFileSync(file, 'utf8')).not.toContain('[Version]');
    expect(distance(readTouchstone(readFileSync(file), file).network, nested(pins))).toBeLessThan(1e-9);
  });

  test('CSV has one header, however long it is', () => {
    const rows = tlt(['sweep', path, '--format', 'csv', '--points', '2500']).stdout.trim().split(/\r?\n/);
    expect([rows.length, rows.filter((row) => row.includes('S21')).length]).toEqual([2501, 1]);
    expect(Number(rows[1].split(',')[3])).toBeCloseTo(stored.s[0][1][0][0], 5);
  });

  test.each([
    ['150+j80', 150, 80],
    ['150 - 80j ohm', 150, -80],
    ['1.2k', 1200, 0],
    ['-j40', 0, -40],
    ['j15', 0, 15],
    ['short', 0, 0],
  ])('--load high=%s', (text, re, im) => {
    const [[[s11]]] = tlt(['sweep', path, '--json', '--freq', '7MHz', '--load', `high=${text}`]).json().s;
    expect(s11).toEqual(
      sAt(sweep(compiled(), { frequencies: [7e6], loads: { high: { re, im } } }), 0, 0, 0).toVector(),
    );
  });

  test("an antenna's file is a load between its points, and is refused beyond them", () => {
    const antenna = write('antenna.s1p', '# MHz S RI R 50\n6 0.4 0\n8 0.6 0\n');
    const loaded = (load, f) => tlt(['sweep', path, '--format', 'touchstone', '--freq', f, '--load', `high=${load}`]);
    expect(
      distance(asNetwork(loaded(antenna, '7MHz'), 'x.s1p'), nested(asNetwork(loaded('150', '7MHz'), 'x.s1p'))),
    ).toBeLessThan(1e-12);
    expect(loaded(antenna, '9MHz')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('measured from 6 MHz to 8 MHz'),
    });
  });

  test('a reader that stops early is no error', () => {
    const run = spawnSync(
      'sh',
      ['-c', '"$0" "$1" sweep "$2" --points 50000 | head -n 1', process.execPath, BIN, path],
      { encoding: 'utf8' },
    );
    expect([run.stdout, run.stderr]).toEqual([expect.stringContaining('Ports'), '']);
  });
});

test('build takes standard input, --set, --band and --name', () => {
  const run = tlt(['build', '-', '--set', 'n = 1 + 1', '--set', 'turns=9', '--band', '2MHz:20MHz', '--name', 'Two'], {
    input: readFileSync(path),
  });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  for (const part of ['n = 2, turns = 9', 'Band: 2 MHz to 20 MHz', '.subckt Two in ref tap_2 tap_0\n'])
    expect(run.stdout).toContain(part);
});

test('info gives the keys of its contract', () => {
  const [line] = tlt(['info', caseNamed('inverter-coax').path, '--json']).json().lines;
  expect(line).toMatchObject({
    name: 't1',
    z0: expect.closeTo(50),
    vf: expect.closeTo(0.695),
    delay: expect.closeTo(1.44e-9, 11),
    lac: expect.closeTo(323.8e-9, 9),
    lowFrequencyLimit: expect.closeTo(24.57e6, -5),
  });
});

describe('check', () => {
  const source = readFileSync(path, 'utf8');

  test('exits with 1 on a missed requirement', () => {
    const run = tlt(['check', '-', '--json'], {
      input: source.replace('  let cable', '  require vswr(low) <= 1.1\n  let cable'),
    });
    expect([run.status, run.json()]).toMatchObject([
      1,
      { pass: false, requirements: [{ worst: expect.closeTo(1.18, 2), frequency: 1e6 }] },
    ]);
  });

  test('shows an error with its place, its line, a caret and a fix, and as JSON', () => {
    const file = write('bad.tlt', source.replace('40 cm', '40'));
    const run = tlt(['check', 'bad.tlt', '--json'], { cwd: folder });
    expect(run.stderr.split('\n').slice(0, 4)).toEqual([
      'bad.tlt:11:65: error: length must be a length, so 40 needs a unit [missing-unit]',
      `  11 | ${readFileSync(file, 'utf8').split('\n')[10]}`,
      `     | ${' '.repeat(64)}^^`,
      '  fix: add mm, cm, m or in, as in 40 mm',
    ]);
    expect([run.status, run.json()]).toMatchObject([
      2,
      {
        pass: false,
        diagnostics: [{ code: 'missing-unit', severity: 'error', file: 'bad.tlt', line: 11, column: 65 }],
      },
    ]);
  });

  test("colour is asked for, and never comes from a file's own text", () => {
    const found = {
      code: 'syntax',
      severity: 'error',
      message: 'a\u001b[2J',
      excerpt: '\u001b]0;title\u0007',
      line: 1,
      column: 1,
    };
    expect(formatDiagnostic(found, false)).not.toContain('\u001b');
    expect(formatDiagnostic(found, true)).toContain('\u001b[1;31merror');
  });
});

test.each([
  [[], 'give a command'],
  [['biuld', path], 'did you mean build?'],
  [['build'], 'needs DESIGN'],
  [['build', 'Guanela4'], 'did you mean Guanella4?'],
  [['build', 'absent.tlt'], 'there is no file absent.tlt'],
  [['build', 'test/'], 'it is a folder'],
  [['info', path, 'more'], 'no use for "more"'],
  [['build', path, '--modle', 'tline'], 'did you mean --model?'],
  [['build', path, '--model', 'exact'], 'one of wideband, tline, lowfreq'],
  [['build', path, '--model', 'tline', '--model', 'lowfreq'], 'more than once'],
  [['build', path, '--accuracy'], '--accuracy needs a value'],
  [['build', path, '--constructor', '-x'], 'has no option --constructor'],
  [['compare', path], 'compare needs FILE'],
  [['build', path, '--accuracy', '0'], 'more than zero'],
  [['build', path, '--name', 'x\n.control'], "can't name a subcircuit"],
  [['build', path, '--set', 'turns'], 'name=value'],
  [['build', path, '--set', 'n=2', '--set', 'N=3'], 'given twice'],
  [['build', path, '--band', '30MHz:1MHz'], 'runs backward'],
  [['build', path, '--band', '1:30'], 'needs a unit'],
  [['build', 'Choke', '--top', 'Other'], 'no meaning'],
  [['sweep', path, '--json=no'], 'json'],
  [['sweep', path, '--freq', '1,8MHz'], 'decimal comma'],
  [['sweep', path, '--freq', '1MHz', '--points', '5'], 'no meaning'],
  [['sweep', path, '--model', 'tline'], 'without --engine ngspice'],
  [['sweep', path, '--json', '--format', 'csv'], 'no meaning'],
  [['sweep', path, '--pins', 'in,tap[9]'], 'no pin called'],
  [['sweep', path, '--load', 'hihg=50'], 'did you mean high?'],
  [['sweep', path, '--load', 'high=-50'], 'zero or more'],
  [['sweep', path, '--load', 'high=50 80'], '150+j80'],
])('%j is refused', (words, cause) => {
  expect(tlt(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test.each(COMMANDS)('the help of $name has its options and examples', ({ name, options }) => {
  const { status, stdout } = tlt([name, '--help']);
  expect(status).toBe(0);
  for (const part of ['Examples:', ...Object.keys(options).map((option) => `--${option}`)])
    expect(stdout).toContain(part);
});

describe('-o replaces a file whole or not at all', () => {
  const inside = join(folder, 'out');
  mkdirSync(inside);

  test('a failure leaves it as it was, and a link stays a link', () => {
    const target = write('out/model.lib', 'earlier');
    symlinkSync(target, join(inside, 'link.lib'));
    expect(tlt(['build', path, '--set', 'n=0.5', '-o', target]).status).toBe(2);
    expect(readFileSync(target, 'utf8')).toBe('earlier');
    expect(tlt(['build', path, '-o', join(inside, 'link.lib')])).toMatchObject({ status: 0, stdout: '' });
    expect([readFileSync(target, 'utf8'), lstatSync(join(inside, 'link.lib')).isSymbolicLink()]).toEqual([
      tlt(['build', path]).stdout,
      true,
    ]);
    expect(readdirSync(inside)).toEqual(['link.lib', 'model.lib', 'model.lib.bak']);
  });

  test('and never the design itself, even a faulty one', () => {
    for (const text of [readFileSync(path, 'utf8'), 'import "absent.tlt"']) {
      const design = write('own.tlt', text);
      expect(tlt(['check', design, '--json', '-o', design])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('is an input'),
      });
      expect(readFileSync(design, 'utf8')).toBe(text);
    }
  });

  test('a folder that is not there is named', () => {
    expect(tlt(['build', path, '-o', join(folder, 'none', 'x.lib')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('folder does not exist'),
    });
  });
});

test.runIf(process.platform === 'linux' && hasProgram('script'))(
  'on a terminal, slow work shows progress and then clears it',
  () => {
    const command = `(sleep 4; cat "${path}") | "${process.execPath}" "${BIN}" check -`;
    const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { encoding: 'utf8' });
    expect(stdout).toMatch(/Working: \d s/);
    expect(stdout.split('\u001b[K').at(-1).trim()).toBe('Stack: no requirements, no warnings');
  },
);
