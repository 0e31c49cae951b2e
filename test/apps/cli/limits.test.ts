import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../../src/index.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { faultsOf, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();

/** The command, in so many MB. The caps catch work without bound: they are far above what a refusal takes. */
function withHeap(heap) {
  const env = { ...process.env, NODE_OPTIONS: `--max-old-space-size=${heap}` };
  return (words) => tlt(words, { cwd: folder, timeout: 60_000, env });
}
const [capped, roomy] = [256, 512].map(withHeap);

const repeated = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const design = (body, name = 'T') =>
  `transformer ${name} {\nband 1 MHz to 30 MHz\nport p (a, b) z = 50\nresistor load (a, b) 50\n${body}\n}\n`;
const chainOfUses = (depth, uses) =>
  `${design('', 'T0')}${repeated(depth, (k) =>
    design(
      repeated(uses, (u) => `use u${u} (a, b) T${k}`),
      `T${k + 1}`,
    ),
  )}`;

describe('input over a limit is refused, and the limit is named', () => {
  test.each([
    ['source', `${'#'.repeat(1_000_001)}\n`, '1 MB'],
    ['elements', design('for i in 1 to 10000 {\nresistor r[i] (a, b) 50\n}'), '10,000 elements'],
    ['instances that double', chainOfUses(40, 2), '10,000 elements'],
    ['loop steps', design('for i in 1 to 1e12 {\n}'), '100,000 loop steps'],
    ['loops in loops', design('for i in 1 to 1000 {\nfor k in 1 to 1000 {\n}\n}'), '100,000 loop steps'],
    [
      'statements in a loop',
      design(`for i in 1 to 90000 {\n${repeated(2000, (k) => `let v${k} = i`)}\n}`),
      'statements',
    ],
    ['arithmetic in a loop', design(`for i in 1 to 90000 {\nlet v = i${' + i'.repeat(50_000)}\n}`), 'steps'],
    ['brackets', `let x = ${'('.repeat(200_000)}1${')'.repeat(200_000)}`, '64 deep'],
    ['powers', `let x = 1${'^1'.repeat(200_000)}`, '64 deep'],
    ['blocks', design(`${'for i in 1 to 1 {\n'.repeat(20_000)}${'}\n'.repeat(20_000)}`), '64 deep'],
    ['uses', chainOfUses(70, 1), '64 deep'],
    ['definitions', `${repeated(20_000, (k) => `let v${k} = v${k + 1}`)}\n${design('')}`, '64 deep'],
    [
      'definitions in brackets',
      `${repeated(60, (k) => `let v${k} = ${'abs('.repeat(60)}v${k + 1}${')'.repeat(60)}`)}\n${design('')}`,
      'deep in all',
    ],
    ['ports', design('for i in 1 to 5000 {\nport q[i] (a, b) z = 50\n}'), '64 ports'],
    [
      'densely linked nodes',
      design(
        `resistor feed (a, n0) 50\n${repeated(9000, (k) => `resistor r${k} (n${k % 3001}, n${(k * k + 7 * k + 1) % 2999}) 50`)}`,
      ),
      '10,000,000 steps',
    ],
    ['wavelengths', design('line t (a, b) -> (a, b) cable = RG58, length = 1000 km'), '20 wavelengths'],
  ])('%s', (_, text, limit) => {
    const run = capped(['build', write('over.tlt', text)]);
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(limit) });
    expect(run.stderr.length).toBeLessThan(30_000);
  });

  test.each([
    ['100 wires', (i) => `let c = bundle(wire = awg(18), count = 4, spacing = 5 mm + ${i} * 1 um)`],
    [
      '4,000 turns',
      (i) =>
        `core k[i] shape = FT240, material = Mix43, layout = spread, stack = ${i}\nwinding w[i] (a, b) core = k[i], turns = 50, wire = AWG30`,
    ],
  ])('%s, of which like ones count once', (limit, body) => {
    const faults = (varied) => faultsOf(() => compile(design(`for i in 1 to 81 {\n${body(varied)}\n}`)));
    expect(faults('i')).toMatchObject([{ code: 'limit-exceeded', message: expect.stringContaining(limit) }]);
    expect(faults('1')).toEqual([]);
  });

  test("an option's value", () => {
    const run = capped(['power', 'Choke', '--power', '1W', '--for', `${'1'.repeat(30_000)}x`]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('--for is over the limit of 5,000') });
  });

  test('transformers to export', () => {
    const run = capped(['export', '--for', 'kicad', ...Array(501).fill('Choke')]);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('limit of 500') });
  });

  test('imports', () => {
    for (let k = 0; k < 70; k++) write(`f${k}.tlt`, `import "f${k + 1}.tlt"`);
    expect(capped(['check', 'f0.tlt'])).toMatchObject({ status: 2, stderr: expect.stringContaining('64 deep') });
  });

  test('a data file', () => {
    for (const name of ['huge.s2p', 'huge.csv']) truncateSync(write(name, ''), 3e9);
    for (const words of [
      ['show', 'huge.s2p'],
      ['check', write('table.tlt', design('let m = table("huge.csv")'))],
    ]) {
      expect(capped(words)).toMatchObject({ status: 2, stderr: expect.stringContaining('100 MB') });
    }
  });

  test.skipIf(process.platform === 'win32')('an endless device', () => {
    expect(capped(['check', '/dev/zero'])).toMatchObject({ status: 2, stderr: expect.stringContaining('1 MB') });
  });

  test('frequencies', () => {
    expect(capped(['sweep', 'Choke', '--points', '1000001'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('1,000,000 frequencies'),
    });
    write('long.s1p', `# Hz S RI R 50\n${repeated(1_000_001, (k) => `${k + 1} 0 0`)}`);
    expect(capped(['show', 'long.s1p'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/1,?000,?000/) });
  });

  test.runIf(RUNS_SLOW)('a flood of errors is cut short', () => {
    for (const text of ['? ?\n'.repeat(200_000), design(repeated(30_000, (k) => `let v${k} = unknown${k}`))]) {
      const run = capped(['check', write('flood.tlt', text)]);
      expect([run.status, run.stderr.match(/: error: /g).length]).toEqual([2, 100]);
    }
  });
});

