import { Complex } from 'complex.js';
import type { Artwork } from './artwork.js';
import { SPEED_OF_LIGHT, TWO_PI } from './constants.js';
import type { ThermalSection } from './heating.js';
import type { Listing } from './listing.js';
import type { Wire } from './wire.js';

/** The room that a conductor or cable takes in a core's hole, in m. */
export interface Outline {
  width: number;
  thickness: number;
}

/** The differential mode of a transmission line, per metre. */
export interface Medium {
  /** H/m, outside the conductors. */
  inductance: number;
  /** F/m; at 10 MHz where the dielectric is lossy. */
  capacitance: number;
  /** Ω/m at DC, both conductors together. */
  resistance: number;
  /** The part of `resistance` that stands at the line's ends, and so comes out of Z: a coax shield's, or all of a bundle's. */
  shieldResistance: number;
  /** Ω/m: what `resistance` becomes at HF, where a clad centre's current meets its steel. Zero without steel. */
  steelResistance: number;
  /** Skin-effect resistance over √f, in Ω/m/√Hz. */
  skinFactor: number;
  lossTangent: number;
  /** S/m, constant over frequency. */
  conductance: number;
}

/** Like wires, side by side or on a regular polygon. Lengths are in m. */
export interface Bundle {
  wire: Wire;
  count: number;
  lay: 'flat' | 'round';
  /** Between the centres of neighbours. */
  spacing: number;
  /** Of one full twist. */
  pitch?: number;
}

/** What the field solution gives, per metre of bundle. The matrices take the last wire as the reference. */
export interface BundleSection {
  centres: [x: number, y: number][];
  /** H/m, F/m and Ω/m/√Hz. */
  inductance: number[][];
  capacitance: number[][];
  skin: number[][];
  /** Each wire's share of the common-mode current. */
  weights: number[];
  /** Ω/m of each wire, at DC. */
  wireResistance: number;
  /** The line that each wire makes with the next, while the others float. */
  neighbours: Medium[];
}

/** A line of its own, whose voltage is the conductors' summed by `taps`, and whose current flows in them in those shares. */
export interface LineMode {
  taps: number[];
  medium: Medium;
}

export interface CableConductor {
  /** As a builder labels it. */
  name: string;
  /** Its share of the common-mode current. */
  weight: number;
  /** In Ω/m at DC: all of it, and the part that stands half at each end of the line, outside its modes. */
  resistance: number;
  endResistance: number;
}

/** All that depends on what kind a cable is. Nothing else asks which kind it has. */
export interface CableKind {
  /** As in the language, and as in a sentence. */
  name: string;
  noun: string;
  /** Whether its last conductor encloses the others, and so carries all of the common mode. */
  shielded: boolean;
  /** In the order of a line's nodes. */
  conductors(cable: Cable): CableConductor[];
  /** In Ω/m: the common mode's DC resistance, beyond what stands at the ends. */
  commonModeResistance(cable: Cable): number;
  /** In Ω/m at f in Hz: what heats it in common mode. */
  commonModeAcResistance(cable: Cable, f: number): number;
  /** The share of the differential mode's conductor loss that is in the first conductor, which runs hottest. */
  hottestShare(cable: Cable): number;
  thermalSection(cable: Cable, wound: boolean): ThermalSection;
}

/** With three conductors or more, the medium is that of just two of them. Only `modesOf` tells the whole. */
export interface Cable extends Medium {
  kind: CableKind;
  /** Where it was made by bundle(...), as a pair may be too. */
  bundle?: Bundle & BundleSection;
  /** Where it is a pair that the builder makes: its sizes in m, and the sleeve or tape that goes on so many of its wires. */
  madeOf?: { wire: Wire; spacing: number; pitch?: number; sleeve?: string; sleeves: number };
  /** Where it is printed on a board. */
  artwork?: Artwork;
  /** Of a printed or a coupled line: L and C in H/m and F/m, with the last conductor as the reference. */
  constants?: { inductance: number[][]; capacitance: number[][] };
  modes?: LineMode[];
  /** In m, from its axis down to a ground plane. */
  height?: number;
  /** The r3 of Trask's (26), in m: the radius of the conductor that the common mode sees. */
  radius: number;
  /** In m, of each wire of a pair or bundle. */
  wireDiameter?: number;
  /** Where no dimension was given: the usual size that `radius` and `outline` have, and the arguments that would give one. */
  assumedSize?: { assumed: string; names: string };
  outline: Outline;
  /** In V rms. */
  ratedVoltage?: number;
  /** In K: the hottest that its insulation may run. */
  ratedTemperature?: number;
  listing?: Listing;
  /** Where it is so many lengths of another cable, in parallel at both ends. */
  parallel?: { strand: Cable; count: number };
  /** The name of the `let` that first held it. */
  name?: string;
}

