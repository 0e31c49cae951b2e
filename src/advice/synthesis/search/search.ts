// Solves the most promising candidate again and again, and learns from each how far the estimates of its like are out.
import type { Progress } from '../../../base/numeric/progress.js';
import { CAPACITOR_EFFORT } from '../candidates/effort.js';
import { familiesFor, isReversed } from '../candidates/families.js';
import { type Bounds, type Candidate, type Family, LIKELY_TO_PASS } from '../candidates/pool.js';
import { distanceOf, nearnessOf, scoreOf, utilisationOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import { ferriteOf, mainStage, type Recipe } from '../topology/recipe.js';
import { type Appraisal, appraise, screen } from './appraise.js';
import { learn, type Prospect, prospectOf } from './prospects.js';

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
    nearnessOf(a.effort, distanceOf(a.nominal.utilisations)) - nearnessOf(b.effort, distanceOf(b.nominal.utilisations))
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
/** Trials that are given to smaller designs than any that has passed. */
const SMALLER_TRIALS = 4;

const coreOf = (candidate: Candidate): string | undefined => mainStage(candidate).core?.shape.name;

export const recipeOf = (goal: Goal, { stages, feed }: Candidate): Recipe => ({
  stages,
  feed,
  reversed: isReversed(goal),
  capacitors: [0, 0],
});

export const effortWith = ({ effort }: Candidate, { capacitors }: Recipe): number =>
  effort + CAPACITOR_EFFORT * capacitors.filter(Boolean).length;

export interface SearchOptions {
  /** Stops at the first design that passes, which the whole search would have come to as well. */
  anyWillDo?: boolean;
  onProgress?: Progress;
}

/** Looks for the design that a builder would prefer. Gives every one that was solved, best first. */
export function search(goal: Goal, { anyWillDo, onProgress }: SearchOptions): Trial[] {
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
    const appraisal = screen(goal, recipeOf(goal, candidate), candidate.utilisations[2]);
    if (!appraisal) return;
    const trial = { ...appraisal, family, effort: effortWith(candidate, appraisal.recipe) };
    trials.push(trial);
    const { utilisations } = trial.spread;
    // A design that missed in its signals was not rated or checked.
    if (trial.isRated) learn(prospects, next, utilisations, trial.warnings.length > 0);
    else learn(prospects, next, utilisations.slice(0, 2));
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
      prospects.push(...family.candidates(bounds).map((candidate) => prospectOf(candidate, family)));
    } else if (next) {
      solve(next);
      const last = trials.at(-1);
      if (anyWillDo && last && meets(last) && meets(appraise(goal, last.recipe))) return [last];
    } else break;
  }
  for (let extra = 0; extra < SMALLER_TRIALS && trials.some(meets); extra++) {
    const least = Math.min(...trials.filter(meets).map(({ recipe }) => ferriteOf(recipe)));
    const [smaller] = prospects
      .filter(({ candidate, utilisation }) => utilisation <= LIKELY_TO_PASS && ferriteOf(candidate) < least)
      .sort((a, b) => ferriteOf(a.candidate) - ferriteOf(b.candidate) || a.utilisation - b.utilisation);
    if (!smaller) break;
    solve(smaller);
  }
  return trials.sort(compareTrials);
}
