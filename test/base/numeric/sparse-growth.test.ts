import { expect, test } from 'vitest';
import { SparseSystem } from '../../../src/base/numeric/sparse-system.js';

const SIZE = 40;
const HUB = 0;
const [WEAK, STRONG] = [0.001, 9.7];

/**
 * Row k is x[k] − gain·x[k + 1] + x[HUB]. A weak gain puts the pivots on the diagonal. With that order a strong gain
 * makes no multiplier larger than itself, while the hub's column grows as its powers.
 */
function chainPlannedWhileWeak() {
  const system = new SparseSystem(SIZE, [HUB]);
  const ones = Array.from({ length: SIZE }, (_, k) => [system.entry(k, k), system.entry(k, HUB)]).flat();
  const links = Array.from({ length: SIZE - 1 }, (_, k) => system.entry(k, k + 1));
  const valuesAt = (gain) => {
    const values = system.createValues();
    for (const offset of ones) values[offset] = 1;
    for (const offset of links) values[offset] = -gain;
    return values;
  };
  system.factor(valuesAt(WEAK));
  return { system, valuesAt };
}

test('a pivot order that has come to let entries grow is replaced', () => {
  const { system, valuesAt } = chainPlannedWhileWeak();
  const exact = Array.from({ length: SIZE }, (_, k) => Math.cos(k));
  const rightSide = Float64Array.from(
    exact.flatMap((x, k) => [x - STRONG * (exact[k + 1] ?? 0) + (k === HUB ? 0 : exact[HUB]), 0]),
  );
  const solution = new Float64Array(2 * SIZE);
  expect(system.factor(valuesAt(STRONG))).toBe(true);
  system.solve(rightSide, solution);
  for (const [k, x] of exact.entries()) expect(solution[2 * k]).toBeCloseTo(x, 9);
});
