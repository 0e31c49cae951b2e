// Stages one after another: two chokes, or a transformer and its choke.

import { memoize } from '../../../base/numeric/memoize.js';
import { deratedCore, estimateChoking } from '../estimates/choking.js';
import { stressOf } from '../estimates/stress.js';
import { distanceOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import { linesFor, type WindingLine } from '../parts/conductors.js';
import type { StockCore } from '../parts/cores.js';
import { networksOf } from '../topology/networks.js';
import { type Choke, isInStock } from '../topology/recipe.js';
import { descendedPairs, type Pairing } from './choke-descent.js';
import { leastEffort } from './effort.js';
import { candidatesFor } from './line-wound.js';
import { type Bounds, type Candidate, type Family, poolFor } from './pool.js';

/** So many of each stage's candidates are paired: of the best, and as many of all the rest. */
const PAIRED = { stages: 20, chokes: 100 };
const CHOKE_LINES_TRIED = 4;
/** A stage that is worth having takes no more than this share of the effort that a whole design may. */
const STAGE_SHARE = 0.5;
/** A factor on the effort of two stages, for the joint between them and the larger box. */
const JOINING = 1.1;

/** A builder would rather that one cable served two chokes, by this factor on the effort. */
const MIXED_CABLES = 1.4;

const [CHOKE] = networksOf([1, 1], true);

const chokeLines = (goal: Goal): WindingLine[] => linesFor(goal).slice(0, goal.isWide ? undefined : CHOKE_LINES_TRIED);

function sampleOf(candidates: Candidate[], count: number): Candidate[] {
  const stride = Math.ceil(candidates.length / count);
  return candidates.filter((_, at) => at < count || at % stride === 0);
}

function joined(first: Candidate, second: Candidate): Candidate {
  const [a, b] = [first.utilisations, second.utilisations];
  return {
    stages: [...first.stages, ...second.stages],
    // Losses add, and reflections may.
    utilisations: [Math.max(a[0], b[0]) + 0.6 * Math.min(a[0], b[0]), Math.max(a[1], b[1]), Math.max(a[2], b[2])],
    effort: JOINING * (first.effort + second.effort),
    warned: first.warned || second.warned,
  };
}

/** A stage may be in several cascades, and is estimated once. */
const stageCandidates = memoize(
  (family: Family, bounds: Bounds): Candidate[] => sampleOf(family.candidates(bounds), PAIRED.stages),
  { key: (family) => family },
);

export function cascaded(goal: Goal, first: Family, second: Family): Family {
  return {
    leastEffort: JOINING * (first.leastEffort + second.leastEffort),
    candidates: (bounds) => {
      const pool = poolFor(goal, bounds);
      const own = { ...bounds, score: bounds.score + Math.log(STAGE_SHARE) };
      for (const one of stageCandidates(first, own)) {
        for (const other of stageCandidates(second, own)) {
          const both = joined(one, other);
          if (isInStock(goal, both.stages)) pool.offer(both);
        }
      }
      return pool.best;
    },
  };
}

/** Two chokes in series: one for each half of the band, or two that each give half of the resistance. */
function chokePairs(goal: Goal, choke: number, bounds: Bounds): Candidate[] {
  const { band, commonVolts = 1 } = goal;
  const [stress, middle] = [stressOf(goal), Math.sqrt(band.low * band.high)];
  const conductors = chokeLines({ ...goal, isWide: goal.isWide && goal.inventory.conductors.size > 0 });
  const share = (part: number, own = band): Goal => ({
    ...goal,
    band: own,
    choke: part * choke,
    commonVolts: commonVolts * (part + 0.05),
  });
  const [lower, upper, halves] = [
    share(0.6, { ...band, high: middle }),
    share(0.6, { ...band, low: middle }),
    share(0.5),
  ].map((own) =>
    sampleOf(
      candidatesFor(own, CHOKE, conductors, { ...bounds, utilisation: Number.POSITIVE_INFINITY }),
      PAIRED.chokes,
    ).map((candidate) => {
      const [{ core, chokes }] = candidate.stages;
      const weak = deratedCore(stress, core as StockCore);
      return { candidate, ...estimateChoking(goal, stress, CHOKE, weak, chokes, chokes[0] as Choke) };
    }),
  );
  const pool = poolFor(goal, bounds);
  const pairs = [...lower.flatMap((low) => upper.map((high) => [low, high])), ...halves.map((half) => [half, half])];
  for (const [first, second] of pairs) {
    const isMixed = first.candidate.stages[0].conductor !== second.candidate.stages[0].conductor;
    if (isMixed && !goal.isWide) continue;
    const both = joined(first.candidate, second.candidate);
    if (isMixed) both.effort *= MIXED_CABLES;
    if (!isInStock(goal, both.stages)) continue;
    both.utilisations[1] = 0;
    for (const [point, one] of first.points.entries()) {
      const other = second.points[point];
      const whole = (one.common.re + other.common.re) ** 2 + (one.common.im + other.common.im) ** 2;
      // Each has the share of the voltage that the other has of the admittance.
      const own = (other.common.re ** 2 + other.common.im ** 2) / whole;
      const others = (one.common.re ** 2 + one.common.im ** 2) / whole;
      both.utilisations[1] = Math.max(both.utilisations[1], choke / (one.resistance + other.resistance));
      both.utilisations[2] = Math.max(
        both.utilisations[2],
        own * one.powerUtilisation,
        others * other.powerUtilisation,
      );
    }
    pool.offer(both);
  }
  return pool.best;
}

const ownDistance = ({ utilisations: [match, , power] }: Candidate): number => distanceOf([match, 0, power]);

/** With one cable for both, or with the best for each. */
function pairedCandidates(goal: Goal, pairings: Pairing[], bounds: Bounds): Candidate[] {
  const pool = poolFor(goal, bounds);
  for (const both of pairings) {
    const [first, second] = both.map((own) =>
      own.filter((candidate) => candidate !== undefined).reduce((a, b) => (ownDistance(b) < ownDistance(a) ? b : a)),
    );
    const mixed = joined(first, second);
    const alike = both[0].flatMap((one, index) => (one && both[1][index] ? [joined(one, both[1][index])] : []));
    const all = [...alike, { ...mixed, effort: MIXED_CABLES * mixed.effort }];
    pool.offer(...all.filter(({ stages }) => isInStock(goal, stages)));
  }
  return pool.best;
}

/** One choke and, where a resistance is asked for, two. */
export function chokeFamilies(given: Goal): Family[] {
  const goal: Goal = { ...given, modes: ['unbalanced', given.balanced ? 'balanced' : 'floating'] };
  const { choke } = goal;
  const least = leastEffort(goal, CHOKE);
  const one: Family = {
    leastEffort: least,
    candidates: (bounds) => candidatesFor(goal, CHOKE, chokeLines(goal), bounds),
  };
  if (!choke) return [one];
  const pairings = memoize(() => descendedPairs(goal, choke, CHOKE, chokeLines(goal)));
  const descended = [0, 1].map((at) => (bounds: Bounds) => pairedCandidates(goal, pairings()[at], bounds));
  // The descent leaves out the match, which the sampled pairs allow for.
  const ways = [...(goal.isWide ? descended : []), (bounds: Bounds) => chokePairs(goal, choke, bounds)];
  return [one, ...ways.map((candidates) => ({ leastEffort: 2 * least, candidates }))];
}
