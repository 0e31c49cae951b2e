import { fail } from '../../base/diagnostics/diagnostic.js';
import { logarithmicGrid } from '../../base/numeric/grid.js';
import { fitCoefficients, type RationalFit, refinePoles } from '../../base/numeric/rational-fit.js';
import { orderOf, type Pole, totalOrder } from '../../base/numeric/rational-terms.js';
import type { Permeability, PermeabilityTable } from './permeability.js';
import { type PermeabilityProblem, permeabilityProblem } from './permeability-goals.js';
import { activeFrequency } from './permeability-passivity.js';
import { thinnedSamples } from './permeability-samples.js';

/** No pole takes more than three SPICE elements, nor a pair more than five. */
const MOST_ELEMENTS = 34;
/** Each further pole must take at least this share off the cost. */
const WORTHWHILE = 0.05;
/** In units of the tolerances; reweighting then brings the worst row nearer to 1. */
const CLOSE_ENOUGH = 1.2;
const MOST_EXCHANGES = 3;
const DIGITS = 7;
const PASSIVITY_ROUNDS = 12;
const REWEIGHTING_ROUNDS = 12;
/** The most weight that a row can gain, so that one wild row does not bend the whole fit. */
const MOST_WEIGHT = 4;

/**
 * A causal, stable and passive function close to a table, with as few poles as serve. It depends on the table alone.
 * Terms are added one at a time, each where it helps most, and all the poles are then moved together.
 */
export function fitPermeability(table: PermeabilityTable): Permeability {
  const samples = thinnedSamples(table);
  if (!samples.some(({ real }) => real > 0)) fail('permeability-not-inductive', {});
  const problem = permeabilityProblem(samples);
  const fits = growingFits(problem);
  for (const fit of [pruned(problem, fits[fits.length - 1]), ...fits.toReversed()]) {
    const passive = madePassive(...reweighted(problem, fit));
    if (passive) return passive;
  }
  return fail('permeability-not-inductive', {});
}

/** Fits of rising order, up to the first that is close enough or the last that was worth its elements. */
function growingFits(problem: PermeabilityProblem): RationalFit[] {
  const fits: RationalFit[] = [];
  for (let fit: RationalFit | undefined = fitCoefficients(problem, []); fit; ) {
    fits.push(fit);
    fit = worstResidual(problem, fit) > CLOSE_ENOUGH ? withAnotherTerm(problem, fit) : undefined;
  }
  return fits;
}

/** Terms that were placed early may have lost their purpose. This drops them, or moves them to where they do more. */
function pruned(problem: PermeabilityProblem, start: RationalFit): RationalFit {
  let fit = start;
  for (let exchanges = 0; fit.poles.length > 1 && exchanges < MOST_EXCHANGES; ) {
    const smaller = withoutATerm(problem, fit);
    if (gainPerPole(smaller, fit) < WORTHWHILE || worstResidual(problem, smaller) <= CLOSE_ENOUGH) {
      fit = smaller;
      continue;
    }
    const exchanged = worstResidual(problem, fit) > CLOSE_ENOUGH ? withAnotherTerm(problem, smaller) : undefined;
    if (!exchanged || exchanged.cost > fit.cost * (1 - WORTHWHILE)) break;
    fit = exchanged;
    exchanges++;
  }
  return fit;
}

function withoutATerm(problem: PermeabilityProblem, fit: RationalFit): RationalFit {
  const byLeastGain = (a: RationalFit, b: RationalFit): number => gainPerPole(a, fit) - gainPerPole(b, fit);
  return fit.poles
    .map((_, i) => fitCoefficients(problem, fit.poles.toSpliced(i, 1), fit.residuals))
    .sort(byLeastGain)
    .slice(0, 2)
    .map((trial) => refinePoles(problem, trial, 8))
    .sort(byLeastGain)[0];
}

const gainPerPole = (before: RationalFit, after: RationalFit): number =>
  Math.log(before.cost / after.cost) / (totalOrder(after.poles) - totalOrder(before.poles));

const mostElements = (poles: Pole[]): number => poles.reduce((sum, pole) => sum + 1 + 2 * orderOf(pole), 0);

