import { type WorstCase, worstCaseIn } from '../../analysis/power/worst-case.js';
import { type Diagnostic, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Progress } from '../../base/numeric/progress.js';
import { instructionsOf } from '../assembly/instructions.js';
import type { MatchLimits, PartKind } from './goal/kinds.js';
import { type DesignRequest, type Goal, goalOf, type Specification } from './goal/specification.js';
import type { Whereabouts } from './parts/house.js';
import { type Advice, adviceFor } from './proposal/advice.js';
import { warningsFor } from './proposal/cautions.js';
import { fileFor } from './proposal/comments.js';
import { briefFigures, conditionsOf, ratioOf, summaryOf, tradeOffOf, worstOf } from './proposal/describe.js';
import { obstaclesTo, shortfallsOf } from './proposal/obstacles.js';
import { likelyResults, trimmingAdvice } from './proposal/trimming.js';
import type { Figures } from './search/appraise.js';
import { meets } from './search/search.js';
import { progressSteps, synthesise } from './search/synthesise.js';
import { isFluxCoupled } from './topology/networks.js';

export type { Advice, DesignRequest, Specification };

/** Each is the worst across the band. */
export interface ProposalFigures {
  /** At the worse port. */
  vswr: number;
  /** dB of insertion loss. */
  loss: number;
  /** dB, for a balanced port. */
  cmrr?: number;
  /** Ω: the common-mode resistance, where `choke` was asked for. */
  choke?: number;
  /** Where a `load` was given: the VSWR at the input, and the dissipation in dB. */
  loaded?: { vswr: number; loss: number };
  /** W, into the input, with the load if one was given. */
  safePower: number;
}

export interface Proposal extends ProposalFigures {
  /** Whether it meets the whole request, with its power. Where it doesn't, `shortfalls` has each miss in words. */
  pass: boolean;
  shortfalls: string[];
  /** A whole `.tlt` file, with its parts list and winding instructions. */
  text: string;
  /** The network, its parts and its figures, in one line. */
  summary: string;
  /** The two halves of that: what to wind, and what it does, with the safe power of its hardest use. */
  description: string;
  performance: string;
  /** What it gains and gives up against the first proposal, for which this is empty. */
  tradeOff: string;
  /** Whole numbers in the ratio of the input voltage to the output's. */
  ratio: [number, number];
  /** A line that is made of several cables counts once, and a flux-coupled winding not at all. */
  lines: number;
  parts: string[];
  /** The same figures at their worst, with permeability 20 % either way. */
  worstCase: ProposalFigures;
  /** Its small-signal figures at their worst across the likely range, and whether they meet the specification there. */
  range?: Omit<ProposalFigures, 'loaded' | 'safePower'> & { pass: boolean };
  /** That verdict in words, and which part to trim on the bench. */
  trimming?: string;
  /** The safe power in the hardest ordinary use, which `power` gives as its `worstCase`. */
  hardestUse: WorstCase;
  /** What each safe power holds for, in words. */
  conditions: string;
  /** Warnings of this design. */
  diagnostics: Diagnostic[];
}

export interface DesignResult {
  /** Whether a design meets the specification. */
  pass: boolean;
  /** The best design's file; empty where none passes. */
  text: string;
  /** The best design, then the runners-up. Where none passes, only the nearest, if anything could be wound at all. */
  proposals: Proposal[];
  /** The best design's warnings or, where none passes, what stands in the way. */
  diagnostics: Diagnostic[];
  /** The kind of part that was asked for, or that the request describes. */
  kind: PartKind;
  /** What the designs were held to, with the defaults of that kind. `cmrr` is for a balanced port. */
  limits: MatchLimits & { cmrr?: number };
  /** Where none passes: changes to the request, each of which does give a design. */
  advice: Advice[];
}

/** Finds transformers that meet a specification, from the library's parts or the user's own. Throws a TltError for one that is absurd. */
export function design(
  specification: DesignRequest,
  { onProgress, ...where }: Whereabouts & { onProgress?: Progress } = {},
): DesignResult {
  const nextStep = progressSteps(onProgress);
  const outcome = synthesise(goalOf(specification, where), { onProgress: nextStep() });
  const { goal, designs } = outcome;
  const figuresOf = (figures: Figures): ProposalFigures => ({
    vswr: worstOf(figures, 'vswr'),
    loss: worstOf(figures, 'loss'),
    ...(goal.balanced && { cmrr: worstOf(figures, 'cmrr') }),
    ...(goal.choke && { choke: worstOf(figures, 'rcm') }),
    ...(figures.loaded && { loaded: { vswr: figures.loaded[0].worst, loss: figures.dissipation } }),
    safePower: figures.limit.power,
  });
  const fileOf = memoize((index: number) => fileFor(goal, designs, index));
  const proposals = designs.map((found, index): Proposal => {
    const { recipe, nominal, spread } = found;
    const [description, performance] = [summaryOf(goal, recipe), briefFigures(goal, found)];
    return {
      pass: meets(found),
      shortfalls: meets(found) ? [] : shortfallsOf(goal, found).map(({ message }) => message),
      summary: `${description}. ${performance}.`,
      description,
      performance,
      tradeOff: index ? tradeOffOf(goal, found, designs[0]) : '',
      ratio: ratioOf(recipe),
      lines: recipe.stages.reduce((sum, { network }) => sum + (isFluxCoupled(network) ? 0 : network.places.length), 0),
      parts: instructionsOf(found.design).parts,
      ...figuresOf(nominal),
      worstCase: figuresOf(spread),
      hardestUse: worstCaseIn(nominal.hardest),
      conditions: conditionsOf(goal, found),
      diagnostics: warningsFor(goal, found),
      // These take the likely range, which is worked out only for a proposal that is looked at.
      get range() {
        const results = likelyResults(found);
        const { loaded, safePower, ...likely } = figuresOf({ ...nominal, results });
        return { ...likely, pass: results.every(({ pass }) => pass) };
      },
      get trimming() {
        return trimmingAdvice(found);
      },
      get text() {
        return fileOf(index);
      },
    };
  });
  const { kind, vswr, loss, cmrr, balanced } = goal;
  const result = { proposals, kind, limits: { vswr, loss, ...(balanced && { cmrr }) } };
  if (designs.some(meets))
    return { pass: true, text: proposals[0].text, diagnostics: proposals[0].diagnostics, ...result, advice: [] };
  const goalWith = (changes: Advice['changes']): Goal | undefined =>
    unlessRefused(() => goalOf({ ...specification, ...changes }, where));
  const advice = adviceFor(outcome, goalWith, nextStep());
  return { pass: false, text: '', diagnostics: obstaclesTo(outcome, advice), ...result, advice };
}
