// How a warm part sheds heat in still air. Rises are in K, and for a cable or wire everything is per metre.

import { type Cable, nominalImpedance, type Outline, velocityFactor } from './cable.js';
import { TWO_PI } from './constants.js';
import type { Cooler, ThermalSection } from './heating.js';
import type { Body, Shape } from './shape.js';
import type { Wire } from './wire.js';

/** Air at 320 K: W/m·K, and the Rayleigh number of one kelvin and one metre. */
const AIR = { conductivity: 0.0278, rayleigh: 6.9e7 };
/** In W/m²K⁴: Stefan and Boltzmann's constant, times the emissivity of ferrite, paint and plastic. */
const RADIATION = 0.9 * 5.670374e-8;

/**
 * The heat transfer coefficient in W/m²K, of natural convection and radiation. Nu = 0.5 + 0.45·Ra^¼ follows Morgan's table
 * for a horizontal cylinder within 10 % from Ra = 0.1 to 1e7, or from fine wire to a large core.
 */
export function heatTransfer({ size }: Cooler, rise: number, ambient: number): number {
  const nusselt = 0.5 + 0.45 * Math.sqrt(Math.sqrt(AIR.rayleigh * rise * size * size * size));
  const hot = ambient + rise;
  return (nusselt * AIR.conductivity) / size + RADIATION * (hot * hot + ambient * ambient) * (hot + ambient);
}

/** In K: the steady temperature rise at a dissipation in W. */
export function steadyRise(cooler: Cooler, heat: number, ambient: number): number {
  if (!(heat > 0)) return 0;
  const flux = heat / cooler.surface;
  // Newton's steps, from a usual 15 W/m²K or, for a great heat, from radiation alone.
  let rise = Math.min(flux / 15, Math.sqrt(Math.sqrt(flux / RADIATION)));
  for (let step = 0; step < 50; step++) {
    const shed = heatTransfer(cooler, rise, ambient) * rise;
    const slope = (heatTransfer(cooler, 1.001 * rise, ambient) * 1.001 * rise - shed) / (0.001 * rise);
    const change = (shed - flux) / slope;
    rise -= change;
    if (!(Math.abs(change) > 1e-4 * rise)) break;
  }
  return rise;
}

const roundedPerimeter = (width: number, thickness: number): number =>
  2 * Math.abs(width - thickness) + Math.PI * Math.min(width, thickness);

/** In m: a stack of cores, across and along its hole. */
export const sizeOf = (body: Body, stack: number): { width: number; depth: number } =>
  body.form === 'toroid'
    ? { width: body.outer, depth: stack * body.height }
    : { width: body.width, depth: stack * body.length };

/**
 * A stack of cores. Faces that touch shed nothing, and little air moves in a deep hole, so a hole's wall counts for no
 * more than its own diameter of depth.
 */
export function coreCooler(body: Body, stack: number): Cooler {
  const { hole } = body;
  const { width, depth } = sizeOf(body, stack);
  const size = (width + Math.min(width, depth)) / 2;
  const holeWallLessEnds = Math.PI * hole * Math.min(depth, hole) - (Math.PI * hole ** 2) / 2;
  if (body.form === 'toroid') return { size, surface: Math.PI * width * (depth + width / 2) + holeWallLessEnds };
  const ends = 2 * body.height * (width - body.height) + (Math.PI * body.height ** 2) / 2;
  return { size, surface: roundedPerimeter(width, body.height) * depth + ends + 2 * holeWallLessEnds };
}

/** Volumetric heat capacities in J/m³K. A core's is 4800 kg/m³ at 0.8 kJ/kg·K. Coax is mostly plastic, with some copper. */
const HEAT_CAPACITY = { core: 4800 * 800, copper: 3.45e6, plastic: 2e6, coax: 2.4e6 };

/** In J/K. */
export const coreHeatCapacity = ({ area, path }: Shape, stack: number): number =>
  HEAT_CAPACITY.core * area * path * stack;

