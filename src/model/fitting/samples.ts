// A measured network as goals for the rational fitter.

import type { RationalProblem } from '../../base/numeric/rational-fit.js';
import type { Goal } from '../../base/numeric/rational-terms.js';
import { largestDifference, type Network, sOffset } from '../circuit/network.js';

/** One function to fit: an entry of S, and its transpose too in a reciprocal network. */
export type Entry = [row: number, column: number][];

/** In S. Neighbouring points that are nearer than this are averaged, which bends a curve by a twelfth of its square. */
const CLOSE = 0.02;
const WIDEST_RUN = 1.02;
const USUAL_RUNS = 400;
const MOST_RUNS = 2500;
/** How far beyond the data a pole may move, as a ratio. */
const REACH = { below: 300, above: 30 };
const MOST_DAMPING = 0.98;

export function entriesOf(ports: number, isReciprocal: boolean): Entry[] {
  const all = Array.from({ length: ports ** 2 }, (_, k): [number, number] => [Math.floor(k / ports), k % ports]);
  if (!isReciprocal) return all.map((entry) => [entry]);
  return all.flatMap(([row, column]): Entry[] =>
    row > column
      ? []
      : [
          row === column
            ? [[row, row]]
            : [
                [row, column],
                [column, row],
              ],
        ],
  );
}

/** The indices at which runs of close points start, and then the count of points. */
function runsOf({ frequencies, s, ports }: Network, close: number, widest: number): number[] {
  const [size, longest] = [ports.length ** 2, Math.ceil(frequencies.length / USUAL_RUNS)];
  const starts = [0];
  for (let point = 1; point < frequencies.length; point++) {
    const start = starts[starts.length - 1];
    const isNear = largestDifference(s.subarray(2 * size * start), s.subarray(2 * size * point), 0, size) <= close;
    if (!isNear || point - start >= longest || frequencies[point] > widest * frequencies[start]) starts.push(point);
  }
  return [...starts, frequencies.length];
}

/** An entry's function is the mean of its places times this, so that the cost counts each place once. */
export const weightOf = (entry: Entry): number => Math.sqrt(entry.length);

/** Goals whose cost is the mean square of |ΔS|, but for the scatter within each run of points. */
export function dataGoals(network: Network, entries: Entry[]): Goal[] {
  const { frequencies, s, ports } = network;
  let starts = runsOf(network, CLOSE, WIDEST_RUN);
  for (let times = 2; starts.length > MOST_RUNS; times *= 2)
    starts = runsOf(network, times * CLOSE, WIDEST_RUN ** times);
  return starts.slice(1).flatMap((end, run): Goal[] => {
    const count = end - starts[run];
    const mean = (at: (point: number) => number): number => {
      let sum = 0;
      for (let point = starts[run]; point < end; point++) sum += at(point);
      return sum / count;
    };
    const frequency = mean((point) => frequencies[point]);
    const tolerance = Math.sqrt((frequencies.length * ports.length ** 2) / count);
    const valuesOf = (part: number, sign: number): number[] =>
      entries.map((entry) => {
        const places = entry.map(([row, column]) => mean((point) => s[sOffset(network, point, row, column) + part]));
        return (sign * places.reduce((a, b) => a + b)) / weightOf(entry);
      });
    return [
      { frequency, tolerance, part: 'real', values: valuesOf(0, 1) },
      { frequency, tolerance, part: 'lag', values: valuesOf(1, -1) },
    ];
  });
}

/** Where the poles may lie. None may be so sharp that its peak could hide between two goals, or beyond the last. */
export function poleRanges(goals: Goal[]): Pick<RationalProblem, 'frequencyRange' | 'dampingRange'> {
  const known = [...new Set(goals.map(({ frequency }) => frequency))].filter((f) => f > 0);
  const [low, high] = [known[0], known[known.length - 1]];
  const leastDamping = (f: number): number => {
    const above = Math.max(1, f >= high ? known.length - 1 : known.findIndex((other) => other > f));
    const gap = Math.max(known[above] - known[above - 1], low - f, f - high);
    return Math.min(0.5, gap / (8 * f));
  };
  return {
    frequencyRange: [low / REACH.below, high * REACH.above],
    dampingRange: (f) => [leastDamping(f), MOST_DAMPING],
  };
}
