import { Complex } from 'complex.js';
import type { CompareOptions, Comparison } from '../../analysis/measurement/compare.js';
import type { SEntry } from '../../analysis/measurement/measured-error.js';
import { describeInside } from '../../analysis/measurement/measured-range.js';
import { decibels } from '../../analysis/solver/metrics.js';
import { type Network, sAt } from '../../model/circuit/network.js';
import type { Band } from '../../model/physics/core.js';
import { extentOf, type Range, valueExtent } from './axes.js';
import { chartPlot, type Series, withEdges } from './chart.js';
import type { Plot } from './plot.js';
import type { Look } from './series.js';

/** A measurement, and how the part was connected for it, as `compare` takes them. */
export interface Measurement extends CompareOptions {
  network: Network;
  /** What ngspice found on the same ports, with the same references. */
  simulated?: Network;
}

const MOST_ENTRIES = 3;
/** In dB below the highest point. A null of the model's would otherwise take the whole axis. */
const DEPTH = 70;

const magnitude = (s: Complex): number => decibels(s.abs(), 1);

/** Phase in degrees, within half a turn of the model's mean, so that an inverted output isn't torn apart at 180°. */
function angleAbout(model: Network, { row, column }: SEntry): (s: Complex) => number {
  const mean = model.frequencies.reduce((sum, _, point) => sum.add(sAt(model, point, row, column)), Complex.ZERO).arg();
  const back = new Complex({ abs: 1, arg: -mean });
  return (s) => ((mean + s.mul(back).arg()) * 180) / Math.PI;
}

/** Breaks a curve of phase where it wraps round. */
const brokenAtWraps = (degrees: number[]): number[] =>
  degrees.map((value, point) => (Math.abs(value - degrees[point - 1]) > 180 ? Number.NaN : value));

/** The measurement over the model, on the bench that it was taken on. */
export function measuredPlots(comparison: Comparison, band: Band, simulated?: Network): Plot[] {
  const { model, measurement, entries, range } = comparison;
  const shadeOf = ({ row, column }: SEntry): Series['range'] => {
    const edge = (sizes: number[][][]): number[] => sizes.map((matrix) => decibels(matrix[row][column], 1));
    return range && { frequencies: range.frequencies, low: edge(range.low), high: edge(range.high) };
  };
  const plot = (id: string, title: string, unit: 'dB' | 'degrees', shown: SEntry[]): Plot[] => {
    const series = shown.slice(0, MOST_ENTRIES).flatMap((entry, style) => {
      const { name, row, column } = entry;
      const read = unit === 'dB' ? magnitude : angleAbout(model, entry);
      const of = (network: Network, look: Look): Series => {
        const { frequencies } = network;
        const values = frequencies.map((_, point) => read(sAt(network, point, row, column)));
        return { ...look, style, frequencies, values: unit === 'dB' || look.mark ? values : brokenAtWraps(values) };
      };
      const ends = row === column ? `at ${model.ports[row]}` : `${model.ports[column]} to ${model.ports[row]}`;
      return [
        { ...of(model, { label: `${name}, ${ends}` }), range: unit === 'dB' ? shadeOf(entry) : undefined },
        ...(simulated ? [of(simulated, { label: 'ngspice', mark: 'points' })] : []),
        of(measurement, { label: 'measured', mark: 'dots' }),
      ];
    });
    const extent = valueExtent(withEdges(series));
    if (!extent) return [];
    const yRange: Range = unit === 'dB' ? [Math.max(extent[0], extent[1] - DEPTH), extent[1]] : extent;
    const judged = range?.entries.filter(({ name }) => unit === 'dB' && shown.some((entry) => entry.name === name));
    const note = judged?.length ? `${describeInside({ entries: judged })}.` : undefined;
    return [chartPlot(id, { title, unit, series, band, note, yRange, frequencyRange: extentOf(model.frequencies) })];
  };
  const reflections = entries.filter(({ row, column }) => row === column);
  const forward = entries.filter(({ row, column }) => row > column);
  const transmissions = forward.length ? forward : entries.filter(({ row, column }) => row < column);
  const phases = transmissions.length ? transmissions.slice(0, 2) : reflections;
  return [
    ...plot('measured-reflection', 'Reflection, as measured', 'dB', reflections),
    ...plot('measured-transmission', 'Transmission, as measured', 'dB', transmissions),
    ...plot('measured-phase', 'Phase, as measured', 'degrees', phases),
  ];
}
