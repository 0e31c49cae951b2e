// Estimates of what insulation stands, in V rms.

/** Dakin's rule for the corona inception voltage: 163 V peak · (µm / εr)^0.46. */
export const CORONA_EXPONENT = 0.46;
export const coronaVoltage = (thickness: number, permittivity: number): number =>
  (163 / Math.SQRT2) * ((1e6 * thickness) / permittivity) ** CORONA_EXPONENT;

/** For each m of air. It is a third of air's dielectric strength, for dust and damp. */
export const AIR_STRENGTH = 1e6 / Math.SQRT2;
