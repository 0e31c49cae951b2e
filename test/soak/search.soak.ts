import { afterAll, expect, test } from 'vitest';
import { searchOutcome } from './requests.js';

const FIRST_SEED = Number(process.env.TLT_SEED ?? 0);
const SEEDS = Array.from({ length: 60 }, (_, index) => FIRST_SEED + index);

const held = [];
// Requests that gave neither a design nor advice would hold the search to nothing.
afterAll(() => expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(0.8 * held.length));

test.each(SEEDS)('the search loses no design, and its advice succeeds: %i.', { timeout: 600_000 }, (seed) => {
  const outcome = searchOutcome(seed);
  held.push(outcome.held);
  expect(outcome.faults).toEqual([]);
});
