import type { IndexedName, Range, Require } from '../../../../grammar/tree.js';
import { fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import { describeBand } from '../../../base/diagnostics/engineering.js';
import type { Design } from '../../../model/circuit/design.js';
import {
  type Formula,
  isMetric,
  METRICS,
  type Measure,
  type MetricUnit,
  metricsIn,
  type Requirement,
  SAFE_POWER,
  unitOf,
} from '../../../model/circuit/requirement.js';
import type { Band } from '../../../model/physics/core.js';
import { checkedQuantity } from '../arguments.js';
import { amateurBand, bandBetween } from '../bands.js';
import { KINDS, sameDimension } from '../dimension.js';
import { evaluate } from '../evaluate.js';
import type { Session } from '../session.js';
import type { Scope } from '../value.js';
import {
  combined,
  compileOperand,
  compileTerm,
  KIND_OF_UNIT,
  metricCalls,
  ratedPort,
  type Site,
  subjectsOf,
  type TypedTerm,
} from './measure.js';

/** In Hz. Outside these, a figure is a slip of a unit. */
const FREQUENCY_RANGE = { low: 1, high: 1e12 };

export function checkedFrequency(f: number, at?: Partial<Location>): number {
  if (f >= FREQUENCY_RANGE.low && f <= FREQUENCY_RANGE.high) return f;
  return fail(
    'impossible-value',
    { what: 'a frequency', rule: `from ${describeBand(FREQUENCY_RANGE)}`, found: `${f} Hz` },
    at,
  );
}

/** A band's two ends may be the same frequency, but not in the wrong order. */
export function checkedBand(band: Band, at?: Partial<Location>): Band {
  if (checkedFrequency(band.low, at) > checkedFrequency(band.high, at)) fail('backward-band', band, at);
  return band;
}

/** In `80 to 10 m` and `1.8 to 30 MHz`, the one unit serves both ends. */
export function evaluateBand({ from, to }: Range, scope: Scope, session: Session): Band {
  const isShared = from.kind === 'number' && !from.unit && to.kind === 'number';
  const ends = [isShared ? { ...from, unit: to.unit } : from, to];
  const named = ends.map((end) =>
    end.kind === 'number' && end.unit?.power === 1 && !end.unit.per
      ? amateurBand(end.value, end.unit.text, 'a band', end.at)
      : undefined,
  );
  const frequencyAt = (end: number): number =>
    checkedQuantity(evaluate(ends[end], scope, session), ['frequency', 'positive'], "a band's edge", ends[end].at);
  return checkedBand(bandBetween(named, frequencyAt), from.at);
}

export function measureOf({ term, text, sample }: TypedTerm, at: Location): Measure {
  if (typeof term === 'number') return fail('no-metric', {}, at);
  if (!('operands' in term)) return term;
  const units = Object.keys(KIND_OF_UNIT) as MetricUnit[];
  const unit =
    units.find((one) => sameDimension(KINDS[KIND_OF_UNIT[one]].dimension, sample.dimension)) ??
    fail('formula-unit', { text }, at);
  const formula: Formula = { name: 'formula', text, unit, term };
  return metricsIn(formula).every((metric) => unitOf(metric) === '%') && !unit ? { ...formula, unit: '%' } : formula;
}

/** Where the limit holds metrics too, the difference of the two sides is held to zero. */
function sidesOf({ measure, limit: bound }: Require, site: Site): Pick<Requirement, 'metric' | 'limit'> {
  const left = compileTerm(measure, site);
  if (metricCalls(bound, site).some(({ callee }) => Object.hasOwn(METRICS, callee.text.toLowerCase())))
    return {
      metric: measureOf(combined('-', left, compileOperand(bound, site, true), bound.at), measure.at),
      limit: 0,
    };
  const metric = measureOf(left, measure.at);
  const unit = unitOf(metric);
  const what = `the limit on ${isMetric(metric) ? metric.name : metric.text}`;
  const limit = checkedQuantity(evaluate(bound, site.scope, site.session), [KIND_OF_UNIT[unit], 'any'], what, bound.at);
  if (unit === '%' && limit > 1 && isMetric(metric))
    fail('missing-unit', { what, wanted: 'a fraction', number: String(limit), usual: ['%'] }, bound.at);
  return { metric, limit };
}

/** The path of each port, line or winding that a `require` names. */
export const requiredSubjects = ({ measure, limit }: Require, scope: Scope, session: Session): IndexedName[][] =>
  [measure, limit].flatMap((side) => metricCalls(side, { scope, session })).flatMap(subjectsOf);

export function placeRequirement(statement: Require, design: Design, scope: Scope, session: Session): void {
  const { measure, comparison, limit: bound, range, at } = statement;
  const site = { design, scope, session };
  const bandOf = (): Band | undefined => range && evaluateBand(range, scope, session);
  const port = comparison === '>=' ? ratedPort(measure, site) : undefined;
  if (port === undefined) {
    design.requirements.push({ ...sidesOf(statement, site), comparison, band: bandOf(), at });
    return;
  }
  const what = `the limit on ${SAFE_POWER}`;
  const limit = checkedQuantity(evaluate(bound, scope, session), ['power', 'positive'], what, bound.at);
  design.powerRequirements = [...(design.powerRequirements ?? []), { port, limit, band: bandOf(), at }];
}
