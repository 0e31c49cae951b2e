import { type Comparison, compare } from '../../analysis/measurement/compare.js';
import { chooseFrequencies } from '../../analysis/solver/frequencies.js';
import { LoadedSolver } from '../../analysis/solver/loads.js';
import { lossCauses, usualMetrics } from '../../analysis/solver/metrics.js';
import { Solver } from '../../analysis/solver/solver.js';
import type { MetricSeries } from '../../analysis/solver/sweep.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Design, Load } from '../../model/circuit/design.js';
import { loadsOn } from '../../model/circuit/load.js';
import type { Network } from '../../model/circuit/network.js';
import { describeMetric, METRICS, type Metric, type Requirement } from '../../model/circuit/requirement.js';
import type { Band } from '../../model/physics/core.js';
import { inBand } from './axes.js';
import type { Series } from './chart.js';
import { chokePlots } from './choke-plots.js';
import { type Curves, solveCurves, withRanges } from './curves.js';
import { type Measurement, measuredPlots } from './measured-plots.js';
import {
  limitsOn,
  metricPlot,
  PLOT_KINDS,
  type PlotKind,
  requiredMetrics,
  uniqueMetrics,
  type Variant,
} from './metric-chart.js';
import { measuredOverlay, type Overlay, simulatedOverlay } from './overlay.js';
import type { Plot } from './plot.js';
import { type Locus, smithChart, smithReadout } from './smith.js';

export interface PlotOptions {
  /** How many log-spaced frequencies to solve at. The default is 401. */
  points?: number;
  /** What ngspice found at the design's ports. Points for the balance need its `metrics`, as `simulate` gives them. */
  simulated?: Network & { metrics?(): MetricSeries[] };
  measurement?: Measurement;
  /** In Hz: more frequencies that the curves must pass through, such as those at which a requirement is worst. */
  through?: number[];
  /** By port name. They add plots with the loads on, and those carry the requirements' limits. */
  loads?: Record<string, Load>;
  /** Whether the likely range is drawn round each curve, as it is by default. It takes most of the time. */
  range?: boolean;
}

export const USUAL_POINTS = 401;
const MOST_CURVES = 6;
/** In dB. An insertion loss that must reach this is an isolation, and would flatten the other curves on its axis. */
const ISOLATION = 12;

/** The band and every requirement's, with a margin that shows the roll-off. */
export function plottedBand({ band, requirements }: Design): Band {
  const bands = [band, ...requirements.map((requirement) => requirement.band ?? band)];
  const low = bands.reduce((least, one) => Math.min(least, one.low), band.low);
  const high = bands.reduce((most, one) => Math.max(most, one.high), band.high);
  const margin = Math.min(2, Math.max(1.15, (high / low) ** 0.25));
  return { low: low / margin, high: high * margin };
}

/** The usual metrics, and those that a `require` names. Where there are too many, the latter come first. */
export function plottedMetrics(design: Design, more: Metric[] = []): Metric[] {
  const required = requiredMetrics(design).filter(({ name }) => METRICS[name].subjects[0] !== 'line');
  const [input, next] = design.ports;
  const backward =
    input.mode === 'balanced' && next?.mode === 'unbalanced' ? usualMetrics({ ...design, ports: [next, input] }) : [];
  const usual = [
    ...usualMetrics(design).filter(({ name }) => name !== 'returnloss'),
    ...backward.filter(({ name }) => METRICS[name].subjects[1] === 'balanced port'),
    ...more,
  ];
  return PLOT_KINDS.flatMap((name) => {
    const [first, second] = [usual, required].map((metrics) => metrics.filter((metric) => metric.name === name));
    const all = uniqueMetrics([...first, ...second]);
    return all.length > MOST_CURVES ? uniqueMetrics([...second, ...first]).slice(0, MOST_CURVES) : all;
  });
}

export function kindOf({ requirements }: Design, plotted: Metric): string {
  const isolates = ({ metric, comparison, limit }: Requirement): boolean =>
    comparison === '>=' && limit >= ISOLATION && describeMetric(metric) === describeMetric(plotted);
  return plotted.name === 'loss' && requirements.some(isolates) ? 'isolation' : plotted.name;
}

/** Points take their curve's colour. Beside a lone curve, a measurement is clearer in another. */
const styleOver = ({ mark }: Overlay, style: number, curves: number): number =>
  mark === 'dots' && curves === 1 ? 1 : style;

