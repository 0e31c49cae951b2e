// Solves the most promising candidate again and again, and learns from each how far the estimates of its like are out.
import type { Progress } from '../../../base/numeric/progress.js';
import { CAPACITOR_EFFORT } from '../candidates/effort.js';
import { familiesFor, isReversed } from '../candidates/families.js';
import type { Bounds, Candidate, Family } from '../candidates/pool.js';
import { nearnessOf, scoreOf, type Utilisations, utilisationOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import { largestChoke, mainStage, type Stage } from '../topology/recipe.js';
import { type Appraisal, screen } from './appraise.js';

/** A candidate that has been solved. */
export interface Trial extends Appraisal {
  family: Family;
  effort: number;
}

export const meets = ({ nominal }: Appraisal): boolean => utilisationOf(nominal.utilisations) <= 1;

/** Each dB of loss is worth this much score, whatever is allowed. */
const WORTH_OF_LOSS = 0.4;

/** The price of a miss in the likely range rises steeply at first, and then gently, since for some goals no design avoids one. */
function priceAsMounted(utilisation: number): number {
  const miss = Math.log(Math.min(10, Math.max(1, utilisation / 0.9)));
  return Math.min(2 * miss, 0.45 + 0.3 * miss);
}

export const scoreOfTrial = ({ effort, spread, warnings, nominal, asMounted }: Trial): number =>
  scoreOf(effort, utilisationOf(spread.utilisations), warnings.length > 0) +
  priceAsMounted(asMounted) +
  WORTH_OF_LOSS * nominal.dissipation;

export function compareTrials(a: Trial, b: Trial): number {
  if (meets(a) !== meets(b)) return meets(a) ? -1 : 1;
  if (meets(a)) return scoreOfTrial(a) - scoreOfTrial(b);
  return (
    nearnessOf(a.effort, utilisationOf(a.nominal.utilisations)) -
    nearnessOf(b.effort, utilisationOf(b.nominal.utilisations))
  );
}

/** Work is counted, never timed, so that every machine gives one answer. */
const MOST = { trials: 60, afterFirst: 16, inFamily: 24, families: 24, cores: 3, overhead: 1.5 };
/** A runner-up's score may be this much behind the best, which is about twice the effort. */
export const RUNNER_UP = 0.75;
/** A candidate whose expected utilisation is this many times the nearest's isn't tried. The first trials get more room. */
const PRUNING = { early: 1.7, until: 16, late: 1.2 };
/** The search ends early where so many trials have left the nearest with this utilisation. */
const HOPELESS = { trials: 10, utilisation: 8 };
/** The number of steps isn't known beforehand, and progress shows a half after this many. */
const HALFWAY = 10;
/** Utilisations are compared above this floor, since the ratio of two small ones says little. */
const FLOOR = 0.15;
/** The weight that an estimate has against the trials of its like. */
const PRIOR_WEIGHT = 0.04;

interface Prospect {
  candidate: Candidate;
  family: Family;
  /** For each utilisation, and then for the warning: the trials' weights, and their errors so weighted. */
  weights: number[];
  errors: number[];
  utilisation: number;
  score: number;
}

/** From 0 to 1. What misleads an estimate is mostly the kind of cable, its length and the mix. */
function similarity(one: Stage, other: Stage): number {
  const alike = (a: number, b: number): number => Math.min(a / b, b / a);
  const [turns, otherTurns] = [one, other].map((stage) => largestChoke(stage)?.turns ?? 1);
  return (
    (one.conductor.name === other.conductor.name && one.conductor.count === other.conductor.count
      ? 1
      : one.conductor.kind === other.conductor.kind
        ? 0.5
        : 0.25) *
    (one.core?.material.name === other.core?.material.name ? 1 : 0.4) *
    (one.core?.shape.name === other.core?.shape.name ? 1 : 0.6) *
    (one.layout === other.layout ? 1 : 0.4) *
    alike(one.length, other.length) ** 2 *
    alike(turns, otherTurns)
  );
}

const coreOf = (candidate: Candidate): string | undefined => mainStage(candidate).core?.shape.name;

function rescore(prospect: Prospect): Prospect {
  const { candidate, weights, errors } = prospect;
  const error = (at: number): number => errors[at] / (weights[at] + PRIOR_WEIGHT);
  prospect.utilisation = utilisationOf(
    candidate.utilisations.map((own, at) => (own + FLOOR) * Math.exp(error(at)) - FLOOR) as Utilisations,
  );
  prospect.score = scoreOf(candidate.effort, prospect.utilisation, Number(candidate.warned) + error(3) > 0.5);
  return prospect;
}

function learn(prospect: Prospect, tried: Candidate, trial: Appraisal): void {
  const weight = tried.stages.reduce((all, stage, at) => all * similarity(stage, prospect.candidate.stages[at]), 1);
  const errors = [
    ...trial.spread.utilisations.map((real, at) =>
      Math.log((Math.min(1e3, real) + FLOOR) / (tried.utilisations[at] + FLOOR)),
    ),
    Math.sign(trial.warnings.length) - Number(tried.warned),
  ];
  // A design that missed in its signals was not rated or checked.
  for (const [at, error] of errors.slice(0, trial.isRated ? 4 : 2).entries()) {
    const own = weight ** (2 / tried.stages.length);
    prospect.weights[at] += own;
    prospect.errors[at] += own * error;
  }
  rescore(prospect);
}

/** Every design that was solved, best first. */
export function search(goal: Goal, onProgress?: Progress): Trial[] {
  const closed = familiesFor(goal).slice(0, MOST.families);

  const trials: Trial[] = [];
  const records = new Map<Family, { tried: number; score: number }>();
  /** The cores of the designs that meet the goal. */
  const proven = new Set<string | undefined>();
  const bounds: Bounds = { utilisation: Number.POSITIVE_INFINITY, score: Number.POSITIVE_INFINITY };
  let prospects: Prospect[] = [];
  let [tried, mostTrials] = [0, MOST.trials];
  /** The least by which a family's best score has passed that of its least effort. */
  let overhead = Number.POSITIVE_INFINITY;

  function mostPromising(): Prospect | undefined {
    // Until something meets the goal, every other trial goes to the least utilisation, whatever its effort.
    const seeksStrength = !Number.isFinite(bounds.score) && tried % 2 === 1;
    const rank = ({ score, utilisation, candidate }: Prospect): number =>
      seeksStrength ? nearnessOf(candidate.effort, utilisation) : score;
    let best: Prospect | undefined;
    for (const prospect of prospects) {
      const record = records.get(prospect.family) ?? { tried: 0, score: Number.POSITIVE_INFINITY };
      const isWorthTrying =
        record.tried < MOST.inFamily &&
        prospect.score < bounds.score + RUNNER_UP &&
        (prospect.score < record.score || (proven.size < MOST.cores && !proven.has(coreOf(prospect.candidate)))) &&
        prospect.utilisation < (tried < PRUNING.until ? PRUNING.early : PRUNING.late) * Math.max(1, bounds.utilisation);
      if (isWorthTrying && (!best || rank(prospect) < rank(best))) best = prospect;
    }
    return best;
  }

  function solve(next: Prospect): void {
    const { candidate, family } = next;
    const record = records.get(family) ?? { tried: 0, score: Number.POSITIVE_INFINITY };
    records.set(family, record);
    record.tried++;
    tried++;
    prospects = prospects.filter((other) => other !== next);
    const appraisal = screen(
      goal,
      { stages: candidate.stages, reversed: isReversed(goal), capacitors: [0, 0] },
      candidate.utilisations[2],
    );
    if (!appraisal) return;
    const effort = candidate.effort + CAPACITOR_EFFORT * appraisal.recipe.capacitors.filter(Boolean).length;
    const trial = { ...appraisal, family, effort };
    trials.push(trial);
    for (const other of prospects) if (other.family === family) learn(other, candidate, trial);
    bounds.utilisation = Math.min(bounds.utilisation, utilisationOf(trial.spread.utilisations));
    if (!meets(trial)) return;
    proven.add(coreOf(candidate));
    mostTrials = Math.min(mostTrials, tried + MOST.afterFirst);
    record.score = Math.min(record.score, scoreOfTrial(trial) - WORTH_OF_LOSS * trial.nominal.dissipation);
    bounds.score = Math.min(bounds.score, scoreOfTrial(trial));
    overhead = Math.min(overhead, scoreOfTrial(trial) - Math.log(family.leastEffort));
  }

  for (let step = 0; tried < mostTrials; step++) {
    onProgress?.(step, step + HALFWAY);
    if (tried >= HOPELESS.trials && bounds.utilisation > HOPELESS.utilisation && trials.length) break;
    const next = mostPromising();
    const [family] = closed;
    // A family is opened once it might hold something better than the next in line. The first few are tried early, for the bounds.
    const isDue =
      family &&
      (!Number.isFinite(bounds.score)
        ? Math.log(family.leastEffort) < (next?.score ?? 1e9)
        : Math.log(family.leastEffort) + Math.min(MOST.overhead, overhead) <
          Math.min(next?.score ?? 1e9, bounds.score) + RUNNER_UP / 3);
    const isEarly = next && !records.has(next.family) && next.utilisation <= 1 && !Number.isFinite(bounds.score);
    if (isDue && !isEarly) {
      closed.shift();
      for (const candidate of family.candidates(bounds))
        prospects.push(
          rescore({ candidate, family, weights: [0, 0, 0, 0], errors: [0, 0, 0, 0], utilisation: 0, score: 0 }),
        );
    } else if (next) solve(next);
    else break;
  }
  return trials.sort(compareTrials);
}
