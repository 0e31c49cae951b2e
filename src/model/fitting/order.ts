// Chooses the poles of a measured network, and how many.

import { logarithmicGrid } from '../../base/numeric/grid.js';
import {
  fitCoefficients,
  type RationalFit,
  type RationalProblem,
  refinePoles,
} from '../../base/numeric/rational-fit.js';
import { type Goal, type Pole, totalOrder } from '../../base/numeric/rational-terms.js';
import { poleRanges } from './samples.js';

/** The rms |ΔS| that is not worth bettering, since passivity's margin is as large. */
const CLOSE_ENOUGH = 4e-5;
/** Each further pole must take this share off the rms error, on average since the last order that was worth having. */
const WORTHWHILE = 0.012;
/** So many poles are tried beyond that order. */
const PATIENCE = 6;
/** Above this rms error each is four times as lenient, since a pair of poles follows only one ripple of a long line's many. */
const POOR = 0.03;
/** A term whose peak is 1 costs as much as this share of the rms error. That keeps terms from cancelling outside the data. */
const RIDGE = 0.12;
const FAST_FALL = 0.8;

export function problemOf(goals: Goal[], rms: number): RationalProblem {
  const ports = Math.sqrt(goals[0].values.length);
  const peak = ports / (RIDGE * Math.max(rms, CLOSE_ENOUGH));
  return { goals, ...poleRanges(goals), largeCoefficient: ({ damping = 0.5 }) => 2 * damping * peak };
}

export const rmsOf = ({ residuals }: RationalFit): number =>
  Math.sqrt(residuals.reduce((sum, one) => sum + one * one, 0));

/** Where the residuals are largest, when each is added to its neighbours' so that noise averages out, and how wide that peak is. */
function worstStretch(
  goals: Goal[],
  { residuals, coefficients }: RationalFit,
  reach: number,
): [centre: number, width: number] {
  const stride = 2 * coefficients.length;
  const points = Math.floor(goals.length / 2);
  const sums = new Float64Array(stride);
  const sizes: number[] = [];
  for (let point = -reach; point < points; point++) {
    for (let k = 0; k < stride; k++)
      sums[k] +=
        (point + reach < points ? residuals[(point + reach) * stride + k] : 0) -
        (residuals[(point - reach - 1) * stride + k] ?? 0);
    if (point >= 0) sizes.push(Math.hypot(...sums));
  }
  const worst = sizes.indexOf(Math.max(...sizes));
  const edge = (side: number): number => {
    let point = worst;
    while (sizes[point + side] !== undefined && sizes[point] > sizes[worst] / 2) point += side;
    return goals[2 * point].frequency;
  };
  return [goals[2 * worst].frequency, edge(1) - edge(-1)];
}

/** The terms that are worth trying next: pairs on the worst stretches, and real poles at those and beyond the data. */
function candidates(problem: RationalProblem, fit: RationalFit): Pole[] {
  const { goals, dampingRange, frequencyRange } = problem;
  const stretches = [1, Math.ceil(goals.length / 60)].map((reach) => worstStretch(goals, fit, reach));
  const pairs = stretches.map(([centre, width]): Pole => {
    const frequency = Math.max(centre, frequencyRange[0]);
    const [least, most] = dampingRange(frequency);
    return { frequency, damping: Math.min(most, Math.max(2 * least, width / (3 * frequency))) };
  });
  const places = logarithmicGrid(frequencyRange[0] * 30, frequencyRange[1] / 10, 1);
  const isFree = (f: number): boolean =>
    fit.poles.every(({ frequency, damping = 1 }) => damping < 0.5 || Math.abs(Math.log(f / frequency)) > 0.4);
  return [...pairs, ...places.filter(isFree).map((frequency) => ({ frequency }))];
}

function withAnotherTerm(problem: RationalProblem, poles: Pole[], most: number): RationalFit {
  const fit = fitCoefficients(problem, poles);
  const room = most - totalOrder(poles);
  const trials = [...candidates(problem, fit), { frequency: problem.frequencyRange[1] / 7 }]
    .filter((pole) => totalOrder([pole]) <= room)
    .map((pole) => ({ order: totalOrder([pole]), fit: fitCoefficients(problem, [...poles, pole]) }));
  const gainOf = (trial: (typeof trials)[number]): number =>
    Math.log(fit.cost / trial.fit.cost) / Math.sqrt(trial.order);
  return trials.reduce((a, b) => (gainOf(b) > gainOf(a) ? b : a)).fit;
}

/** Moves the poles, and again for as long as that lowers the error much, since large coefficients then become cheaper. */
function settled(goals: Goal[], start: RationalFit, steps: number): RationalFit {
  const problem = problemOf(goals, rmsOf(start));
  const fit = refinePoles(problem, fitCoefficients(problem, start.poles), steps);
  return rmsOf(fit) < FAST_FALL * rmsOf(start) && rmsOf(fit) > CLOSE_ENOUGH / 4 ? settled(goals, fit, steps) : fit;
}

/** Terms that were placed early may have lost their purpose. */
function pruned(goals: Goal[], start: RationalFit): RationalFit {
  const problem = problemOf(goals, rmsOf(start));
  let fit = fitCoefficients(problem, start.poles);
  for (const pole of start.poles) {
    const without = fitCoefficients(
      problem,
      fit.poles.filter((other) => other !== pole),
    );
    if (rmsOf(without) < Math.max(CLOSE_ENOUGH, rmsOf(fit) * (1 + WORTHWHILE))) fit = without;
  }
  return fit;
}

/** Adds a term where it helps most, within `most` poles, and moves them all. */
const grown = (goals: Goal[], fit: RationalFit, most: number): RationalFit =>
  settled(goals, withAnotherTerm(problemOf(goals, rmsOf(fit)), fit.poles, most), 6);

const constantFit = (goals: Goal[]): RationalFit => fitCoefficients(problemOf(goals, 1), []);

/** With just so many poles. The last two may be a pair or real, since neither can move into the other. */
export function fitOfOrder(goals: Goal[], order: number): RationalFit {
  let fit = constantFit(goals);
  while (totalOrder(fit.poles) < order - 2) fit = grown(goals, fit, order);
  const [best] = [order, order - 1]
    .map((first) =>
      [first, order].reduce((last, most) => (totalOrder(last.poles) < most ? grown(goals, last, most) : last), fit),
    )
    .sort((a, b) => rmsOf(a) - rmsOf(b));
  return settled(goals, best, 15);
}

/** With the last order, up to `most`, that paid for itself. */
export function fitOfChosenOrder(goals: Goal[], most: number): RationalFit {
  let fit = constantFit(goals);
  let kept = fit;
  while (totalOrder(fit.poles) < most && rmsOf(kept) > CLOSE_ENOUGH) {
    fit = grown(goals, fit, most);
    const added = totalOrder(fit.poles) - totalOrder(kept.poles);
    const leniency = rmsOf(kept) > POOR ? 4 : 1;
    // What a pole would take off pure noise, by using up degrees of freedom.
    const byChance = 1 / Math.max(1, goals.length - 2 * totalOrder(fit.poles));
    if (Math.log(rmsOf(kept) / rmsOf(fit)) > (WORTHWHILE / leniency + byChance) * added) kept = fit;
    else if (added >= leniency * PATIENCE) break;
  }
  return settled(goals, pruned(goals, kept), 15);
}
