import { fail } from './diagnostic.js';
import { withThousands } from './limits.js';

const LARGEST_SEED = 2 ** 32 - 1;

export function checkWhole(what: string, value: number, low: number, high: number): void {
  if (!Number.isInteger(value) || value < low || value > high)
    fail('impossible-value', {
      what,
      rule: `a whole number from ${low} to ${withThousands(high)}`,
      found: String(value),
    });
}

export const checkSeed = (seed: number): void => checkWhole('the seed', seed, 0, LARGEST_SEED);
