import { significant } from '../../../base/diagnostics/engineering.js';
import type { Wire } from '../../../model/physics/wire.js';
import { libraryParts } from './library.js';

/** A pair that the written file defines for itself. */
export interface SpacedPair {
  name: string;
  /** Its source text. */
  definition: string;
  /** The library's name of its wire. */
  wire: string;
  /** Whether the sleeves don't touch. */
  isOpen: boolean;
}

const GAUGES = [16, 20, 24, 28, 32, 36];
/** In Ω and m: the library's own pairs serve up to this Z0, and down to this wire. */
const LIBRARY_PAIRS = { z0: 165, diameter: 0.4e-3 };
/** In Ω: enamelled wires that touch give nearly this. */
const LOWEST_SLEEVED = 70;
/** Estimated, for wires in thin PTFE sleeves with mostly air between them. */
const PERMITTIVITY = 1.25;
/** In Ω: the impedance of free space over π. */
const PAIR_IMPEDANCE = 119.92;
/** In m. Wires further apart than this no longer lie on a core as one line. */
const WIDEST_SPACING = 8e-3;
const SLEEVE = 0.6e-3;
/** In V rms: estimated, as for the library's sleeved pairs. */
const SLEEVED_VOLTS = 1000;

/** The library's wires, held at the spacing that gives a Z0 in Ω: Z0 = (120 Ω / √er)·acosh(spacing / diameter). */
export function spacedPairs(z0: number, thinnest: number): SpacedPair[] {
  const millimetres = (length: number): string => `${significant(1000 * length, 2)} mm`;
  return GAUGES.flatMap((gauge) => {
    const { diameter, ratedVoltage } = libraryParts('wire').get(`AWG${gauge}`) as Wire;
    const spacing = diameter * Math.cosh((z0 * Math.sqrt(PERMITTIVITY)) / PAIR_IMPEDANCE);
    const isNeeded = z0 >= LIBRARY_PAIRS.z0 || (z0 >= LOWEST_SLEEVED && diameter < LIBRARY_PAIRS.diameter);
    if (!isNeeded || spacing > WIDEST_SPACING || diameter < thinnest) return [];
    const [apart, jacket] = [spacing, Math.min(spacing, diameter + SLEEVE)].map(millimetres);
    const definition = `pair(wire = AWG${gauge}, spacing = ${apart}, jacket = ${jacket}, er = ${PERMITTIVITY}, tand = 0.002, vmax = ${spacing < diameter + SLEEVE / 2 ? ratedVoltage : SLEEVED_VOLTS} V)`;
    return {
      name: `Spaced${Math.round(z0)}Awg${gauge}`,
      definition,
      wire: `AWG${gauge}`,
      isOpen: spacing > diameter + SLEEVE,
    };
  });
}