function withAnotherTerm(problem: PermeabilityProblem, fit: RationalFit): RationalFit | undefined {
  const [low, high] = problem.frequencyRange;
  const places = logarithmicGrid(low * 2, high / 2, 2);
  const worstPlace = problem.goals[indexOfWorst(problem, fit)].frequency;
  const kinds: Pole[][] = [
    places.map((frequency) => ({ frequency })),
    places.map((frequency) => ({ frequency, damping: 0.7 })),
    [
      { frequency: worstPlace, damping: 0.4 },
      { frequency: problem.peakFrequency, damping: 2 * problem.dampingRange(problem.peakFrequency)[0] },
    ],
  ];
  const [best] = kinds
    .filter(([pole]) => mostElements([...fit.poles, pole]) <= MOST_ELEMENTS)
    .map((poles) => poles.map((pole) => fitCoefficients(problem, [...fit.poles, pole], fit.residuals)))
    .map((trials) => trials.reduce((a, b) => (b.cost < a.cost ? b : a)))
    .map((trial) => refinePoles(problem, trial, 8))
    .sort((a, b) => gainPerPole(fit, b) - gainPerPole(fit, a));
  return best && gainPerPole(fit, best) > WORTHWHILE / 4 ? refinePoles(problem, best, 12) : undefined;
}

function indexOfWorst({ dataGoals }: PermeabilityProblem, { residuals }: RationalFit): number {
  let worst = 0;
  for (let i = 1; i < dataGoals; i++) if (Math.abs(residuals[i]) > Math.abs(residuals[worst])) worst = i;
  return worst;
}

const worstResidual = (problem: PermeabilityProblem, fit: RationalFit): number =>
  Math.abs(fit.residuals[indexOfWorst(problem, fit)]);

/** Iterative reweighting toward a minimax fit (after Lawson): the rows with the largest residuals gain weight. */
function reweighted(original: PermeabilityProblem, start: RationalFit): [PermeabilityProblem, RationalFit] {
  let [problem, fit] = [original, start];
  let best = { problem, fit, worst: Number.POSITIVE_INFINITY };
  for (let round = 0; round < REWEIGHTING_ROUNDS; round++) {
    const { goals } = problem;
    const residuals = original.residualSizes(goals.map((goal, i) => fit.residuals[i] * goal.tolerance));
    const worst = Math.max(...residuals);
    if (worst < best.worst) best = { problem, fit, worst };
    if (worst < 0.5) break;
    const weighted = residuals.map((residual, i) => {
      const { tolerance } = original.goals[i];
      const tightened = goals[i].tolerance * Math.min(1.1, ((0.7 * worst) / residual) ** 0.8);
      return { ...goals[i], tolerance: Math.min(tolerance, Math.max(tolerance / MOST_WEIGHT, tightened)) };
    });
    problem = { ...problem, goals: [...weighted, ...goals.slice(weighted.length)] };
    fit = refinePoles(problem, fitCoefficients(problem, fit.poles, fit.residuals), 2);
  }
  return [best.problem, best.fit];
}

/** Passivity enforcement: tightens the bounds, and adds one wherever the proof fails, until it holds for the rounded figures. */
function madePassive(original: PermeabilityProblem, start: RationalFit): Permeability | undefined {
  let [problem, fit] = [original, start];
  for (let round = 0; round < PASSIVITY_ROUNDS; round++) {
    const permeability = asPermeability(fit);
    const active = activeFrequency(permeability);
    const terms = [...permeability.relaxations, ...permeability.resonances];
    const atRest = terms.reduce((sum, { weight }) => sum + weight, permeability.limit);
    if (active === undefined && permeability.limit >= 0 && atRest > 0) return permeability;
    const added = active === undefined ? [] : logarithmicGrid(active / 1.1, active * 1.1, 45).map(problem.lossBound);
    const goals = [...problem.goals, ...added].map((goal) =>
      goal.atLeast ? { ...goal, tolerance: goal.tolerance / 2 } : goal,
    );
    problem = { ...problem, goals };
    fit = refinePoles(problem, fitCoefficients(problem, fit.poles, fit.residuals), 3);
  }
  return undefined;
}

function asPermeability({ poles, coefficients }: RationalFit): Permeability {
  const rounded = (value: number): number => Number(value.toPrecision(DIGITS));
  const values = coefficients[0].map(rounded);
  const permeability: Permeability = { limit: values[0], relaxations: [], resonances: [] };
  let at = 1;
  for (const pole of poles) {
    const term = { weight: values[at++], frequency: rounded(pole.frequency) };
    if (pole.damping === undefined) permeability.relaxations.push(term);
    else permeability.resonances.push({ ...term, slope: values[at++], damping: rounded(pole.damping) });
  }
  for (const terms of [permeability.relaxations, permeability.resonances]) {
    terms.sort((a, b) => a.frequency - b.frequency);
  }
  return permeability;
}
