/** Whole coefficients, from the constant term up. Arithmetic on them is exact, so a sign can be proved. */
export type WholePolynomial = bigint[];

export function polynomialProduct(p: WholePolynomial, q: WholePolynomial): WholePolynomial {
  const product = new Array<bigint>(p.length + q.length - 1).fill(0n);
  for (let i = 0; i < p.length; i++) for (let j = 0; j < q.length; j++) product[i + j] += p[i] * q[j];
  return product;
}

export function polynomialSum(p: WholePolynomial, q: WholePolynomial): WholePolynomial {
  return Array.from({ length: Math.max(p.length, q.length) }, (_, i) => (p[i] ?? 0n) + (q[i] ?? 0n));
}

/** Whole numbers in exactly the proportions of some finite floating-point ones. */
export function wholeProportions(values: number[]): bigint[] {
  const fractions = values.map((value) => {
    let whole = value;
    let bits = 0;
    for (; whole % 1; bits++) whole *= 2;
    return { whole, bits };
  });
  const most = Math.max(...fractions.map(({ bits }) => bits));
  return fractions.map(({ whole, bits }) => BigInt(whole) << BigInt(most - bits));
}

/** An x > 0 where the polynomial is negative, or undefined if no floating-point number is one. */
export function negativePoint(polynomial: WholePolynomial): number | undefined {
  if (polynomial.every(isNotNegative)) return undefined;
  const isPresent = (coefficient: bigint): boolean => coefficient !== 0n;
  const p = polynomial.slice(polynomial.findIndex(isPresent), polynomial.findLastIndex(isPresent) + 1);
  const intervals = [[1 / rootBound(p.toReversed()), rootBound(p)]];
  for (const [low, high] of intervals) {
    const mapped = mapOntoHalfLine(p, low, high);
    if (mapped[0] < 0n) return low;
    if (mapped[p.length - 1] < 0n) return high;
    // Descartes' rule: with no change of sign among the coefficients there is no root in the interval.
    if (mapped.every(isNotNegative)) continue;
    const middle = high > 4 * low ? 2 ** Math.round((Math.log2(low) + Math.log2(high)) / 2) : (low + high) / 2;
    if (middle > low && middle < high) intervals.push([low, middle], [middle, high]);
  }
  return undefined;
}

const isNotNegative = (coefficient: bigint): boolean => coefficient >= 0n;

/** A power of two above the magnitude of every root (Fujiwara's bound). */
function rootBound(p: WholePolynomial): number {
  const bits = p.map((coefficient) => 4 * (coefficient < 0n ? -coefficient : coefficient).toString(16).length);
  const degree = p.length - 1;
  const exponents = bits.slice(0, degree).map((size, i) => (size + 4 - bits[degree]) / (degree - i));
  return 2 ** Math.min(1000, Math.ceil(Math.max(-1000, ...exponents)) + 2);
}

/** A positive multiple of (1 + t)ⁿ·p((low + high·t)/(1 + t)), which takes p's signs on the interval as t runs from 0 up. */
function mapOntoHalfLine(p: WholePolynomial, low: number, high: number): WholePolynomial {
  const [a, b, one] = wholeProportions([low, high, 1]);
  let mapped = [p[p.length - 1]];
  let power = [1n];
  for (let i = p.length - 2; i >= 0; i--) {
    power = polynomialProduct(power, [one, one]);
    mapped = polynomialSum(polynomialProduct(mapped, [a, b]), polynomialProduct(power, [p[i]]));
  }
  return mapped;
}
