// The bifilar choke that feeds a push-pull stage. Its halves' direct currents oppose, so only their difference biases the core.

import { memoize } from '../../../base/numeric/memoize.js';
import { delayPerMetre } from '../../../model/physics/cable.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { relativeSlope, saturationCurve } from '../../../model/physics/saturation.js';
import { permeance } from '../../../model/physics/shape.js';
import { deratedCore, estimateChoking, leastUtilisations } from '../estimates/choking.js';
import { stressOf } from '../estimates/stress.js';
import { scoreOf } from '../estimates/utilisation.js';
import { type Goal, reflectionOf } from '../goal/specification.js';
import { type Supply, UNEQUAL_HALVES } from '../goal/supply.js';
import { bundleOf, linesFor, wiresFor } from '../parts/conductors.js';
import { coresFor } from '../parts/cores.js';
import type { RatioNetwork } from '../topology/networks.js';
import { isInStock, layoutFor, lengthFor, mostTurns, type Stage, stacksOf } from '../topology/recipe.js';
import { effortOf } from './effort.js';

const FEED: RatioNetwork = {
  ratio: [1, 1],
  form: 'multifilar',
  places: [{ nodes: ['inp', 'supply', 'supply', 'inn'], commonMode: 0.5, powerShare: 0 }],
  output: ['inp', 'inn'],
};

/** What the feed may take: shares of the whole design's match and of its own power, of its core's inductance, and A/m² in its wire. */
const ALLOWED = { match: 0.2, power: 0.6, inductanceLost: 0.35, currentDensity: 7e6 };
/** With one turn, the two wires could not be crossed over to the supply. */
const FEWEST_TURNS = 2;
/** Mixes of less permeability, such as 61, can stay lossier for good after a fault's current. */
const LEAST_PERMEABILITY = 200;

function feedsOf(goal: Goal): Stage[] {
  const { current } = goal.supply as Supply;
  const [stress, wide] = [stressOf(goal), { ...goal, isWide: true }];
  const pairs = wiresFor(wide).map((wire) => bundleOf(goal, wire, 2));
  const conductors = pairs.length ? pairs : linesFor(goal).filter(({ strands, kind }) => strands === 1 && kind);
  const found: { stage: Stage; score: number }[] = [];
  for (const core of coresFor({ ...goal, isWide: false }).map((stocked) => deratedCore(stress, stocked))) {
    const curve = saturationCurve({ ...core, name: core.orderName, stack: 1, permeance: permeance(core.shape) }, '');
    const room = conductors.map((conductor) => mostTurns(core, conductor));
    for (const { stack } of stacksOf(goal, core).filter(({ wound }) => wound)) {
      for (let turns = FEWEST_TURNS; turns <= Math.max(...room); turns++) {
        const choke = { turns, stack };
        const kept = relativeSlope(curve, UNEQUAL_HALVES * current * turns);
        const [match, , power] = leastUtilisations(goal, estimateChoking(goal, stress, FEED, core, [choke], choke));
        for (const conductor of conductors.filter((_, index) => turns <= room[index])) {
          const length = lengthFor(FEED, core.body, choke, conductor);
          // The pair's own capacitance has half of the input's voltage across it.
          const farads = (length * delayPerMetre(conductor.cable)) / conductor.z0 / 4;
          const shunting = (TWO_PI * goal.band.high * farads * goal.from) / 2 / reflectionOf(goal.vswr);
          const density = ((1 + UNEQUAL_HALVES) * current) / 2 / ((Math.PI / 4) * conductor.gauge ** 2);
          const utilisation = Math.max(
            Math.max(match / kept, shunting) / ALLOWED.match,
            power / ALLOWED.power,
            (1 - kept) / ALLOWED.inductanceLost,
            density / ALLOWED.currentDensity,
          );
          const stage: Stage = { network: FEED, conductor, core, chokes: [choke], length };
          found.push({
            stage,
            score: scoreOf(effortOf(goal, stage), utilisation, !core.covered || curve.initial < LEAST_PERMEABILITY),
          });
        }
        if (1 - kept > ALLOWED.inductanceLost || Math.max(match / ALLOWED.match, power / ALLOWED.power) < 0.3) break;
      }
    }
  }
  const best = new Map<string, Stage>();
  for (const { stage } of found.sort((a, b) => a.score - b.score)) {
    const parts = [stage.core?.orderName, stage.chokes[0]?.stack, stage.conductor.bought.name].join();
    if (!best.has(parts)) best.set(parts, { ...stage, layout: layoutFor(goal, stage) });
  }
  return [...best.values()];
}

const feedsFor = memoize(feedsOf, { key: (goal) => goal });

/** The best feed that can be made of what these stages leave of the inventory. */
export const feedBeside = (goal: Goal, stages: Stage[]): Stage | undefined =>
  feedsFor(goal).find((feed) => isInStock(goal, [...stages, feed]));
