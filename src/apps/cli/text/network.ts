import { measuredEntries } from '../../../analysis/measurement/measured-error.js';
import { decibels } from '../../../analysis/solver/metrics.js';
import type { MetricSeries } from '../../../analysis/solver/sweep.js';
import { engineering, significant } from '../../../base/diagnostics/engineering.js';
import { tableRow } from '../../../base/diagnostics/table.js';
import { type Network, sAt } from '../../../model/circuit/network.js';
import { referenceHeading } from '../../../model/formats/analyser/references.js';
import { writeCsv } from '../../../model/formats/csv.js';

const ROWS_AT_ONCE = 1000;
const NARROWEST_COLUMN = 9;
const DECIMALS = { '': 3, '%': 2, dB: 3, deg: 2 };

const heading = ({ name, unit }: MetricSeries): string => `${name} ${unit}`.trim();
const shown = ({ unit, values }: MetricSeries, point: number): number => (unit === '%' ? 100 : 1) * values[point];

export function tableFigure(metric: MetricSeries, point: number): string {
  const { unit, values } = metric;
  if (unit === 's') return significant(1e9 * values[point]);
  return unit === 'ohm' || values[point] > 1e4
    ? significant(values[point])
    : shown(metric, point).toFixed(DECIMALS[unit]);
}

/**
 * For a spreadsheet: each S-parameter's real and imaginary parts, the metrics, and the reference of each port that isn't
 * `loaded`. `step` is a first column.
 */
export function* networkCsv(
  network: Network,
  metrics: MetricSeries[] = [],
  {
    loaded = [],
    step,
  }: { loaded?: number[]; step?: { heading: string; value: number | string; isFirst: boolean } } = {},
): Iterable<string> {
  const referred = [...network.ports.keys()].filter((port) => !loaded.includes(port));
  const entries = measuredEntries(network);
  const header = [
    ...(step ? [step.heading] : []),
    'frequency Hz',
    ...entries.flatMap(({ name }) => [`${name} re`, `${name} im`]),
    ...metrics.map(heading),
    ...referred.map(referenceHeading),
  ];
  for (let first = 0; first < network.frequencies.length; first += ROWS_AT_ONCE) {
    const rows = network.frequencies
      .slice(first, first + ROWS_AT_ONCE)
      .map((f, index) => [
        ...(step ? [step.value] : []),
        f,
        ...entries.flatMap(({ row, column }) => sAt(network, first + index, row, column).toVector()),
        ...metrics.map((metric) => shown(metric, first + index)),
        ...referred.map((port) => network.references[port]),
      ]);
    const text = writeCsv(header, rows);
    yield first || step?.isFirst === false ? text.slice(text.indexOf('\n') + 1) : text;
  }
}

/** The three rows of a metric's heading in a table. */
export function headingWords({ name, unit }: MetricSeries): string[] {
  const [, above = name, subjects = ''] = name.match(/^(\w+)(\([^()]*\))$/) ?? [];
  return [above, subjects.replaceAll(' ', ''), unit === 's' ? 'ns' : unit];
}

/** For reading: S-parameters in dB and degrees, and the metrics. Beside metrics, only those from the first port. */
export function* networkTable(network: Network, metrics: MetricSeries[] = []): Iterable<string> {
  const entries = measuredEntries(network).filter(({ column }) => column === 0 || !metrics.length);
  const headings = [
    ['frequency', '', ''],
    ...entries.flatMap(({ name }) => [
      [name, '', 'dB'],
      [name, '', 'deg'],
    ]),
    ...metrics.map(headingWords),
  ];
  const widths = headings.map((words, column) =>
    Math.max(...words.map(({ length }) => length), column ? NARROWEST_COLUMN - 1 : NARROWEST_COLUMN + 1),
  );
  const line = (cells: string[]): string => `${tableRow(cells, widths, () => true)}\n`;
  yield `Ports: ${network.ports.map((name, index) => `${name === String(index + 1) ? name : `${index + 1} ${name}`} (${engineering(network.references[index], 'ohm')})`).join(', ')}\n`;
  for (const row of metrics.length ? [0, 1, 2] : [0, 2]) yield line(headings.map((words) => words[row]));
  for (const [point, f] of network.frequencies.entries()) {
    const waves = entries
      .map(({ row, column }) => sAt(network, point, row, column))
      .flatMap((s) => [decibels(s.abs(), 1).toFixed(3), ((s.arg() * 180) / Math.PI).toFixed(2)]);
    yield line([engineering(f, 'Hz', 5), ...waves, ...metrics.map((metric) => tableFigure(metric, point))]);
  }
}