/** Thermal conductivities in W/m·K: jackets and enamel; air, and what solid polyethylene adds. Foam lies between. */
const CONDUCTIVITY = { plastic: 0.2, air: 0.03, dielectric: 0.25, solidPermittivity: 2.25 };
/** Turns lie on the core and on one another, which is taken to hide half of their surface. */
const WOUND_SHARE = 0.5;
/** A coax's shield is about this much of its outer diameter inside. */
const BORE_SHARE = 0.82;

const circle = (diameter: number): number => (Math.PI * diameter ** 2) / 4;
/** The thermal resistance of a plastic tube, in K·m/W: ln(D/d)/2πk. */
const tubeResistance = (outer: number, inner: number): number =>
  Math.log(outer / inner) / (TWO_PI * CONDUCTIVITY.plastic);

/** `count` like wires. The diameters, bare and insulated, are in m. */
export function wiresSection(
  count: number,
  diameter: number,
  insulated: number,
  outline: Outline,
  wound: boolean,
): ThermalSection {
  const perimeter = Math.min(roundedPerimeter(outline.width, outline.thickness), count * Math.PI * insulated);
  const conductorCapacity = HEAT_CAPACITY.copper * circle(diameter);
  return {
    surface: perimeter * (wound ? WOUND_SHARE : 1),
    size: perimeter / Math.PI,
    insulation: tubeResistance(insulated, diameter),
    jacket: 0,
    conductorCapacity,
    capacity: count * (conductorCapacity + HEAT_CAPACITY.plastic * (circle(insulated) - circle(diameter))),
  };
}

export const wireSection = ({ diameter, insulated = diameter }: Wire): ThermalSection =>
  wiresSection(1, diameter, insulated, { width: insulated, thickness: insulated }, true);

/** ln(D/d) of a coax, from Z0 = 60 Ω · vf · ln(D/d). */
const coaxLogRatio = (cable: Cable): number => nominalImpedance(cable) / (59.96 * velocityFactor(cable));

/** The share of a coax's skin loss that is in its centre, which is D/(D + d). */
export const centreShare = (cable: Cable): number => 1 / (1 + Math.exp(-coaxLogRatio(cable)));

export function coaxSection(cable: Cable, wound: boolean): ThermalSection {
  const { outline, radius } = cable;
  const logRatio = coaxLogRatio(cable);
  const solid = Math.min(1, Math.max(0, velocityFactor(cable) ** -2 - 1) / (CONDUCTIVITY.solidPermittivity - 1));
  return {
    surface: Math.PI * outline.width * (wound ? WOUND_SHARE : 1),
    size: outline.width,
    insulation: logRatio / (TWO_PI * (CONDUCTIVITY.air + solid * CONDUCTIVITY.dielectric)),
    jacket: tubeResistance(outline.width, 2 * radius),
    conductorCapacity: HEAT_CAPACITY.copper * circle(2 * BORE_SHARE * radius * Math.exp(-logRatio)),
    capacity: HEAT_CAPACITY.coax * circle(outline.width),
  };
}

/** In m: the air on every side of what is in a box, and the wall. An FT240 gets a box of 101 × 101 × 53 mm. */
const BOX = { clearance: 20e-3, wall: 3e-3 };
/** Radiation reaches the wall at once, but what the air carries, which is half, crosses one more film inside it. */
const BOX_FILMS = 1.5;

/** A closed plastic box round parts of these sizes, which lie side by side. */
export function boxCooler(parts: { width: number; depth: number }[]): Cooler {
  const side = Math.sqrt(parts.reduce((sum, { width }) => sum + width * width, 0)) + 2 * BOX.clearance;
  const height = parts.reduce((most, { depth }) => Math.max(most, depth), 0) + 2 * BOX.clearance;
  return { surface: 2 * side * (side + 2 * height), size: (side + Math.min(side, height)) / 2 };
}

/** In K: how much warmer the surroundings are to a part in that box, for the dissipation in W inside it. */
export const boxRise = (box: Cooler, heat: number, ambient: number): number =>
  BOX_FILMS * steadyRise(box, heat, ambient) + (heat * BOX.wall) / (CONDUCTIVITY.plastic * box.surface);
