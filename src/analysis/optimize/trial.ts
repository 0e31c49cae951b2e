import { TltError } from '../../base/diagnostics/diagnostic.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { partsOf } from '../../model/circuit/design.js';
import { type PortableDesign, recompiled } from '../checks/compile.js';
import { windabilityWarnings } from '../checks/core-warnings.js';
import { checkRequirements, THOROUGH } from '../checks/requirements.js';
import { checkSafePowers, type Use } from '../checks/safe-power.js';
import { settingsOf } from '../measurement/fit-unknowns.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import { type Axis, along, countsOf, shareOf } from './axes.js';
import { betterFirst, marginOf, powerMarginOf, type Score } from './margin.js';
import { type SimplexEffort, simplexSearch } from './simplex.js';

/** One set of values, in the axes' order. */
export interface Trial {
  values: number[];
  score: Score;
  /** Why it has no score. */
  refusal?: string;
}

/** Values to judge and, with `effort`, to improve on along the axes that aren't whole. */
export interface Task {
  values: number[];
  effort?: SimplexEffort;
}

export interface Outcome extends Trial {
  tried: number;
  skipped: number;
}

export interface Problem extends LoadOptions {
  axes: Axis[];
  use: Use;
}

/** The band stays the first design's, even where that was picked from the design's own limits. */
export const designWith = (transformer: Transformer, axes: Axis[], values: number[]): Transformer =>
  transformer.with({ set: settingsOf(axes, values), band: transformer.band });

/** A search solves the design hundreds of times over. */
export const MOST_PARTS = 200;

const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9;

/** Judges values just as `check` would. */
function judge(transformer: Transformer, { axes, loads, use }: Problem, values: number[]): Trial {
  const refused = (refusal: string): Trial => ({ values, score: [], refusal });
  try {
    const { design } = designWith(transformer, axes, values);
    if (partsOf(design).length > MOST_PARTS) return refused(`the design has more than ${MOST_PARTS} parts`);
    const [unwindable] = windabilityWarnings(design).filter(({ code }) => !design.allowed.includes(code));
    if (unwindable) return refused(unwindable.message);
    const fraction = countsOf(design).find((count) => !isWhole(count));
    if (fraction && countsOf(transformer.design).every(isWhole)) return refused(`a winding has ${fraction} turns`);
    const solver = new LoadedSolver(design, loads);
    const results = checkRequirements(solver, { ...THOROUGH, through: solver.measuredAt });
    const score = [
      ...results.map(({ requirement, worst }) => marginOf(requirement, worst)),
      ...checkSafePowers(design, { ...use, loads }).map(({ requirement }) => powerMarginOf(requirement)),
    ].sort((a, b) => a - b);
    return score.length ? { values, score } : refused('nothing is required');
  } catch (thrown) {
    if (!(thrown instanceof TltError)) throw thrown;
    return refused(thrown.diagnostics.find(({ severity }) => severity === 'error')?.message ?? thrown.message);
  }
}

export function taskRunner(transformer: Transformer, problem: Problem): (task: Task) => Outcome {
  const { axes } = problem;
  const smooth = [...axes.keys()].filter((index) => !axes[index].whole);
  return ({ values, effort }) => {
    const tally = { tried: 0, skipped: 0 };
    const trialOf = (each: number[]): Trial => {
      const trial = judge(transformer, problem, each);
      tally.tried++;
      if (trial.refusal) tally.skipped++;
      return trial;
    };
    const first = trialOf(values);
    if (!effort || !smooth.length) return { ...first, ...tally };
    const { score: best } = simplexSearch(
      { at: smooth.map((index) => shareOf(axes[index], values[index])), score: first },
      (at) =>
        trialOf(values.map((own, index) => (axes[index].whole ? own : along(axes[index], at[smooth.indexOf(index)])))),
      (one, other) => betterFirst(one.score, other.score),
      effort,
    );
    return { ...best, ...tally };
  };
}

export const taskJob = (setup: Problem & { design: PortableDesign }): ((task: Task) => Outcome) =>
  taskRunner(recompiled(setup.design), setup);
