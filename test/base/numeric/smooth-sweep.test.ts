import { Complex } from 'complex.js';
import { expect, test } from 'vitest';
import { Solver } from '../../../src/analysis/solver/solver.js';
import { logSpaced } from '../../../src/base/numeric/grid.js';
import { sweepSmooth } from '../../../src/base/numeric/smooth-sweep.js';
import { compile, listLibrary, sweep } from '../../../src/index.js';

const XS = logSpaced(1, 30, 10_001);
const largestGap = (one, other) => one.reduce((gap, value, index) => Math.max(gap, Math.abs(value - other[index])), 0);

/** How far the sweep is from the function itself, and how many samples it took. */
function swept(value, xs = XS) {
  const out = new Float64Array(2 * xs.length);
  let samples = 0;
  const sample = (x, into, offset) => {
    samples++;
    into.set(value(x).toVector(), offset);
  };
  sweepSmooth(sample, xs, out);
  return {
    samples,
    error: largestGap(
      out,
      xs.flatMap((x) => value(x).toVector()),
    ),
  };
}

const delayed = (x) => new Complex({ abs: 1, arg: -x / 10 }).mul(0, x).div(1, x);
/** A peak of this height and Q at 7.1, on top of that. */
const peaked = (height, q) => (x) => delayed(x).add(new Complex(height).div(1, q * (x / 7.1 - 7.1 / x)));

test.each([
  ['rising', XS],
  ['falling', XS.toReversed()],
])('a smooth function takes few samples, %s', (_, xs) => {
  const { samples, error } = swept(delayed, xs);
  expect(samples).toBeLessThan(100);
  expect(error).toBeLessThan(1e-12);
});

test.each([
  ['a sharp peak', peaked(1, 1e4)],
  ['a faint peak that lies between any nodes', peaked(1e-7, 1e4)],
  ['a corner', (x) => new Complex(Math.abs(x - 7.1) / 30, 0)],
  ['a thousand wavelengths of line', (x) => new Complex({ abs: 1, arg: 200 * x })],
])('%s is followed', (_, value) => expect(swept(value).error).toBeLessThan(1e-10));

test.each([
  ['shuffled', XS.map((_, index) => XS[(index * 7919) % XS.length])],
  ['all alike', XS.map(() => 3)],
  ['none', []],
])('points that are %s get their own values', (_, xs) => expect(swept(delayed, xs).error).toBeLessThan(1e-12));

test.each(listLibrary('transformer').map(({ name }) => name))(
  'a long sweep of %s is as exact as each point alone',
  (library) => {
    const transformer = compile({ library });
    const { frequencies, s, ports } = sweep(transformer, { frequencies: logSpaced(1e5, 5e8, 2001) });
    const [solver, stride] = [new Solver(transformer.design), 2 * ports.length ** 2];
    const alone = s.slice();
    for (let point = 0; point < frequencies.length; point += 7)
      solver.writeMatrix(frequencies[point], alone, point * stride);
    expect(largestGap(s, alone)).toBeLessThan(1e-10);
  },
);

test('points that differ by a few parts in 10¹⁴ get their own values', () =>
  expect(swept(delayed, logSpaced(7, 7 * (1 + 3e-14), 500)).error).toBeLessThan(1e-12));
