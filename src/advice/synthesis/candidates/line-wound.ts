// Ways to wind a network of lines, or a bundle.
import { memoize } from '../../../base/numeric/memoize.js';
import { delayPerMetre } from '../../../model/physics/cable.js';
import {
  type Choking,
  type DeratedCore,
  deratedCore,
  estimateChoking,
  leastUtilisations,
  noChoking,
} from '../estimates/choking.js';
import { estimatorFor } from '../estimates/lines.js';
import { stressOf } from '../estimates/stress.js';
import type { Goal } from '../goal/specification.js';
import type { WindingLine } from '../parts/conductors.js';
import { coresFor } from '../parts/cores.js';
import { isNearEnough, isOfLines, type RatioNetwork, suitsQuarterWave } from '../topology/networks.js';
import {
  type Choke,
  chokesFor,
  coreCount,
  isInStock,
  layoutFor,
  lengthFor,
  mostTurns,
  roundedLength,
  type Stage,
  stacksOf,
  turnShares,
} from '../topology/recipe.js';
import { coreEffort, effortOf } from './effort.js';
import { type Bounds, type Candidate, poolFor } from './pool.js';

/** In m: a line that only joins the ports, and the longest quarter wave that is still handy. */
const PLAIN_LENGTH = 0.05;
const LONGEST_QUARTER_WAVE = 2;
/** At the top of the band. The choke on a longer line has resonances that the model lacks. */
const MOST_WAVELENGTHS = { coiled: 1, straight: 4 };

/** In Ω: a feed line can't undo a choke of this much resistance. A tenth of it counts as 1.6 times the effort. */
const AMPLE_RESISTANCE = { ohms: 1000, exponent: 0.2, below: 60e6 };

/** Once the cores' own utilisation is below this, more turns only add length. */
const AMPLE_CORE = 0.12;

/** A factor on the effort of a current balun, which is there to choke an HF transmitter's feed line. */
function resistancePenalty({ choke, band, power = 1 }: Goal, network: RatioNetwork, { resistance }: Choking): number {
  if (choke || !network.floats || !isOfLines(network) || power < 1 || band.high > AMPLE_RESISTANCE.below) return 1;
  const ample = AMPLE_RESISTANCE.ohms / network.places.length;
  return Math.max(1, ample / Math.max(1, resistance)) ** AMPLE_RESISTANCE.exponent;
}

function quarterWaveOf(goal: Goal, network: RatioNetwork, { cable }: WindingLine): number | undefined {
  if (network.ratio[0] !== network.ratio[1] || !isOfLines(network) || !suitsQuarterWave(goal)) return undefined;
  const length = 1 / (2 * (goal.band.low + goal.band.high) * delayPerMetre(cable));
  return length > LONGEST_QUARTER_WAVE ? undefined : Math.round(1000 * length) / 1000;
}

/** For a count of turns: the choke that has the most, the turns that one core must hold, and the ways to wind every place. */
function windingsOf(
  network: RatioNetwork,
  turns: number,
  stack: number,
): { largest: Choke; held: number; ways: Stage['chokes'][] } {
  if (network.shared) {
    const own = turnShares(network).map((share) => share * turns);
    return {
      largest: { turns: Math.max(...own), stack },
      held: own.reduce((sum, each) => sum + each),
      ways: [own.map((each) => (each ? { turns: each, stack } : undefined))],
    };
  }
  const largest = { turns, stack };
  const [graded, full] = [false, true].map((fullTurns) => chokesFor(network, largest, fullTurns));
  const differ = graded.some((choke, place) => choke?.turns !== full[place]?.turns);
  return { largest, held: turns, ways: differ ? [graded, full] : [graded] };
}

/** The promising ones of every cable, core, stack and count of turns. */
export function candidatesFor(
  goal: Goal,
  network: RatioNetwork,
  conductors: WindingLine[],
  bounds: Bounds,
): Candidate[] {
  const stress = stressOf(goal);
  const pool = poolFor(goal, bounds);
  const estimators = conductors.map((conductor) => estimatorFor(goal, stress, network, conductor));
  const quarterWaves = conductors.map((conductor) => quarterWaveOf(goal, network, conductor));

  // A conductor runs at least as hot on any core as it does on none.
  const ownHeat = estimators.map((estimator) => estimator(noChoking(stress), 0, false).utilisations[2]);
  // A 1:1 line that is not a quarter wave long does nothing for a mismatch.
  const transforms =
    network.ratio[0] !== network.ratio[1] || isNearEnough(goal, network.ratio) || !suitsQuarterWave(goal);
  const found: Candidate[] = [];

  function consider(
    index: number,
    choking: Choking,
    needed: number,
    chokes: Stage['chokes'],
    core?: DeratedCore,
  ): void {
    const conductor = conductors[index];
    for (const length of [transforms ? needed : undefined, quarterWaves[index]]) {
      if (length === undefined || length < needed) continue;
      const isCoiled = chokes.some((choke) => choke && choke.turns > 1);
      const wavelengths = length * goal.band.high * delayPerMetre(conductor.cable);
      if (wavelengths > (isCoiled ? MOST_WAVELENGTHS.coiled : MOST_WAVELENGTHS.straight)) continue;
      const quarterWave = length !== needed;
      const { utilisations, warned } = estimators[index](choking, length, quarterWave);
      if (!pool.admits(utilisations)) continue;
      const stage: Stage = { network, conductor, core, chokes, length, quarterWave };
      if (!isInStock(goal, [stage])) continue;
      const effort = effortOf(goal, stage) * resistancePenalty(goal, network, choking);
      if (effort > pool.mostEffort) continue;
      stage.layout = layoutFor(goal, stage);
      found.push({ stages: [stage], utilisations, effort, warned: warned || core?.covered === false });
    }
  }

  if (network.form !== 'choked' && network.places.every(({ commonMode }) => !commonMode)) {
    for (const index of conductors.keys()) consider(index, noChoking(stress), roundedLength(PLAIN_LENGTH), [undefined]);
    for (const candidate of found) pool.offer(candidate);
    return pool.best;
  }

  const windings = memoize(windingsOf, {
    key: (_, turns, stack) => 100 * turns + stack,
    size: Number.POSITIVE_INFINITY,
  });
  function wind(core: DeratedCore, room: number[], stack: number, mostHeld: number): void {
    let isAmple = false;
    for (let turns = 1; !isAmple; turns++) {
      const { largest, held, ways } = windings(network, turns, stack);
      if (held > mostHeld) return;
      for (const chokes of ways) {
        const count = coreCount({ network, chokes });
        if (count > core.most || coreEffort(goal, core, count, held === 1) > pool.mostEffort) return;
        const choking = estimateChoking(goal, stress, network, core, chokes, largest);
        const least = leastUtilisations(goal, choking);
        if (!pool.admits(least)) continue;
        isAmple = Math.max(...least) < AMPLE_CORE && choking.resistance > AMPLE_RESISTANCE.ohms;
        for (const [index, conductor] of conductors.entries())
          if (held <= room[index] && ownHeat[index] <= pool.mostUtilisation)
            consider(index, choking, lengthFor(network, core.body, largest, conductor), chokes, core);
        pool.offer(...found.splice(0));
      }
    }
  }

  for (const core of coresFor(goal).map((stocked) => deratedCore(stress, stocked))) {
    const room = conductors.map((conductor) => mostTurns(core, conductor));
    const most = Math.max(0, ...room);
    for (const { stack, wound } of stacksOf(goal, core)) wind(core, room, stack, wound ? most : Math.min(1, most));
  }
  return pool.best;
}
