import { type Requirement, usualSizeOf } from '../../model/circuit/requirement.js';

/** The least size that counts, so that a limit of zero still tells near from far. */
const TINY = 1e-9;
/** Margins that are nearer than this differ only by rounding. */
const SAME = 1e-9;

const amplitudeOf = (decibels: number): number => 10 ** (-decibels / 20);

/** How far a value is from perfect, on a scale where perfect is zero. Undefined where the metric has no such scale. */
function deviationOf({ metric: { name }, comparison }: Requirement, value: number): number | undefined {
  if (['formula', 'phase', 'groupdelay', 'rin', 'xin'].includes(name)) return undefined;
  if (comparison === '<=') return name === 'vswr' ? (value - 1) / (value + 1) : value;
  if (name === 'returnloss' || name === 'cmrr' || name === 'loss') return amplitudeOf(value);
  return name === 'efficiency' ? 1 - value : 1 / Math.max(TINY, value);
}

/**
 * The share of a requirement's allowance that its worst value leaves unused: 1 is perfect, 0 is on the limit, and less
 * fails. That puts a VSWR, an insertion loss and a choking impedance on one scale.
 */
export function marginOf(requirement: Requirement, worst: number): number {
  const { limit, comparison } = requirement;
  const [deviation, allowed] = [worst, limit].map((value) => deviationOf(requirement, value));
  if (deviation !== undefined && allowed !== undefined && allowed > 0 && limit > 0) return 1 - deviation / allowed;
  return (comparison === '<=' ? limit - worst : worst - limit) / (Math.abs(limit) || usualSizeOf(requirement.metric));
}

/** The same for a safe power, on the scale of a choking impedance. */
export const powerMarginOf = ({ limit, worst }: { limit: number; worst: number }): number =>
  1 - limit / Math.max(TINY * limit, worst);

/** Margins, least first. Values that can't be built have none. */
export type Score = number[];

/** Negative where the first is better: by the least margin, and where that ties by the next. */
export function betterFirst(first: Score, second: Score): number {
  if (!first.length || !second.length) return second.length - first.length;
  const deciding = first.findIndex((margin, index) => Math.abs(margin - (second[index] ?? margin)) > SAME);
  return deciding < 0 ? 0 : second[deciding] - first[deciding];
}
