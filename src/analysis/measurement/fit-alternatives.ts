// Other values that fit about as well as the best. A transmission alone, for one, is the same for a Z0 above the optimum and below.

import { clamp, descend, meanSquareAt, type Problem } from '../../base/numeric/bounded-descent.js';

export interface LocalMinimum {
  point: number[];
  /** Its rms residual. */
  rms: number;
}

/**
 * The best's residual may be the bench's or the model's own error, which can favour a false solution. So another's rms
 * residual may be as much again, though by no more than a calibration's error. No analyser shows less than `floor`.
 */
const AS_GOOD = { calibration: 0.005, floor: 1e-5 };
/** Half way between two solutions the rms residual is so many times theirs. With less of a ridge, they share one valley. */
const RIDGE = 1.1;
/** An end of a rough descent may still improve by this factor. */
const UNFINISHED = 2;
/** In search coordinates, where they are about ratios: the least distance between two solutions, and how far to probe. */
const APART = 0.01;
const PROBES = [-0.6, 0.6];
const MOST = { refined: 6, alternatives: 3 };
const DESCENT = { tolerance: 1e-5, steps: 40 };

const isBeside = (one: number[], other: number[]): boolean => one.every((own, i) => Math.abs(own - other[i]) < APART);

const rmsAt = (problem: Problem, point: number[]): number => Math.sqrt(meanSquareAt(problem, point));

/** Starts on either side of a solution along each unknown, which restarts at random may all have missed. */
export const probesAround = ({ low, high }: Problem, point: number[]): number[][] =>
  point.flatMap((own, i) => PROBES.map((step) => point.with(i, clamp(own + step, low[i], high[i]))));

/** Of the places where rough descents ended, those that lead to another solution as good as `best`. */
export function alternativesAmong(problem: Problem, best: number[], ends: LocalMinimum[]): LocalMinimum[] {
  const found: LocalMinimum[] = [{ point: best, rms: rmsAt(problem, best) }];
  const limit = found[0].rms + Math.min(found[0].rms, AS_GOOD.calibration) + AS_GOOD.floor;
  const isNew = (one: LocalMinimum): boolean =>
    found.every((other) => {
      if (isBeside(one.point, other.point)) return false;
      // A valley may curve, so the ridge is sought square to the line between the two, which is all that is held.
      const across = one.point.map((own, i) => own - other.point[i]);
      const middle = one.point.map((own, i) => (own + other.point[i]) / 2);
      const ridge = RIDGE * Math.max(one.rms, other.rms) + AS_GOOD.floor;
      if (rmsAt(problem, middle) <= ridge) return false;
      const pass = descend(heldOnPlane(problem, middle, across), middle, DESCENT)?.point ?? middle;
      return rmsAt(problem, onPlane(problem, middle, across, pass)) > ridge;
    });
  const tried = [best];
  for (const end of ends.toSorted((first, second) => first.rms - second.rms)) {
    if (end.rms > UNFINISHED * limit || tried.length > MOST.refined || found.length > MOST.alternatives) break;
    if (tried.some((point) => isBeside(point, end.point))) continue;
    tried.push(end.point);
    const point = descend(problem, end.point, DESCENT)?.point ?? end.point;
    const alternative = { point, rms: rmsAt(problem, point) };
    if (alternative.rms <= limit && isNew(alternative)) found.push(alternative);
  }
  return found.slice(1);
}

/** The nearest point that lies in the plane through `origin` with this normal, and within the bounds. */
function onPlane({ low, high }: Problem, origin: number[], normal: number[], point: number[]): number[] {
  const height = normal.reduce((sum, part, i) => sum + part * (point[i] - origin[i]), 0) / Math.hypot(...normal) ** 2;
  return point.map((own, i) => clamp(own - height * normal[i], low[i], high[i]));
}

const heldOnPlane = (problem: Problem, origin: number[], normal: number[]): Problem => ({
  ...problem,
  residuals: (point) => problem.residuals(onPlane(problem, origin, normal, point)),
});
