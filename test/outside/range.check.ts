import { expect, test } from 'vitest';
import { compared, mountedParts } from './validation/mounted.js';

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

test.each([
  ['end-fed transformers', 0, 'width', 0.35],
  ['chokes', 1, 'widthInDecibels', 12],
])('three quarters of the points of the %s lie in a likely range that is not too wide', (_, row, key, widest) => {
  const entries = mountedParts().flatMap((part) => (part.row === row ? compared(part).range.entries : []));
  expect(meanOf(entries.map(({ inside }) => inside))).toBeGreaterThanOrEqual(0.75);
  expect(meanOf(entries.map((entry) => entry[key]))).toBeLessThanOrEqual(widest);
});
