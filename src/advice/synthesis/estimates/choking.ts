// Closed forms for what the cores do, which are quick enough to try on every core and count of turns.
import { isReactive } from '../../../analysis/checks/reactive-choke.js';
import { CURIE_MARGIN, USUAL_THERMAL_LIMITS } from '../../../analysis/power/limits.js';
import { SPEED_OF_LIGHT, TWO_PI } from '../../../model/physics/constants.js';
import { coreCooler, steadyRise } from '../../../model/physics/cooling.js';
import { inductanceFactor, turnImpedance } from '../../../model/physics/core.js';
import { fluxGuide, peakFlux } from '../../../model/physics/heating.js';
import { permeance, woundLength } from '../../../model/physics/shape.js';
import { type Goal, reflectionOf } from '../goal/specification.js';
import type { StockCore } from '../parts/cores.js';
import { isOfLines, type RatioNetwork } from '../topology/networks.js';
import { type Choke, isThreaded, widthOf, windingCapacitance } from '../topology/recipe.js';
import { heatUtilisation, type Stress } from './stress.js';
import type { Utilisations } from './utilisation.js';

/** A core at the low end of its permeability's tolerance. */
export interface DeratedCore extends StockCore {
  /** One turn's admittance in S, at each sample frequency. */
  admittances: { re: number; im: number }[];
  /** In T, at each sample frequency. */
  mostFlux: number[];
  /** H, at the maker's own permeability. */
  al: number;
}

export function deratedCore({ frequencies, spread }: Stress, core: StockCore): DeratedCore {
  const path = { permeance: permeance(core.shape), material: core.material };
  const admittances = frequencies.map((f) =>
    turnImpedance(path, f)
      .mul(1 - spread)
      .inverse(),
  );
  return { ...core, admittances, mostFlux: frequencies.map(fluxGuide), al: inductanceFactor(path) };
}

/**
 * In F per m of the core's width. A measured choke had 0.6 to 0.9 pF more than its layout predicted, so a design must
 * keep its resistance with about that much more.
 */
export const CAPACITANCE_MARGIN = 10e-12;

export const conducts = ({ material }: StockCore): boolean => (material.permittivity ?? 0) > 1000;

const NO_THICKNESS = { width: 0, thickness: 0 };

/** In F, across a choke. For a toroid's layout these are power laws that follow the layout's own figures within about a third. */
function capacitanceAcross(goal: Goal, core: StockCore, choke: Choke): number {
  const { body } = core;
  const isLong = 4 * woundLength(body, choke.stack, choke.turns, NO_THICKNESS) * goal.band.high > SPEED_OF_LIGHT;
  if (isThreaded(body, choke) || isLong || body.form === 'binocular') return windingCapacitance(body, choke);
  const [depth, turns] = [(4.8 * choke.stack * body.height) / widthOf(body), choke.turns / 12];
  const laid = conducts(core) ? 29e-12 * depth ** 0.6 * turns ** 0.8 : 7e-12 * depth ** 1.1 * turns ** 1.2;
  return widthOf(body) * (laid + (goal.choke && !goal.isWide ? CAPACITANCE_MARGIN : 0));
}

/** What the chokes do at one frequency, where the lines are short. */
interface ChokingPoint {
  /** The admittance that they put across the port of higher voltage, times that port's impedance. */
  conductance: number;
  susceptance: number;
  /** In A per volt of input: the common-mode current that they leave to flow in a balanced load. */
  current: number;
  /** In S: all of them side by side, which is how that current sees them. */
  common: { re: number; im: number };
  /** In Ω: their resistance side by side, at whichever end of the permeability's tolerance gives less. */
  resistance: number;
  /** In K at the goal's power, for the hottest. */
  rise: number;
  /** The goal's power as a share of what the cores can take. */
  powerUtilisation: number;
}

export interface Choking {
  points: ChokingPoint[];
  /** The worst of the points'. */
  powerUtilisation: number;
  resistance: number;
  /** In K: the most that anything on the cores may reach. */
  ceiling: number;
  /** In H, of the weakest choke. */
  inductance: number;
  /** Whether a feed line's reactance could cancel them somewhere in the band. */
  reactive: boolean;
}

/** In F per m of the core's width: from each end of a winding to ground. */
const TO_GROUND = 22e-12;

