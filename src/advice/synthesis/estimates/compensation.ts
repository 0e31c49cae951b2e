// Capacitors across the ports, which make a transformer's leakage part of a low-pass filter.
import type { Complex } from 'complex.js';
import { type Network, sAt } from '../../../model/circuit/network.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { type Goal, reflectionOf } from '../goal/specification.js';

/** A two-port's ABCD matrix at f in Hz, with each port's impedance taken as 1. */
export interface Abcd {
  f: number;
  matrix: [Complex, Complex, Complex, Complex];
}

const E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2];
/** In F. */
const VALUES = [-12, -11, -10, -9, -8, -7].flatMap((power) => E12.map((step) => Number(`${step}e${power}`)));
/** At the top of the band, times the port's impedance. */
const SUSCEPTANCES = { least: 0.08, most: 1.6 };
/** A capacitor must take this much off the utilisation, of which no more is wanted below `enough`. */
const WORTH = { each: 0.08, enough: 0.5 };
/** Beyond this utilisation the limit may be missed, which no saving in capacitors makes up for. */
const TIGHT = 0.97;

export function abcdOf(network: Network): Abcd[] {
  return network.frequencies.map((f, point) => {
    const [s11, s21, s22] = [sAt(network, point, 0, 0), sAt(network, point, 1, 0), sAt(network, point, 1, 1)];
    const entry = (first: number, second: number): Complex =>
      s11
        .mul(first)
        .add(1)
        .mul(s22.mul(second).add(1))
        .sub(s21.mul(s21).mul(first * second))
        .div(s21.mul(2));
    return { f, matrix: [entry(1, -1), entry(1, 1), entry(-1, -1), entry(-1, 1)] };
  });
}

/** The utilisation in reflection and loss, with so many seconds of RC across each port. It gives up once that passes `most`. */
function utilisationWith({ vswr, loss }: Goal, matrices: Abcd[], first: number, second: number, most: number): number {
  let utilisation = 0;
  for (let point = matrices.length - 1; point >= 0 && utilisation < most; point--) {
    const { f, matrix } = matrices[point];
    const [a, b, c, d] = matrix;
    const [x, y] = [TWO_PI * f * first, TWO_PI * f * second];
    const [aRe, aIm, dRe, dIm] = [a.re - y * b.im, a.im + y * b.re, d.re - x * b.im, d.im + x * b.re];
    const [cRe, cIm] = [c.re - x * aIm - y * d.im, c.im + x * aRe + y * d.re];
    const whole = (aRe + b.re + cRe + dRe) ** 2 + (aIm + b.im + cIm + dIm) ** 2;
    const reflected = Math.max(
      (aRe + b.re - cRe - dRe) ** 2 + (aIm + b.im - cIm - dIm) ** 2,
      (dRe + b.re - cRe - aRe) ** 2 + (dIm + b.im - cIm - aIm) ** 2,
    );
    utilisation = Math.max(
      utilisation,
      Math.sqrt(reflected / whole) / reflectionOf(vswr),
      (10 * Math.log10(whole / 4)) / loss,
    );
  }
  return utilisation;
}

/** The capacitors of the E12 series that are worth having, in F. `roughly` tries every third value, and at one port alone. */
export function compensate(
  goal: Goal,
  matrices: Abcd[],
  roughly = false,
): { capacitors: [number, number]; utilisation: number } {
  const ohms = [goal.from, goal.to];
  const [inputs, outputs] = ohms.map((z) => {
    const least = SUSCEPTANCES.least / (TWO_PI * goal.band.high * z);
    const most = (least * SUSCEPTANCES.most) / SUSCEPTANCES.least;
    if (roughly && z > Math.min(...ohms)) return [0];
    return [0, ...VALUES.filter((value, at) => value >= least && value <= most && !(roughly && at % 3))];
  });
  let best = { capacitors: [0, 0] as [number, number], utilisation: 0, cost: Number.POSITIVE_INFINITY };
  for (const output of outputs) {
    for (const input of inputs) {
      const penalty = WORTH.each * (Math.sign(input) + Math.sign(output));
      if (WORTH.enough + penalty >= best.cost) continue;
      const utilisation = utilisationWith(goal, matrices, input * ohms[0], output * ohms[1], best.cost);
      const cost =
        Math.max(WORTH.enough, utilisation) + (utilisation > TIGHT ? 2 * WORTH.each + penalty / 100 : penalty);
      if (cost < best.cost) best = { capacitors: [input, output], utilisation, cost };
    }
  }
  return best;
}
