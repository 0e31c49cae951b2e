// What a practised builder would rather wind. These are judgements, in a rough measure of price and of work.
import { SPEED_OF_LIGHT } from '../../../model/physics/constants.js';
import { permeabilityAt } from '../../../model/physics/permeability.js';
import { type Goal, optimumImpedance } from '../goal/specification.js';
import { type Conductor, usualGauge } from '../parts/conductors.js';
import type { StockCore } from '../parts/cores.js';
import { isFluxCoupled, isOfLines, type RatioNetwork } from '../topology/networks.js';
import { coreCount, isChoke, isThreaded, type Stage } from '../topology/recipe.js';

/** The cores that dealers stock and that published designs use, with the lowest edge of a band, in Hz, that each is used from and to. */
const USUAL_CORES: [name: RegExp, from: number, to: number][] = [
  [/^(FT-(37|50|82|114|140|240)-43|BN-43-(202|2402|3312|7051))$/, 0.3e6, 3e9],
  [/^(FT-240-31|FT-140-31|BN-73-(202|2402))$/, 0, 10e6],
  [/^FT-(50|82|114|140|240)-7[57]$/, 0, 1e6],
  [/^FT-(140|240)-52$/, 5e6, 3e9],
  [/^(FT-(37|50|82|114|140|240)-61|BN-61-(202|2402))$/, 5e6, 3e9],
];

const USUAL_COAX = /^RG(58|59|62|142|174|179|213|316|400)$/;

const COST = {
  base: 4,
  core: 6,
  bead: 3,
  cubicCentimetre: 0.5,
  line: 3,
  /** For each kind of part that isn't in an inventory which has others. */
  order: 20,
};
/** Factors on the effort. */
const PENALTY = {
  unusualCore: 1.5,
  ownedCore: 0.4,
  handMade: 1.25,
  unusualForm: 1.25,
  twoOnToroid: 1.25,
  sharpChoke: 2,
  chokeOfWire: 1.4,
  beyondData: 2,
  unusualCoax: 1.12,
  voltageBalun: 2,
};
/** Beyond these, each core counts for more. */
const FEW = { cores: 2, beads: 6 };
/** Turns beyond this many are tedious, and count three times. */
const EASY_TURNS = { toroid: 14, binocular: 10 };
/** Below this in Hz, a choke on a mix of less permeability than this has a sharp resonance, which strays can move. */
const BROAD_CHOKE = { below: 30e6, permeability: 600 };

export const CAPACITOR_EFFORT = 3;

export function coreEffort(
  { inventory, band }: Goal,
  { orderName, shape }: StockCore,
  count: number,
  threaded = false,
): number {
  const each = (threaded ? COST.bead : COST.core) + 1e6 * COST.cubicCentimetre * shape.area * shape.path;
  const owned = Math.min(count, inventory.cores.get(orderName) ?? 0);
  const order = inventory.cores.size && owned < count ? COST.order : 0;
  const isUsual = USUAL_CORES.some(([name, from, to]) => band.low >= from && band.low <= to && name.test(orderName));
  const bought = (count - owned) * (isUsual ? 1 : PENALTY.unusualCore);
  return (
    each * (PENALTY.ownedCore * owned + bought) * Math.sqrt(Math.max(1, count / (threaded ? FEW.beads : FEW.cores))) +
    order
  );
}

/** A factor for conductors that are thin for the power, or whose Z0 is in doubt or has little room to err. */
function conductorPenalty(goal: Goal, network: RatioNetwork, conductor: Conductor & { z0?: number }): number {
  const { kind, count, strands, gauge, z0 = 1, isHandMade } = conductor;
  const thinness = Math.max(1, (0.9 * usualGauge(goal)) / (gauge * Math.sqrt(strands)));
  if (!isOfLines(network)) return thinness;
  const made = kind?.shielded
    ? 1.15 ** (count - 1) * (USUAL_COAX.test(conductor.bought.name) ? 1 : PENALTY.unusualCoax)
    : (strands > 1 ? 1.8 : 1.1) * (isHandMade ? PENALTY.handMade : 1);
  return thinness * made * Math.sqrt(Math.max(z0 / optimumImpedance(goal), optimumImpedance(goal) / z0));
}

