import { bisect } from '../../base/numeric/bisect.js';
import { memoize } from '../../base/numeric/memoize.js';
import { type Design, pathsOf } from '../../model/circuit/design.js';
import { Analysis, type AnalysisOptions } from './analysis.js';
import type { PowerFlow } from './flow.js';
import type { Rule } from './limits.js';

export interface Warming {
  /** In Hz: where a part comes nearest to being too hot. */
  frequency: number;
  /** In s, from cold. */
  times: number[];
  /** Each core, line and winding whose heating is known, with its highest rise in K up to each of those times. */
  parts: { name: string; temperatureRise: number[] }[];
}

export interface OverTime {
  /**
   * In s: how long the stated power may last, from cold. It is 0 where that is too much at once, and null where time
   * brings it to no limit that could be checked.
   */
  safeTime: number | null;
  /** Null where no part's heating is known. */
  warming: Warming | null;
}

/** In s: from a microsecond to twelve days. */
const SEARCHED_TIMES = { low: 1e-6, high: 1e6 };
/** In s: round times, close enough together for a smooth curve. */
const TIMES = [
  ...[1, 2, 5, 10, 15, 20, 30, 45, 60, 90],
  ...[2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 75, 90, 120, 150, 180, 240, 360, 480].map(
    (min) => 60 * min,
  ),
];
/** The curve runs for ten minutes at least, and until the slowest core has all but settled. */
const CURVE = { shortest: 600, timeConstants: 4 };

/** `utilisation` rises with time. */
function timeToLimit(utilisation: (time: number) => number): number {
  const { low, high } = SEARCHED_TIMES;
  if (utilisation(low) > 1) return 0;
  if (!(utilisation(high) > 1)) return Number.POSITIVE_INFINITY;
  // So many halvings leave a part in a million.
  return Math.exp(bisect((x) => !(utilisation(Math.exp(x)) > 1), Math.log(low), Math.log(high), 25));
}

/** How the parts warm at the stated power, at the frequencies where the flow's limits are lowest. */
export function overTime(design: Design, options: AnalysisOptions, flow: PowerFlow): OverTime {
  const analysis = new Analysis(design, { ...options, duration: undefined });
  const { rules, rises } = analysis;
  const readingAt = memoize((f: number) => analysis.stated(analysis.meter.read(f)));

  const named = new Map(rules.map((rule) => [`${rule.kind} ${rule.part}`, rule]));
  const safeTime = flow.limits.reduce((least, { kind, part, power, frequency }) => {
    const { utilisation } = named.get(`${kind} ${part}`) as Rule;
    if (!utilisation) return power < flow.power ? 0 : least;
    return Math.min(
      least,
      timeToLimit((time) => utilisation(readingAt(frequency), 1, time)),
    );
  }, Number.POSITIVE_INFINITY);

  const hottest = flow.limits.find(({ kind }) => kind.endsWith('heating'));
  const curves = (frequency: number): Warming => {
    const reading = readingAt(frequency);
    const slowest = Math.max(0, ...design.cores.map((_, core) => rises.core(reading, core, 1).timeConstant));
    const last = Math.max(CURVE.shortest, CURVE.timeConstants * slowest, flow.duration ?? 0);
    const round = TIMES.filter((_, index) => !(TIMES[index - 1] >= last));
    const times = [...new Set([...round, flow.duration ?? TIMES[0]])].sort((a, b) => a - b);
    const parts = [...flow.cores, ...pathsOf(flow)].flatMap(({ name, temperatureRise }, index) => {
      const path = index - flow.cores.length;
      const rise = (time: number): number =>
        path < 0 ? rises.core(reading, index, 1, time).rise : rises.path(reading, path, 1, time).hottest;
      return temperatureRise[0] === null ? [] : [{ name, temperatureRise: times.map(rise) }];
    });
    return { frequency, times, parts };
  };
  const warming = hottest && curves(hottest.frequency);
  return { safeTime: Number.isFinite(safeTime) ? safeTime : null, warming: warming?.parts.length ? warming : null };
}
