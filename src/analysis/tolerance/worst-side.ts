// Which end of a metric's range is its worst. Only `loss` has two: insertion loss should be low, and isolation high.
import {
  describeMetric,
  isMetric,
  type Measure,
  type Metric,
  metricsIn,
  type Requirement,
  type Term,
  unitOf,
} from '../../model/circuit/requirement.js';
import { centreFrequency } from '../solver/ideal.js';
import { metricReader } from '../solver/metrics.js';
import type { Solver } from '../solver/solver.js';

export type WorstSide = 'least' | 'most';

/** In dB, at the middle of the band. Beside other outputs, one with more loss than this is taken as isolated. */
const ISOLATED = 20;
/** In dB. */
const NUDGE = 1e-3;

/** A design is reciprocal, so the order of the two ports doesn't matter. */
const isOfPath = ({ name, subjects }: Metric, ports: string[]): boolean =>
  (name === 'loss' || name === 'efficiency') && subjects.every((port) => ports.includes(port));

/** The term as it would be with so many dB more loss between two ports. */
function withMoreLoss(term: Term, ports: string[], decibels: number): Term {
  if (typeof term === 'number') return term;
  if ('operands' in term) return { ...term, operands: term.operands.map((one) => withMoreLoss(one, ports, decibels)) };
  if (!isOfPath(term, ports)) return term;
  return term.name === 'loss'
    ? { operation: '+', operands: [term, decibels] }
    : { operation: '*', operands: [term, 10 ** (-decibels / 10)] };
}

/** 1 where more loss between the ports helps to meet the requirement, −1 where it harms, and else 0. */
function gainFromLoss(
  read: (measure: Measure) => number,
  { metric, comparison }: Requirement,
  ports: string[],
): number {
  const term = isMetric(metric) ? metric : metric.term;
  const [before, after] = [0, NUDGE].map((decibels) =>
    read({
      name: 'formula',
      text: describeMetric(metric),
      unit: unitOf(metric),
      term: withMoreLoss(term, ports, decibels),
    }),
  );
  return Math.sign(comparison === '>=' ? after - before : before - after);
}

/** The requirements say which side it is, wherever in them the loss stands. Where they don't, its size does. */
export function worstSideOf(solver: Solver, metric: Metric): WorstSide {
  if (metric.name !== 'loss') return metric.name === 'returnloss' || metric.name === 'cmrr' ? 'least' : 'most';
  const { design } = solver;
  const readerIn = (band = design.band): ((measure: Measure) => number) => {
    const f = centreFrequency({ ...design, band });
    solver.tune(f);
    return (measure) => metricReader(solver, measure)(f);
  };
  const gains = design.requirements
    .filter((requirement) => metricsIn(requirement.metric).some((one) => isOfPath(one, metric.subjects)))
    .map((requirement) => gainFromLoss(readerIn(requirement.band), requirement, metric.subjects));
  if (gains.includes(-1)) return 'most';
  return gains.includes(1) || (design.ports.length > 2 && readerIn()(metric) > ISOLATED) ? 'least' : 'most';
}
