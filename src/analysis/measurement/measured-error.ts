import { type Network, sOffset } from '../../model/circuit/network.js';

/** One S-parameter. Rows and columns count from 0. */
export interface SEntry {
  /** As in `S21`. */
  name: string;
  row: number;
  column: number;
}

/** |ΔS|: the magnitude of the complex residual between model and measurement. */
export interface Mismatch {
  rmsError: number;
  maxError: number;
  /** Where it is largest, in Hz. */
  frequency: number;
}

/** The entries that hold data, column by column. */
export function measuredEntries({ ports, unmeasured = [] }: Network): SEntry[] {
  const skipped = new Set(unmeasured.map(String));
  return [...ports.keys()]
    .flatMap((column) =>
      [...ports.keys()].map((row) => ({ name: `S${row + 1}${ports.length > 9 ? '_' : ''}${column + 1}`, row, column })),
    )
    .filter(({ row, column }) => !skipped.has(String([row, column])));
}

/** Over every frequency of two networks that are laid out alike, and over the given entries. */
export function mismatchOf(model: Network, measurement: Network, entries: SEntry[]): Mismatch {
  const { frequencies } = measurement;
  let [sum, largest, frequency] = [0, 0, frequencies[0]];
  for (let point = 0; point < frequencies.length; point++) {
    for (const { row, column } of entries) {
      const at = sOffset(measurement, point, row, column);
      const square = (model.s[at] - measurement.s[at]) ** 2 + (model.s[at + 1] - measurement.s[at + 1]) ** 2;
      sum += square;
      if (square > largest) [largest, frequency] = [square, frequencies[point]];
    }
  }
  return { rmsError: Math.sqrt(sum / (frequencies.length * entries.length)), maxError: Math.sqrt(largest), frequency };
}

/** The weighted residuals, model less measurement, as real and imaginary parts, point by point. */
export function residualsOf(model: Network, measurement: Network, entries: SEntry[], weights?: number[]): Float64Array {
  const residuals = new Float64Array(2 * measurement.frequencies.length * entries.length);
  for (let point = 0, next = 0; next < residuals.length; point++) {
    for (let k = 0; k < entries.length; k++) {
      const at = sOffset(measurement, point, entries[k].row, entries[k].column);
      const weight = weights ? weights[k] : 1;
      residuals[next++] = weight * (model.s[at] - measurement.s[at]);
      residuals[next++] = weight * (model.s[at + 1] - measurement.s[at + 1]);
    }
  }
  return residuals;
}

/** An entry's relative rms error, from the residuals' autocorrelation at a lag of one point, which leaves out the noise. */
export function relativeError(model: Network, measurement: Network, entry: SEntry): number {
  const residuals = residualsOf(model, measurement, [entry]);
  let [error, size] = [0, 0];
  for (let k = 2; k < residuals.length; k++) {
    error += residuals[k] * residuals[k - 2];
    size += measurement.s[sOffset(measurement, k >> 1, entry.row, entry.column) + (k & 1)] ** 2;
  }
  return size > 0 && error > 0 ? Math.sqrt(error / size) : 0;
}

/** Below this, a transmission is near a hobby analyser's noise, and gains no more weight. */
const SMALLEST_TRANSMISSION = 1e-3;

/** For each measured entry: 1 for a reflection, and for a transmission the inverse of its rms size. */
export function relativeWeights(measurement: Network): number[] {
  const nothing = { ...measurement, s: new Float64Array(measurement.s.length) };
  return measuredEntries(measurement).map((entry) =>
    entry.row === entry.column
      ? 1
      : 1 / Math.max(SMALLEST_TRANSMISSION, mismatchOf(nothing, measurement, [entry]).rmsError),
  );
}
