import { Complex } from 'complex.js';
import { ANALYSER, expectedReadings, type Readings } from '../../advice/assembly/readings.js';
import { decibels, vswrOf } from '../../analysis/solver/metrics.js';
import { significant } from '../../base/diagnostics/engineering.js';
import { logSpaced } from '../../base/numeric/grid.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Range, valueExtent } from './axes.js';
import { chartPlot } from './chart.js';
import { metricPlot } from './metric-chart.js';
import type { Plot } from './plot.js';
import { type Table, tableOf } from './table.js';
import { inPrint, quantity } from './wording.js';

type Impedance = Readings['loaded'][number];

const POINTS = { rows: 5, curves: 121 };
/** In Ω. Beyond these a 50 Ω bridge shows only an open or a short. */
const READABLE = { least: 0.05, most: 1e5 };
const ENDS = ['loaded', 'open', 'shorted'] as const;

const magnitudeOf = ({ re, im }: Impedance): number => Math.hypot(re, im);
const vswrAt = ({ re, im }: Impedance): number => vswrOf(Math.hypot(re - ANALYSER, im) / Math.hypot(re + ANALYSER, im));

function ohms(z: Impedance): string {
  if (magnitudeOf(z) > READABLE.most) return 'open';
  const part = (value: number): string =>
    Math.abs(value) < 100 ? Math.abs(value).toFixed(1) : significant(Math.abs(value), 3);
  return `${part(z.re)} ${z.im < 0 ? '−' : '+'} j${part(z.im)}`;
}

/** Log-spaced frequencies, rounded so that they are easy to put a marker on. */
function markers({ band: { low, high } }: Transformer): number[] {
  const digits = high > 1.5 * low ? 2 : 4;
  const inner = logSpaced(low, high, POINTS.rows)
    .slice(1, -1)
    .map((f) => Number(f.toPrecision(digits)));
  return [...new Set([low, ...inner.filter((f) => f > low && f < high), high])];
}

function readingsTable(readings: Readings): Table[] {
  const { frequencies, loaded, commonMode } = readings;
  const ends = ENDS.filter((end) => readings[end]);
  const headings = [
    'At',
    'SWR',
    ...ends.map((end) => `${end[0].toUpperCase()}${end.slice(1)}, Ω`),
    ...(commonMode ? ['Choking, Ω', 'S21'] : []),
  ];
  const through = (z: Impedance): string =>
    `−${decibels(new Complex(z).add(2 * ANALYSER).abs(), 2 * ANALYSER).toFixed(1)} dB`;
  return tableOf(`Predicted readings at ${readings.port}`, headings, [...frequencies.keys()], (point) => [
    quantity(frequencies[point], 'Hz'),
    vswrAt(loaded[point]) < 100 ? vswrAt(loaded[point]).toFixed(2) : 'over 100',
    ...ends.map((end) => ohms((readings[end] as Impedance[])[point])),
    ...(commonMode ? [ohms(commonMode[point]), through(commonMode[point])] : []),
  ]);
}

function readingsPlots(transformer: Transformer): Plot[] {
  const { band } = transformer;
  const readings = expectedReadings(transformer, { points: band.low < band.high ? POINTS.curves : 1 });
  const { frequencies, port } = readings;
  const series = ENDS.flatMap((label, style) =>
    readings[label] ? [{ label, style, frequencies, values: readings[label].map(magnitudeOf) }] : [],
  );
  const [least, most] = valueExtent(series) ?? [ANALYSER, ANALYSER];
  const readable = (size: number): number => Math.min(READABLE.most, Math.max(READABLE.least, size));
  const yRange: Range = [readable(least), readable(most)];
  const vswr = [
    { label: `at ${port}, loaded, against ${ANALYSER} Ω`, frequencies, values: readings.loaded.map(vswrAt) },
  ];
  return [
    metricPlot('vswr', vswr, [], band, { id: 'expected', title: 'on the analyser' }),
    chartPlot('impedance-expected', { title: `|Z| at ${port}`, unit: 'Ω', logY: true, yRange, series }),
  ];
}

/** What a 50 Ω analyser should show of the finished part. */
export function readingsSection(transformer: Transformer): { text: string; tables: Table[]; plots: Plot[] } {
  const readings = expectedReadings(transformer, { frequencies: markers(transformer) });
  const choking = readings.commonMode
    ? " For the choking, join each port's two terminals and put the part in series between the analyser's two ports."
    : '';
  return {
    text: inPrint(readings.hookup + choking),
    tables: readingsTable(readings),
    plots: readingsPlots(transformer),
  };
}
