import { expect, test, vi } from 'vitest';
import { memoize } from '../../../src/base/numeric/memoize.js';

test('equal arguments share an answer, until it is the least recently used', () => {
  const work = vi.fn(({ x }) => x);
  const cached = memoize(work, { size: 2 });
  expect([1, 2, 1, 3, 1, 2].map((x) => cached({ x }))).toEqual([1, 2, 1, 3, 1, 2]);
  expect(work.mock.calls.map(([{ x }]) => x)).toEqual([1, 2, 3, 2]);
});

test('a key that is an object counts by its identity, and an undefined answer is kept too', () => {
  const work = vi.fn();
  const [cached, one] = [memoize(work, { key: (object) => object }), {}];
  for (const object of [one, {}, one]) cached(object);
  expect(work).toHaveBeenCalledTimes(2);
});
