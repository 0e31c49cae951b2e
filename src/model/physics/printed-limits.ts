// Estimates of where a printed line's model ends, and of what the line stands.

import { type Artwork, spanOf } from './artwork.js';
import { MU_0, SPEED_OF_LIGHT } from './constants.js';
import { AIR_STRENGTH, coronaVoltage } from './dielectric-strength.js';
import type { ThermalSection } from './heating.js';

/** The share by which the effective permittivity may rise above its static value. */
export const MOST_DISPERSION = 0.01;

/**
 * In Hz: where a mode of this Z0 in Ω and velocity factor has that much dispersion. By Getsinger's formula for microstrip,
 * εeff = εr − (εr − εeff0)/(1 + G·(f/fp)²), with fp = Z0/(2μ0·h) and G = 0.6 + 0.009·Z0. It is rougher for other sections.
 */
export function dispersiveAbove({ board, hasLid }: Artwork, impedance: number, velocity: number): number {
  const room = board.permittivity * velocity ** 2 - 1;
  if (hasLid || room <= MOST_DISPERSION) return Infinity;
  const share = MOST_DISPERSION / (room - MOST_DISPERSION);
  return (impedance / (2 * MU_0 * board.height)) * Math.sqrt(share / (0.6 + 0.009 * impedance));
}

/** In Hz: the lowest of a half wave across the strips with their fringes, a quarter wave through the board, and one down to the plane. */
export function higherModeAbove(artwork: Artwork): number {
  const { board, clearance, hasLid } = artwork;
  const { height, permittivity } = board;
  const lengths = [
    2 * Math.sqrt(permittivity) * (spanOf(artwork) + 0.8 * height),
    hasLid ? 2 * Math.sqrt(permittivity) * height : 4 * Math.sqrt(permittivity - 1) * height,
    4 * (clearance ?? 0),
  ];
  return SPEED_OF_LIGHT / Math.max(...lengths);
}

/** In V rms: the less of corona at a strip's edge, and a flashover across the gap. */
export function estimatedRating({ board: { height, permittivity }, gap = Infinity, hasLid }: Artwork): number {
  return Math.min(coronaVoltage(hasLid ? height / 2 : height, permittivity), AIR_STRENGTH * gap);
}

/** In W/m·K and J/m³K. Laminates conduct from 0.2, for PTFE on glass, to 0.8. */
const LAMINATE = { conductivity: 0.25, heatCapacity: 1.8e6 };
const COPPER_HEAT_CAPACITY = 3.45e6;
/** In m: how far the heat spreads on each side before the air takes it, in a plane on the board and in bare laminate. */
const SPREAD = { plane: 10e-3, laminate: 2e-3 };

/** A board in still air, with no heat sink. A strip's heat crosses the board only where a plane lies on it. */
export function printedSection(artwork: Artwork, wound: boolean): ThermalSection {
  const { board, width, strips, clearance, hasLid } = artwork;
  const isBacked = clearance === 0;
  const breadth = spanOf(artwork) + (wound ? 0 : 2 * SPREAD[isBacked ? 'plane' : 'laminate']);
  const depth = hasLid ? board.height / 4 : board.height;
  const conductorCapacity = COPPER_HEAT_CAPACITY * width * board.copper;
  return {
    surface: (wound ? 1 : 2) * breadth,
    size: breadth,
    insulation: isBacked ? depth / (LAMINATE.conductivity * (width + depth)) : 0,
    jacket: 0,
    conductorCapacity,
    capacity: strips.length * conductorCapacity + LAMINATE.heatCapacity * spanOf(artwork) * board.height,
  };
}
