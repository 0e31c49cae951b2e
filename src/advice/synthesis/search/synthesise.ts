// The searches that a request is given, in order.
import type { Progress } from '../../../base/numeric/progress.js';
import { distanceOf } from '../estimates/utilisation.js';
import { PART_KINDS, TUNED_LIMITS } from '../goal/kinds.js';
import { type Goal, USUAL_CMRR } from '../goal/specification.js';
import type { Appraisal } from './appraise.js';
import { compareTrials, meets, type SearchOptions, search, type Trial } from './search.js';
import { shortlist } from './shortlist.js';
import { searchWidely } from './wide-search.js';

export interface Outcome {
  /** The goal that was designed to. */
  goal: Goal;
  /** Those that meet it, best first, or else the nearest. */
  designs: Appraisal[];
}

/** The share of what is left of the progress that each step is given, since the number of steps isn't known. */
const SHARE = 0.45;

/** Gives each step in turn a part of one rising progress. */
export function progressSteps(onProgress?: Progress): () => Progress | undefined {
  let left = 1;
  return () => {
    const [start, span] = [1 - left, SHARE * left];
    left -= span;
    return onProgress && ((done, total) => onProgress(Math.floor(1000 * (start + (span * done) / total)), 1000));
  };
}

/** Limits that nobody asked for give way before the rest does. */
function eased(goal: Goal): Goal | undefined {
  const { asked, conditions, kind, balanced } = goal;
  const lesser = [goal, PART_KINDS[kind].lesser ?? goal, conditions.tuned ? TUNED_LIMITS : goal];
  const easier = {
    vswr: asked.vswr ?? Math.max(...lesser.map(({ vswr }) => vswr)),
    loss: asked.loss ?? Math.max(...lesser.map(({ loss }) => loss)),
    cmrr: asked.cmrr ?? (balanced ? USUAL_CMRR.least : goal.cmrr),
  };
  return easier.vswr > goal.vswr || easier.loss > goal.loss || easier.cmrr < goal.cmrr
    ? { ...goal, ...easier, firstVswr: goal.vswr }
    : undefined;
}

export function synthesise(asked: Goal, { anyWillDo, onProgress }: SearchOptions = {}): Outcome {
  const nextStep = progressSteps(onProgress);
  const options = (): SearchOptions => ({ anyWillDo, onProgress: nextStep() });
  const preferred = (goal: Goal): Trial[] => shortlist(goal, search(goal, options()), nextStep());
  function widened(goal: Goal, found: Trial[]): Outcome {
    if (found.some(meets)) return { goal, designs: found };
    const reached = found.length ? distanceOf(found[0].nominal.utilisations) : Number.POSITIVE_INFINITY;
    const nearer = searchWidely(goal, reached, options());
    return { goal, designs: shortlist(goal, [...nearer, ...found].sort(compareTrials)) };
  }
  const easier = eased(asked);
  if (easier && anyWillDo) return widened(easier, preferred(easier));
  const first = preferred(asked);
  if (!easier || first.some(meets)) return widened(asked, first);
  // What fails the easier goal fails the harder one too.
  const lesser = widened(easier, preferred(easier));
  if (!lesser.designs.some(meets)) return lesser;
  const whole = widened(asked, first);
  return whole.designs.some(meets) ? whole : lesser;
}
