// Small changes whose effect is beyond the estimates, and so is solved: how two chokes share their voltage, and what a
// thicker or thinner wire does to the match.
import { estimateStrays } from '../estimates/winding-strays.js';
import type { Goal } from '../goal/specification.js';
import { bundleOf, wiresFor } from '../parts/conductors.js';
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

/** A stage of one line, with the length and the layout that its turns and conductor give it. */
function rebuilt(goal: Goal, stage: Stage): Stage {
  const { network, core, chokes, conductor } = stage;
  const changed = { ...stage, length: lengthFor(network, (core as StockCore).body, chokes[0] as Choke, conductor) };
  return { ...changed, layout: layoutFor(goal, changed) };
}

function rewound(goal: Goal, stage: Stage): Stage[] {
  const { conductor } = stage;
  const [core, own] = [stage.core as StockCore, stage.chokes[0] as Choke];
  return STEPS.flatMap(([turns, stack]) => {
    const choke = { turns: own.turns + turns, stack: own.stack + stack };
    const stacked = stacksOf(goal, core).find((allowed) => allowed.stack === choke.stack);
    if (!stacked || choke.turns < 1 || choke.turns > (stacked.wound ? mostTurns(core, conductor) : 1)) return [];
    return [rebuilt(goal, { ...stage, chokes: [choke] })];
  });
}

/** Those with the next two thicker wires and the next thinner. */
function nextInGauge({ conductor: { gauge } }: Stage, others: Stage[]): Stage[] {
  const sorted = others.toSorted((a, b) => a.conductor.gauge - b.conductor.gauge);
  return [
    ...sorted.filter(({ conductor }) => conductor.gauge > gauge).slice(0, 2),
    ...sorted.filter(({ conductor }) => conductor.gauge < gauge).slice(-1),
  ];
}

function windingsOfOtherWires(goal: Goal, stage: Stage): Stage[] {
  const [core, chokes] = [stage.core as StockCore, stage.chokes as Choke[]];
  return wiresFor(goal)
    .filter(
      (wire) => mostTurns(core, wire) > 1 && estimateStrays({ ...stage, chokes, conductor: wire, body: core.body }),
    )
    .map((conductor) => ({ ...stage, conductor, moreLeads: undefined }));
}

function bundlesOfOtherWires(goal: Goal, stage: Stage): Stage[] {
  const [core, choke] = [stage.core as StockCore, stage.chokes[0] as Choke];
  return wiresFor(goal)
    .map((wire) => bundleOf(goal, wire, stage.conductor.bought.lengths))
    .filter((conductor) => choke.turns <= mostTurns(core, conductor))
    .map((conductor) => rebuilt(goal, { ...stage, conductor }));
}

function variantsOf(goal: Goal, stage: Stage): Stage[] {
  if (isFluxCoupled(stage.network)) return nextInGauge(stage, windingsOfOtherWires(goal, stage));
  if (stage.network.form === 'multifilar')
    return [...nextInGauge(stage, bundlesOfOtherWires(goal, stage)), ...rewound(goal, stage)];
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
