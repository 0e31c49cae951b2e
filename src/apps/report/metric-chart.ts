import type { Design } from '../../model/circuit/design.js';
import {
  describeMetric,
  describeMetricValue,
  type Metric,
  type MetricName,
  metricsIn,
} from '../../model/circuit/requirement.js';
import type { Band } from '../../model/physics/core.js';
import { extentOf, inBand, type Range, valueExtent } from './axes.js';
import { chartPlot, type Limit, rescaled, type Series, withEdges } from './chart.js';
import type { Plot } from './plot.js';

/** A metric of ports, or `isolation` for an insertion loss that is meant to be large. */
export type PlotKind = Exclude<MetricName, 'zcm' | 'rcm'> | 'isolation';

interface Kind {
  id: string;
  title: string;
  unit?: string;
  /** What a value in SI units is multiplied by, to be in that unit. */
  scale?: number;
  /** Where the axis starts. Without it, a percentage ends at 100, and any other axis follows the values. */
  floor?: number;
  /** The axis spans at least this, so that rounding isn't drawn as a trend; and at most that, unless a limit lies beyond. */
  span: Range;
}

const KINDS: Record<PlotKind, Kind> = {
  loss: { id: 'loss', title: 'Insertion loss', unit: 'dB', floor: 0, span: [0.02, 80] },
  vswr: { id: 'vswr', title: 'VSWR', floor: 1, span: [0.05, 19] },
  isolation: { id: 'isolation', title: 'Isolation', unit: 'dB', floor: 0, span: [10, 80] },
  returnloss: { id: 'return-loss', title: 'Return loss', unit: 'dB', floor: 0, span: [5, 60] },
  efficiency: { id: 'efficiency', title: 'Efficiency', unit: '%', scale: 100, span: [1, 100] },
  reflected: { id: 'reflected', title: 'Share of power reflected', unit: '%', scale: 100, floor: 0, span: [1, 100] },
  dissipated: { id: 'dissipated', title: 'Share of power dissipated', unit: '%', scale: 100, floor: 0, span: [1, 100] },
  imbalance: { id: 'amplitude-balance', title: 'Amplitude imbalance', unit: 'dB', floor: 0, span: [0.05, 40] },
  phase_imbalance: { id: 'phase-balance', title: 'Phase imbalance', unit: 'degrees', floor: 0, span: [0.5, 180] },
  cmrr: { id: 'cmrr', title: 'Common-mode rejection', unit: 'dB', floor: 0, span: [10, 100] },
  phase: { id: 'phase', title: 'Phase', unit: 'degrees', span: [1, Infinity] },
  groupdelay: { id: 'group-delay', title: 'Group delay', unit: 'ns', scale: 1e9, span: [0.05, Infinity] },
  rin: { id: 'input-resistance', title: 'Input resistance', unit: 'Ω', span: [0.5, Infinity] },
  xin: { id: 'input-reactance', title: 'Input reactance', unit: 'Ω', span: [0.5, Infinity] },
};

/** In dB. An insertion loss that never falls below this is mostly a split, and its axis starts there to show the excess. */
const SPLIT_LOSS = 2.5;

export const PLOT_KINDS = Object.keys(KINDS) as PlotKind[];

const inPlotUnit = (name: string, value: number): number => value * (KINDS[name as PlotKind]?.scale ?? 1);

export const uniqueMetrics = (metrics: Metric[]): Metric[] => [
  ...new Map(metrics.map((one) => [describeMetric(one), one])).values(),
];

export const requiredMetrics = ({ requirements }: Design): Metric[] =>
  requirements.flatMap(({ metric }) => metricsIn(metric));

/** The limits that are required of a plot's metrics. Among several metrics, each label names its own. */
export function limitsOn(design: Design, metrics: Metric[]): Limit[] {
  const names = new Set(metrics.map(describeMetric));
  const limits = new Map<string, Limit>();
  for (const { metric, comparison, limit, band } of design.requirements) {
    if (!names.has(describeMetric(metric))) continue;
    const bound = `${comparison === '<=' ? '≤' : '≥'} ${describeMetricValue(metric, limit).replace('ohm', 'Ω')}`;
    const key = JSON.stringify([metric.name, bound, band]);
    const subject = limits.has(key) ? metric.name : describeMetric(metric);
    const label = metrics.length > 1 ? `${subject} ${bound}` : bound;
    limits.set(key, { value: inPlotUnit(metric.name, limit), comparison, band, label });
  }
  return [...limits.values()];
}

/** Holds the band's values and the limits, with room to see how the curves leave the band. */
function rangeOf(kind: Kind, series: Series[], limits: Limit[], band: Band): Range {
  const [least, most] = kind.span;
  const bounds = limits.map(({ value }) => value);
  const all = valueExtent(series) ?? [0, 0];
  const within = extentOf(series.flatMap(({ values, frequencies }) => inBand(values, frequencies, band))) ?? all;
  const lowest = Math.min(within[0], ...bounds);
  const floor = kind === KINDS.loss && lowest > SPLIT_LOSS ? Math.floor(10 * lowest - 1) / 10 : kind.floor;
  if (floor === undefined && kind.unit !== '%') {
    const highest = Math.max(within[1], ...bounds);
    const room = Math.max(least / 2, (highest - lowest) / 5);
    return [lowest - room, highest + room];
  }
  if (floor === undefined) return [Math.max(0, 100 - Math.max(least, 1.3 * (100 - lowest))), 100];
  const wanted = Math.min(all[1] - floor, 1.8 * (within[1] - floor), Math.max(most, 1.2 * (within[0] - floor)));
  const span = Math.max(least, wanted, ...bounds.map((bound) => 1.25 * (bound - floor)));
  return [Math.min(floor, within[0] < floor - least / 10 ? within[0] : floor), floor + span];
}

/** What follows a plot's id and its title, where a page has several of one kind. */
export interface Variant {
  id: string;
  title: string;
}

/** One metric's curves and points, on an axis that suits it. */
export function metricPlot(name: PlotKind, given: Series[], limits: Limit[], band: Band, variant?: Variant): Plot {
  const kind = KINDS[name];
  const series = given.map((one) => rescaled(one, (value) => inPlotUnit(name, value)));
  const yRange = rangeOf(kind, withEdges(series), limits, band);
  const isOffScale = (one: Series): boolean => one.values.every((value) => value > yRange[1] + Math.abs(yRange[1]) / 2);
  return chartPlot(variant ? `${kind.id}-${variant.id}` : kind.id, {
    title: variant ? `${kind.title} ${variant.title}` : kind.title,
    unit: kind.unit,
    band,
    limits,
    yRange,
    frequencyRange: extentOf(series[0].frequencies),
    series: series.map((one) => (isOffScale(one) ? { ...one, label: `${one.label}: above the scale` } : one)),
  });
}