describe.runIf(RUNS_SLOW)('fmt takes any file within the limit on source in the same memory', () => {
  const sum = (terms, plus) => `1${`${plus}1`.repeat(terms - 1)}`;
  const inBrackets = (inner) => `let a = ${'('.repeat(60)}${inner}${')'.repeat(60)}\n`;

  test('a sum of 200,000 terms, in 60 brackets', () => {
    const path = write('sum.tlt', inBrackets(sum(200_000, '+')));
    expect(capped(['fmt', path]).status).toBe(0);
    expect(readFileSync(path, 'utf8') === inBrackets(sum(200_000, ' + '))).toBe(true);
  });

  test('a sum of 490,000 terms, which the spaces would take over the limit', () => {
    const run = capped(['fmt', write('sum.tlt', `let a = ${sum(490_000, '+')}\n`)]);
    expect(run).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('once formatted, is over the limit of 1 MB'),
    });
  });
});

describe.runIf(RUNS_SLOW)('input just within a limit works', () => {
  test.each([
    ['9,998 elements', design('for i in 1 to 4998 {\ncapacitor c[i] (a, n[i]) 1 fF\nresistor r[i] (n[i], b) 1k\n}')],
    ['100,000 loop steps', design('for i in 1 to 100000 {\n}')],
    ['64 brackets', design(`let x = ${'('.repeat(64)}1${')'.repeat(64)}`)],
    ['64 uses', chainOfUses(64, 1)],
    ['a sum of 200,000 terms', design(`let x = 1${' + 1'.repeat(200_000)}`)],
    [
      'imports that meet again and again',
      (() => {
        for (let k = 0; k < 60; k++)
          write(`d${k}.tlt`, k < 58 ? `import "d${k + 1}.tlt"\nimport "d${k + 2}.tlt"\nlet v${k} = pi` : '');
        return `import "d0.tlt"\n${design('')}`;
      })(),
    ],
  ])('%s', (_, text) => {
    expect(roomy(['check', write('within.tlt', text)])).toMatchObject({ status: 0, stderr: '' });
  });

  test('1,000,000 frequencies', () => {
    const run = capped(['sweep', write('one.tlt', design('')), '--points', '1000000', '--format', 'csv']);
    expect([run.status, run.stdout.split('\n').length]).toEqual([0, 1_000_002]);
  });
});