/** A factor for the network alone. An antenna wants a balun whose output floats. */
function topologyPenalty({ balanced, modes, isolated, asked }: Goal, { form, floats, places }: RatioNetwork): number {
  const isUnusual = (form === 'two-winding' && !isolated) || (form === 'multifilar' && places[0].nodes.length > 8);
  const isVoltageBalun = balanced && asked.balanced && modes[0] === 'unbalanced' && !floats;
  return (isUnusual ? PENALTY.unusualForm : 1) * (isVoltageBalun ? PENALTY.voltageBalun : 1);
}

/** No stage of this network takes less. */
export function leastEffort(goal: Goal, network: RatioNetwork): number {
  const { places, shared, form } = network;
  const cores = shared ? 1 : places.filter(({ commonMode }) => commonMode || form === 'choked').length;
  const each = goal.inventory.cores.size ? PENALTY.ownedCore * COST.core : COST.core;
  return (
    topologyPenalty(goal, network) * (COST.base + cores * each + (isOfLines(network) ? places.length : 1) * COST.line)
  );
}

/** A factor for stages that strays can most easily make differ from their model. */
function parasiticPenalty({ band }: Goal, stage: Stage): number {
  const { core, network, length, chokes } = stage;
  if (!core) return 1;
  if (!core.covered) return PENALTY.beyondData;
  if (isFluxCoupled(network))
    return network.form === 'two-winding' && core.body.form === 'toroid' ? PENALTY.twoOnToroid : 1;
  const isSharp =
    isOfLines(network) &&
    network.floats &&
    band.low < BROAD_CHOKE.below &&
    permeabilityAt(core.material.permeability, 0).re < BROAD_CHOKE.permeability;
  const isCoiled = chokes.some((choke) => choke && choke.turns > 1);
  const quarterWaves = isCoiled ? (4 * length * band.high) / SPEED_OF_LIGHT : 0;
  // Coax carries a feed line's impedance through unchanged.
  const isOfWire = isChoke(stage) && !stage.conductor.kind?.shielded;
  return (
    (isSharp ? PENALTY.sharpChoke : 1) * (isOfWire ? PENALTY.chokeOfWire : 1) * Math.sqrt(Math.max(1, quarterWaves))
  );
}

export function effortOf(goal: Goal, stage: Stage): number {
  const { network, chokes, conductor, length, core } = stage;
  const wires = conductor.strands * Math.max(1, conductor.bought.lengths / 2);
  const pieces = !conductor.kind ? Number(network.form === 'two-winding') / 2 + 1 : chokes.length;
  const metres = !conductor.kind ? length / 2 : chokes.length * length;
  let effort =
    COST.base +
    wires * (pieces * COST.line + metres * (2 + 500 * conductor.outline.thickness) * (conductor.stiff ? 3 : 1));
  if (goal.inventory.conductors.size && !goal.inventory.conductors.has(conductor.bought.name)) effort += COST.order / 2;
  if (core) {
    const { body } = core;
    const threaded = chokes.every((choke) => !choke || isThreaded(body, choke));
    effort += coreEffort(goal, core, coreCount(stage), threaded);
    // Thick cable is stiff. A tiny hole is fiddly, and more so for a line that must keep its shape through a binocular's two.
    const eachTurn =
      wires *
      (0.06 + 25 * (conductor.outline.thickness + conductor.outline.width) + 0.0005 / body.hole) *
      (body.form === 'binocular' && conductor.kind ? 2 : 1);
    for (const choke of chokes)
      if (choke) effort += eachTurn * (choke.turns + 2 * Math.max(0, choke.turns - EASY_TURNS[body.form]));
  }
  return (
    effort * conductorPenalty(goal, network, conductor) * topologyPenalty(goal, network) * parasiticPenalty(goal, stage)
  );
}
