import { fail, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { clamp } from '../../base/numeric/bounded-descent.js';
import { isPlain } from '../../language/compiler/dimension.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, pathsOf } from '../../model/circuit/design.js';
import {
  checkRoom,
  coordinateOf,
  type Unknown,
  type Varied,
  valueAt,
  withValues,
} from '../measurement/fit-unknowns.js';

/** A parameter with the range that is searched. */
export interface Axis extends Unknown {
  whole: boolean;
}

/** Without bounds, a value may grow or shrink by this factor, and one of zero may reach so many times a parasitic. */
const USUAL = { factor: 3, parasitics: 300 };
const LARGEST_BOUND = 1e15;

/** Every number of turns, and of cores in a stack. */
export const countsOf = (design: Design): number[] => [
  ...pathsOf(design).map(({ turns }) => Math.abs(turns)),
  ...design.cores.map(({ stack }) => stack),
];

/** Whether it counts something: the design refuses a fraction, or the turns or a stack follow it. */
function isWhole(transformer: Transformer, { name, value, dimension, allows }: Varied): boolean {
  if (!isPlain(dimension)) return false;
  const counts = countsOf(transformer.design);
  if (!Number.isInteger(value) && !counts.includes(Math.abs(value))) return false;
  const changesCounts = (trial: number): boolean => {
    const other = unlessRefused(() => withValues(transformer, [{ name, dimension }], [trial]));
    return !!other && String(countsOf(other.design)) !== String(counts);
  };
  return [value + 1, value - 1].some(changesCounts) || !(allows(value + 1e-6) || allows(value - 1e-6));
}

export function axisOf(transformer: Transformer, varied: Varied): Axis {
  const { name, value, dimension, givenLow, givenHigh, parasitic } = varied;
  const whole = isWhole(transformer, varied);
  const middle = clamp(value, givenLow ?? Number.NEGATIVE_INFINITY, givenHigh ?? Number.POSITIVE_INFINITY);
  const reach = middle ? [middle / USUAL.factor, middle * USUAL.factor] : [0, USUAL.parasitics * parasitic];
  const usual = reach.map((end) => Number(end.toPrecision(2)));
  const [from, to] = [givenLow ?? Math.min(...usual), givenHigh ?? Math.max(...usual)];
  checkRoom(varied, from, to);
  if (Math.max(-from, to) > LARGEST_BOUND)
    fail('limit-exceeded', { what: `a bound on ${name}`, limit: `${LARGEST_BOUND.toExponential()} in size` });
  const [low, high] = whole ? [Math.ceil(from), Math.floor(to)] : [from, to];
  if (low > high) fail('no-whole-value', { name, low: from, high: to });
  const start = clamp(whole ? Math.round(value) : value, low, high);
  const knee = low * high > 0 ? Math.min(Math.abs(low), Math.abs(high)) : (high - low || 1) / 10;
  return { name, dimension, start, low, high, knee, whole };
}

/** The value so far along an axis, from 0 to 1. */
export function along(axis: Axis, share: number): number {
  if (share <= 0 || share >= 1) return share <= 0 ? axis.low : axis.high;
  // Each whole number takes the half steps on both its sides.
  const half = axis.whole ? 0.5 : 0;
  const [from, to] = [axis.low - half, axis.high + half].map((end) => coordinateOf(axis, end));
  const value = valueAt(axis, from + share * (to - from));
  return axis.whole ? Math.round(value) : value;
}

export function shareOf(axis: Axis, value: number): number {
  const [from, to, own] = [axis.low, axis.high, value].map((each) => coordinateOf(axis, each));
  return to > from ? (own - from) / (to - from) : 0;
}
