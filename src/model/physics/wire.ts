import { COPPER_CONDUCTIVITY, MU_0 } from './constants.js';
import type { Listing } from './listing.js';

export interface Wire {
  /** Of the bare copper, in m. */
  diameter: number;
  /** Over the insulation, in m. */
  insulated?: number;
  /** The insulation's relative permittivity and loss tangent. */
  permittivity?: number;
  lossTangent?: number;
  /** In S/m; by default copper's. */
  conductivity?: number;
  /** In V rms. */
  ratedVoltage?: number;
  /** In K: the hottest that its insulation may run. */
  ratedTemperature?: number;
  listing?: Listing;
  name?: string;
}

/** The diameter in m of American Wire Gauge `gauge` (ASTM B258): 0.005 in at 36, and 92 times that 39 steps up. */
export const awgDiameter = (gauge: number): number => 0.127e-3 * 92 ** ((36 - gauge) / 39);

/** DC resistance in Ω/m of a round wire, or of a tube with the given bore. Diameters in m. */
export function resistancePerMetre(diameter: number, conductivity = COPPER_CONDUCTIVITY, bore = 0): number {
  return 4 / (conductivity * Math.PI * (diameter ** 2 - bore ** 2));
}

/** Surface resistance over √f, in Ω/√Hz: Trask (20) and (21), for a non-magnetic conductor. */
export const surfaceResistanceFactor = (conductivity: number): number => Math.sqrt((Math.PI * MU_0) / conductivity);
