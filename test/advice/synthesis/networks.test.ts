import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { goalOf } from '../../../src/advice/synthesis/goal/specification.js';
import { networksOf, ratiosFor } from '../../../src/advice/synthesis/topology/networks.js';
import { wiredLines } from '../../../src/advice/synthesis/topology/recipe.js';
import { fewestLines } from '../../../src/advice/synthesis/topology/tilings.js';
import { Solver } from '../../../src/analysis/solver/solver.js';
import { compile } from '../../../src/index.js';
import { C0, guanellaInput, reflection, ruthroffInput } from '../../support/closed-forms.js';

const divisor = (a, b) => (b ? divisor(b, a % b) : a);
const TERMS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const RATIOS = TERMS.flatMap((a) => TERMS.filter((b) => divisor(a, b) === 1).map((b) => [a, b]));
const formOf = (ratio, form, balanced = false) => networksOf(ratio, balanced).find((found) => found.form === form);

/** Lossless coax 1 m long, driven at an electrical length. Only lines that are said to need a choke get one. */
function driven(network, { to, z0, theta, balanced = false, conductor = { count: 1, series: false } }) {
  const lines = wiredLines(network, conductor).map(({ name, nodes: [a, b, c, d], place }) => {
    const lcm = network.places[place].commonMode || conductor.series ? '100 H' : '1 nH';
    return `line ${name} (${a}, ${b}) -> (${c}, ${d}) cable = coax(z0 = ${z0}, vf = 1), length = 1 m, lcm = ${lcm}`;
  });
  const text = `transformer T {
    band 1 MHz to 2 MHz
    port input (in, ref) z = 50
    port output (${network.output}) z = ${to}${balanced ? ', mode = balanced' : ''}
    ${lines.join('\n')}
  }`;
  const solver = new Solver(compile({ text }).design);
  solver.tune((theta * C0) / (2 * Math.PI));
  solver.drive(0);
  return solver;
}

describe('the number of lines', () => {
  test.each([
    [1, 1, 1],
    [1, 2, 2],
    [1, 7, 7],
    [2, 3, 3],
    [2, 5, 4],
    [3, 5, 4],
    [5, 6, 5],
    [6, 7, 5],
  ])('%i:%i takes %i, either way', (a, b, lines) => {
    expect(formOf([a, b], 'guanella').places).toHaveLength(lines);
    expect(formOf([b, a], 'guanella').places).toHaveLength(lines);
  });

  test('is never more than by adding one line at a time', () => {
    const stepwise = (a, b) => (a === b ? 1 : 1 + stepwise(Math.min(a, b), Math.abs(a - b)));
    for (const [a, b] of RATIOS) expect(fewestLines(a, b)).toBeLessThanOrEqual(stepwise(a, b));
  });
});

describe.each([false, true])('every ratio up to 9:9, balanced: %s', (balanced) => {
  const matched = ([a, b], theta) => ({ to: 50 * (b / a) ** 2, z0: (50 * b) / a, theta, balanced });

  test('is a pure delay with lines of the optimum Z0', () => {
    for (const ratio of RATIOS) {
      // With delay, a line beside a balanced output has common-mode voltage wherever it doesn't start at ground.
      const network = formOf(ratio, 'guanella', balanced);
      const choked = { ...network, places: network.places.map((place) => ({ ...place, commonMode: 1 })) };
      const solver = driven(choked, matched(ratio, 0.4));
      expect(solver.wave(0, 0).abs(), `${ratio}`).toBeLessThan(1e-5);
      const delay = new Complex({ abs: 1, arg: -0.4 });
      expect(solver.wave(1, 0).sub(delay).abs(), `${ratio}`).toBeLessThan(1e-5);
    }
  });

  test('has the common-mode voltages and loads that it claims, in each form, where lines are short', () => {
    for (const ratio of RATIOS)
      for (const network of networksOf(ratio, balanced)) {
        const solver = driven(network, matched(ratio, 1e-4));
        const across = (plus, minus) => solver.nodeVoltage(plus).sub(solver.nodeVoltage(minus)).re / Math.sqrt(50);
        expect(solver.wave(1, 0).re, `${ratio} ${network.form}`).toBeCloseTo(1, 3);
        for (const { nodes, commonMode, powerShare } of network.places) {
          expect(across(nodes[3], nodes[1])).toBeCloseTo(commonMode, 2);
          expect((across(nodes[0], nodes[1]) ** 2 * ratio[0]) / ratio[1]).toBeCloseTo(powerShare, 2);
        }
      }
  });
});

test.each([
  ['guanella', guanellaInput],
  ['ruthroff', ruthroffInput],
])('the 1:4 %s follows its closed form off the optimum', (form, input) => {
  for (const theta of [0.2, 0.9, 2]) {
    const found = driven(formOf([1, 2], form), { to: 230, z0: 80, theta }).wave(0, 0);
    expect(found.sub(reflection(input(80, 230, theta), 50)).abs()).toBeLessThan(1e-5);
  }
});

test.each([
  [{ count: 2, series: true }, 40],
  [{ count: 3, series: false }, 240],
])('cables as %o of %i ohm make a line of 80 ohm', (conductor, z0) => {
  const found = driven(formOf([1, 2], 'guanella'), { to: 230, z0, theta: 0.9, conductor }).wave(0, 0);
  expect(found.sub(reflection(guanellaInput(80, 230, 0.9), 50)).abs()).toBeLessThan(1e-5);
});

test('a ratio is tried only where it is near enough, and nearer than any of fewer lines', () => {
  const band = { low: 2e6, high: 30e6 };
  expect(ratiosFor(goalOf({ from: 50, to: 200, band }))).toEqual([[1, 2]]);
  // 2:3 would leave a VSWR of 1.5, 3:4 leaves 1.19, and 4:5 and 5:6 each leave 1.04.
  expect(ratiosFor(goalOf({ from: 50, to: 75, band }))[0]).toEqual([3, 4]);
  expect(ratiosFor(goalOf({ from: 50, to: 75, band, vswr: 1.1 })).slice(0, 2)).toEqual(
    expect.arrayContaining([
      [4, 5],
      [5, 6],
    ]),
  );
});