export function estimateChoking(
  goal: Goal,
  stress: Stress,
  network: RatioNetwork,
  core: DeratedCore,
  chokes: (Choke | undefined)[],
  largest: Choke,
): Choking {
  const { places, shared, floats } = network;
  const [input, output] = network.ratio;
  const voltsSquared = (goal.power ?? 0) * goal.from * (goal.commonVolts ?? 1) ** 2;
  const impedance = output > input ? goal.to * (input / output) ** 2 : goal.from;
  const strongOverWeak = (1 + stress.spread) / (1 - stress.spread);
  const capacitance = capacitanceAcross(goal, core, largest);
  const toGround = isThreaded(core.body, largest) ? 0 : TO_GROUND * widthOf(core.body);
  // Grounding a leg of the output moves all of it by half of its voltage.
  const swing = floats && isOfLines(network) ? output / input / 2 : 0;
  // Sums over the lines, in units of one turn's admittance and of one winding's capacitance.
  let [shunt, shuntCp, net, netCp, all, allCp, heatPerSurface, voltsPerArea, hardShunt] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  let inductance = Number.POSITIVE_INFINITY;
  for (const [index, choke] of chokes.entries()) {
    if (!choke) continue;
    const { commonMode } = places[index];
    const weight = 1 / (choke.turns ** 2 * choke.stack);
    shuntCp += commonMode * commonMode;
    inductance = Math.min(inductance, core.al / weight);
    // A shared core has one flux, which any of its windings gives.
    if (shared && shunt) continue;
    const hardest = Math.abs(commonMode) + swing;
    shunt += commonMode * commonMode * weight;
    hardShunt += hardest * hardest * weight;
    net += commonMode * weight;
    netCp += commonMode;
    all += weight;
    allCp += 1;
    heatPerSurface = Math.max(heatPerSurface, (hardest ** 2 * weight) / coreCooler(core.body, choke.stack).surface);
    voltsPerArea = Math.max(voltsPerArea, hardest / (choke.turns * choke.stack * core.shape.area));
  }
  const ceiling = (core.material.curieTemperature ?? Number.POSITIVE_INFINITY) - CURIE_MARGIN;
  const cooler = { size: coreCooler(core.body, largest.stack).size, surface: 1 };
  const found: Choking = { points: [], powerUtilisation: 0, resistance: 1e12, ceiling, inductance, reactive: false };
  for (const [point, f] of stress.frequencies.entries()) {
    const { re, im } = core.admittances[point];
    const stray = TWO_PI * f * capacitance;
    let [rise, powerUtilisation] = [0, 0];
    if (voltsSquared) {
      // The cores' own loss holds down the voltage that a tuner can raise.
      const squared = voltsSquared / (1 / stress.volts[point] + goal.from * hardShunt * re);
      rise = steadyRise(cooler, squared * stress.heating * re * heatPerSurface, USUAL_THERMAL_LIMITS.ambient);
      const flux = peakFlux(Math.sqrt(squared) * voltsPerArea, f, 1);
      powerUtilisation = Math.max(heatUtilisation(rise, stress.rise), (flux / core.mostFlux[point]) ** 2);
    }
    const common = { re: all * re, im: all * im + allCp * stray };
    const size = common.re ** 2 + common.im ** 2;
    const strong = common.re / strongOverWeak;
    const resistance = Math.min(
      common.re / size,
      strong / (strong ** 2 + ((all * im) / strongOverWeak + allCp * stray) ** 2),
    );
    found.points.push({
      conductance: impedance * shunt * re,
      susceptance: impedance * (shunt * im + shuntCp * (stray + TWO_PI * f * toGround)),
      current: Math.sqrt((net * re) ** 2 + (net * im + netCp * stray) ** 2),
      common,
      resistance,
      rise,
      powerUtilisation,
    });
    found.powerUtilisation = Math.max(found.powerUtilisation, powerUtilisation);
    found.resistance = Math.min(found.resistance, resistance);
    found.reactive ||= isReactive({ re: common.re / size, im: common.im / size });
  }
  return found;
}

/** The utilisation that the cores cause whatever the lines do: by their heat, their loss, and their lack of inductance or resistance. */
export function leastUtilisations(
  { loss, vswr, choke = 0 }: Goal,
  { points, powerUtilisation, resistance }: Choking,
): Utilisations {
  const [{ conductance, susceptance }] = points;
  const lost = 20 * Math.log10(1 + points.reduce((most, point) => Math.max(most, point.conductance), 0) / 2);
  const reflection = Math.max(0, -susceptance) / Math.sqrt((2 + conductance) ** 2 + susceptance ** 2);
  // Lines that are off their optimum can take out some of the reflection.
  return [Math.max(lost / loss, (0.7 * reflection) / reflectionOf(vswr)), choke / resistance, powerUtilisation];
}

const NO_POINT = {
  conductance: 0,
  susceptance: 0,
  current: 0,
  common: { re: 0, im: 0 },
  resistance: 0,
  rise: 0,
  powerUtilisation: 0,
};

export const noChoking = ({ frequencies }: Stress): Choking => ({
  points: frequencies.map(() => NO_POINT),
  powerUtilisation: 0,
  ceiling: Number.POSITIVE_INFINITY,
  inductance: Number.POSITIVE_INFINITY,
  reactive: false,
  resistance: 1e-3,
});
