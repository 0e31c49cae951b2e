import {
  negativePoint,
  polynomialProduct,
  polynomialSum,
  type WholePolynomial,
  wholeProportions,
} from '../../base/numeric/polynomial-sign.js';
import { type Permeability, permeabilityAt, type Relaxation, type Resonance } from './permeability.js';

/** Decimal coefficients that cancel exactly need not do so in binary, so each term is given this share of extra loss. */
const ROUNDING = 1e-13;
const SCAN_STEP = 1.5;

/** A term's μ″/f, as polynomials in f². The one below is positive throughout. */
interface LossFraction {
  above: WholePolynomial;
  below: WholePolynomial;
}

/**
 * A frequency in Hz where the material would give out power (μ″ < 0), or undefined if there is none from 0 to infinity.
 * The answer is proved in exact arithmetic, not sampled. Coefficients must be finite and frequencies positive;
 * a resonance without positive damping never dies away, and counts as active at its own frequency.
 */
export function activeFrequency(permeability: Permeability): number | undefined {
  const { relaxations, resonances } = permeability;
  const undamped = resonances.find(({ damping }) => damping <= 0);
  if (undamped) return undamped.frequency;
  const { above } = [...relaxations.map(relaxationLoss), ...resonances.map(resonanceLoss)].reduce(addFractions, {
    above: [0n],
    below: [1n],
  });
  const square = negativePoint(above);
  return square === undefined ? undefined : mostActive(permeability, Math.sqrt(square));
}

function relaxationLoss({ weight, frequency }: Relaxation): LossFraction {
  const [w, f, one] = wholeProportions([weight + ROUNDING * Math.abs(weight), frequency, 1]);
  return { above: [w * f], below: [f * f, one * one] };
}

function resonanceLoss({ weight, slope, frequency, damping }: Resonance): LossFraction {
  const damped = 2 * damping * weight;
  const [low, high, f, d, one] = wholeProportions([
    damped - slope + ROUNDING * (Math.abs(damped) + Math.abs(slope)),
    slope + ROUNDING * Math.abs(slope),
    frequency,
    damping,
    1,
  ]);
  return {
    above: [low * f ** 3n, high * f * one * one],
    below: [f ** 4n, (4n * d * d - 2n * one * one) * f * f, one ** 4n],
  };
}

function addFractions(p: LossFraction, q: LossFraction): LossFraction {
  return {
    above: polynomialSum(polynomialProduct(p.above, q.below), polynomialProduct(q.above, p.below)),
    below: polynomialProduct(p.below, q.below),
  };
}

/** The proof may land far out on an asymptote; a frequency near the terms, where the gain is greater, says more. */
function mostActive(permeability: Permeability, proved: number): number {
  const corners = [...permeability.relaxations, ...permeability.resonances].map(({ frequency }) => frequency);
  const gainAt = (f: number): number => permeabilityAt(permeability, f).im;
  const highest = Math.min(Math.max(...corners) * 100, Number.MAX_VALUE);
  let worst = proved;
  for (let f = Math.max(Math.min(...corners) / 100, 1e-300); f < highest; f *= SCAN_STEP) {
    if (gainAt(f) > Math.max(0, gainAt(worst))) worst = f;
  }
  return worst;
}
