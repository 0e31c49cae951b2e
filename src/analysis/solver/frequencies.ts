import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { checkedFrequency } from '../../language/compiler/statements/require.js';
import type { Band } from '../../model/physics/core.js';

export interface FrequencyOptions {
  /** In Hz. */
  frequencies?: number[];
  /** Otherwise this many log-spaced frequencies across the band. */
  points?: number;
}

export function chooseFrequencies(
  band: Band,
  { frequencies, points }: FrequencyOptions,
  usualPoints: number,
): number[] {
  if (frequencies && points !== undefined)
    fail('conflicting-options', { option: 'a number of points', other: 'beside a list of frequencies' });
  const count = frequencies?.length ?? points ?? (band.low === band.high ? 1 : usualPoints);
  if (count > LIMITS.frequencies)
    fail('limit-exceeded', {
      what: `a sweep of ${withThousands(count)} points`,
      limit: `${withThousands(LIMITS.frequencies)} frequencies`,
    });
  if (!Number.isInteger(count) || count < 1)
    fail('impossible-value', {
      what: 'the number of frequencies',
      rule: 'a whole number, 1 or more',
      found: String(count),
    });
  return frequencies?.map((f) => checkedFrequency(f)) ?? logSpaced(band.low, band.high, count);
}

/** Refuses too many S-parameters. `what` names the work, and `fix` the remedy. */
export function limitEntries(points: number, ports: number, what: string, fix: string): void {
  if (points * ports ** 2 > LIMITS.sweepEntries)
    fail('limit-exceeded', { what, limit: `${withThousands(LIMITS.sweepEntries)} S-parameters in all`, fix });
}
