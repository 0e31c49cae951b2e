// Two chokes in series, from among every winding: each in turn is chosen as the best partner for the other.

import { type Choking, deratedCore, estimateChoking, noChoking } from '../estimates/choking.js';
import { estimatorFor } from '../estimates/lines.js';
import { HEAT_EXPONENT, stressOf } from '../estimates/stress.js';
import { distanceOf, scoreOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import type { WindingLine } from '../parts/conductors.js';
import { coresFor, type StockCore } from '../parts/cores.js';
import type { RatioNetwork } from '../topology/networks.js';
import { type Choke, layoutFor, lengthFor, mostTurns, type Stage, stacksOf } from '../topology/recipe.js';
import { coreEffort, effortOf } from './effort.js';
import type { Candidate } from './pool.js';

interface Wound {
  core: StockCore;
  choke: Choke;
  /** With the whole voltage along it. */
  choking: Choking;
  /** The conductors that fit, by index. */
  fitting: number[];
  /** As shares of the rise that it may have: its coolest conductor's own, and the core's at each sample frequency. */
  ownRise: number;
  coreRises: number[];
  effort: number;
}

/** How many windings a descent starts from, how often it changes partner, and how many partners are kept each time. */
const DESCENT = { starts: 8, steps: 3, kept: 10 };

/** The square of the first one's share of the voltage, which is the other's share of the admittance. */
function shareOf({ choking }: Wound, other: Wound, point: number): number {
  const [a, b] = [choking.points[point].common, other.choking.points[point].common];
  return (b.re ** 2 + b.im ** 2) / ((a.re + b.re) ** 2 + (a.im + b.im) ** 2);
}

function lackOf(resistance: number, one: Wound, other: Wound): number {
  let least = Number.POSITIVE_INFINITY;
  for (const [at, point] of one.choking.points.entries())
    least = Math.min(least, point.resistance + other.choking.points[at].resistance);
  return resistance / least;
}

function powerOf(one: Wound, other: Wound): number {
  let [core, rise] = [0, 0];
  for (let at = 0; at < one.coreRises.length; at++) {
    const share = shareOf(one, other, at);
    core = Math.max(core, share * one.choking.points[at].powerUtilisation);
    rise = Math.max(rise, one.coreRises[at] * share ** (1 / HEAT_EXPONENT));
  }
  return Math.max(core, (one.ownRise + rise) ** HEAT_EXPONENT);
}

/** What a choke's cores do beside another's. */
function chokingBeside(one: Wound, other: Wound): Choking {
  const points = one.choking.points.map((point, at) => {
    const share = shareOf(one, other, at);
    return {
      ...point,
      conductance: share * point.conductance,
      susceptance: share * point.susceptance,
      rise: point.rise * share ** (1 / HEAT_EXPONENT),
      powerUtilisation: share * point.powerUtilisation,
    };
  });
  return { ...one.choking, points, powerUtilisation: Math.max(...points.map((point) => point.powerUtilisation)) };
}

const areInStock = (one: Wound, other: Wound): boolean =>
  other.core !== one.core || other.choke.stack + one.choke.stack <= one.core.most;

function pairsAmong(windings: Wound[], resistance: number): [Wound, Wound][] {
  const distance = (one: Wound, other: Wound): number =>
    distanceOf([0, lackOf(resistance, one, other), Math.max(powerOf(one, other), powerOf(other, one))]);
  const starts = new Map<StockCore, Wound>();
  // One that takes every core that the user has can have no partner.
  const hasPartner = (one: Wound): boolean => windings.some((other) => areInStock(one, other));
  const twinned = windings
    .filter(hasPartner)
    .map((one) => ({ one, own: distance(one, one) }))
    .sort((a, b) => a.own - b.own);
  for (const { one } of twinned) if (starts.size < DESCENT.starts && !starts.has(one.core)) starts.set(one.core, one);
  const pairs: [Wound, Wound][] = [];
  const visited = new Set<Wound>();
  for (let fixed of starts.values()) {
    for (let step = 0; step < DESCENT.steps && !visited.has(fixed); step++) {
      visited.add(fixed);
      const partners = windings.map((other) => {
        const own = distance(fixed, other);
        return areInStock(fixed, other)
          ? { other, own, score: scoreOf(fixed.effort + other.effort, own, false) }
          : undefined;
      });
      const ranked = partners.filter((partner) => partner !== undefined).sort((a, b) => a.own - b.own);
      if (!ranked.length) break;
      const easiest = ranked.filter(({ own }) => own <= 1).sort((a, b) => a.score - b.score);
      const kept = new Set([...ranked.slice(0, DESCENT.kept), ...easiest.slice(0, DESCENT.kept)]);
      for (const { other } of kept) pairs.push([fixed, other]);
      // Once the goal is in reach, the descent turns to less effort.
      fixed = (easiest[0] ?? ranked[0]).other;
    }
  }
  return pairs;
}

/** Each of two windings' candidates, by conductor, with the pair's own utilisation in choking. */
export type Pairing = (Candidate | undefined)[][];

/** The promising pairs of coils, and then those of any windings. */
export function descendedPairs(
  goal: Goal,
  resistance: number,
  network: RatioNetwork,
  conductors: WindingLine[],
): Pairing[][] {
  const stress = stressOf(goal);
  const estimators = conductors.map((conductor) => estimatorFor(goal, stress, network, conductor));
  const windings = coresFor(goal).flatMap((stocked) => {
    const core = deratedCore(stress, stocked);
    const room = conductors.map((conductor) => mostTurns(core, conductor));
    let heats: number[] | undefined;
    return stacksOf(goal, core).flatMap(({ stack, wound }) =>
      Array.from({ length: Math.min(wound ? Number.POSITIVE_INFINITY : 1, Math.max(0, ...room)) }, (_, at): Wound => {
        const choke = { turns: at + 1, stack };
        const choking = estimateChoking(goal, stress, network, core, [choke], choke);
        const { ceiling } = choking;
        heats ??= estimators.map((estimator) => estimator({ ...noChoking(stress), ceiling }, 0, false).utilisations[2]);
        const fitting = [...room.keys()].filter((index) => choke.turns <= room[index]);
        const ownRise = Math.min(...fitting.map((index) => (heats as number[])[index])) ** (1 / HEAT_EXPONENT);
        const coreRises = choking.points.map(({ rise }) => rise / Math.max(1, ceiling - stress.ambient));
        return {
          core,
          choke,
          choking,
          fitting,
          ownRise,
          coreRises,
          effort: coreEffort(goal, core, stack) + choke.turns,
        };
      }),
    );
  });
  function candidatesOf(one: Wound, other: Wound): (Candidate | undefined)[] {
    const [choking, lack] = [chokingBeside(one, other), lackOf(resistance, one, other)];
    return conductors.map((conductor, index) => {
      if (!one.fitting.includes(index)) return undefined;
      const length = lengthFor(network, one.core.body, one.choke, conductor);
      const stage: Stage = { network, conductor, core: one.core, chokes: [one.choke], length };
      stage.layout = layoutFor(goal, stage);
      const [match, , power] = estimators[index](choking, length, false).utilisations;
      return { stages: [stage], utilisations: [match, lack, power], effort: effortOf(goal, stage), warned: false };
    });
  }
  // The estimate flatters a long string of sleeves, which would otherwise be every winding's partner.
  const coiled = windings.filter(({ choke }) => choke.turns > 1);
  return [coiled, windings].map((among) =>
    pairsAmong(among, resistance).map(([one, other]) => [candidatesOf(one, other), candidatesOf(other, one)]),
  );
}
