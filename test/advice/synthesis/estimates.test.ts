// The search prunes by closed forms with fitted constants. These tests fail when the real models move away from them.
import { expect, test } from 'vitest';
import { familiesFor } from '../../../src/advice/synthesis/candidates/families.js';
import { goalOf } from '../../../src/advice/synthesis/goal/specification.js';
import { screen } from '../../../src/advice/synthesis/search/appraise.js';
import { HF } from './support.js';

/** The search compares utilisations above this floor. */
const FLOOR = 0.15;
/**
 * Of the solved utilisation over the estimate. The search keeps candidates up to an estimate of 1.4, so one that is higher by
 * more could prune a design that passes. One that is too low costs only a trial.
 */
const RATIO = { least: 1 / 1.4, most: 1.7 };
const SAMPLES = 4;

const CASES = [
  ['guanella', 'FT240-43, RG400', { choke: 1000, power: 200 }],
  ['guanella', 'FT240-31, RG316', { choke: 1000, power: 200, duration: 60 }],
  ['choked', '2 x FT140-43, 20 AWG PTFE', { to: 200, balanced: true, power: 100 }],
  ['ruthroff', 'FT140-61, Pair100Small', { to: 200, power: 100, enclosure: 'box' }],
  ['multifilar', 'FT140-43, 20 AWG PTFE', { to: 450, power: 100, mode: 'ssb', enclosure: 'box' }],
  ['tapped', '2 x FT240-43, 18 AWG', { to: 2450, power: 100, mode: 'ssb', vswr: 2, loss: 1.2 }],
  ['two-winding', 'BN-43-7051, FT114-43, 26 AWG', { to: 200, isolated: true, power: 10, vswr: 2, loss: 1 }],
];

test.each(CASES)('the estimates of a %s on %s bound the solved figures', (form, have, asked) => {
  const goal = goalOf({ from: 50, band: HF, have: [have], ...asked });
  const unbounded = { utilisation: Number.POSITIVE_INFINITY, score: Number.POSITIVE_INFINITY };
  const isOfForm = ({ stages, utilisations }) =>
    stages.length === 1 && stages[0].network.form === form && Math.max(...utilisations) < 1.4;
  let candidates = [];
  for (const family of familiesFor(goal))
    if (!candidates.length) candidates = family.candidates(unbounded).filter(isOfForm);
  expect(candidates.length).toBeGreaterThan(0);

  const sample = candidates.filter((_, index) => index % Math.ceil(candidates.length / SAMPLES) === 0);
  const solved = sample.map(({ stages, utilisations }) => {
    const { spread, isRated } = screen(goal, { stages, reversed: false, capacitors: [0, 0] }, utilisations[2]);
    // The power of a design that misses in its signals is not solved for.
    return utilisations.slice(0, isRated ? 3 : 2).map((own, at) => (spread.utilisations[at] + FLOOR) / (own + FLOOR));
  });
  expect(solved.some((ratios) => ratios.length === 3)).toBe(true);
  const ratios = solved.flat();
  expect(Math.min(...ratios)).toBeGreaterThan(RATIO.least);
  expect(Math.max(...ratios)).toBeLessThan(RATIO.most);
});
