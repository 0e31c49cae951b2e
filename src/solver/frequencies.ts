import { fail } from '../diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../diagnostics/limits.js';
import { checkedFrequency } from '../language/statements/require.js';
import { logSpaced } from '../numeric/grid.js';
import type { Band } from '../physics/core.js';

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
