import { measuredEntries } from '../../../analysis/measurement/measured-error.js';
import { decibels } from '../../../analysis/solver/metrics.js';
import type { Bounds, LikelyRange } from '../../../analysis/solver/range.js';
import type { MetricSeries, Sweep } from '../../../analysis/solver/sweep.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { describeMounting } from '../../../model/circuit/mounting.js';
import { folded, table } from './format.js';
import { headingWords, networkTable, tableFigure } from './network.js';

const sizeBounds = ({ low, high }: LikelyRange, row: number, column: number): Bounds => ({
  low: low.map((matrix) => matrix[row][column]),
  high: high.map((matrix) => matrix[row][column]),
});

/** For a spreadsheet: the metrics, and then a column for each edge of each range. */
export function withRangeColumns(result: Sweep, metrics: MetricSeries[]): MetricSeries[] {
  const { range } = result;
  if (!range) return metrics;
  const sizes = measuredEntries(result).map(({ name, row, column }) => ({
    name: `abs(${name})`,
    unit: '' as const,
    range: sizeBounds(range, row, column),
  }));
  const edges = [...sizes, ...metrics].flatMap(({ name, unit, range: own }) =>
    own ? (['low', 'high'] as const).map((edge) => ({ name: `${edge}(${name})`, unit, values: own[edge] })) : [],
  );
  return [...metrics, ...edges];
}

/** The nominal table, and under it that of the likely range, if there is one. */
export function* sweepTables(result: Sweep, metrics: MetricSeries[]): Iterable<string> {
  yield* networkTable(result, metrics);
  const { range } = result;
  if (!range) return;
  const entries = measuredEntries(result).filter(({ column }) => column === 0);
  const headings = [
    ['frequency', '', ''],
    ...entries.map(({ name }) => [name, '', 'dB']),
    ...metrics.map(headingWords),
  ];
  const edges = ['low', 'high'] as const;
  const rows = result.frequencies.map((f, point) => [
    engineering(f, 'Hz', 5),
    ...entries.map(({ row }) => edges.map((edge) => decibels(range[edge][point][row][0], 1).toFixed(2)).join(' to ')),
    ...metrics.map((metric) =>
      edges
        .map((edge) => tableFigure({ ...metric, values: metric.range?.[edge] ?? metric.values }, point))
        .join(' to '),
    ),
  ]);
  yield `\n${folded(`Likely range of 95 % of builds, with the usual tolerances and ${describeMounting(range.mounting)}`)}`;
  yield table([...[0, 1, 2].map((row) => headings.map((words) => words[row])), ...rows], () => true);
}
