// A slice of `npm run soak`.
import { expect, test } from 'vitest';
import { hasProgram } from '../support/tools.js';
import { faultsOfSeed } from './trial.js';

/** These stop with "Timestep too small" unless the nodal form has a bridge across each branch. */
const NEED_BRIDGES = [86, 379, 1644];
const SEEDS = [...Array.from({ length: 12 }, (_, seed) => seed), ...NEED_BRIDGES];

test.runIf(hasProgram('ngspice') && hasProgram('gnucap')).each(SEEDS)('design %i runs everywhere', async (seed) => {
  expect(await faultsOfSeed(seed)).toEqual([]);
});
