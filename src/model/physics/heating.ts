// What warms a part, which is its skin resistance and its flux, and what that heat must cross.
import { COPPER_CONDUCTIVITY, TWO_PI } from './constants.js';
import { surfaceResistanceFactor } from './wire.js';

/** In K. */
export const ZERO_CELSIUS = 273.15;

/** In m² and m: the surface that sheds heat, and the characteristic length for natural convection. */
export interface Cooler {
  surface: number;
  size: number;
}

/** A metre of cable or wire, from its hottest conductor out to the air. */
export interface ThermalSection extends Cooler {
  /** Thermal resistances, in K·m/W: what that conductor's own heat crosses first, and what all of the heat then crosses. */
  insulation: number;
  jacket: number;
  /** Heat capacities, in J/K·m: of that conductor, and of the whole. */
  conductorCapacity: number;
  capacity: number;
}

/** In Ω/m at f in Hz: a lone round copper conductor of that diameter in m, with its skin effect. */
export const skinResistance = (diameter: number, f: number): number =>
  (surfaceResistanceFactor(COPPER_CONDUCTIVITY) * Math.sqrt(f)) / (Math.PI * diameter);

/** Faraday's law for a sine wave: the peak flux density in T, from rms volts per turn, Hz and m². */
export const peakFlux = (voltsPerTurn: number, f: number, area: number): number =>
  (Math.SQRT2 * voltsPerTurn) / (TWO_PI * f * area);

/** Amidon's guide to the highest flux density, for ferrite and iron powder alike: Hz and peak T. */
const FLUX_GUIDE = [
  [0.1e6, 25e-3],
  [1e6, 15e-3],
  [7e6, 5.7e-3],
  [14e6, 4.2e-3],
  [21e6, 3.6e-3],
  [28e6, 3e-3],
] as const;

/** In T. Between the guide's rows it follows a power law, and beyond them 1/√f, which is the trend from 1 MHz up. */
export function fluxGuide(f: number): number {
  const next = FLUX_GUIDE.findIndex(([frequency]) => frequency >= f);
  if (next <= 0) {
    const [frequency, flux] = FLUX_GUIDE[next === 0 ? 0 : FLUX_GUIDE.length - 1];
    return flux * Math.sqrt(frequency / f);
  }
  const [[lowF, lowFlux], [highF, highFlux]] = [FLUX_GUIDE[next - 1], FLUX_GUIDE[next]];
  return lowFlux * (highFlux / lowFlux) ** (Math.log(f / lowF) / Math.log(highF / lowF));
}
