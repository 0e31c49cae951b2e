import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nonNegativeWeights } from '../../../src/base/numeric/least-squares.js';

const dot = (first, second) => first.reduce((sum, value, index) => sum + value * second[index], 0);

// Karush, Kuhn and Tucker's conditions are enough to prove the minimum of a convex problem.
test('no non-negative weights fit better than those that are found', () => {
  const vector = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 6, maxLength: 6 });
  const isOptimal = (columns, target) => {
    const weights = nonNegativeWeights(columns, target);
    const residuals = target.map((value, row) =>
      columns.reduce((left, column, k) => left - weights[k] * column[row], value),
    );
    for (const [k, column] of columns.entries()) {
      const slope = dot(column, residuals);
      expect(weights[k]).toBeGreaterThanOrEqual(0);
      expect(weights[k] ? Math.abs(slope) : slope).toBeLessThan(1e-7);
    }
  };
  fc.assert(fc.property(fc.array(vector, { minLength: 1, maxLength: 5 }), vector, isOptimal), {
    seed: 1,
    numRuns: 1000,
  });
});
