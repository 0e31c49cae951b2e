// Ways to wind an autotransformer, or a transformer of two windings.

import { Complex } from 'complex.js';
import { UNRATED_CABLE_TEMPERATURE } from '../../../analysis/power/limits.js';
import { memoize } from '../../../base/numeric/memoize.js';
import { SPEED_OF_LIGHT, TWO_PI } from '../../../model/physics/constants.js';
import { steadyRise, wireSection } from '../../../model/physics/cooling.js';
import { skinResistance } from '../../../model/physics/heating.js';
import { woundLength } from '../../../model/physics/shape.js';
import {
  type Choking,
  conducts,
  type DeratedCore,
  deratedCore,
  estimateChoking,
  leastUtilisations,
} from '../estimates/choking.js';
import { type Abcd, compensate } from '../estimates/compensation.js';
import { heatUtilisation, type Stress, stressOf } from '../estimates/stress.js';
import { currentsOf, estimateStrays, leadsOf, type Winding, type WindingStrays } from '../estimates/winding-strays.js';
import type { Goal } from '../goal/specification.js';
import { wiresFor } from '../parts/conductors.js';
import { coresFor } from '../parts/cores.js';
import { isNearEnough, type Ratio, type RatioNetwork } from '../topology/networks.js';
import { isInStock, mostTurns, type Stage, stacksOf } from '../topology/recipe.js';
import { type Tapping, windingNetwork } from '../topology/taps.js';
import { CAPACITOR_EFFORT, coreEffort, effortOf } from './effort.js';
import { type Bounds, type Candidate, poolFor } from './pool.js';

const MOST_TURNS = { low: 24, high: 60 };
/** One turn on a toroid is a loop of any size, whose leakage no layout foretells. */
const FEWEST_TURNS = { toroid: 2, binocular: 1 };
/** Once the cores' own utilisation is below this, more turns only add leakage. */
const AMPLE_CORE = 0.25;
/** A core that conducts multiplies the capacitance by about this. */
const CONDUCTING = 1.6;
const ROUGHNESS = 1.3;
/** Leakage whose reactance is this many times the port's impedance is past any capacitor's help. */
const HOPELESS_LEAKAGE = 3;

/** The core across the low side, then the leakage and the copper in series, then the capacitance across the high side. */
function estimate(
  goal: Goal,
  stress: Stress,
  winding: Winding,
  core: DeratedCore,
  choking: Choking,
  { leakage, capacitance }: WindingStrays,
): Candidate {
  const { network, chokes, conductor, body, layout } = winding;
  const [{ stack }] = chokes;
  const step = network.ratio[1] / network.ratio[0];
  const perTurn = woundLength(body, stack, 2, conductor.outline) / 2;
  const currents = currentsOf(network);
  const copper = perTurn * chokes.reduce((sum, { turns }, at) => sum + turns * currents[at] ** 2, 0);
  const farads = capacitance * (conducts(core) ? CONDUCTING : 1);
  const inputTurns = chokes[0].turns / network.places[0].commonMode;
  const scale = Math.sqrt(goal.to / goal.from) / step;
  const strand = wireSection(conductor.wire);
  const hottest = Math.min(choking.ceiling, conductor.wire.ratedTemperature ?? UNRATED_CABLE_TEMPERATURE);
  const amperesSquared = ((goal.power ?? 0) / goal.from) * Math.max(...currents.map(Math.abs)) ** 2;
  let power = choking.powerUtilisation;
  const matrices = stress.frequencies.map((f, point): Abcd => {
    const ohmsPerMetre = skinResistance(conductor.gauge, f) * (layout === 'close' ? 2.5 : 1.3);
    const heat = amperesSquared * stress.amperes[point] * stress.heating * ohmsPerMetre;
    const rise = choking.points[point].rise + steadyRise(strand, heat, stress.ambient);
    power = Math.max(power, heatUtilisation(rise, hottest - stress.ambient));
    const magnetizing = new Complex(core.admittances[point]).mul(goal.from / (inputTurns ** 2 * stack));
    const stray = new Complex(0, TWO_PI * f * farads * goal.from * Math.max(1, step) ** 2);
    const [near, far] = step >= 1 ? [magnetizing, stray] : [stray, magnetizing];
    const series = new Complex(copper * ohmsPerMetre, TWO_PI * f * leakage).div(goal.from);
    const [a, d] = [series.mul(far).add(1), series.mul(near).add(1)];
    return { f, matrix: [a.mul(scale), series.div(scale), near.mul(a).add(far).mul(scale), d.div(scale)] };
  });
  const { capacitors, utilisation } = compensate(goal, matrices, true);
  const length = perTurn * chokes.reduce((sum, { turns }) => sum + turns, 0) + leadsOf(winding, body);
  const stage: Stage = { network, conductor, core, chokes, length, layout };
  return {
    stages: [stage],
    utilisations: [utilisation, 0, power],
    effort: effortOf(goal, stage) + (capacitors.some(Boolean) ? CAPACITOR_EFFORT : 0),
    warned: !core.covered,
  };
}

