// What an oscilloscope's cursors would read from a step response.

import { valueAt } from '../../base/numeric/step-response.js';

export interface PulseFigures {
  /** In V, with its sign: the level of the top, carried back to the leading edge. The other figures are shares of it. */
  top: number;
  /** In s, from the middle of the incident edge to 50 %. */
  delay: number;
  /** In s, from 10 % to 90 %. */
  riseTime: number;
  /** By how much the peak passes the top. */
  overshoot: number;
  /** By how much the top has fallen at the pulse's end, or at the end of the time that a step is followed for. */
  droop: number;
  /** False where it is still rising then, so that its top is not yet known. */
  isSettled: boolean;
}

interface Step {
  times: number[];
  /** For a step of 1 V. */
  values: number[];
  /** In s: when the top ends, for an edge that arrives at a given time. */
  endOf(arrival: number): number;
  /** In s. */
  roundTrip: number;
}

/** Of the step. A smaller response is no pulse, but the leakage into an isolated port. */
const LEAST_PEAK = 2e-3;
/** Of the top. A smaller overshoot or droop is within the transform's error. */
const RESOLUTION = 5e-4;
/** Of the top, over the last quarter of it. */
const STILL_RISING = 0.02;
const FITTED_POINTS = 64;

/** When a level is first reached. It must be no higher than the peak. */
function crossing(times: number[], values: number[], level: number): number {
  const at = Math.max(
    1,
    values.findIndex((value) => value >= level),
  );
  return times[at - 1] + ((times[at] - times[at - 1]) * (level - values[at - 1])) / (values[at] - values[at - 1]);
}

/** An exponential fitted from `from` to `to`, at the time zero. Hann weights keep ringing out of it. */
function carriedBack(at: (t: number) => number, from: number, to: number): number {
  const points = Array.from({ length: FITTED_POINTS }, (_, k) => {
    const share = (k + 0.5) / FITTED_POINTS;
    const weight = (2 * Math.sin(Math.PI * share) ** 2) / FITTED_POINTS;
    return { offset: share - 0.5, weight, level: Math.log(at(from + share * (to - from))) };
  });
  const mean = (of: (point: (typeof points)[number]) => number): number =>
    points.reduce((sum, point) => sum + point.weight * of(point), 0);
  const slope = mean(({ offset, level }) => offset * level) / mean(({ offset }) => offset ** 2);
  return Math.exp(mean(({ level }) => level) - (slope * (from + to)) / 2 / (to - from));
}

/** Undefined where next to nothing arrives. */
export function figuresOf(
  { times, values: signed, endOf, roundTrip }: Step,
  amplitude: number,
): PulseFigures | undefined {
  const sizes = signed.map(Math.abs);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  if (largest < LEAST_PEAK) return undefined;
  const sign = Math.sign(signed[sizes.findIndex((size) => size >= largest / 2)]);
  const values = signed.map((value) => sign * value);
  const arrival = crossing(times, values, largest / 2);
  const end = endOf(arrival);
  const at = (t: number): number => valueAt(times, values, t);
  const last = at(end);
  const peak = values.reduce((most, value, k) => (times[k] <= end ? Math.max(most, value) : most), last);
  if (peak < LEAST_PEAK) return undefined;
  const riseTo = (level: number): number => crossing(times, values, 0.9 * level) - crossing(times, values, 0.1 * level);

  const fittedTo = Math.min(end - arrival, 9 * (riseTo(peak) + roundTrip));
  const fitted = carriedBack((t) => at(arrival + t), fittedTo / 3, fittedTo);
  // A top that swings through zero has no exponential through it.
  const top = Number.isFinite(fitted) ? Math.min(peak, Math.max(fitted, last)) : peak;
  const delay = crossing(times, values, top / 2);
  const resolved = (share: number): number => (share < RESOLUTION ? 0 : share);
  return {
    top: sign * top * amplitude,
    delay,
    riseTime: riseTo(top),
    overshoot: resolved(peak / top - 1),
    droop: resolved(1 - at(endOf(delay)) / top),
    isSettled: last < peak * (1 - RESOLUTION) || last - at(end - Math.abs(end - arrival) / 4) < STILL_RISING * top,
  };
}
