import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { levenbergMarquardt } from './levenberg-marquardt.js';
import { type Goal, orderOf, type Pole, totalOrder, writeBasis, writePoleSlopes } from './rational-terms.js';

export interface RationalProblem {
  goals: Goal[];
  frequencyRange: [number, number];
  dampingRange: [number, number];
  /** The coefficient, for this pole, that costs one unit of error. It keeps terms from cancelling. */
  largeCoefficient: (pole: Pole) => number;
}

export interface RationalFit {
  poles: Pole[];
  /** The constant, then each pole's one or two. */
  coefficients: number[];
  /** Each goal's residual in units of its tolerance; zero for a bound that is met. */
  residuals: Float64Array;
  /** The sum of squared residuals, with the regularisation of large coefficients. */
  cost: number;
}

const BOUND_ROUNDS = 6;
const LARGEST_STEP = 0.7;
const CONVERGED = 0.003;

/** The best coefficients for given poles. `earlier` is a guess at the active set of bounds. */
export function fitCoefficients(problem: RationalProblem, poles: Pole[], earlier?: Float64Array): RationalFit {
  const { goals } = problem;
  const size = totalOrder(poles) + 1;
  const basis = new Float64Array(goals.length * size);
  for (let i = 0; i < goals.length; i++) writeBasis(poles, goals[i], basis, i * size);
  const regularisation = regularisationOf(problem, poles);
  const equations = new NormalEquations(size);
  for (const [k, weight] of regularisation.entries()) equations.regularise(k, weight, 0);
  const included = new Uint8Array(goals.length);
  let residuals = earlier ?? new Float64Array(goals.length);
  let best: RationalFit | undefined;
  for (let round = 0; round < BOUND_ROUNDS; round++) {
    let changed = false;
    for (let i = 0; i < goals.length; i++) {
      const { atLeast, tolerance, value } = goals[i];
      const binds = !atLeast || residuals[i] > 0 ? 1 : 0;
      if (binds === included[i]) continue;
      equations.add(basis, i * size, value, (binds - included[i]) / tolerance ** 2);
      included[i] = binds;
      changed = true;
    }
    if (best && !changed) break;
    const coefficients = equations.solve();
    residuals = residualsOf(goals, basis, coefficients);
    let cost = regularisation.reduce((sum, weight, k) => sum + weight * coefficients[k] ** 2, 0);
    for (let i = 0; i < residuals.length; i++) cost += residuals[i] * residuals[i];
    if (!best || cost < best.cost) best = { poles, coefficients, residuals, cost };
  }
  return best as RationalFit;
}

/**
 * Moves the poles to lower the cost, by variable projection: Levenberg-Marquardt steps in the poles alone, with the
 * coefficients solved afresh at each. Poles stay stable and in range, since only their logarithms move.
 */
export function refinePoles(problem: RationalProblem, start: RationalFit, steps: number): RationalFit {
  if (!start.poles.length) return start;
  const size = start.coefficients.length;
  let taken = 0;
  return levenbergMarquardt(start, {
    damping: { start: 0.1 * start.cost, raise: 8, lower: 4, least: 0 },
    linearise: (fit) => {
      const equations = linearise(problem, fit);
      return (damping) => {
        if (taken++ >= steps) return undefined;
        const poles = movePoles(problem, fit.poles, equations.solve(size, damping).slice(size));
        return { state: fitCoefficients(problem, poles, fit.residuals), damping };
      };
    },
    isDone: ({ cost }, { state, damping }) => state.cost > cost * (1 - CONVERGED) && damping < cost,
  });
}

function regularisationOf({ largeCoefficient }: RationalProblem, poles: Pole[]): number[] {
  return [0, ...poles.flatMap((pole) => Array(orderOf(pole)).fill(largeCoefficient(pole) ** -2))];
}

