// A causal system's step response, from its frequency response: y(t) = (2/π)·∫ Re H(ω)·sin(ωt)/ω dω over ω > 0.
// Unlike an FFT's, it has no period to wrap round.

import { Complex } from 'complex.js';
import { boundedSteps } from './grid.js';

export interface StepProblem {
  /** Each output's response at a frequency in Hz. They should be of the order of one. */
  transfer(f: number): Complex[];
  /** In s: the step's rise time, from 10 % to 90 %. */
  riseTime: number;
  /** In s: the last time wanted. */
  until: number;
  /** In s: the time for an echo to return, or zero. */
  roundTrip: number;
  /** Is told the count of frequencies so far, and may throw. */
  onSolved(count: number): void;
}

/** Samples between which a straight line is within `TIME_ERROR`. */
export interface Waveforms {
  times: number[];
  /** By output, then time. */
  values: number[][];
}

/** A raised cosine goes from 10 % to 90 % in this share of its length. */
const RISE_SHARE = (2 * Math.asin(0.8)) / Math.PI;
/** Over the edge's length. It is a zero of the edge's spectrum, and what lies beyond is under 5e-4 of the step. */
const HIGHEST_FREQUENCY = 8.5;
/** Over the last time. What lies below is under 4e-5 of the step. */
const LOWEST_FREQUENCY = 1e-5;
const PANEL_ERROR = 2e-6;
const TIME_ERROR = 2e-4;
const MOST_HALVINGS = 30;

/** In s: the whole length of an edge. Time zero is its middle. */
export const edgeLength = (riseTime: number): number => riseTime / RISE_SHARE;

/** The step itself: a raised cosine from 0 to 1. */
export const edgeAt = (riseTime: number, t: number): number =>
  (1 + Math.sin(Math.PI * Math.max(-0.5, Math.min(0.5, t / edgeLength(riseTime))))) / 2;

/** The spectrum of the edge's slope, where the edge starts at time zero. x is the frequency times its length. */
function edgeSpectrum(x: number): Complex {
  const size = Math.abs(2 * x - 1) < 1e-7 ? Math.PI / 4 : Math.cos(Math.PI * x) / (1 - 4 * x * x);
  return new Complex({ abs: 1, arg: -Math.PI * x }).mul(size);
}

/** Over centre ± half in rad/s, each output's integrand is a parabola, whose three coefficients follow in turn. */
interface Panel {
  centre: number;
  half: number;
  coefficients: Float64Array;
}

function panelsOf({ transfer, riseTime, until, roundTrip, onSolved }: StepProblem): Panel[] {
  const length = edgeLength(riseTime);
  const span = until + length;
  let count = 0;
  const integrand = (omega: number): number[] => {
    const f = omega / (2 * Math.PI);
    const edge = edgeSpectrum(f * length);
    onSolved(++count);
    return transfer(f).map(({ re, im }) => (re * edge.re - im * edge.im) / omega);
  };
  const panels: Panel[] = [];
  const keep = (centre: number, half: number, left: number[], middle: number[], right: number[]): void => {
    const parabolas = middle.flatMap((own, k) => [own, (right[k] - left[k]) / 2, (right[k] + left[k]) / 2 - own]);
    panels.push({ centre, half, coefficients: Float64Array.from(parabolas) });
  };
  const divide = (centre: number, half: number, [left, middle, right]: number[][], halvings: number): void => {
    const [lower, upper] = [integrand(centre - half / 2), integrand(centre + half / 2)];
    const weight = half * Math.min(1, (centre + half) * span);
    const isRough = middle.some((own, k) => {
      const below = lower[k] - (3 * left[k] + 6 * own - right[k]) / 8;
      const above = upper[k] - (3 * right[k] + 6 * own - left[k]) / 8;
      return weight * (Math.abs(below) + Math.abs(above)) > PANEL_ERROR;
    });
    for (const [side, samples] of [
      [left, lower, middle],
      [middle, upper, right],
    ].entries()) {
      const at = centre + (side - 0.5) * half;
      if (isRough && halvings) divide(at, half / 2, samples, halvings - 1);
      else keep(at, half / 2, samples[0], samples[1], samples[2]);
    }
  };
  // The odd factor keeps the samples from falling in step with the echoes' ripple.
  const widest = 0.47 / Math.max(length, roundTrip);
  const ends = boundedSteps(LOWEST_FREQUENCY / span, HIGHEST_FREQUENCY / length, 2, widest).map((f) => 2 * Math.PI * f);
  let left = integrand(ends[0]);
  for (let k = 1; k < ends.length; k++) {
    const [centre, right] = [(ends[k - 1] + ends[k]) / 2, integrand(ends[k])];
    divide(centre, ends[k] - centre, [left, integrand(centre), right], MOST_HALVINGS);
    left = right;
  }
  return panels;
}

