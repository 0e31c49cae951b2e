/** Modified Bessel functions of orders 0 and 1, without their exponentials: I·exp(−x) and K·exp(x). */
export interface ScaledBessel {
  i: [number, number];
  k: [number, number];
}

/** Above this the asymptotic series is good to 1e-12. */
const LARGE = 14;
const TRAPEZOID_STEP = 0.15;

/** Abramowitz and Stegun 9.7.1 and 9.7.2, which differ in the sign of x. */
function asymptotic(order: number, x: number): number {
  let [sum, term] = [1, 1];
  for (let n = 1; n < 2 * LARGE && Math.abs(term) > 1e-13; n++) {
    term *= (4 * order * order - (2 * n - 1) ** 2) / (8 * n * x);
    sum += term;
  }
  return sum;
}

/** For x > 0. Small arguments take I from its power series (9.6.10), and K from its integral (9.6.24). */
export function scaledBessel(x: number): ScaledBessel {
  if (x > LARGE) {
    const root = Math.sqrt(2 * Math.PI * x);
    return {
      i: [asymptotic(0, -x) / root, asymptotic(1, -x) / root],
      k: [(asymptotic(0, x) * Math.PI) / root, (asymptotic(1, x) * Math.PI) / root],
    };
  }
  const i: [number, number] = [0, 0];
  for (let n = 0, term = Math.exp(-x); term > 1e-16 * i[0]; n++, term *= (x / (2 * n)) ** 2) {
    i[0] += term;
    i[1] += (term * x) / (2 * n + 2);
  }
  const k: [number, number] = [TRAPEZOID_STEP / 2, TRAPEZOID_STEP / 2];
  for (let t = TRAPEZOID_STEP; x * (Math.cosh(t) - 1) < 40; t += TRAPEZOID_STEP) {
    const share = TRAPEZOID_STEP * Math.exp(-x * (Math.cosh(t) - 1));
    k[0] += share;
    k[1] += share * Math.cosh(t);
  }
  return { i, k };
}
