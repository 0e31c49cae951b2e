import { dot } from './symmetric.js';

/** How a sample is spread. `p5` and `p95` are percentiles, and `deviation` is the standard deviation. */
export interface Spread {
  min: number;
  p5: number;
  median: number;
  p95: number;
  max: number;
  mean: number;
  deviation: number;
}

/** The normal distribution's 97.5th percentile. */
const Z_95 = 1.959964;
/** The critical value: χ² with two degrees of freedom passes this by chance once in a thousand. */
const CRITICAL_CHI_SQUARED = 13.82;
const FITTING_PASSES = 3;

const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function centred(values: Float64Array): Float64Array {
  const mean = meanOf(values);
  return values.map((value) => value - mean);
}

/** Of values in rising order, interpolated between them. */
export function quantileOf(sorted: Float64Array, share: number): number {
  const last = sorted.length - 1;
  const below = Math.floor(share * last);
  return sorted[below] + (share * last - below) * (sorted[Math.min(last, below + 1)] - sorted[below]);
}

export function spreadOf(values: Float64Array): Spread {
  const sorted = values.toSorted();
  const last = sorted.length - 1;
  const quantile = (share: number): number => quantileOf(sorted, share);
  const offsets = centred(values);
  return {
    min: sorted[0],
    p5: quantile(0.05),
    median: quantile(0.5),
    p95: quantile(0.95),
    max: sorted[last],
    mean: meanOf(values),
    deviation: Math.sqrt(dot(offsets, offsets) / Math.max(1, last)),
  };
}

/** Wilson's 95 % score interval for a proportion, which stays sound when every trial succeeds or none does. */
export function proportionInterval(successes: number, trials: number): [number, number] {
  const centre = successes + Z_95 ** 2 / 2;
  const half = Z_95 * Math.sqrt((successes * (trials - successes)) / trials + Z_95 ** 2 / 4);
  const scale = trials + Z_95 ** 2;
  return [successes ? (centre - half) / scale : 0, successes < trials ? (centre + half) / scale : 1];
}

export interface Effect {
  share: number;
  /** 0 where the effect is mostly a bend. */
  slope: -1 | 0 | 1;
}

/** The parabola in x that best fits y, about y's mean. */
function parabola(x: Float64Array, y: Float64Array): { fitted: Float64Array; slope: Effect['slope'] } {
  const [linear, square] = [x, x.map((value) => value * value)].map(centred);
  const overlap = dot(square, linear) / dot(linear, linear);
  const curved = square.map((value, k) => value - overlap * linear[k]);
  const [rise, bend] = [linear, curved].map((term) => dot(term, y) / dot(term, term));
  const bends = bend * dot(curved, y) > rise * dot(linear, y);
  return { fitted: linear.map((value, k) => rise * value + bend * curved[k]), slope: bends ? 0 : rise > 0 ? 1 : -1 };
}

/**
 * First-order sensitivity indices: the share of y's variance that each of several independent inputs explains alone. y is
 * fitted as a sum of parabolas, since a straight line would miss an input that does harm either way. Each is fitted in turn
 * to the others' residuals (backfitting), and one that is not statistically significant is dropped.
 */
export function effectsOn(y: Float64Array, inputs: Float64Array[]): Effect[] {
  let residual = centred(y);
  const fits: (ReturnType<typeof parabola> | undefined)[] = inputs.map(() => undefined);
  for (let pass = 0; pass < FITTING_PASSES; pass++) {
    for (const [index, x] of inputs.entries()) {
      const before = fits[index]?.fitted;
      const left = before ? residual.map((value, k) => value + before[k]) : residual;
      const fit = parabola(x, left);
      const isSignificant = y.length * dot(fit.fitted, fit.fitted) > CRITICAL_CHI_SQUARED * dot(left, left);
      fits[index] = isSignificant ? fit : undefined;
      residual = isSignificant ? left.map((value, k) => value - fit.fitted[k]) : left;
    }
  }
  const explained = fits.map((fit) => (fit ? dot(fit.fitted, fit.fitted) : 0));
  const total = explained.reduce((sum, part) => sum + part, dot(residual, residual));
  return fits.map((fit, index) => ({ share: fit ? explained[index] / total : 0, slope: fit?.slope ?? 0 }));
}
