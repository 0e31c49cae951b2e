import { Complex } from 'complex.js';
import { leastSquares } from './least-squares.js';

/**
 * The complex amplitude A for which Im(A·e^(jωt)) best fits the samples between two times. A parabola is fitted beside
 * it, and takes up any slow drift.
 */
export function fitPhasor(times: number[], values: number[], omega: number, start: number, end: number): Complex {
  const inside = [...times.keys()].filter((index) => times[index] >= start && times[index] <= end);
  const column = (basis: (t: number) => number): number[] => inside.map((index) => basis(times[index]));
  const drift = [0, 1, 2].map((power) => column((t) => ((2 * t - start - end) / (end - start)) ** power));
  const waves = [Math.sin, Math.cos].map((wave) => column((t) => wave(omega * t)));
  const [re, im] = leastSquares(
    [...waves, ...drift],
    inside.map((index) => values[index]),
  ) ?? [0, 0];
  return new Complex(re, im);
}
