import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { bisect } from './bisect.js';
import { levenbergMarquardt, type Step } from './levenberg-marquardt.js';
import { dot, gram } from './symmetric.js';

/** A least-squares problem in coordinates where a step of 1 is a large one for every unknown. */
export interface Problem {
  low: number[];
  high: number[];
  /** Undefined where the point is refused, as it may be even between the bounds. */
  residuals(point: number[]): Float64Array | undefined;
  /** A quicker test that finds most refusals. */
  allows(point: number[]): boolean;
}

export interface Solution {
  point: number[];
  /** The sum of the squared residuals. */
  cost: number;
  /** False where the steps ran out first. */
  converged: boolean;
}

const FORWARD_STEP = 1e-6;
const CENTRAL_STEP = 1e-4;
const LONGEST_STEP = 1;
const SHORTEST_STEP = 1e-10;
const TRIALS_PER_STEP = 14;
const BOUNDARY_BISECTIONS = 36;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The Jacobian's columns, by finite differences. Beside a bound or a refusal they are taken on one side. */
export function jacobian(problem: Problem, point: number[], here: Float64Array, central = false): Float64Array[] {
  const step = central ? CENTRAL_STEP : FORWARD_STEP;
  return point.map((own, index) => {
    const at = (moved: number): Float64Array | undefined =>
      moved < problem.low[index] || moved > problem.high[index]
        ? undefined
        : problem.residuals(point.with(index, moved));
    const above = at(own + step);
    const below = above && !central ? undefined : at(own - step);
    const [upper, lower, span] = [above ?? here, below ?? here, above && below ? 2 * step : step];
    return upper.map((residual, k) => (residual - lower[k]) / span);
  });
}

/** The damped Gauss-Newton point. An unknown that would leave the box stops at its side, and the rest are solved again. */
function dampedPoint(
  point: number[],
  normal: number[][],
  gradient: number[],
  damping: number,
  { low, high }: Pick<Problem, 'low' | 'high'>,
): number[] {
  const next = [...point];
  let free = [...point.keys()].filter((i) => (gradient[i] > 0 ? point[i] > low[i] : point[i] < high[i]));
  while (free.length) {
    const system = new CholeskyDecomposition(
      new Matrix(free.map((i) => free.map((j) => normal[i][j] + (i === j ? damping : 0)))),
    );
    if (!system.isPositiveDefinite()) break;
    const rightSide = free.map((i) =>
      next.reduce((sum, moved, j) => sum - normal[i][j] * (moved - point[j]), -gradient[i]),
    );
    const steps = system.solve(Matrix.columnVector(rightSide)).to1DArray();
    // The share of each step that fits in the box.
    const room = free.map((i, k) => (steps[k] ? ((steps[k] > 0 ? high : low)[i] - point[i]) / steps[k] : 1));
    const first = room.indexOf(Math.min(...room));
    if (room[first] >= 1) {
      for (const [k, i] of free.entries()) next[i] += steps[k];
      break;
    }
    next[free[first]] = (steps[first] > 0 ? high : low)[free[first]];
    free = free.toSpliced(first, 1);
  }
  return next;
}

/** How far one unknown can go toward a value that is refused. */
function boundaryToward(problem: Problem, point: number[], index: number, refused: number): number {
  const allows = (value: number): boolean => problem.allows(point.with(index, value));
  const own = point[index];
  return allows(own + Math.sign(refused - own) * SHORTEST_STEP)
    ? bisect(allows, own, refused, BOUNDARY_BISECTIONS)
    : own;
}

/** Tightens the bound on each unknown whose move alone is refused, so that the others can go on. Says if there was one. */
function tightenBounds(
  problem: Problem,
  point: number[],
  refused: number[],
  box: Pick<Problem, 'low' | 'high'>,
): boolean {
  const culprits = [...point.keys()].filter((i) => !problem.allows(point.with(i, refused[i])));
  for (const i of culprits)
    box[refused[i] > point[i] ? 'high' : 'low'][i] = boundaryToward(problem, point, i, refused[i]);
  return culprits.length > 0;
}

interface Evaluated {
  point: number[];
  residuals?: Float64Array;
  cost: number;
}

function evaluated(problem: Problem, point: number[]): Evaluated {
  const residuals = problem.residuals(point);
  return { point, residuals, cost: residuals ? dot(residuals, residuals) : Number.POSITIVE_INFINITY };
}

/** Infinite where the point is refused. */
export function meanSquareAt(problem: Problem, point: number[]): number {
  const { residuals, cost } = evaluated(problem, point);
  return cost / (residuals?.length ?? 1);
}

/** The step for a damping, which is relative to the normal matrix's largest diagonal entry. It is doubled until the step is short enough. */
function stepsFrom(
  problem: Problem,
  from: number[],
  residuals: Float64Array,
): (damping: number) => Step<Evaluated> | undefined {
  const columns = jacobian(problem, from, residuals);
  const normal = gram(columns);
  const gradient = columns.map((column) => dot(column, residuals));
  const curvature = Math.max(...normal.map((row, i) => row[i]));
  const box = { low: [...problem.low], high: [...problem.high] };
  let trials = 0;
  return function step(damping): Step<Evaluated> | undefined {
    const next = dampedPoint(from, normal, gradient, damping * curvature, box);
    const length = Math.max(...next.map((moved, i) => Math.abs(moved - from[i])));
    if (length > LONGEST_STEP) return step(2 * damping);
    if (!(length > SHORTEST_STEP) || trials++ >= TRIALS_PER_STEP) return undefined;
    const state = evaluated(problem, next);
    return !state.residuals && tightenBounds(problem, from, next, box) ? step(damping) : { state, damping };
  };
}

/**
 * Levenberg-Marquardt descent to the nearest minimum; undefined if the start is refused. It ends when a step gains less
 * than `tolerance` of the cost. The damping is alike in all directions, so those of no sensitivity stay put.
 */
export function descend(
  problem: Problem,
  start: number[],
  { tolerance, steps, onStep }: { tolerance: number; steps: number; onStep?: (done: number) => void },
): Solution | undefined {
  const atStart = evaluated(problem, start);
  if (!atStart.residuals) return undefined;
  let [taken, smallGains, converged] = [0, 0, true];
  const { point, cost } = levenbergMarquardt(atStart, {
    damping: { start: 1e-3, raise: 6, lower: 8, least: 1e-13 },
    linearise: (state) => {
      converged = taken < steps;
      if (!converged) return () => undefined;
      onStep?.(taken);
      taken++;
      return stepsFrom(problem, state.point, state.residuals as Float64Array);
    },
    isDone: (before, { state }) => {
      // One small gain may only be the damping's doing.
      smallGains = before.cost - state.cost < tolerance * before.cost ? smallGains + 1 : 0;
      return smallGains > 1;
    },
  });
  return { point, cost, converged };
}
