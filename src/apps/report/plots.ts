import { compare } from '../../analysis/measurement/compare.js';
import { chooseFrequencies } from '../../analysis/solver/frequencies.js';
import { LoadedSolver } from '../../analysis/solver/loads.js';
import { lossCauses, usualMetrics } from '../../analysis/solver/metrics.js';
import { Solver } from '../../analysis/solver/solver.js';
import type { MetricSeries } from '../../analysis/solver/sweep.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Design, Load } from '../../model/circuit/design.js';
import { loadsOn } from '../../model/circuit/load.js';
import type { Network } from '../../model/circuit/network.js';
import { describeMetric, METRICS, type Metric, metricsIn } from '../../model/circuit/requirement.js';
import type { Band } from '../../model/physics/core.js';
import type { Series } from './chart.js';
import { chokePlots } from './choke-plots.js';
import { type Curves, solveCurves } from './curves.js';
import { type Measurement, measuredPlots } from './measured-plots.js';
import { limitsOn, metricPlot, PLOT_KINDS, type PlotKind } from './metric-chart.js';
import { measuredOverlay, type Overlay, simulatedOverlay } from './overlay.js';
import type { Plot } from './plot.js';
import { type Locus, smithChart } from './smith.js';

export interface PlotOptions {
  /** How many frequencies to solve at. The default is 401. */
  points?: number;
  /** What ngspice found at the design's ports. Points for the balance need its `metrics`, as `simulate` gives them. */
  simulated?: Network & { metrics?(): MetricSeries[] };
  measurement?: Measurement;
  /** In Hz: more frequencies that the curves must pass through, such as those at which a requirement is worst. */
  through?: number[];
  /** By port name. They add plots with the loads on, and those carry the requirements' limits. */
  loads?: Record<string, Load>;
}

export const USUAL_POINTS = 401;
const MOST_CURVES = 6;
/** A loss that must be at least this, in dB, is an isolation. On the same axis it would flatten the other curves. */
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
  const required = design.requirements
    .flatMap(({ metric }) => metricsIn(metric))
    .filter(({ name }) => METRICS[name].subjects[0] !== 'line');
  const [input, next] = design.ports;
  const backward =
    input.mode === 'balanced' && next?.mode === 'unbalanced' ? usualMetrics({ ...design, ports: [next, input] }) : [];
  const usual = [
    ...usualMetrics(design).filter(({ name }) => name !== 'returnloss'),
    ...backward.filter(({ name }) => METRICS[name].subjects[1] === 'balanced port'),
    ...more,
  ];
  const unique = (metrics: Metric[]): Metric[] => [
    ...new Map(metrics.map((one) => [describeMetric(one), one])).values(),
  ];
  return PLOT_KINDS.flatMap((name) => {
    const [first, second] = [usual, required].map((metrics) => metrics.filter((metric) => metric.name === name));
    const all = unique([...first, ...second]);
    return all.length > MOST_CURVES ? unique([...second, ...first]).slice(0, MOST_CURVES) : all;
  });
}

const isIsolation = ({ requirements }: Design, loss: Metric): boolean =>
  loss.name === 'loss' &&
  requirements.some(
    ({ metric, comparison, limit }) =>
      comparison === '>=' && limit >= ISOLATION && describeMetric(metric) === describeMetric(loss),
  );

export const kindOf = (design: Design, metric: Metric): string =>
  isIsolation(design, metric) ? 'isolation' : metric.name;

/** Points take their curve's colour. Beside a lone curve, a measurement is clearer in another. */
const styleOver = ({ mark }: Overlay, style: number, curves: number): number =>
  mark === 'dots' && curves === 1 ? 1 : style;

