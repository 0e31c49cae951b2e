import type { Location } from '../../base/diagnostics/diagnostic.js';
import { engineering, significant } from '../../base/diagnostics/engineering.js';
import type { Band } from '../physics/core.js';

export type MetricUnit = '' | '%' | 'dB' | 'deg' | 'ohm' | 's';
export type SubjectKind = 'port' | 'balanced port' | 'line';

/** What each metric is taken of, or else may be, and its unit. A `%` is held as a fraction. */
export const METRICS = {
  vswr: { subjects: ['port'], unit: '' },
  returnloss: { subjects: ['port'], unit: 'dB' },
  loss: { subjects: ['port', 'port'], unit: 'dB' },
  efficiency: { subjects: ['port', 'port'], unit: '%' },
  reflected: { subjects: ['port'], unit: '%' },
  dissipated: { subjects: ['port'], unit: '%' },
  imbalance: { subjects: ['port', 'balanced port'], unit: 'dB' },
  phase_imbalance: { subjects: ['port', 'balanced port'], unit: 'deg' },
  cmrr: { subjects: ['port', 'balanced port'], unit: 'dB' },
  phase: { subjects: ['port', 'port'], unit: 'deg' },
  groupdelay: { subjects: ['port', 'port'], unit: 's' },
  rin: { subjects: ['port'], unit: 'ohm' },
  xin: { subjects: ['port'], unit: 'ohm' },
  zcm: { subjects: ['line'], orElse: ['port', 'port'], unit: 'ohm' },
  rcm: { subjects: ['line'], orElse: ['port', 'port'], unit: 'ohm' },
} as const satisfies Record<
  string,
  { subjects: readonly SubjectKind[]; orElse?: readonly SubjectKind[]; unit: MetricUnit }
>;

export type MetricName = keyof typeof METRICS;

export interface Metric {
  name: MetricName;
  /** Names of ports, or of a line or winding. */
  subjects: string[];
}

/** A constant in SI units, a metric, or an operator or maths function, by its name in the language, on others. */
export type Term = number | Metric | { operation: string; operands: Term[] };

/** Arithmetic on metrics. */
export interface Formula {
  name: 'formula';
  text: string;
  unit: MetricUnit;
  term: Term;
}

export type Measure = Metric | Formula;

export interface Requirement {
  metric: Measure;
  comparison: '<=' | '>=';
  limit: number;
  /** Where it is absent, the design's band. */
  band?: Band;
  at?: Location;
}

export const SAFE_POWER = 'safepower';

/** `require safepower(port) >= limit`. It is no metric, since it follows from the use as well as from the circuit. */
export interface PowerRequirement extends Pick<Requirement, 'limit' | 'band' | 'at'> {
  port: string;
}

/** What each function that a `require` may call is taken of. */
export const SUBJECTS: ReadonlyMap<string, readonly SubjectKind[]> = new Map<string, readonly SubjectKind[]>([
  ...Object.entries(METRICS).map(([name, { subjects }]) => [name, subjects] as const),
  [SAFE_POWER, ['port']],
]);

export const isMetric = (measure: Measure): measure is Metric => measure.name !== 'formula';

export const unitOf = (measure: Measure): MetricUnit => (isMetric(measure) ? METRICS[measure.name].unit : measure.unit);

/** What a threshold for rounding is scaled by: a delay is of the order of nanoseconds, and any other metric of its unit. */
export const usualSizeOf = (measure: Measure): number => (unitOf(measure) === 's' ? 1e-9 : 1);

function metricsInTerm(term: Term): Metric[] {
  if (typeof term === 'number') return [];
  return 'operands' in term ? term.operands.flatMap(metricsInTerm) : [term];
}

export const metricsIn = (measure: Measure): Metric[] => (isMetric(measure) ? [measure] : metricsInTerm(measure.term));

export const describeMetric = (measure: Measure): string =>
  isMetric(measure) ? `${measure.name}(${measure.subjects.join(', ')})` : measure.text;

export function describeMetricValue(measure: Measure, value: number): string {
  const unit = unitOf(measure);
  if (unit === 'ohm' || unit === 's') return engineering(value, unit);
  return `${significant(unit === '%' ? 100 * value : value)} ${unit}`.trim();
}

export const describeRequirement = ({ metric, comparison, limit }: Requirement): string =>
  `${describeMetric(metric)} ${comparison} ${describeMetricValue(metric, limit)}`;
