import { PROGRESS_STRIDE, type Progress } from './progress.js';

/** Writes a function's complex values at x into `out`, from `offset` on, with real and imaginary parts interleaved. */
export type Sampler = (x: number, out: Float64Array, offset: number) => void;

/** A function that is smooth for x > 0 needs about this degree over the widest piece. */
const DEGREE = 20;
const WIDEST_RATIO = 2.4;
/** A piece with fewer points isn't worth its nodes. */
const FEWEST_POINTS = 3 * DEGREE;
/**
 * What a series' last terms must be under. A pole, however narrow, leaves about its residue in every term, so one that
 * passes unseen can move by 1e-9 only a point within a part in 10,000 of it.
 */
const TOLERANCE = 1e-12;

/** So many points are still few enough to be a function's arguments. */
const MOST_POINTS = 16_384;

/** From 1 down to −1. */
const NODES = Array.from({ length: DEGREE + 1 }, (_, node) => Math.cos((Math.PI * node) / DEGREE));

/**
 * A complex Chebyshev series at each x between its two ends, by Clenshaw's recurrence. The terms' real and imaginary parts
 * are interleaved, and the results lie `stride` apart.
 */
function evaluate(terms: Float64Array, ends: number[], xs: number[], out: Float64Array, stride: number): void {
  const scale = 4 / (ends[1] - ends[0]);
  for (let point = 0; point < xs.length; point++) {
    const twice = scale * (xs[point] - ends[0]) - 2;
    let nextRe = 0;
    let nextIm = 0;
    let afterRe = 0;
    let afterIm = 0;
    for (let term = terms.length - 2; term > 0; term -= 2) {
      const re = terms[term] - afterRe + twice * nextRe;
      const im = terms[term + 1] - afterIm + twice * nextIm;
      afterRe = nextRe;
      afterIm = nextIm;
      nextRe = re;
      nextIm = im;
    }
    out[point * stride] = terms[0] - afterRe + 0.5 * twice * nextRe;
    out[point * stride + 1] = terms[1] - afterIm + 0.5 * twice * nextIm;
  }
}

/** The trapezium rule's weight, for a part of one node's value or of one term. */
const weightOf = (part: number): number => ((part >> 1) % DEGREE ? 1 : 0.5);

/** Each value's Chebyshev series between the ends, or nothing where one of them hasn't converged. */
function seriesOf(sample: Sampler, width: number, ends: number[]): Float64Array[] | undefined {
  const atNodes = new Float64Array(NODES.length * width);
  for (let node = DEGREE; node >= 0; node--)
    sample(ends[0] + ((ends[1] - ends[0]) * (1 + NODES[node])) / 2, atNodes, node * width);
  const series: Float64Array[] = [];
  for (let offset = 0; offset < width; offset += 2) {
    const sums = new Float64Array(2 * NODES.length);
    const values = sums.map((_, part) => atNodes[(part >> 1) * width + offset + (part & 1)] * weightOf(part));
    // The cosine transform that takes values to terms is the same sum that takes terms to values.
    evaluate(values, [-1, 1], NODES, sums, 2);
    const terms = sums.map((sum, part) => (2 * sum * weightOf(part)) / DEGREE);
    if (!(Math.hypot(...terms.subarray(-4)) < TOLERANCE)) return undefined;
    const lastNeeded = terms.findLastIndex((part, index) => !index || Math.abs(part) > TOLERANCE / 10) >> 1;
    series.push(terms.subarray(0, 2 * (lastNeeded + 1)));
  }
  return series;
}

const piecesBetween = (one: number, other: number): number =>
  Math.ceil(Math.abs(Math.log(one / other)) / Math.log(WIDEST_RATIO));

/**
 * Fills `out` with a function's values at every x. The values must be of the order of 1. Where the x lie close, it samples
 * few of them and interpolates (Trefethen, "Approximation Theory and Approximation Practice", chapters 3 and 8). A piece
 * whose series doesn't converge is halved, until each of its points is sampled.
 */
export function sweepSmooth(
  sample: Sampler,
  xs: number[],
  out: Float64Array,
  { isSmooth = true, onProgress }: { isSmooth?: boolean; onProgress?: Progress } = {},
): void {
  const width = out.length / xs.length;
  const split = (first: number, end: number, pieces: number): void => {
    const edge = (piece: number): number => first + Math.round(((end - first) * piece) / pieces);
    for (let piece = 0; piece < pieces; piece++) fill(edge(piece), edge(piece + 1));
  };
  const fill = (first: number, end: number): void => {
    if (!isSmooth || end - first < FEWEST_POINTS) {
      for (let point = first; point < end; point++) {
        if (point % PROGRESS_STRIDE === 0) onProgress?.(point, xs.length);
        sample(xs[point], out, point * width);
      }
      return;
    }
    onProgress?.(first, xs.length);
    // Most sweeps are in order, so their ends show that they are too wide.
    const fewest = piecesBetween(xs[first], xs[end - 1]);
    if (fewest > 1) {
      split(first, end, fewest);
      return;
    }
    const points = xs.slice(first, end);
    const ends = [Math.min(...points), Math.max(...points)];
    const pieces = piecesBetween(ends[0], ends[1]);
    const series = pieces === 1 ? seriesOf(sample, width, ends) : undefined;
    if (!series) split(first, end, Math.max(2, pieces));
    else
      for (const [value, terms] of series.entries())
        evaluate(terms, ends, points, out.subarray(first * width + 2 * value), width);
  };
  split(0, xs.length, Math.ceil(xs.length / MOST_POINTS));
}
