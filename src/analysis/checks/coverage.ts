// A `require` with a range of its own ignores the design's band, so every one may hold and say nothing of that band.

import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { describeBand } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import { groupsOf } from '../../base/numeric/groups.js';
import {
  describeMetric,
  describeMetricValue,
  type MetricUnit,
  type Requirement,
  unitOf,
} from '../../model/circuit/requirement.js';
import type { Band } from '../../model/physics/core.js';
import type { LoadedSolver } from '../solver/loads.js';
import { checkRequirement, type RequirementResult, shownWorst, THOROUGH } from './requirements.js';

/** A metric's worst value in a band. */
export interface BandFigure {
  metric: string;
  /** `worst` is in this unit, except that a `%` is held as a fraction. */
  unit: MetricUnit | 'W';
  worst: number;
  /** `worst`, with its unit. */
  worstText: string;
  /** Where it is worst, in Hz. */
  frequency: number;
}

export interface CheckedRequirement extends BandFigure {
  /** As in `vswr(low) <= 1.5`. */
  text: string;
  comparison: '<=' | '>=';
  /** In the same unit as `worst`. */
  limit: number;
  band: Band;
  pass: boolean;
  /** With `strict`, for a requirement of a definition that is used: the instance's name. */
  instance?: string;
  /** With `temperatures`: where it is worst, in K. */
  temperature?: number;
  /** With the option `range`: the same across the likely range. A safe power has none. */
  range?: Pick<CheckedRequirement, 'pass' | 'worst' | 'worstText' | 'frequency'>;
}

/** What the requirements leave unjudged. */
export interface Uncovered {
  /** None covers the whole `band`, or a `part` of it; or some `metrics` are required only outside it. */
  extent: 'band' | 'part' | 'metrics';
  bands: Band[];
  /** Those that would miss the limit that they have elsewhere come first. */
  figures: BandFigure[];
  /** As in `no requirement covers 28 MHz to 29.7 MHz, where at worst vswr(low) is 9.034`. */
  text: string;
}

/** Two edges that are written in different units can differ by this share. */
const ROUNDING = 1e-9;
const MOST_NAMED = 3;

/** The stretches of a band that none of these requirements covers. A range that only touches its edge is outside it. */
function gapsIn(band: Band, requirements: Requirement[]): Band[] {
  const ranges = requirements.map((one) => one.band ?? band).sort((a, b) => a.low - b.low);
  const isAbove = (f: number, other: number): boolean => f > other * (1 + ROUNDING);
  if (ranges.some(({ low, high }) => !isAbove(low, band.low) && !isAbove(band.high, high))) return [];
  const within = ranges.filter(({ low, high }) =>
    low === high
      ? !isAbove(band.low, low) && !isAbove(low, band.high)
      : isAbove(high, band.low) && isAbove(band.high, low),
  );
  if (!within.length) return [band];
  const gaps: Band[] = [];
  let reached = band.low;
  for (const { low, high } of [...within, { low: band.high, high: band.high }]) {
    if (isAbove(low, reached)) gaps.push({ low: reached, high: low });
    reached = Math.max(reached, high);
  }
  return gaps;
}

/** The requirements by what they bound, and from which side. */
const byMetric = (requirements: Requirement[]): Requirement[][] =>
  groupsOf(requirements, ({ metric, comparison }) => describeMetric(metric) + comparison).map(([, group]) => group);

/** A formula may have no value outside its own range, and then gives no figure. */
function worstIn(solver: LoadedSolver, requirement: Requirement, bands: Band[]): RequirementResult[] {
  const effort = { ...THOROUGH, through: solver.measuredAt };
  const solve = (): RequirementResult[] =>
    bands.map((band) => checkRequirement(solver, { ...requirement, band }, effort));
  const results = requirement.metric.name === 'formula' ? (unlessRefused(solve) ?? []) : solve();
  const sign = requirement.comparison === '<=' ? 1 : -1;
  return results.sort((a, b) => sign * (b.worst - a.worst)).slice(0, 1);
}

const someOf = (items: string[]): string =>
  listed(items.length > MOST_NAMED ? [...items.slice(0, MOST_NAMED), `${items.length - MOST_NAMED} more`] : items);

/** Null where the requirements cover the design's band, and where there are none. */
export function uncoveredBy(solver: LoadedSolver): Uncovered | null {
  const { band, requirements, ports } = solver.design;
  if (!requirements.length) return null;
  const gaps = gapsIn(band, requirements);
  const extent = !gaps.length ? 'metrics' : gaps[0] === band ? 'band' : 'part';
  const match: Requirement = {
    metric: { name: 'vswr', subjects: [ports[0].name] },
    comparison: '<=',
    limit: Number.MAX_VALUE,
  };
  // A metric that is held at one frequency of the band, as a phase is, was not meant to hold across it.
  const isSpotInBand = ({ band: own }: Requirement): boolean =>
    own?.low === own?.high && !!own && gapsIn(own, [{ ...match, band }]).length === 0;
  const unjudged = gaps.length
    ? byMetric([...requirements, match])
    : byMetric(requirements).filter((group) => gapsIn(band, group)[0] === band && !group.some(isSpotInBand));
  if (!unjudged.length) return null;
  const bands = gaps.length ? gaps : [band];
  const figures = unjudged
    .flatMap(([first]) => worstIn(solver, first, bands))
    .sort((a, b) => Number(a.pass) - Number(b.pass))
    .map((result): BandFigure => {
      const { requirement, worst, frequency } = result;
      const { metric } = requirement;
      const worstText = describeMetricValue(metric, shownWorst(result));
      return { metric: describeMetric(metric), unit: unitOf(metric), worst, worstText, frequency };
    });
  const subject = gaps.length
    ? ''
    : ` on ${someOf([...new Set(unjudged.map(([{ metric }]) => describeMetric(metric)))])}`;
  const values = listed(figures.slice(0, MOST_NAMED).map(({ metric, worstText }) => `${metric} is ${worstText}`));
  const text = `no requirement${subject} covers ${someOf(bands.map(describeBand))}${values && `, where at worst ${values}`}`;
  return { extent, bands, figures, text };
}
