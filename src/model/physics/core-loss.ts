// Loss at high flux, in W/m³, for f in Hz and a sine wave's peak flux density B in T.

type Range = { low: number; high: number };

/** k·f^α·B^β·(ct0 − ct1·T + ct2·T²), with T in °C. It holds from `low` to `high`. */
interface Steinmetz extends Range {
  form: 'steinmetz';
  k: number;
  alpha: number;
  beta: number;
  ct: [number, number, number];
}

/** f/(a/B³ + b/B^2.3 + c/B^1.65) + d·B²·f². Its figures are a data sheet's, for gauss and mW/cm³. */
interface Micrometals extends Range {
  form: 'micrometals';
  a: number;
  b: number;
  c: number;
  d: number;
}

export type LossLaw = Steinmetz | Micrometals;

const GAUSS_PER_TESLA = 1e4;
/** In °C. A parabola that was fitted between these says nothing beyond them. */
const FITTED_TEMPERATURES = { low: 25, high: 100 };

const within = (value: number, { low, high }: Range): number => Math.min(Math.max(value, low), high);

/** The first of a material's laws that holds at this frequency. */
export const lawAt = (laws: LossLaw[] | undefined, f: number): LossLaw | undefined =>
  laws?.find(({ low, high }) => f >= low && f <= high);

/** Steinmetz's loss at both ends of a range in °C, and at its parabola's vertex if that lies between them. */
function extremes({ k, alpha, beta, ct }: Steinmetz, f: number, flux: number, from: number, to: number): number[] {
  const range = { low: within(from, FITTED_TEMPERATURES), high: within(to, FITTED_TEMPERATURES) };
  const vertex = ct[2] ? within(ct[1] / (2 * ct[2]), range) : range.low;
  const scale = k * f ** alpha * flux ** beta;
  return [range.low, vertex, range.high].map((t) => scale * Math.max(0, ct[0] - ct[1] * t + ct[2] * t * t));
}

/** With `upTo`, the most at any temperature from `celsius` to that. */
export function lossDensity(law: LossLaw, f: number, flux: number, celsius: number, upTo = celsius): number {
  if (law.form === 'micrometals') {
    const gauss = flux * GAUSS_PER_TESLA;
    return 1000 * (f / (law.a / gauss ** 3 + law.b / gauss ** 2.3 + law.c / gauss ** 1.65) + law.d * (gauss * f) ** 2);
  }
  return Math.max(...extremes(law, f, flux, celsius, upTo));
}

/** The least at any temperature. */
export function leastLossDensity(law: LossLaw, f: number, flux: number): number {
  const { low, high } = FITTED_TEMPERATURES;
  return law.form === 'steinmetz' ? Math.min(...extremes(law, f, flux, low, high)) : lossDensity(law, f, flux, low);
}
