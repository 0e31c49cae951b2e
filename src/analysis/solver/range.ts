// The likely range: where 95 % of builds fall, at each frequency.
import { fail } from '../../base/diagnostics/diagnostic.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import type { Progress } from '../../base/numeric/progress.js';
import { quantileOf } from '../../base/numeric/statistics.js';
import type { Design, Mounting } from '../../model/circuit/design.js';
import { likelyBuilds } from '../../model/circuit/likely-builds.js';
import { mountingOf } from '../../model/circuit/mounting.js';
import type { Network } from '../../model/circuit/network.js';
import type { Measure } from '../../model/circuit/requirement.js';
import type { Loads } from './branches.js';
import { sweepMetrics } from './metrics.js';
import { Solver } from './solver.js';

/** A figure's range, by frequency. It always holds the nominal value. */
export interface Bounds {
  low: number[];
  high: number[];
}

/** The likely range of the size of each S-parameter. */
export interface LikelyRange {
  /** In Hz. */
  frequencies: number[];
  /** By frequency, then row, then column. */
  low: number[][][];
  high: number[][][];
  /** The largest values that a build was given. A port of a few ohms has shorter leads, unless the design gives them. */
  mounting: Mounting;
}

/** The share of builds that is left out on each side. */
const TAIL = 0.025;
/** Every build's S-parameters are held at once. */
const MOST_ENTRIES = 100_000;

export function refuseLongRange(points: number, ports: number): void {
  const limit = `${withThousands(MOST_ENTRIES)} S-parameters in all`;
  if (points * ports ** 2 > MOST_ENTRIES)
    fail('limit-exceeded', { what: 'the likely range', limit, fix: 'ask for fewer frequencies' });
}

/** The range of each of some numbers, which `read` gives of a build in the same order every time. */
function boundsOver(design: Design, read: (build: Design) => ArrayLike<number>, onProgress?: Progress): Bounds {
  const [nominal, ...builds] = likelyBuilds(design).map((build, done, { length }) => {
    onProgress?.(done, length);
    return read(build);
  });
  const bounds: Bounds = { low: [], high: [] };
  const sorted = new Float64Array(builds.length);
  for (let at = 0; at < nominal.length; at++) {
    for (let build = 0; build < builds.length; build++) sorted[build] = builds[build][at];
    sorted.sort();
    bounds.low.push(Math.min(nominal[at], quantileOf(sorted, TAIL)));
    bounds.high.push(Math.max(nominal[at], quantileOf(sorted, 1 - TAIL)));
  }
  return bounds;
}

/** The same for several curves, each of `points` values. */
export function curveBounds(
  design: Design,
  points: number,
  read: (build: Design) => number[][],
  onProgress?: Progress,
): Bounds[] {
  const { low, high } = boundsOver(design, (build) => ([] as number[]).concat(...read(build)), onProgress);
  return Array.from({ length: low.length / points }, (_, curve) => ({
    low: low.slice(curve * points, (curve + 1) * points),
    high: high.slice(curve * points, (curve + 1) * points),
  }));
}

interface RangeBench {
  loads?: Loads;
  /** Puts a build on other ports than its own. */
  benched?: (build: Design) => Design;
  onProgress?: Progress;
}

/** By metric. */
export function metricBounds(
  design: Design,
  metrics: Measure[],
  frequencies: number[],
  { loads, benched = (build) => build, onProgress }: RangeBench = {},
): Bounds[] {
  const read = (build: Design): number[][] => sweepMetrics(new Solver(benched(build), { loads }), metrics, frequencies);
  return metrics.length ? curveBounds(design, frequencies.length, read, onProgress) : [];
}

/** `measure` gives a build's S-parameters at these frequencies. */
export function networkRange(
  design: Design,
  frequencies: number[],
  measure: (build: Design) => Network,
  onProgress?: Progress,
): LikelyRange {
  const sizes = (build: Design): Float64Array => {
    const { s } = measure(build);
    const found = new Float64Array(s.length / 2);
    for (let at = 0; at < found.length; at++) found[at] = Math.sqrt(s[2 * at] ** 2 + s[2 * at + 1] ** 2);
    return found;
  };
  const { low, high } = boundsOver(design, sizes, onProgress);
  const ports = Math.round(Math.sqrt(low.length / frequencies.length));
  const matrices = (all: number[]): number[][][] =>
    frequencies.map((_, point) =>
      Array.from({ length: ports }, (_, row) =>
        all.slice((point * ports + row) * ports, (point * ports + row + 1) * ports),
      ),
    );
  return { frequencies, low: matrices(low), high: matrices(high), mounting: mountingOf(design) };
}

/** The places of at most `most` items of a list, evenly chosen, with its first and its last. */
export const thinned = (length: number, most: number): number[] =>
  Array.from({ length: Math.min(length, most) }, (_, at) =>
    length > most ? Math.round((at * (length - 1)) / (most - 1)) : at,
  );
