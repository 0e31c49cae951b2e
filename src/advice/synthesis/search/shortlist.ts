// Which of the designs that were solved are shown.
import type { Progress } from '../../../base/numeric/progress.js';
import { utilisationOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import { coreCount, ferriteOf } from '../topology/recipe.js';
import { appraise, NEAR_MISS } from './appraise.js';
import { compareTrials, meets, RUNNER_UP, scoreOfTrial, type Trial } from './search.js';

const MOST = { designs: 3, closeLooks: 6, nearMisses: 3 };

/** Designs that are alike in this have as many lines, on cores of the same sizes. */
const outlineOf = ({ recipe }: Trial): string =>
  recipe.stages
    .map((stage) => [stage.network.places.length, stage.conductor.kind?.name, stage.core?.shape.name, coreCount(stage)])
    .join();

/** Designs that are alike in this take the same parts from the shop. */
const partsOf = (trial: Trial): string =>
  [
    outlineOf(trial),
    ...trial.recipe.stages.flatMap(({ core, conductor }) => [core?.orderName, conductor.bought.name]),
  ].join();

/**
 * The designs to show, solved closely: the best, runners-up that differ from it, and the smallest. Where none meets the
 * specification, only the nearest, if there is one.
 */
export function shortlist(goal: Goal, trials: Trial[], onProgress?: Progress): Trial[] {
  const passing = trials.filter(meets);
  const looked = new Map<Trial, Trial>();
  const met = (): Trial[] => [...looked.values()].filter(meets).sort(compareTrials);
  function look(trial: Trial): Trial {
    onProgress?.(Math.min(looked.size, MOST.closeLooks), MOST.closeLooks);
    const close = looked.get(trial) ?? { ...trial, ...appraise(goal, trial.recipe) };
    looked.set(trial, close);
    return close;
  }
  function fill(queue: Trial[], likeness: (trial: Trial) => string): void {
    for (const trial of queue) {
      const known = met();
      if (known.length >= MOST.designs || (known.length && looked.size >= MOST.closeLooks)) return;
      if (!known.some((better) => likeness(better) === likeness(trial))) look(trial);
    }
  }
  // Other forms tell a reader more than other parts do.
  const firsts = passing.filter(
    (trial, index) =>
      passing.findIndex(({ family }) => family === trial.family) === index &&
      scoreOfTrial(trial) < scoreOfTrial(passing[0]) + RUNNER_UP,
  );
  fill([...firsts.slice(0, MOST.designs - 1), ...passing], outlineOf);
  fill(passing, partsOf);
  if (!met().length) {
    const nearMisses = trials.filter(({ nominal }, at) => !at || utilisationOf(nominal.utilisations) < NEAR_MISS);
    for (const trial of nearMisses.slice(0, MOST.nearMisses)) look(trial);
    if (!met().length) return [...looked.values()].sort(compareTrials).slice(0, 1);
  }
  const shown = met().slice(0, MOST.designs);
  const least = Math.min(...shown.map(({ recipe }) => ferriteOf(recipe)));
  const smallest = passing
    .filter(({ recipe }) => ferriteOf(recipe) < least)
    .sort((a, b) => ferriteOf(a.recipe) - ferriteOf(b.recipe))
    .find((trial) => meets(look(trial)));
  return smallest ? [...shown.slice(0, MOST.designs - 1), look(smallest)] : shown;
}
