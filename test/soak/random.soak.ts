import { afterAll, describe, expect, test } from 'vitest';
import { amplifierOutcome, designOutcome } from './trial.js';

const FIRST_SEED = Number(process.env.TLT_SEED ?? 0);
const SEEDS = Array.from({ length: 1000 }, (_, index) => FIRST_SEED + index);

describe.each([
  ['design', designOutcome],
  ['amplifier', amplifierOutcome],
])('a random %s', (kind, outcomeOf) => {
  const totals = { uncounted: 0, excused: 0 };
  afterAll(() => {
    console.log(
      `${kind}s: coupled inductors failed in ${totals.uncounted} runs, and tlt too in ${totals.excused} of those`,
    );
    // A control that seldom ran would excuse anything.
    expect(totals.uncounted).toBeLessThan(SEEDS.length / 5);
  });

  test.each(SEEDS)('%i.', async (seed) => {
    const { faults, uncounted, excused } = await outcomeOf(seed);
    totals.uncounted += uncounted;
    totals.excused += excused;
    expect(faults).toEqual([]);
  });
});
