import { Complex } from 'complex.js';

/** S-parameters over frequency, whether solved, simulated or measured. */
export interface Network {
  ports: string[];
  /** Each port's reference impedance, in ohms. */
  references: number[];
  /** In Hz. */
  frequencies: number[];
  /** Real and imaginary parts, interleaved, by frequency, then row, then column. Read it with `sAt`. */
  s: Float64Array;
  /** The [row, column] entries that an instrument did not measure. They hold zeros, which are not data. */
  unmeasured?: [number, number][];
}

export function emptyNetwork(ports: string[], references: number[], frequencies: number[]): Network {
  return { ports, references, frequencies, s: new Float64Array(2 * frequencies.length * ports.length ** 2) };
}

/** Where the real part of an entry lies in `network.s`. All three indices count from 0. */
export function sOffset({ ports }: Network, point: number, row: number, column: number): number {
  return 2 * ((point * ports.length + row) * ports.length + column);
}

/** One S-parameter: the wave out of port `row` for a wave into port `column`. All three indices count from 0. */
export function sAt(network: Network, point: number, row: number, column: number): Complex {
  const offset = sOffset(network, point, row, column);
  return new Complex(network.s[offset], network.s[offset + 1]);
}

/** The largest |ΔS| between the `count` complex entries that start at `start` in two arrays laid out alike. */
export function largestDifference(first: Float64Array, second: Float64Array, start: number, count: number): number {
  let largest = 0;
  for (let offset = start; offset < start + 2 * count; offset += 2) {
    largest = Math.max(largest, (first[offset] - second[offset]) ** 2 + (first[offset + 1] - second[offset + 1]) ** 2);
  }
  return Math.sqrt(largest);
}

/** The network seen at some of its ports, with the others terminated in their references. */
export function selectPorts(network: Network, kept: number[]): Network {
  const selected = emptyNetwork(
    kept.map((port) => network.ports[port]),
    kept.map((port) => network.references[port]),
    network.frequencies,
  );
  let next = 0;
  for (const point of network.frequencies.keys()) {
    for (const row of kept) {
      for (const column of kept) {
        const offset = sOffset(network, point, row, column);
        selected.s[next++] = network.s[offset];
        selected.s[next++] = network.s[offset + 1];
      }
    }
  }
  return selected;
}

/** A network at some of its frequencies, by their indices. */
export function selectPoints(network: Network, points: number[]): Network {
  const stride = 2 * network.ports.length ** 2;
  const s = new Float64Array(points.length * stride);
  for (const [index, point] of points.entries())
    s.set(network.s.subarray(point * stride, (point + 1) * stride), index * stride);
  return { ...network, frequencies: points.map((point) => network.frequencies[point]), s };
}

/** Z/Z0 = (1 + Γ)/(1 − Γ), from a reflection coefficient. */
export const normalisedImpedance = (reflection: Complex): Complex => reflection.add(1).div(Complex.ONE.sub(reflection));