function smithPlot(design: Design, { frequencies, reflections }: Curves, overlays: Overlay[]): Plot {
  const { band, ports } = design;
  const inBand = (locus: Locus): Locus => {
    const within = (_: unknown, point: number): boolean =>
      locus.frequencies[point] >= band.low * (1 - 1e-9) && locus.frequencies[point] <= band.high * (1 + 1e-9);
    return { ...locus, frequencies: locus.frequencies.filter(within), reflections: locus.reflections.filter(within) };
  };
  const loci: Locus[] = [{ label: 'across the band', frequencies, reflections }];
  for (const overlay of overlays)
    if (overlay.reflections)
      loci.push({ ...overlay, style: styleOver(overlay, 0, 1), reflections: overlay.reflections });
  const limit = design.requirements.find(
    ({ metric, comparison, band: own }) =>
      metric.name === 'vswr' && metric.subjects[0] === ports[0].name && comparison === '<=' && !own,
  );
  const title = `Impedance at ${ports[0].name}`;
  return {
    id: 'smith',
    title,
    svg: smithChart({ title, reference: ports[0].z, loci: loci.map(inBand), vswrLimit: limit?.limit }),
  };
}

/** Moves the nearest frequency onto each edge of the band, so that the curves show the values there. */
export function withEdges(frequencies: number[], { low, high }: Band): number[] {
  const moved = [...frequencies];
  const [first, last] = [moved.findIndex((f) => f >= low), moved.findLastIndex((f) => f <= high)];
  if (first >= last) return [...new Set([...moved, low, high])].sort((a, b) => a - b);
  [moved[first], moved[last]] = [low, high];
  return moved;
}

function loadedPlots(
  design: Design,
  loads: Record<string, Load>,
  points: number | undefined,
  through: number[],
): Plot[] {
  const grid = [...new Set([...chooseFrequencies(design.band, { points }, USUAL_POINTS), ...through])];
  const metrics = plottedMetrics(design, lossCauses(design));
  const { frequencies, values } = solveCurves(
    new LoadedSolver(design, loads),
    metrics,
    grid.sort((a, b) => a - b),
  );
  return PLOT_KINDS.flatMap((kind) => {
    const shown = metrics.filter((metric) => kindOf(design, metric) === kind);
    const series = shown.map((metric) => ({
      label: describeMetric(metric),
      frequencies,
      values: values[metrics.indexOf(metric)],
    }));
    return shown.length
      ? [
          metricPlot(kind, series, limitsOn(design, shown, shown.length > 1), design.band, {
            id: 'loaded',
            title: 'with the load',
          }),
        ]
      : [];
  });
}

/** The plots that a design is judged by, each as SVG text. */
export function designPlots(transformer: Transformer, options: PlotOptions = {}): Plot[] {
  const { design } = transformer;
  const { points, simulated, measurement, through = [], loads = {} } = options;
  const grid = withEdges(chooseFrequencies(plottedBand(design), { points }, USUAL_POINTS), design.band);
  const metrics = plottedMetrics(design);
  const isLoaded = Object.keys(loadsOn(design, loads)).length > 0;
  const curves = solveCurves(
    new Solver(design),
    metrics,
    [...new Set([...grid, ...through])].sort((a, b) => a - b),
  );
  const comparison = measurement && compare(transformer, measurement.network, measurement);
  const overlays = [
    ...(simulated ? [simulatedOverlay(design, simulated)] : []),
    ...(comparison ? measuredOverlay(design, comparison, !!measurement.pins) : []),
  ];

  const kinds = metrics.map((metric) => kindOf(design, metric));
  const plotOf = (kind: PlotKind): Plot[] => {
    const shown = metrics.filter((_, index) => kinds[index] === kind);
    const series = shown.flatMap((metric, style): Series[] => [
      {
        label: describeMetric(metric),
        style,
        frequencies: curves.frequencies,
        values: curves.values[metrics.indexOf(metric)],
      },
      ...overlays.flatMap((overlay) => {
        const values = overlay.values(metric);
        return values ? [{ ...overlay, style: styleOver(overlay, style, shown.length), values }] : [];
      }),
    ]);
    return shown.length
      ? [metricPlot(kind, series, isLoaded ? [] : limitsOn(design, shown, shown.length > 1), design.band)]
      : [];
  };
  const [loss, vswr, ...others] = PLOT_KINDS.map(plotOf);
  return [
    ...loss,
    ...vswr,
    smithPlot(design, curves, overlays),
    ...others.flat(),
    ...chokePlots(design, curves.frequencies),
    ...(isLoaded ? loadedPlots(design, loads, points, through) : []),
    ...(comparison ? measuredPlots(comparison, design.band, measurement.simulated) : []),
  ];
}
