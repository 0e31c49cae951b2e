import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import { fail } from '../../base/diagnostics/diagnostic.js';
import type { ComplexMatrix } from '../../base/numeric/state-space.js';
import type { Band } from '../../model/physics/core.js';

/** How closely the waves must follow the plain form. */
export interface WaveGoal {
  band: Band;
  /** The largest |ΔS| in the band, among the waves of all the pins. */
  tolerance: number;
  /** In Hz, above the band: how far the plain form is worth following. */
  reach: number;
}

/** The tolerance grows as a power of frequency to this |ΔS| at `reach`. */
const TOLERANCE_AT_REACH = 0.02;
/** Below the band it grows in step with the period, up to so many times. */
const MOST_RELAXATION_BELOW = 30;
/**
 * The share by which the loss may be out, for any way of driving the pins. A loss is a small difference of waves, and it
 * sets the noise and the Q with an open or a shorted pin. A loss under `LEAST_LOSS` of the power counts as that much.
 */
const LOSS_TOLERANCE = 2e-3;
const LEAST_LOSS = 1e-5;
/** In the band, as a share of a probe's whole response, and in V/√W for one that has none. */
const PROBE_TOLERANCE = 1e-4;
const LEAST_PROBE = 1e-6;

/** How many times the band's tolerance holds at f. */
export function relaxationAt({ band, tolerance, reach }: WaveGoal, f: number): number {
  if (f <= band.high) return Math.max(1, Math.min(MOST_RELAXATION_BELOW, band.low / f));
  return Math.max(1, TOLERANCE_AT_REACH / tolerance) ** (Math.log(f / band.high) / Math.log(reach / band.high));
}

/** I − M·M*, for the first `ports` rows of M, as a real matrix of twice the size. */
export function dissipationMatrix({ re, im }: ComplexMatrix, ports: number): Matrix {
  const rows = re.slice(0, ports);
  const real = new Matrix([
    ...rows.map((row, k) => [...row, ...im[k].map((value) => -value)]),
    ...rows.map((row, k) => [...im[k], ...row]),
  ]);
  return Matrix.eye(2 * ports).sub(real.mmul(real.transpose()));
}

/** The Cholesky factor of a dissipation matrix with `margin` added, or undefined where there is more gain than that. */
export function rootOfLoss(loss: Matrix, margin: number): Matrix | undefined {
  if (!Number.isFinite(loss.sum())) return undefined;
  const factors = new CholeskyDecomposition(Matrix.eye(loss.rows, loss.rows, margin).add(loss));
  return factors.isPositiveDefinite() ? factors.lowerTriangularMatrix : undefined;
}

/** A test of whether a model's response at f is near enough to the exact one. The ports' rows come before the probes'. */
export function toleranceTest(exact: ComplexMatrix, f: number, goal: WaveGoal): (model: ComplexMatrix) => boolean {
  const ports = exact.re[0].length;
  const relaxation = relaxationAt(goal, f);
  const limits = exact.re.map((re, row) => {
    if (row < ports) return relaxation * goal.tolerance;
    const size = Math.hypot(...re, ...exact.im[row], LEAST_PROBE);
    return relaxation > 1 ? Number.POSITIVE_INFINITY : PROBE_TOLERANCE * size;
  });
  const lossLimit = LOSS_TOLERANCE * Math.max(relaxation, goal.band.low / f) ** 2;
  const loss = dissipationMatrix(exact, ports);
  const root = rootOfLoss(loss, LEAST_LOSS) ?? fail('unsolvable', { frequency: f });
  const whitener = solve(root, Matrix.eye(2 * ports));
  return (model) =>
    exact.re.every((re, row) =>
      re.every((value, k) => Math.hypot(model.re[row][k] - value, model.im[row][k] - exact.im[row][k]) <= limits[row]),
    ) && whitener.mmul(dissipationMatrix(model, ports).sub(loss)).mmul(whitener.transpose()).abs().max() <= lossLimit;
}