function residualsOf(goals: Goal[], basis: Float64Array, coefficients: number[]): Float64Array {
  const size = coefficients.length;
  const residuals = new Float64Array(goals.length);
  for (let i = 0; i < goals.length; i++) {
    let residual = goals[i].value;
    for (let k = 0; k < size; k++) residual -= basis[i * size + k] * coefficients[k];
    residuals[i] = goals[i].atLeast && residual < 0 ? 0 : residual / goals[i].tolerance;
  }
  return residuals;
}

/** Gauss-Newton equations for a change in the coefficients and then the poles. */
function linearise(problem: RationalProblem, { poles, coefficients, residuals }: RationalFit): NormalEquations {
  const size = coefficients.length;
  const equations = new NormalEquations(2 * size - 1);
  const row = new Float64Array(2 * size - 1);
  for (let i = 0; i < residuals.length; i++) {
    const goal = problem.goals[i];
    if (goal.atLeast && residuals[i] === 0) continue;
    writeBasis(poles, goal, row, 0);
    writePoleSlopes(poles, coefficients, goal, row, size);
    equations.add(row, 0, residuals[i] * goal.tolerance, goal.tolerance ** -2);
  }
  for (const [k, weight] of regularisationOf(problem, poles).entries())
    equations.regularise(k, weight, -coefficients[k]);
  // A parameter that presses on the end of its range is held there, so that the others can still move.
  let at = size;
  const hold = (value: number, [low, high]: [number, number]): void => {
    if (equations.right[at] > 0 ? value >= high : value <= low) equations.regularise(at, 1e12, 0);
    at++;
  };
  for (const { frequency, damping } of poles) {
    hold(frequency, problem.frequencyRange);
    if (damping !== undefined) hold(damping, problem.dampingRange);
  }
  return equations;
}

function movePoles({ frequencyRange, dampingRange }: RationalProblem, poles: Pole[], change: number[]): Pole[] {
  const shrink = Math.min(1, LARGEST_STEP / Math.max(...change.map(Math.abs)));
  let at = 0;
  const move = (value: number, [low, high]: [number, number]): number =>
    Math.min(high, Math.max(low, value * Math.exp(shrink * change[at++])));
  return poles.map(({ frequency, damping }) => ({
    frequency: move(frequency, frequencyRange),
    damping: damping === undefined ? undefined : move(damping, dampingRange),
  }));
}

/** Weighted least squares, gathered a row at a time. A fit solves thousands of these, each with few unknowns. */
class NormalEquations {
  readonly right: Float64Array;
  private readonly lower: Float64Array;

  constructor(private readonly size: number) {
    this.lower = new Float64Array(size * size);
    this.right = new Float64Array(size);
  }

  add(rows: Float64Array, start: number, value: number, weight: number): void {
    const { size, lower, right } = this;
    for (let i = 0; i < size; i++) {
      const weighted = rows[start + i] * weight;
      right[i] += weighted * value;
      for (let j = 0; j <= i; j++) lower[i * size + j] += weighted * rows[start + j];
    }
  }

  /** Adds a Tikhonov term, weight·(unknown − value)², to the cost. */
  regularise(unknown: number, weight: number, value: number): void {
    this.lower[unknown * (this.size + 1)] += weight;
    this.right[unknown] += weight * value;
  }

  /** Solves, with damping on the unknowns from `first` on. Gives zeros where rounding has left no solution. */
  solve(first = 0, damping = 0): number[] {
    const { size, lower } = this;
    const matrix = new Matrix(size, size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) matrix.set(i, j, lower[i * size + j]).set(j, i, lower[i * size + j]);
      matrix.set(i, i, lower[i * size + i] * (1 + 1e-13) + (i >= first ? damping : 0));
    }
    const factors = new CholeskyDecomposition(matrix);
    if (!factors.isPositiveDefinite()) return new Array<number>(size).fill(0);
    return factors.solve(Matrix.columnVector(Array.from(this.right))).getColumn(0);
  }
}
