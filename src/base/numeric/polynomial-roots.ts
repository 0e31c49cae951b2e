import { Complex } from 'complex.js';

const MOST_ROUNDS = 200;
const CONVERGED = 1e-13;

/** p(z)/p′(z). Far from the origin it is worked out in 1/z, where no power overflows. */
function newtonStep(coefficients: number[], z: Complex): Complex {
  const isFar = z.abs() > 1;
  const x = isFar ? z.inverse() : z;
  let [value, slope] = [Complex.ZERO, Complex.ZERO];
  for (const coefficient of isFar ? coefficients : coefficients.toReversed()) {
    slope = slope.mul(x).add(value);
    value = value.mul(x).add(coefficient);
  }
  return isFar ? z.mul(value).div(value.mul(coefficients.length - 1).sub(x.mul(slope))) : value.div(slope);
}

/** Points on the circles that the upper hull of (k, log |a_k|) gives (Bini, 1996), so roots may lie decades apart. */
function firstGuesses(coefficients: number[]): Complex[] {
  const logs = coefficients.map((coefficient) => Math.log(Math.abs(coefficient)));
  const guesses: Complex[] = [];
  for (let from = 0; from < logs.length - 1; ) {
    const rise = (to: number): number => (logs[to] - logs[from]) / (to - from);
    const to = [...logs.keys()].slice(from + 1).reduce((best, next) => (rise(next) >= rise(best) ? next : best));
    for (let k = from; k < to; k++)
      guesses.push(new Complex({ abs: Math.exp(-rise(to)), arg: (2 * Math.PI * k) / (to - from) + 0.7 + from }));
    from = to;
  }
  return guesses;
}

/** All roots, by Aberth's method (1973). The constant term comes first; neither it nor the last may be zero. */
export function polynomialRoots(coefficients: number[]): Complex[] {
  const roots = firstGuesses(coefficients);
  const moving = new Set(roots.keys());
  for (let round = 0; round < MOST_ROUNDS && moving.size; round++) {
    for (const index of moving) {
      const root = roots[index];
      const newton = newtonStep(coefficients, root);
      const repulsion = roots.reduce(
        (sum, other, k) => (k === index ? sum : sum.add(root.sub(other).inverse())),
        Complex.ZERO,
      );
      const step = newton.div(Complex.ONE.sub(newton.mul(repulsion)));
      if (step.isFinite()) roots[index] = root.sub(step);
      if (!(step.abs() > CONVERGED * root.abs())) moving.delete(index);
    }
  }
  return roots;
}