/** Filon's rule, which is exact for a parabola however fast the sine turns. `t` is from the start of the edge. */
function sineTransform(panels: Panel[], t: number): number[] {
  const sums = new Array<number>(panels[0].coefficients.length / 3).fill(0);
  for (const { centre, half, coefficients } of panels) {
    const x = half * t;
    const square = x * x;
    // Half of ∫ cos(xu), ∫ u·sin(xu) and ∫ u²·cos(xu) over ±1. Their closed forms lose their digits for a small x.
    let level = 1 - square / 6 + (square * square) / 120;
    let slope = x * (1 / 3 - square / 30 + (square * square) / 840);
    let bend = 1 / 3 - square / 10 + (square * square) / 168;
    if (x > 0.1) {
      level = Math.sin(x) / x;
      slope = (level - Math.cos(x)) / x;
      bend = level - (2 * slope) / x;
    }
    const sine = half * Math.sin(centre * t);
    const cosine = half * Math.cos(centre * t);
    for (let k = 0; k < sums.length; k++)
      sums[k] +=
        sine * (coefficients[3 * k] * level + coefficients[3 * k + 2] * bend) +
        cosine * coefficients[3 * k + 1] * slope;
  }
  return sums.map((sum) => (4 / Math.PI) * sum);
}

/** From the start of the edge. The steps begin short enough to catch an echo's spike, and lengthen as the echoes die. */
export function stepResponse(problem: StepProblem): Waveforms {
  const { riseTime, until, roundTrip } = problem;
  const panels = panelsOf(problem);
  const length = edgeLength(riseTime);
  const times = [-length / 2];
  const rows = [sineTransform(panels, 0)];
  const reach = (t: number, row: number[]): void => {
    const [before, last] = [times[times.length - 1], rows[rows.length - 1]];
    // Two points between, since one at the middle of an edge lies on the straight line.
    const thirds = [1 / 3, 2 / 3].map((share) => {
      const at = before + share * (t - before);
      const values = sineTransform(panels, at + length / 2);
      const isOff = values.some((value, k) => Math.abs(value - last[k] - share * (row[k] - last[k])) > 4 * TIME_ERROR);
      return { at, values, isOff };
    });
    const isBent = thirds.some(({ isOff }) => isOff) && t - before > length / 64;
    for (const { at, values } of [...thirds, { at: t, values: row }]) {
      if (isBent) reach(at, values);
      else {
        times.push(at);
        rows.push(values);
      }
    }
  };
  for (let t = times[0]; t < until; ) {
    t = Math.min(until, t + Math.max(0.45 * length, (t - 2 * roundTrip) / 25));
    reach(t, sineTransform(panels, t + length / 2));
  }
  return { times, values: rows[0].map((_, k) => rows.map((row) => row[k])) };
}

/** A straight line between the samples. It is zero before them, and holds the last after them. */
export function valueAt(times: number[], values: number[], t: number): number {
  let [below, above] = [0, times.length - 1];
  if (t <= times[0]) return 0;
  if (t >= times[above]) return values[above];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (times[middle] <= t) below = middle;
    else above = middle;
  }
  return values[below] + ((values[above] - values[below]) * (t - times[below])) / (times[above] - times[below]);
}
