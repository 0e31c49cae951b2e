import { MU_0, TWO_PI } from './constants.js';

/** (26) turns negative for a conductor about as long as it is thick; its bracket is held at this instead. */
const STUBBY_CONDUCTOR_BRACKET = 0.25;

/** A straight conductor's external inductance in H: Trask (26), after Rosa. For length ≫ radius, both in m. */
export function straightInductance(length: number, radius: number): number {
  return (MU_0 / TWO_PI) * length * Math.max(Math.log((2 * length) / radius) - 1, STUBBY_CONDUCTOR_BRACKET);
}

/**
 * An air-wound single-layer coil's inductance in H: Wheeler's (1982) continuous formula for a current sheet, which
 * holds at any ratio of length to diameter. `diameter` is to the conductor's centre and `pitch` from turn to turn, in m.
 */
export function helixInductance(diameter: number, turns: number, pitch: number): number {
  const radius = diameter / 2;
  const slenderness = (turns * pitch) / radius;
  const shape = Math.log(1 + Math.PI / slenderness) + 1 / (2.3 + 1.6 * slenderness + 0.44 * slenderness ** 2);
  return MU_0 * turns ** 2 * radius * shape;
}

/** Medhurst's measurements (Wireless Engineer, 1947): a coil's length over its diameter, and its pF for each cm of diameter. */
const MEDHURST = {
  ratios: [0.1, 0.15, 0.2, 0.3, 0.5, 0.8, 1, 1.5, 2, 3, 5, 10, 20, 50],
  capacitances: [0.96, 0.79, 0.7, 0.6, 0.5, 0.46, 0.46, 0.47, 0.5, 0.61, 0.81, 1.32, 2.36, 5.8],
};

/** A single-layer coil's own capacitance in F, with one end grounded, for a length of 0.1 to 50 diameters. Both are in m. */
export function helixCapacitance(diameter: number, length: number): number {
  const { ratios, capacitances } = MEDHURST;
  const ratio = length / diameter;
  const from = Math.max(
    0,
    ratios.slice(0, -1).findLastIndex((each) => each <= ratio),
  );
  const power = Math.log(capacitances[from + 1] / capacitances[from]) / Math.log(ratios[from + 1] / ratios[from]);
  return 1e-10 * diameter * capacitances[from] * (ratio / ratios[from]) ** power;
}
