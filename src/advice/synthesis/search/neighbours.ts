// Small changes whose effect is beyond the estimates, and so is solved: how two chokes share their voltage, and what a
// winding's wire does once capacitors make up for it.
import { estimateStrays } from '../estimates/winding-strays.js';
import type { Goal } from '../goal/specification.js';
import { wiresFor } from '../parts/conductors.js';
import type { StockCore } from '../parts/cores.js';
import { isFluxCoupled } from '../topology/networks.js';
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

/** The next two thicker wires and the next thinner, of those that fit. */
function rewired(goal: Goal, stage: Stage): Stage[] {
  const [core, chokes] = [stage.core as StockCore, stage.chokes as Choke[]];
  const wires = wiresFor(goal)
    .filter(
      (wire) => mostTurns(core, wire) > 1 && estimateStrays({ ...stage, chokes, conductor: wire, body: core.body }),
    )
    .sort((a, b) => a.gauge - b.gauge);
  const { gauge } = stage.conductor;
  return [
    ...wires.filter((wire) => wire.gauge > gauge).slice(0, 2),
    ...wires.filter((wire) => wire.gauge < gauge).slice(-1),
  ].map((conductor) => ({ ...stage, conductor, moreLeads: undefined }));
}

function variantsOf(goal: Goal, stage: Stage): Stage[] {
  if (isFluxCoupled(stage.network)) return rewired(goal, stage);
  return isChoke(stage) && !stage.quarterWave ? rewound(goal, stage) : [];
}

export function neighboursOf(goal: Goal, recipe: Recipe): Recipe[] {
  const { stages } = recipe;
  const swapped = stages.length === 2 && stages.every(isChoke) ? [stages.toReversed()] : [];
  const changed = stages.flatMap((stage, at) => variantsOf(goal, stage).map((other) => stages.with(at, other)));
  return [...swapped, ...changed]
    .map((own): Recipe => ({ ...recipe, stages: own, capacitors: [0, 0] }))
    .filter((own) => isInStock(goal, stagesOf(own)));
}
