// Changes to a request that failed, each of which has been tried and gives a design.

import { dutyOf } from '../../../analysis/power/drive.js';
import { roundedDown } from '../../../analysis/power/wording.js';
import type { Progress } from '../../../base/numeric/progress.js';
import { areAskable, type DesignRequest, type Goal } from '../goal/specification.js';
import { type Appraisal, heldWithLoad } from '../search/appraise.js';
import { meets } from '../search/search.js';
import { type Outcome, progressSteps, synthesise } from '../search/synthesise.js';
import { isInStock, shortagesOf, stagesOf } from '../topology/recipe.js';
import { briefFigures, summaryOf, worstOf } from './describe.js';

/** For easier limits, for a mode in place of a steady carrier, and for more parts. */
export const ADVICE_CODES = ['no-design', 'power-missed', 'parts-to-buy'] as const;

export interface Advice {
  /** That of the diagnostic whose `fix` words it as flags. */
  code: (typeof ADVICE_CODES)[number];
  /** Fields of the request, with their new values. `{ ...request, ...changes }` has been run, and gives a design. */
  changes: Pick<DesignRequest, 'vswr' | 'loss' | 'cmrr' | 'choke' | 'power' | 'mode' | 'have'>;
  /** A design that meets the changed request. Running that may find a better one. */
  description: string;
  performance: string;
}

type Changes = Advice['changes'];

/** Factors by which the nearest design's figures are eased, in turn, until a search finds a design for them. */
const MARGINS = [1, 1.1, 1.5];
/** Speech heats about a quarter as much as a carrier, so it can't make up for a greater lack of power than this. */
const MOST_GAINED_BY_SPEECH = 4;

/** The limits that a design would meet with a margin, unless it is too poor to be asked for. */
function limitsMetBy(goal: Goal, { nominal }: Appraisal, margin: number): Changes | undefined {
  const loaded = (name: string): number[] =>
    heldWithLoad(goal, nominal).flatMap(({ requirement, worst }) => (requirement.metric.name === name ? [worst] : []));
  const up = (value: number): number => Math.ceil(100 * value) / 100;
  const down = (value: number): number => Number(roundedDown(value).toPrecision(3));
  const vswr = Math.max(worstOf(nominal, 'vswr'), ...loaded('vswr'));
  const unloaded = worstOf(nominal, 'loss');
  // Once it is asked for, the loss holds with the load too.
  const loss = unloaded > goal.loss || loaded('efficiency').length ? Math.max(unloaded, nominal.dissipation) : unloaded;
  const [cmrr, choke, { power }] = [worstOf(nominal, 'cmrr'), worstOf(nominal, 'rcm'), nominal.hardest.limit];
  const limits = {
    ...(vswr > goal.vswr && { vswr: up(1 + margin * (vswr - 1)) }),
    ...(loss > goal.loss && { loss: up(margin * loss) }),
    ...(cmrr < goal.cmrr && { cmrr: Math.floor(cmrr - 20 * Math.log10(margin)) }),
    ...(choke < (goal.choke ?? 0) && { choke: down(Math.max(1, choke) / margin) }),
    ...(power < (goal.power ?? 0) && { power: down(power / margin) }),
  };
  return areAskable(limits) && Object.keys(limits).length ? limits : undefined;
}

function isHeatedByCarrier({ conditions, power = 0 }: Goal, { nominal }: Appraisal): boolean {
  const { kind, power: safe } = nominal.hardest.limit;
  const isCarrier = dutyOf(conditions) === 1 && !conditions.mode && conditions.duty === undefined;
  const isAllElseMet = nominal.results.every(({ pass }) => pass);
  return isCarrier && isAllElseMet && kind.endsWith('heating') && power > safe && power < MOST_GAINED_BY_SPEECH * safe;
}

/** What a design takes beyond the inventory, as `have` is written. */
function shoppingFor(goal: Goal, { recipe }: Appraisal): string[] {
  const { cores, conductors } = shortagesOf(goal, stagesOf(recipe));
  return [
    ...[...cores].map(([name, count]) => `${count} x ${name}`),
    ...[...conductors].map(([name, length]) => `${Math.ceil(2 * length) / 2} m of ${name}`),
  ];
}

/** `goalWith` gives the goal of the request with some changes, just as a user who made them would get it. */
export function adviceFor(
  { goal, designs: [nearest] }: Outcome,
  goalWith: (changes: Changes) => Goal | undefined,
  onProgress?: Progress,
): Advice[] {
  const nextStep = progressSteps(onProgress);
  function tried(code: Advice['code'], changes: Changes | undefined, shown?: Outcome): Advice | undefined {
    const changed = changes && goalWith(changes);
    const outcome = changed && synthesise(changed, { anyWillDo: true, onProgress: nextStep() });
    if (!changes || !outcome?.designs.some(meets)) return undefined;
    const { goal: own, designs } = shown ?? outcome;
    return {
      code,
      changes,
      description: summaryOf(own, designs[0].recipe),
      performance: briefFigures(own, designs[0]),
    };
  }
  function easier(): Advice | undefined {
    for (const margin of MARGINS) {
      const advice = tried('no-design', limitsMetBy(goal, nearest, margin));
      if (advice) return advice;
    }
    return undefined;
  }
  function bought(have: string[]): Advice | undefined {
    const shopping = synthesise({ ...goal, mayBuy: true }, { onProgress: nextStep() });
    const designs = shopping.designs.filter((found) => meets(found) && !isInStock(goal, stagesOf(found.recipe)));
    for (const found of designs) {
      const changes = { have: [...have, ...shoppingFor(goal, found)] };
      const advice = tried('parts-to-buy', changes, { ...shopping, designs: [found] });
      if (advice) return advice;
    }
    return undefined;
  }
  const { have = [] } = goal.asked;
  return [
    nearest && easier(),
    nearest && isHeatedByCarrier(goal, nearest) && tried('power-missed', { mode: 'ssb' }),
    have.length > 0 && bought(have),
  ].filter((advice) => typeof advice === 'object');
}