export const DIELECTRIC_REFERENCE_HZ = 10e6;
/** Belden's table for RG-174 has its steel's loss fully there by 1 MHz, its lowest row. */
const STEEL_CORNER_HZ = 0.3e6;

export const conductorsOf = (cable: Cable): CableConductor[] => cable.kind.conductors(cable);

export const commonModeWeights = (cable: Cable): number[] => conductorsOf(cable).map(({ weight }) => weight);

/** The differential modes, which are one fewer than the conductors. */
export const modesOf = (cable: Cable): LineMode[] => cable.modes ?? [{ taps: [1, -1], medium: cable }];

export const endResistances = (cable: Cable): number[] => conductorsOf(cable).map((one) => one.endResistance);

/** The characteristic impedance √(L/C) in Ω: Trask (7). */
export const nominalImpedance = (medium: Medium): number => Math.sqrt(medium.inductance / medium.capacitance);

/** The propagation delay √(LC) in s/m: Trask (9). */
export const delayPerMetre = (medium: Medium): number => Math.sqrt(medium.inductance * medium.capacitance);

/** The phase velocity over c: Trask (24). */
export const velocityFactor = (medium: Medium): number => 1 / (delayPerMetre(medium) * SPEED_OF_LIGHT);

export function losslessMedium(impedance: number, velocity: number): Medium {
  const speed = velocity * SPEED_OF_LIGHT;
  return {
    inductance: impedance / speed,
    capacitance: 1 / (impedance * speed),
    resistance: 0,
    shieldResistance: 0,
    steelResistance: 0,
    skinFactor: 0,
    lossTangent: 0,
    conductance: 0,
  };
}

/**
 * Z = jωL + √(rdc² + 2j·Rs²) in Ω/m, at f > 0 in Hz. The root is causal and holds the internal inductance. A steel
 * centre adds (rsteel² − rdc²)·jx/(1 + jx) under the root, with x = f over its corner, which keeps it causal.
 */
export function seriesImpedance({ inductance, resistance, steelResistance, skinFactor }: Medium, f: number): Complex {
  const x = f / STEEL_CORNER_HZ;
  const steel = steelResistance ? ((steelResistance ** 2 - resistance ** 2) * x) / (1 + x * x) : 0;
  const real = resistance * resistance + steel * x;
  const halfImaginary = skinFactor * skinFactor * f + steel / 2;
  const re = Math.sqrt((Math.sqrt(real * real + 4 * halfImaginary * halfImaginary) + real) / 2);
  return new Complex(re, TWO_PI * f * inductance + (re > 0 ? halfImaginary / re : 0));
}

/** Y = g + jωC·(jf / 10 MHz)^(−2δ/π) in S/m, at f > 0 in Hz: the causal form of a constant loss tangent, tan δ. */
export function shuntAdmittance({ capacitance, lossTangent, conductance }: Medium, f: number): Complex {
  let susceptance = TWO_PI * f * capacitance;
  if (lossTangent > 0) {
    const exponent = (-2 * Math.atan(lossTangent)) / Math.PI;
    susceptance *=
      Math.exp(exponent * Math.log(f / DIELECTRIC_REFERENCE_HZ)) / Math.sqrt(1 + lossTangent * lossTangent);
  }
  return new Complex(conductance + susceptance * lossTangent, susceptance);
}

/** The attenuation constant α = Re √(ZY), in Np/m: the loss of a matched line. */
export function attenuation(medium: Medium, f: number): number {
  return Math.abs(seriesImpedance(medium, f).sqrt().mul(shuntAdmittance(medium, f).sqrt()).re);
}

/** The same text for lines that behave alike in their differential mode, so that work on one serves them all. */
export function lineKey(medium: Medium, length: number): string {
  const { inductance, capacitance, resistance, shieldResistance, steelResistance, skinFactor } = medium;
  const series = [inductance, resistance, shieldResistance, steelResistance, skinFactor];
  return [length, ...series, capacitance, medium.lossTangent, medium.conductance].join();
}
