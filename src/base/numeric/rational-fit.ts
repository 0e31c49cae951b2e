// The one rational fitter, for a material's permeability, a conductor's skin effect and a measured network.

import { Matrix } from 'ml-matrix';
import { levenbergMarquardt } from './levenberg-marquardt.js';
import { asColumns, NormalEquations, solveNormal } from './normal-equations.js';
import {
  type Combination,
  type Goal,
  orderOf,
  type Pole,
  poleSlopes,
  totalOrder,
  writeBasis,
  writeSlopeBasis,
} from './rational-terms.js';

type Range = [low: number, high: number];

export interface RationalProblem {
  goals: Goal[];
  frequencyRange: Range;
  /** For a pair of poles at this frequency. */
  dampingRange: (frequency: number) => Range;
  /** The coefficient, for this pole, that costs one unit of error. It keeps terms from cancelling. */
  largeCoefficient: (pole: Pole) => number;
}

export interface RationalFit {
  poles: Pole[];
  /** For each function: the constant, then each pole's one or two. */
  coefficients: number[][];
  /** By goal and then function, in units of the goal's tolerance; zero for a bound that is met. */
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
  const equations = new NormalEquations(size, goals[0].values.length);
  for (const [k, weight] of regularisation.entries()) equations.regularise(k, weight);
  const included = new Uint8Array(goals.length);
  let residuals = earlier ?? new Float64Array(goals.length);
  let best: RationalFit | undefined;
  for (let round = 0; round < BOUND_ROUNDS; round++) {
    let changed = false;
    for (let i = 0; i < goals.length; i++) {
      const { atLeast, tolerance, values } = goals[i];
      const binds = !atLeast || residuals[i] > 0 ? 1 : 0;
      if (binds === included[i]) continue;
      equations.add(basis, i * size, values, (binds - included[i]) / tolerance ** 2);
      included[i] = binds;
      changed = true;
    }
    if (best && !changed) break;
    const coefficients = solveNormal(equations.matrix, asColumns(equations.rights)).transpose().to2DArray();
    residuals = residualsOf(goals, basis, coefficients);
    let cost = 0;
    for (const own of coefficients) for (let k = 0; k < size; k++) cost += regularisation[k] * own[k] ** 2;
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
  let taken = 0;
  return levenbergMarquardt(start, {
    damping: { start: 0.1 * start.cost, raise: 8, lower: 4, least: 0 },
    linearise: (fit) => {
      if (taken >= steps) return () => undefined;
      const { normal, right } = linearise(problem, fit);
      return (damping) => {
        if (taken++ >= steps) return undefined;
        const change = solveNormal(Matrix.eye(normal.rows, normal.rows, damping).add(normal), right).to1DArray();
        return { state: fitCoefficients(problem, movePoles(problem, fit.poles, change), fit.residuals), damping };
      };
    },
    isDone: ({ cost }, { state, damping }) => state.cost > cost * (1 - CONVERGED) && damping < cost,
  });
}

/** Each coefficient's weight in the cost. */
export function regularisationOf({ largeCoefficient }: RationalProblem, poles: Pole[]): number[] {
  return [0, ...poles.flatMap((pole) => Array(orderOf(pole)).fill(largeCoefficient(pole) ** -2))];
}

function residualsOf(goals: Goal[], basis: Float64Array, coefficients: number[][]): Float64Array {
  const [count, size] = [coefficients.length, coefficients[0].length];
  const residuals = new Float64Array(goals.length * count);
  for (let i = 0; i < goals.length; i++) {
    for (let side = 0; side < count; side++) {
      const own = coefficients[side];
      let residual = goals[i].values[side];
      for (let k = 0; k < size; k++) residual -= basis[i * size + k] * own[k];
      residuals[i * count + side] = goals[i].atLeast && residual < 0 ? 0 : residual / goals[i].tolerance;
    }
  }
  return residuals;
}

/** The normal equations of the residuals on the functions that make up the terms, and then their derivatives. */
function gathered({ goals }: RationalProblem, { poles, coefficients, residuals }: RationalFit): NormalEquations {
  const [count, size] = [coefficients.length, coefficients[0].length];
  const equations = new NormalEquations(2 * size - 1, count);
  const [row, errors] = [new Float64Array(2 * size - 1), new Float64Array(count)];
  for (const [i, goal] of goals.entries()) {
    if (goal.atLeast && residuals[i] === 0) continue;
    writeBasis(poles, goal, row, 0);
    writeSlopeBasis(poles, goal, row, size);
    for (let side = 0; side < count; side++) errors[side] = residuals[i * count + side] * goal.tolerance;
    equations.add(row, 0, errors, goal.tolerance ** -2);
  }
  return equations;
}

function combined(combination: Combination, entry: (place: number) => number): number {
  let sum = 0;
  for (const [place, weight] of combination) sum += weight * entry(place);
  return sum;
}

/**
 * Gauss-Newton equations for a change in the poles, with each function's coefficients eliminated. Every function's
 * derivatives are made of the same few functions, so that elimination is done once, however many there are.
 */
function linearise(problem: RationalProblem, fit: RationalFit): { normal: Matrix; right: Matrix } {
  const { poles, coefficients } = fit;
  const size = coefficients[0].length;
  const equations = gathered(problem, fit);
  const regularisation = regularisationOf(problem, poles);
  const [whole, rights] = [equations.matrix, asColumns(equations.rights)];
  const top = whole.subMatrix(0, size - 1, 0, whole.columns - 1);
  const own = top.subMatrix(0, size - 1, 0, size - 1).add(Matrix.diag(regularisation));
  const pulls = rights
    .subMatrix(0, size - 1, 0, rights.columns - 1)
    .sub(asColumns(coefficients).mulColumnVector(regularisation));
  const eliminating = solveNormal(own, top).transpose();
  const [projected, left] = [whole.sub(eliminating.mmul(top)), Matrix.sub(rights, eliminating.mmul(pulls))];

  const [normal, right] = [Matrix.zeros(size - 1, size - 1), Matrix.zeros(size - 1, 1)];
  const gradient = new Float64Array(size - 1);
  for (const [side, values] of coefficients.entries()) {
    const slopes = poleSlopes(poles, values);
    for (const [i, first] of slopes.entries()) {
      gradient[i] += combined(first, (place) => rights.get(place, side));
      right.set(i, 0, right.get(i, 0) + combined(first, (place) => left.get(place, side)));
      for (let j = 0; j <= i; j++) {
        let sum = normal.get(i, j);
        for (const [place, weight] of first)
          for (const [other, by] of slopes[j]) sum += weight * by * projected.get(place, other);
        normal.set(i, j, sum).set(j, i, sum);
      }
    }
  }
  // A parameter that presses on the end of its range is held there, so that the others can still move.
  let at = 0;
  const hold = (value: number, [low, high]: Range): void => {
    if (gradient[at] > 0 ? value >= high : value <= low) normal.set(at, at, 1e12 * (1 + fit.cost + normal.get(at, at)));
    at++;
  };
  for (const { frequency, damping } of poles) {
    hold(frequency, problem.frequencyRange);
    if (damping !== undefined) hold(damping, problem.dampingRange(frequency));
  }
  return { normal, right };
}

function movePoles({ frequencyRange, dampingRange }: RationalProblem, poles: Pole[], change: number[]): Pole[] {
  const shrink = Math.min(1, LARGEST_STEP / Math.max(...change.map(Math.abs)));
  let at = 0;
  const move = (value: number, [low, high]: Range): number =>
    Math.min(high, Math.max(low, value * Math.exp(shrink * change[at++])));
  return poles.map((pole) => {
    const frequency = move(pole.frequency, frequencyRange);
    return { frequency, damping: pole.damping === undefined ? undefined : move(pole.damping, dampingRange(frequency)) };
  });
}
