import type { Progress } from '../../../base/numeric/progress.js';
import { utilisationOf } from '../estimates/utilisation.js';
import { type Goal, USUAL_CMRR, USUAL_MATCH } from '../goal/specification.js';
import { coreCount, isInStock } from '../topology/recipe.js';
import { type Appraisal, appraise, NEAR_MISS } from './appraise.js';
import { compareTrials, meets, RUNNER_UP, scoreOfTrial, search, type Trial } from './search.js';

const MOST = { designs: 3, closeLooks: 6, nearMisses: 3 };

/** Whether a design adds nothing to a better one: it has as many lines, on cores of the same sizes. */
function repeats(trial: Trial, better: Trial): boolean {
  const [one, other] = [trial, better].map(({ recipe }) =>
    recipe.stages
      .map((stage) => [
        stage.network.places.length,
        stage.conductor.kind?.name,
        stage.core?.shape.name,
        coreCount(stage),
      ])
      .join(),
  );
  return one === other;
}

/**
 * The designs to show, solved closely: the best, and runners-up that differ from it and meet the specification too. Where
 * none meets it, only the nearest, if there is one.
 */
function shortlist(goal: Goal, trials: Trial[], onProgress?: Progress): Appraisal[] {
  const passing = trials.filter(meets);
  // Other forms tell a reader more than other parts do.
  const firsts = passing.filter(
    (trial, index) =>
      passing.findIndex(({ family }) => family === trial.family) === index &&
      scoreOfTrial(trial) < scoreOfTrial(passing[0]) + RUNNER_UP,
  );
  const nearMisses = trials
    .slice(0, MOST.nearMisses)
    .filter(({ nominal }, at) => !at || utilisationOf(nominal.utilisations) < NEAR_MISS);
  const queue = [...new Set([...firsts.slice(0, MOST.designs - 1), ...passing, ...nearMisses])];
  const looked: Trial[] = [];
  for (const trial of queue) {
    const met = looked.filter(meets);
    if (met.length === MOST.designs || looked.length === MOST.closeLooks) break;
    if (met.length && (!meets(trial) || met.some((better) => repeats(trial, better)))) continue;
    onProgress?.(looked.length, MOST.closeLooks);
    looked.push({ ...trial, ...appraise(goal, trial.recipe) });
  }
  looked.sort(compareTrials);
  return looked.some(meets) ? looked.filter(meets) : looked.slice(0, 1);
}

export interface Outcome {
  /** The goal that was designed to. */
  goal: Goal;
  designs: Appraisal[];
  /** Where the inventory's parts won't do: a design that meets the goal with others. */
  bought?: Appraisal;
}

/** The share of an attempt's time that the search takes, and the share of what is left that an attempt is given. */
const SHARES = { search: 0.85, attempt: 0.9 };

/** A balance that nobody asked for gives way before the rest does, and so does the match behind a tuner. */
function eased(goal: Goal, nearest: Appraisal | undefined): Goal | undefined {
  const { asked, conditions } = goal;
  const lacksBalance = nearest?.nominal.results.some(
    ({ requirement, pass }) => !pass && requirement.metric.name === 'cmrr',
  );
  const { vswr, loss } = conditions.tuned ? USUAL_MATCH.tuned : goal;
  const easier = {
    vswr: asked.vswr ?? vswr,
    loss: asked.loss ?? loss,
    cmrr: asked.cmrr ?? (lacksBalance ? USUAL_CMRR.least : goal.cmrr),
  };
  return easier.vswr > goal.vswr || easier.loss > goal.loss || easier.cmrr < goal.cmrr
    ? { ...goal, ...easier }
    : undefined;
}

export function synthesise(asked: Goal, onProgress?: Progress): Outcome {
  let left = 1;
  function attempt(goal: Goal): Outcome {
    const [start, span] = [1 - left, SHARES.attempt * left];
    const within = (from: number, to: number): Progress | undefined =>
      onProgress &&
      ((done, total) => onProgress(Math.floor(1000 * (start + span * (from + ((to - from) * done) / total))), 1000));
    left -= span;
    return { goal, designs: shortlist(goal, search(goal, within(0, SHARES.search)), within(SHARES.search, 1)) };
  }
  const first = attempt(asked);
  const easier = first.designs.some(meets) ? undefined : eased(asked, first.designs[0]);
  const outcome = easier ? attempt(easier) : first;
  if (outcome.designs.some(meets) || !asked.asked.have?.length) return outcome;
  const shopping = attempt({ ...outcome.goal, mayBuy: true }).designs.filter(meets);
  // A wider search may come upon a way with the inventory's own parts.
  const own = shopping.filter(({ recipe }) => isInStock(asked, recipe.stages));
  return own.length ? { ...outcome, designs: own } : { ...outcome, bought: shopping[0] };
}
