import { describe, expect, test } from 'vitest';
import { build, compile, info, instructions, power, sweep, tolerance, wiringDiagram } from '../../../src/index.js';
import { largestDifference } from '../../../src/model/circuit/network.js';

const A = 'core a shape = FT82, material = Mix43';
const B = 'core b shape = FT50A, material = Mix52';
const inSeries = (...parts: string[]) =>
  compile(`transformer T {
    band 1 MHz to 30 MHz
    port p (in, gnd) z = 50 ohm
    port q (out, gnd) z = 50 ohm
    ${parts.join('\n')}
  }`);
const winding = (cores: string, more = '') => `winding w (in, out) core = ${cores}, turns = 4${more}`;
const nested = inSeries(A, B, winding('[a, b]'));
const apart = inSeries(A, B, 'winding u (in, m) core = a, turns = 4', 'winding v (m, out) core = b, turns = 4');
const codesOf = (work: () => unknown): string[] => {
  try {
    work();
    return [];
  } catch (thrown) {
    return thrown.diagnostics.map(({ code }) => code);
  }
};

describe('two cores under one winding equal two windings in series', () => {
  test.each([undefined, { in: 1, out: -1 }])('in the solver, with the direct current %o', (dc) => {
    const [one, two] = [nested, apart].map((design) => sweep(design, { points: 9, dc }).s);
    expect(largestDifference(one, two)).toBeLessThan(1e-9);
  });

  test("in each core's loss and flux", () => {
    const [one, two] = [nested, apart].map((design) => power(design, { power: 5, frequencies: [7e6] }).cores);
    for (const core of [0, 1])
      for (const key of ['loss', 'flux']) expect(one[core][key][0] / two[core][key][0]).toBeCloseTo(1, 6);
  });

  test.each([{}, { plain: true }, { saturation: true }, { textbook: true }])('in the subcircuit %o', (options) => {
    const [one, two] = [nested, apart].map((design) => build(design, options));
    expect(one.error.size).toBeLessThan(two.error.size + 1e-3);
    expect(one.text).toMatch(/a_turn.*b_turn/s);
  });

  test('in what varies', () => {
    const names = tolerance(nested, { runs: 2 }).factors.map(({ name }) => name);
    expect(names).toEqual(['permeability(a)', 'permeability(b)']);
  });
});

test('a list of two like cores is a stack of two, in its strays and its heat', () => {
  const core = (name: string, more: string) => `core ${name} shape = FT140, material = Mix43, layout = spread${more}`;
  const wire = ', wire = AWG16';
  const designs = [
    inSeries(core('a', ''), core('b', ''), winding('[b, a]', wire)),
    inSeries(core('a', ', stack = 2'), winding('a', wire)),
  ];
  expect(designs[0].diagnostics.map(({ code }) => code)).toEqual(designs[1].diagnostics.map(({ code }) => code));
  expect(largestDifference(...designs.map((design) => sweep(design, { points: 9 }).s))).toBeLessThan(1e-9);
  const [list, stack] = designs.map((design) => power(design, { power: 20, frequencies: [7e6] }));
  expect(list.cores[1].temperatureRise[0]).toBeCloseTo(stack.cores[0].temperatureRise[0], 3);
  expect(info(designs[0]).windings[0].voltSeconds).toBeCloseTo(info(designs[1]).windings[0].voltSeconds, 12);
});

test('a small ring lies inside a large one, so a turn goes round both', () => {
  const design = inSeries(A, B, winding('[a, b]', ', wire = 0.5 mm'));
  const [outer, inner] = design.design.cores.map(({ shape }) => shape.body);
  const turn = 2 * Math.max(outer.height, inner.height) + outer.outer - inner.hole + Math.PI * 0.5e-3;
  expect(info(design).windings[0]).toMatchObject({ cores: ['a', 'b'], length: expect.closeTo(4 * turn, 9) });
  expect(JSON.stringify(instructions(design).steps)).toContain('4 turns on b inside a');
  expect(wiringDiagram(design)).toContain('cores a + b: FT82 Mix43 + FT50A Mix52');
});

test.each([
  ['impossible-value', [A, winding('[]')]],
  ['core-listed-twice', [A, winding('[a, a]')]],
  ['wrong-type', [A, winding('[a, FT82]')]],
  [
    'layout-without-body',
    [`${A}, layout = close`, 'core b al = 1 uH', winding('[a, b]', ', wire = AWG24, length = 1 m')],
  ],
  [
    'layout-of-unlike-cores',
    [`${A}, layout = close`, B, winding('[a, b]', ', wire = AWG24'), 'winding x (in, gnd) core = b, wire = AWG24'],
  ],
])('a faulty list is %s', (code, parts) => {
  expect(codesOf(() => inSeries(...parts))).toEqual([code]);
});
