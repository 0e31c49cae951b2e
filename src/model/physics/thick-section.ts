// Manganese-zinc ferrite has so high a permittivity that a wave in it is centimetres long at 1 MHz, and a thick section resonates.
import { Complex } from 'complex.js';
import { EPSILON_0, MU_0, TWO_PI } from './constants.js';
import type { Shape } from './shape.js';

export interface ThickSection {
  /** In m, with the shorter first. */
  sides: [number, number];
  /** Relative, and in S/m: of the ferrite as a whole, whose grain boundaries set both. */
  permittivity: number;
  conductivity: number;
  /** The share of the effect that a maker's table doesn't hold already. */
  share: number;
}

/** In m: the section that a maker's table is taken to have been measured on, which is that of a ring of 18 by 10 by 6 mm. */
const TEST_RING = [4e-3, 6e-3];
/** A section that is hardly thicker than that keeps the table as it is. */
const LEAST_SHARE = 0.1;
/** In Ω·m, of the grains, in series with their boundaries (Koops, 1951). It is fitted to one measured FT240-77. */
const GRAIN_RESISTIVITY = 0.04;
const MOST_ORDER = 99;

/** In 1/m²: the square of the wavenumber of a section's lowest resonance. */
const cutoffOf = (sides: number[]): number => sides.reduce((sum, side) => sum + (Math.PI / side) ** 2, 0);

/** Of one core, since no electric field crosses the gap between those of a stack. Without a body it is taken as square. */
function sidesOf({ body, area }: Shape): number[] {
  if (!body) return [Math.sqrt(area), Math.sqrt(area)];
  return body.form === 'toroid'
    ? [(body.outer - body.hole) / 2, body.height]
    : [(body.height - body.hole) / 2, body.length];
}

/** Undefined where the section is thin. To first order the effect goes as 1/cutoff, which gives the test ring's share. */
export function thickSection(shape: Shape, permittivity: number, conductivity: number): ThickSection | undefined {
  const [short, long] = sidesOf(shape).sort((a, b) => a - b);
  const share = 1 - cutoffOf([short, long]) / cutoffOf(TEST_RING);
  return share > LEAST_SHARE ? { sides: [short, long], permittivity, conductivity, share } : undefined;
}

/** In Hz: where it would first resonate, if its permeability stayed at `mu` and nothing damped it. */
export const sectionResonance = ({ sides, permittivity, share }: ThickSection, mu: number): number =>
  Math.sqrt(cutoffOf(sides) / (MU_0 * EPSILON_0 * mu * permittivity * share)) / TWO_PI;

/**
 * The mean flux in a section a by b over that at its surface, for a complex permeability `mu` at f in Hz:
 * 1 + Σ 64/(π⁴m²n²) · k²/((mπ/a)² + (nπ/b)² − k²) over odd m and n, with k² = −jω·μ0·μ·y for an admittivity y.
 * The sum over n is taken in closed form, and what is left falls as 1/m⁴.
 */
export function sectionFactor(
  { sides, permittivity, conductivity, share }: ThickSection,
  mu: Complex,
  f: number,
): Complex {
  const omega = TWO_PI * f;
  const boundaries = new Complex(conductivity, omega * EPSILON_0 * permittivity);
  const squared = mu.mul(0, -omega * MU_0 * share).mul(boundaries.div(boundaries.mul(GRAIN_RESISTIVITY).add(1)));
  let sum = Complex.ONE;
  for (let m = 1; m <= MOST_ORDER; m += 2) {
    const across = squared.neg().add(((m * Math.PI) / sides[0]) ** 2);
    const half = across.sqrt().mul(sides[1] / 2);
    const decay = half.mul(-2).exp();
    const mean = Complex.ONE.sub(decay).div(decay.add(1)).div(half);
    sum = sum.add(
      squared
        .div(across)
        .mul(Complex.ONE.sub(mean))
        .mul(8 / (Math.PI * m) ** 2),
    );
  }
  return sum;
}