/** A network for each count of turns on the low side that gives a ratio near enough. */
export function windingNetworks(goal: Goal, tapping: Tapping): { turns: Ratio; network: RatioNetwork }[] {
  const step = Math.sqrt(Math.max(goal.to / goal.from, goal.from / goal.to));
  return Array.from({ length: MOST_TURNS.low }, (_, index) => index + 1).flatMap((low) => {
    const high = Math.round(low * step);
    const turns: Ratio = goal.to > goal.from ? [low, high] : [high, low];
    const network = high <= MOST_TURNS.high && isNearEnough(goal, turns) && windingNetwork(turns, tapping);
    return network ? [{ turns, network }] : [];
  });
}

/** The promising ones of every wire, core, stack, count of turns and layout. */
export function fluxCandidates(goal: Goal, tapping: Tapping, bounds: Bounds): Candidate[] {
  const stress = stressOf(goal);
  const pool = poolFor(goal, bounds, ROUGHNESS);
  // The strays hardly depend on the mix.
  const straysOf = memoize(estimateStrays, {
    key: ({ body, conductor, chokes, layout }) =>
      `${Object.values(body)} ${chokes[0].stack} ${conductor.name} ${layout} ${chokes.map(({ turns }) => turns)}`,
    size: Number.POSITIVE_INFINITY,
  });
  const [networks, wires] = [windingNetworks(goal, tapping), wiresFor(goal)];
  function wind(core: DeratedCore, stack: number): void {
    const { body } = core;
    const fitting = wires.filter((wire) => mostTurns(core, wire) > 1);
    for (const { turns, network } of networks) {
      if (Math.min(...turns) < FEWEST_TURNS[body.form]) continue;
      const chokes = network.places.map(({ commonMode }) => ({ turns: Math.round(commonMode * turns[0]), stack }));
      const choking = estimateChoking(goal, stress, network, core, chokes, chokes[0]);
      const least = leastUtilisations(goal, choking);
      if (!pool.admits(least)) continue;
      const mayBunch = network.form === 'tapped' && body.form === 'toroid';
      const wound = chokes.reduce((sum, choke) => sum + choke.turns, 0);
      let leastLeakage = Number.POSITIVE_INFINITY;
      const found = { spread: [] as Candidate[], close: [] as Candidate[] };
      for (const conductor of fitting) {
        // A layout holds only while the voltage rises evenly along the wire.
        if (4 * woundLength(body, stack, wound, conductor.outline) * goal.band.high > SPEED_OF_LIGHT) continue;
        for (const layout of mayBunch ? (['spread', 'close'] as const) : (['spread'] as const)) {
          const winding = { network, chokes, conductor, body, layout };
          const strays = straysOf(winding);
          // Turns that only fit right round the core would bring its two ends together.
          if (!strays) break;
          leastLeakage = Math.min(leastLeakage, strays.leakage);
          const candidate = estimate(goal, stress, winding, core, choking, strays);
          if (isInStock(goal, candidate.stages)) found[layout].push(candidate);
        }
      }
      for (const alike of Object.values(found)) pool.offer(...alike);
      const isHopeless = TWO_PI * goal.band.high * leastLeakage > HOPELESS_LEAKAGE * goal.vswr * goal.from;
      if (Math.max(...least) < AMPLE_CORE || isHopeless) return;
    }
  }
  for (const core of coresFor(goal).map((stocked) => deratedCore(stress, stocked)))
    for (const { stack, wound } of stacksOf(goal, core))
      if (wound && coreEffort(goal, core, stack) <= pool.mostEffort) wind(core, stack);
  return pool.best;
}
