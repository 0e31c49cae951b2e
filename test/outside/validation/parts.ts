import { readFileSync } from 'node:fs';
import type { Complex } from 'complex.js';
import { nodeHost } from '../../../src/apps/cli/files/node-host.js';
import { type Chart, lineChart, type Series } from '../../../src/apps/report/chart.js';
import { withUncertainty, withUnit } from '../../../src/base/diagnostics/uncertain-value.js';
import {
  type Band,
  type CompileOptions,
  compile,
  type FittedParameter,
  type Network,
  readTouchstone,
  sAt,
  type Transformer,
} from '../../../src/index.js';
import { type Fixture, fixtureImpedances } from '../../../src/model/circuit/fixture.js';
import { dataPath, readData } from '../data.js';

/** What one build adds to docs/reference/validation.md: tables by their markers' names, and plots by their files' names. */
export interface Section {
  tables: Record<string, string>;
  plots: Record<string, string>;
}

export type Reading = (network: Network) => number[];

/** A plot shows a few of the measured points: enough to judge by, and no copy of the file. */
const MARKERS = 14;
const CURVE_POINTS = 80;

export const measured = (path: string): Network => readTouchstone(readData('measured', path), path).network;

/** A design from docs/reference/validation, as if it lay in that folder of measurements. */
export function design(name: string, options: CompileOptions = {}, folder = '.'): Transformer {
  const text = readFileSync(`docs/reference/validation/${name}.tlt`);
  return compile({ text, file: dataPath('measured', folder, `${name}.tlt`) }, { host: nodeHost, ...options });
}

export const degrees = (value: Complex): number => (value.arg() * 180) / Math.PI;
export const decibels = (value: Complex): number => 20 * Math.log10(value.abs());
export const size = (value: Complex): number => value.abs();

export const entry =
  (row: number, column: number, read: (s: Complex) => number): Reading =>
  (network) =>
    network.frequencies.map((_, point) => read(sAt(network, point, row, column)));

export const impedance =
  (fixture: Fixture, read: (z: Complex) => number): Reading =>
  (network) =>
    fixtureImpedances(network, fixture).map(read);

/** The values at the frequencies that lie in a band. */
export const within = <T>({ low, high }: Band, { frequencies }: Network, values: T[]): T[] =>
  values.filter((_, point) => frequencies[point] >= low && frequencies[point] <= high);

function series(label: string, style: number, network: Network, read: Reading, count: number): Series {
  const { frequencies } = network;
  const step = (frequencies[frequencies.length - 1] / frequencies[0]) ** (1 / (count - 1));
  const points = new Set(
    Array.from({ length: count }, (_, k) => frequencies.findIndex((f) => f >= 0.999 * frequencies[0] * step ** k)),
  );
  const values = read(network);
  const pick = (all: number[]): number[] => [...points].map((point) => all[point]);
  return { label, style, frequencies: pick(frequencies), values: pick(values) };
}

export const curve = (label: string, style: number, network: Network, read: Reading): Series =>
  series(label, style, network, read, CURVE_POINTS);

/** The model as a curve, and the measurement as markers of the same colour. */
export const overlay = (
  label: string,
  style: number,
  { model, measurement }: { model: Network; measurement: Network },
  read: Reading,
): Series[] => [
  curve(`${label}, model`, style, model, read),
  { ...series(`${label}, measured`, style, measurement, read, MARKERS), mark: 'points' },
];

/** A chart with a line of credit beneath it, which stays with the picture wherever it goes. */
export function plot(credit: string, chart: Chart): string {
  const svg = lineChart(chart);
  const height = Number(svg.match(/ height="(\d+)"/)?.[1]);
  return svg
    .replace(`${height}" width`, `${height + 16}" width`)
    .replaceAll(`height="${height}"`, `height="${height + 16}"`)
    .replace('</svg>', `<text x="12" y="${height + 9}" font-size="10" fill="#59636e">Data: ${credit}</text>\n</svg>`);
}

export const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
export const span = (values: number[]): string =>
  `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`;

const typeset = (text: string): string => text.replace('+/-', '±').replace('ohm', 'Ω').replace(' u', ' µ');
export const quantity = (value: number, unit: string): string => typeset(withUnit(value, unit));
export const fitted = (parameter: FittedParameter): string => typeset(withUncertainty(parameter));
