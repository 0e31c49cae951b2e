// Small changes to a design's chokes. How two of them share their voltage is beyond the estimates, so these are solved.
import type { Goal } from '../goal/specification.js';
import type { StockCore } from '../parts/cores.js';
import {
  type Choke,
  isChoke,
  isInStock,
  layoutFor,
  lengthFor,
  mostTurns,
  type Recipe,
  type Stage,
  stacksOf,
  stagesOf,
} from '../topology/recipe.js';

/** In turns and cores. */
const STEPS = [
  [-1, 0],
  [1, 0],
  [-2, 1],
  [0, 1],
  [2, -1],
];

function rewound(goal: Goal, stage: Stage): Stage[] {
  const { network, conductor } = stage;
  const [core, own] = [stage.core as StockCore, stage.chokes[0] as Choke];
  return STEPS.flatMap(([turns, stack]) => {
    const choke = { turns: own.turns + turns, stack: own.stack + stack };
    const stacked = stacksOf(goal, core).find((allowed) => allowed.stack === choke.stack);
    if (!stacked || choke.turns < 1 || choke.turns > (stacked.wound ? mostTurns(core, conductor) : 1)) return [];
    const changed = { ...stage, chokes: [choke], length: lengthFor(network, core.body, choke, conductor) };
    return [{ ...changed, layout: layoutFor(goal, changed) }];
  });
}

export function neighboursOf(goal: Goal, recipe: Recipe): Recipe[] {
  const { stages } = recipe;
  const swapped = stages.length === 2 && stages.every(isChoke) ? [stages.toReversed()] : [];
  const changed = stages.flatMap((stage, at) =>
    isChoke(stage) && !stage.quarterWave ? rewound(goal, stage).map((other) => stages.with(at, other)) : [],
  );
  return [...swapped, ...changed]
    .map((own): Recipe => ({ ...recipe, stages: own, capacitors: [0, 0] }))
    .filter((own) => isInStock(goal, stagesOf(own)));
}
