import { memoize } from './memoize.js';
import { dot } from './symmetric.js';

/**
 * Gram's polynomials, which are Legendre's for equally spaced points: the values at `count` points of those of degree 1
 * to `degree`, which is less than `count`. Each has a mean of 0 and a mean square of 1, and any two are orthogonal.
 */
export const gramPolynomials = memoize((count: number, degree: number): number[][] => {
  const found = [Array<number>(count).fill(1)];
  while (found.length <= degree) {
    let next = found[found.length - 1].map((value, point) => value * (point - (count - 1) / 2));
    for (const lower of found) {
      const overlap = dot(next, lower) / count;
      next = next.map((value, point) => value - overlap * lower[point]);
    }
    const size = Math.sqrt(dot(next, next) / count);
    found.push(next.map((value) => value / size));
  }
  return found.slice(1);
});
