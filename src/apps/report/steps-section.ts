import { type CheckResult, quickCheck } from '../../analysis/checks/check.js';
import type { Use } from '../../analysis/checks/safe-power.js';
import { LoadedSolver } from '../../analysis/solver/loads.js';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { describeBand } from '../../base/diagnostics/engineering.js';
import {
  MOST_OVERLAID,
  type Stepped,
  type Stepping,
  stepDiagnostics,
  stepped,
} from '../../language/compiler/stepped.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Design } from '../../model/circuit/design.js';
import { loadsOn } from '../../model/circuit/load.js';
import { describeMetric, type Metric } from '../../model/circuit/requirement.js';
import { chartPlot, type Series } from './chart.js';
import { chokesOf, requiredChokes } from './choke-plots.js';
import { solveCurves } from './curves.js';
import { limitsOn, metricPlot, type PlotKind, uniqueMetrics } from './metric-chart.js';
import type { Plot } from './plot.js';
import { kindOf, type PlotOptions, plottedBand, plottedFrequencies, plottedMetrics } from './plots.js';
import { type Table, tableOf } from './table.js';
import { inPrint } from './wording.js';

const MOST_PLOTS = 12;

export interface StepsSection {
  parameter: string;
  plots: Plot[];
  tables: Table[];
  diagnostics: Diagnostic[];
}

/** The plotted metrics, with the common-mode impedances that are required, or else the first choke's |Z|. */
function metricsOf(design: Design): Metric[] {
  const required = uniqueMetrics(requiredChokes(design));
  const usual = chokesOf(design).map(({ alike }): Metric => ({ name: 'zcm', subjects: alike[0] }));
  return [...plottedMetrics(design), ...(required.length ? required : usual.slice(0, 1))];
}

function overlaidPlots({ design }: Transformer, steps: Stepped[], { points, loads = {} }: PlotOptions): Plot[] {
  // A measured load may cover no more than the band.
  const span = Object.keys(loadsOn(design, loads)).length ? design.band : plottedBand(design);
  const grid = plottedFrequencies(span, design.band, points);
  const curves = steps.flatMap(({ label, transformer: { design } }, style) => {
    const { frequencies, metrics, values } = solveCurves(new LoadedSolver(design, loads), metricsOf(design), grid);
    return metrics.map((metric, k) => ({ of: describeMetric(metric), label, style, frequencies, values: values[k] }));
  });
  const shown = metricsOf(design)
    .filter((metric) => curves.some(({ of }) => of === describeMetric(metric)))
    .slice(0, MOST_PLOTS);
  return shown.map((metric, index): Plot => {
    const series: Series[] = curves.filter(({ of }) => of === describeMetric(metric));
    const kind = kindOf(design, metric);
    const earlier = shown.slice(0, index).filter((other) => kindOf(design, other) === kind).length;
    const variant = {
      id: earlier ? `${earlier + 1}-stepped` : 'stepped',
      title: `${metric.subjects.length > 1 ? 'from' : 'of'} ${metric.subjects.join(' to ')}`,
    };
    const limits = limitsOn(design, [metric]);
    if (kind !== 'zcm' && kind !== 'rcm') return metricPlot(kind as PlotKind, series, limits, design.band, variant);
    const title = `Common-mode ${kind === 'zcm' ? '|Z|' : 'R'} ${variant.title}`;
    return chartPlot(`${kind}-${variant.id}`, { title, unit: 'Ω', logY: true, band: design.band, limits, series });
  });
}

/** Each cell of one value's column, by its row's heading. A row names its frequencies where they are not the band's. */
function columnOf({ requirements, uncovered }: CheckResult, { band: whole }: Transformer): Map<string, string> {
  const heading = (text: string, range: string): string =>
    inPrint(range === describeBand(whole) ? text : `${text}, ${range}`);
  const unjudged = uncovered?.bands.map(describeBand).join(' and ') ?? '';
  return new Map([
    ...requirements.map(({ text, band, pass, worstText }): [string, string] => [
      heading(text, describeBand(band)),
      `${pass ? '✓' : '✗'} ${inPrint(worstText)}`,
    ]),
    ...(uncovered?.figures ?? []).map(({ metric, worstText }): [string, string] => [
      heading(`none on ${metric}`, unjudged),
      inPrint(worstText),
    ]),
  ]);
}

/** Each metric with a curve for each value of a parameter, and each requirement's worst at each. */
export function stepsSection(
  transformer: Transformer,
  stepping: Stepping,
  options: PlotOptions,
  use: Use,
): StepsSection {
  const steps = stepped(transformer, stepping, MOST_OVERLAID);
  const checks = steps.map((step) => quickCheck(step.transformer, { ...use, loads: options.loads }));
  const columns = checks.map((checked) => columnOf(checked, transformer));
  const rows = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  const isNew = ({ code, message }: Diagnostic): boolean =>
    code !== 'requirement-missed' && !transformer.diagnostics.some((own) => own.message === message);
  return {
    parameter: steps[0].name,
    plots: overlaidPlots(transformer, steps, options),
    tables: tableOf(
      'Worst in the band, or in the range that is named',
      ['Requirement', ...steps.map(({ label }) => inPrint(label))],
      rows,
      (row) => [row, ...columns.map((column) => column.get(row) ?? '')],
    ),
    diagnostics: stepDiagnostics(
      steps,
      checks.map(({ diagnostics }) => diagnostics.filter(isNew)),
    ),
  };
}
