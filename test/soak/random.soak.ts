import { expect, test } from 'vitest';
import { faultsOfSeed } from './trial.js';

const FIRST_SEED = Number(process.env.TLT_SEED ?? 0);

test.each(Array.from({ length: 1000 }, (_, index) => FIRST_SEED + index))('design %i.', async (seed) => {
  expect(await faultsOfSeed(seed)).toEqual([]);
});
