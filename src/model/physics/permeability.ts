import { Complex } from 'complex.js';
import { sectionFactor, type ThickSection } from './thick-section.js';

/** A Debye relaxation: weight / (1 + x), where x = jf / frequency. */
export interface Relaxation {
  weight: number;
  frequency: number;
}

/** (weight + slope·x) / (1 + 2·damping·x + x²), where x = jf / frequency. */
export interface Resonance {
  weight: number;
  slope: number;
  frequency: number;
  damping: number;
}

/**
 * Relative permeability μ′ − jμ″ as a rational function, which makes it causal and lets a circuit realise it exactly.
 * Single terms may be negative, so long as the sum keeps μ″ ≥ 0 at every frequency.
 */
export interface Permeability {
  /** What remains at infinite frequency; never negative. */
  limit: number;
  relaxations: Relaxation[];
  resonances: Resonance[];
  /** What a steady bias adds to 1/μ, and what loss at high flux adds to its imaginary part. Only the solver meets these. */
  addedReluctivity?: number;
  addedLoss?: number;
  /** A resonance that has not been fitted into the terms, which likewise only the solver meets. */
  section?: ThickSection;
}

/** Permeability as a vendor tabulates it, by rising frequency in Hz. */
export interface PermeabilityTable {
  frequencies: number[];
  /** [μ′, μ″] for each frequency. */
  mu: [number, number][];
}

/** μ(f) becomes gain·μ(speed·f), but for its limit, which is given. */
export function rescaled(
  { relaxations, resonances }: Permeability,
  gain: number,
  speed: number,
  limit: number,
): Permeability {
  const moved = <Term extends Relaxation>(term: Term): Term => ({
    ...term,
    weight: gain * term.weight,
    frequency: term.frequency / speed,
  });
  return {
    limit,
    relaxations: relaxations.map(moved),
    resonances: resonances.map((term) => ({ ...moved(term), slope: gain * term.slope })),
  };
}

/** μ′ − jμ″ at a frequency in Hz. */
export function permeabilityAt(permeability: Permeability, f: number): Complex {
  const { limit, relaxations, resonances, addedReluctivity = 0, addedLoss = 0, section } = permeability;
  let re = limit;
  let im = 0;
  for (const { weight, frequency } of relaxations) {
    const x = f / frequency;
    const share = weight / (1 + x * x);
    re += share;
    im -= share * x;
  }
  for (const { weight, slope, frequency, damping } of resonances) {
    const x = f / frequency;
    const belowRe = 1 - x * x;
    const belowIm = 2 * damping * x;
    const inverseNorm = 1 / (belowRe * belowRe + belowIm * belowIm);
    re += (weight * belowRe + slope * x * belowIm) * inverseNorm;
    im += (slope * x * belowRe - weight * belowIm) * inverseNorm;
  }
  const bulk = new Complex(re, im);
  const unbiased = section && f ? bulk.mul(sectionFactor(section, bulk, f)) : bulk;
  return addedReluctivity || addedLoss ? unbiased.div(unbiased.mul(addedReluctivity, addedLoss).add(1)) : unbiased;
}