function smithPlot(design: Design, { frequencies, reflections }: Curves, overlays: Overlay[]): Plot {
  const { band, ports } = design;
  const clipped = ({ frequencies, reflections, ...look }: Locus): Locus => ({
    ...look,
    frequencies: inBand(frequencies, frequencies, band),
    reflections: inBand(reflections, frequencies, band),
  });
  const loci: Locus[] = [{ label: 'across the band', frequencies, reflections }];
  for (const overlay of overlays)
    if (overlay.reflections)
      loci.push({ ...overlay, style: styleOver(overlay, 0, 1), reflections: overlay.reflections });
  const limit = design.requirements.find(
    ({ metric, comparison, band: own }) =>
      metric.name === 'vswr' && metric.subjects[0] === ports[0].name && comparison === '<=' && !own,
  );
  const title = `Impedance at ${ports[0].name}`;
  const chart = { title, reference: ports[0].z, loci: loci.map(clipped), vswrLimit: limit?.limit };
  return { id: 'smith', title, svg: smithChart(chart), readout: smithReadout(chart) };
}

/** Log-spaced frequencies across a span. The nearest is moved onto each edge of the band, to show the values there. */
export function plottedFrequencies(span: Band, { low, high }: Band, points?: number): number[] {
  const moved = [...chooseFrequencies(span, { points }, USUAL_POINTS)];
  const [first, last] = [moved.findIndex((f) => f >= low), moved.findLastIndex((f) => f <= high)];
  if (first >= last) return [...moved, low, high];
  [moved[first], moved[last]] = [low, high];
  return moved;
}

/** The plot of one kind of metric, if the curves have any of that kind. */
function plotOfKind(
  design: Design,
  kind: PlotKind,
  { frequencies, metrics, values, ranges }: Curves,
  { overlays = [], hasLimits = true, variant }: { overlays?: Overlay[]; hasLimits?: boolean; variant?: Variant },
): Plot[] {
  const shown = metrics.filter((metric) => kindOf(design, metric) === kind);
  const series = shown.flatMap((metric, style): Series[] => [
    {
      label: describeMetric(metric),
      style,
      frequencies,
      values: values[metrics.indexOf(metric)],
      range: ranges?.[metrics.indexOf(metric)],
    },
    ...overlays.flatMap((overlay) => {
      const values = overlay.values(metric);
      return values ? [{ ...overlay, style: styleOver(overlay, style, shown.length), values }] : [];
    }),
  ]);
  return shown.length ? [metricPlot(kind, series, hasLimits ? limitsOn(design, shown) : [], design.band, variant)] : [];
}

function loadedPlots(design: Design, { loads = {}, points, through = [], range = true }: PlotOptions): Plot[] {
  const grid = [...chooseFrequencies(design.band, { points }, USUAL_POINTS), ...through];
  const solver = new LoadedSolver(design, loads);
  const nominal = solveCurves(solver, plottedMetrics(design, lossCauses(design)), grid);
  const curves = range ? withRanges(nominal, solver, through) : nominal;
  const variant = { id: 'loaded', title: 'with the load' };
  return PLOT_KINDS.flatMap((kind) => plotOfKind(design, kind, curves, { variant }));
}

/** @internal */
export const comparisonFor = (
  transformer: Transformer,
  { measurement, range = true }: PlotOptions,
): Comparison | undefined => measurement && compare(transformer, measurement.network, { ...measurement, range });

/** The plots that a design is judged by, each as SVG text. */
export const designPlots = (transformer: Transformer, options: PlotOptions = {}): Plot[] =>
  plotsWith(transformer.design, options, comparisonFor(transformer, options));

/** @internal */
export function plotsWith(design: Design, options: PlotOptions, comparison: Comparison | undefined): Plot[] {
  const { points, simulated, measurement, through = [], loads = {}, range = true } = options;
  const grid = [...plottedFrequencies(plottedBand(design), design.band, points), ...through];
  const isLoaded = Object.keys(loadsOn(design, loads)).length > 0;
  const solver = new Solver(design);
  const nominal = solveCurves(solver, plottedMetrics(design), grid);
  const curves = range ? withRanges(nominal, solver, through) : nominal;
  const overlays = [
    ...(simulated ? [simulatedOverlay(design, simulated)] : []),
    ...(comparison ? measuredOverlay(design, comparison, !!measurement?.pins) : []),
  ];
  const [loss, vswr, ...others] = PLOT_KINDS.map((kind) =>
    plotOfKind(design, kind, curves, { overlays, hasLimits: !isLoaded }),
  );
  return [
    ...loss,
    ...vswr,
    smithPlot(design, curves, overlays),
    ...others.flat(),
    ...chokePlots(design, curves.frequencies, curves.ranges?.[0].frequencies),
    ...(isLoaded ? loadedPlots(design, options) : []),
    ...(comparison ? measuredPlots(comparison, design.band, measurement?.simulated) : []),
  ];
}
