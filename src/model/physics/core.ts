import { Complex } from 'complex.js';
import { TWO_PI } from './constants.js';
import type { LossLaw } from './core-loss.js';
import { type Permeability, type PermeabilityTable, permeabilityAt } from './permeability.js';

/** In Hz. */
export interface Band {
  low: number;
  high: number;
}

export interface Material {
  permeability: Permeability;
  /** Where there is data behind the permeability; beyond it, the fit is an extrapolation. */
  data?: Band;
  /** The rows that it was fitted to, where they are at hand. */
  table?: PermeabilityTable;
  /** A stored fit's largest relative distance from its data, in complex μ and in μ″. */
  fit?: { band: Band; error: number; lossError: number };
  /** In T, at 25 °C and at 100 °C. */
  saturation?: number;
  hotSaturation?: number;
  /** Its loss at high flux, where that is known. */
  lossLaws?: LossLaw[];
  /** In K. */
  curieTemperature?: number;
  /** Relative. To an electric field manganese-zinc ferrite is a conductor, which a large value gives. */
  permittivity?: number;
  /** In S/m. With the permittivity, it makes a thick section resonate. */
  conductivity?: number;
  /** How its initial permeability moves: by this share of that at 25 °C for each kelvin, or through points in K and of any scale. */
  warming?: number | [temperature: number, mu: number][];
  /** Where this is the material at another temperature or in a thick section: the material as the design gives it. */
  listed?: Material;
  /** The maker's number for it. Tables of one mix for different bands share it. */
  mix?: number;
  name?: string;
}

/** One turn's impedance is jω · permeance · μ. */
export interface MagneticPath {
  /** In H: μ0·Ae/le, times the core's `stack` and `scale`. */
  permeance: number;
  material: Material;
}

/** A permeability of `mu` at DC that relaxes at `cutoff` Hz, as an inductor does with a resistor across it. */
export function singlePole(mu: number, cutoff = Number.POSITIVE_INFINITY): Permeability {
  if (!Number.isFinite(cutoff)) return { limit: mu, relaxations: [], resonances: [] };
  return { limit: 0, relaxations: [{ weight: mu, frequency: cutoff }], resonances: [] };
}

/** One turn's impedance in Ω, at f in Hz. */
export function turnImpedance({ permeance, material }: MagneticPath, f: number): Complex {
  const mu = permeabilityAt(material.permeability, f);
  const reactance = TWO_PI * f * permeance;
  return new Complex(-reactance * mu.im, reactance * mu.re);
}

/** AL: one turn's inductance in H, at low frequency. */
export const inductanceFactor = ({ permeance, material }: MagneticPath): number =>
  permeance * permeabilityAt(material.permeability, 0).re;
