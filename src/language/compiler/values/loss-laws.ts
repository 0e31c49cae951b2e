import { lossDensity } from '../../../model/physics/core-loss.js';
import { type Arguments, constructorOf } from '../arguments.js';

const POSITIVE = ['number', 'positive'] as const;
const RANGE = { from: ['frequency', 'positive'], to: ['frequency', 'positive'] } as const;
/** Every real core's lie well within these. */
const EXPONENTS = { alpha: [0.5, 4], beta: [1.5, 4] } as const;

function rangeOf(given: Arguments<typeof RANGE>): { low: number; high: number } {
  const [low, high] = [given.optional('from') ?? 0, given.optional('to') ?? Number.MAX_VALUE];
  if (high <= low) given.reject('to', 'above from', `${high} Hz`);
  return { low, high };
}

export const steinmetz = constructorOf(
  {
    k: POSITIVE,
    alpha: POSITIVE,
    beta: POSITIVE,
    ct0: ['number', 'any'],
    ct1: ['number', 'any'],
    ct2: ['number', 'any'],
    ...RANGE,
  },
  (given) => {
    const [k, alpha, beta] = given.demand('k', 'alpha', 'beta');
    const ct: [number, number, number] = given.has('ct0', 'ct1', 'ct2') ? given.demand('ct0', 'ct1', 'ct2') : [1, 0, 0];
    for (const what of ['alpha', 'beta'] as const) {
      const [found, [least, most]] = [given.required(what), EXPONENTS[what]];
      if (found < least || found > most) given.reject(what, `from ${least} to ${most}`, String(found));
    }
    const value = { form: 'steinmetz' as const, ...rangeOf(given), k, alpha, beta, ct };
    const lossless = [25, 50, 75, 100].find((celsius) => !(lossDensity(value, 1, 1, celsius) > 0));
    if (lossless !== undefined)
      given.reject('ct0', 'more than zero', `zero or less at ${lossless} C`, 'ct0 - ct1 * T + ct2 * T^2');
    return { type: 'lossLaw', value };
  },
);

export const micrometals = constructorOf({ a: POSITIVE, b: POSITIVE, c: POSITIVE, d: POSITIVE, ...RANGE }, (given) => {
  const [a, b, c, d] = given.demand('a', 'b', 'c', 'd');
  return { type: 'lossLaw', value: { form: 'micrometals', ...rangeOf(given), a, b, c, d } };
});
