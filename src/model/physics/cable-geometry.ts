import { type Cable, delayPerMetre, losslessMedium, type Medium, nominalImpedance } from './cable.js';
import { DECIBELS_PER_NEPER, EPSILON_0, FOOT, MU_0, SPEED_OF_LIGHT, TWO_PI } from './constants.js';
import { resistancePerMetre, surfaceResistanceFactor } from './wire.js';

export interface Materials {
  permittivity: number;
  lossTangent: number;
  /** S/m */
  conductivity: number;
}

/** Diameters in m, with inner < dielectric < shield. */
interface CoaxDimensions extends Materials {
  inner: number;
  dielectric: number;
  shield: number;
  permeability: number;
}

/** In m, with wire < spacing, which is from centre to centre. */
interface PairDimensions extends Materials {
  wire: number;
  spacing: number;
}

/** A coax's C in F/m, L in H/m and skin resistance in Ω/m/√Hz: Trask (18), (19) and (21). */
export function coaxMedium(coax: CoaxDimensions): Medium {
  const logRatio = Math.log(coax.dielectric / coax.inner);
  const shieldResistance = resistancePerMetre(coax.shield, coax.conductivity, coax.dielectric);
  return {
    inductance: (MU_0 * coax.permeability * logRatio) / TWO_PI,
    capacitance: (TWO_PI * EPSILON_0 * coax.permittivity) / logRatio,
    resistance: resistancePerMetre(coax.inner, coax.conductivity) + shieldResistance,
    shieldResistance,
    steelResistance: 0,
    skinFactor: (surfaceResistanceFactor(coax.conductivity) * (1 / coax.inner + 1 / coax.dielectric)) / Math.PI,
    lossTangent: coax.lossTangent,
    conductance: 0,
  };
}

/** Two round wires in a uniform dielectric, with the proximity effect of a skin much thinner than the wire. */
export function pairMedium(pair: PairDimensions): Medium {
  const ratio = pair.spacing / pair.wire;
  const proximity = ratio / Math.sqrt(ratio * ratio - 1);
  return {
    inductance: (MU_0 / Math.PI) * Math.acosh(ratio),
    capacitance: (Math.PI * EPSILON_0 * pair.permittivity) / Math.acosh(ratio),
    resistance: 2 * resistancePerMetre(pair.wire, pair.conductivity),
    shieldResistance: 0,
    steelResistance: 0,
    skinFactor: (surfaceResistanceFactor(pair.conductivity) * 2 * proximity) / (Math.PI * pair.wire),
    lossTangent: pair.lossTangent,
    conductance: 0,
  };
}

/**
 * The line that a cable's outside forms with a ground plane, `height` m below its axis: L = μ0/2π·acosh(h/r). A pair's
 * wires lie side by side, and each also sees the other's image. `velocity` is its velocity factor, which a jacket lowers.
 */
export function overPlane({ radius, wireDiameter }: Cable, height: number, velocity: number): Medium {
  const wire = wireDiameter ? wireDiameter / 2 : radius;
  const own = Math.acosh(height / wire);
  // A pair's radius is the geometric mean of its wires' radius and their spacing.
  const logs = wireDiameter ? (own + Math.log(Math.hypot(1, (2 * height * wire) / radius ** 2))) / 2 : own;
  return losslessMedium((MU_0 / TWO_PI) * logs * velocity * SPEED_OF_LIGHT, velocity);
}

/** The angle in degrees between a twisted pair's wires and its axis; `pitch` is the length of one full twist. */
export const twistAngle = (spacing: number, pitch: number): number =>
  (Math.atan((Math.PI * spacing) / pitch) * 180) / Math.PI;

/** Lefferson, "Twisted Magnet Wire Transmission Line" (1971), for twist angles of 20° to 45°. */
export function twistedMedium(pair: PairDimensions, pitch: number): Medium {
  const degrees = twistAngle(pair.spacing, pitch);
  const filling = 0.25 + 0.0004 * degrees ** 2;
  const straight = pairMedium({ ...pair, permittivity: 1 + filling * (pair.permittivity - 1) });
  const stretch = 1 / Math.cos((degrees * Math.PI) / 180);
  return {
    ...straight,
    inductance: straight.inductance * stretch,
    capacitance: straight.capacitance * stretch,
    resistance: straight.resistance * stretch,
    skinFactor: straight.skinFactor * stretch,
  };
}

/** The dielectric's share of the matched loss, π·f·tan δ / v, in Np/m. */
export const dielectricAttenuation = (medium: Medium, f: number): number =>
  Math.PI * f * medium.lossTangent * delayPerMetre(medium);

/** The skin factor that gives a conductor loss of `nepersPerMetre` at f: Rs = 2·Z0·α. */
export const skinFactorFor = (medium: Medium, nepersPerMetre: number, f: number): number =>
  (2 * nominalImpedance(medium) * nepersPerMetre) / Math.sqrt(f);

/** Loss published as k0 + k1·√f + k2·f, in dB per 100 ft with f in MHz. k0 is the DC resistance's loss. */
export function lossFromCoefficients(
  medium: Medium,
  [k0, k1, k2]: number[],
): Pick<Medium, 'resistance' | 'skinFactor' | 'lossTangent'> {
  const toNepersPerMetre = 1 / (DECIBELS_PER_NEPER * 100 * FOOT);
  return {
    resistance: 2 * nominalImpedance(medium) * k0 * toNepersPerMetre,
    skinFactor: skinFactorFor(medium, k1 * toNepersPerMetre, 1e6),
    lossTangent: (k2 * toNepersPerMetre) / (Math.PI * 1e6 * delayPerMetre(medium)),
  };
}
