// How much of a measurement lies in the likely range.
import type { Progress } from '../../base/numeric/progress.js';
import type { Design } from '../../model/circuit/design.js';
import { type Network, sAt, selectPoints } from '../../model/circuit/network.js';
import { decibels } from '../solver/metrics.js';
import { type LikelyRange, networkRange, thinned } from '../solver/range.js';
import { type Hookup, solveAsMeasured } from './measured-bench.js';
import { measuredEntries } from './measured-error.js';

/** The range on the measurement's own bench. Of a long sweep it has evenly chosen points, and judges those. */
export interface MeasuredRange extends LikelyRange {
  /** The share of the measured sizes that lie in it. */
  inside: number;
  /** For each S-parameter that was measured: that share, and the range's mean width as a size and in dB. */
  entries: { name: string; inside: number; width: number; widthInDecibels: number }[];
}

const MOST = { points: 401, entries: 20_000 };
/** A size that is this near to an edge is on it, but for the rounding in a file. */
const ROUNDING = 1e-6;

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function measuredRange(design: Design, whole: Network, hookup: Hookup, onProgress?: Progress): MeasuredRange {
  const most = Math.max(2, Math.min(MOST.points, Math.floor(MOST.entries / whole.ports.length ** 2)));
  const measured = selectPoints(whole, thinned(whole.frequencies.length, most));
  const measure = (build: Design): Network => solveAsMeasured(build, measured, hookup);
  const range = networkRange(design, measured.frequencies, measure, onProgress);
  const entries = measuredEntries(measured).map(({ name, row, column }) => {
    const points = measured.frequencies.map((_, point) => ({
      size: sAt(measured, point, row, column).abs(),
      low: range.low[point][row][column],
      high: range.high[point][row][column],
    }));
    return {
      name,
      inside: meanOf(points.map(({ size, low, high }) => Number(size >= low - ROUNDING && size <= high + ROUNDING))),
      width: meanOf(points.map(({ low, high }) => high - low)),
      widthInDecibels: meanOf(points.map(({ low, high }) => decibels(high, low))),
    };
  });
  return { ...range, inside: meanOf(entries.map(({ inside }) => inside)), entries };
}

const wholePercent = (share: number): string => `${Math.floor(100 * share + 1e-9)} %`;

/** As in `92 % of the measured points lie in the likely range: 100 % of |S11|, 84 % of |S21|`. */
export function describeInside({ entries }: Pick<MeasuredRange, 'entries'>): string {
  const all = `${wholePercent(meanOf(entries.map(({ inside }) => inside)))} of the measured points lie in the likely range`;
  const each = entries.map(({ name, inside }) => `${wholePercent(inside)} of |${name}|`);
  return entries.length > 1 ? `${all}: ${each.join(', ')}` : all;
}
