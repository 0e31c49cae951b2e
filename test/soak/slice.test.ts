// A slice of `npm run soak`.
import { describe, expect, test } from 'vitest';
import { hasProgram } from '../support/tools.js';
import { amplifierOutcome, designOutcome } from './trial.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe.runIf(hasProgram('ngspice') && hasProgram('gnucap'))('the soak', () => {
  test.each(seeds(5))('design %i runs everywhere', async (seed) => {
    expect(await designOutcome(seed)).toMatchObject({ faults: [], excused: 0 });
  });

  test.each(seeds(3))('amplifier %i runs, and so does its control', async (seed) => {
    expect(await amplifierOutcome(seed)).toMatchObject({ faults: [], uncounted: 0 });
  });
});
