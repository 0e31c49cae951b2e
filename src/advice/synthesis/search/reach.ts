// Candidates have an estimate of their leads. This gives one the length that its routed joints take.

import { type Design, pathsOf } from '../../../model/circuit/design.js';
import { cutsOf } from '../../assembly/cuts.js';
import { routesOf } from '../../assembly/routes.js';
import { isFluxCoupled } from '../topology/networks.js';
import { mainStage, type Recipe, roundedLength, type Stage, stagesOf } from '../topology/recipe.js';

/** In m, by the name of each line or winding that can't reach. */
function shortfallsOf(design: Design): Map<string, number> {
  const lengths = new Map(pathsOf(design).map(({ name, length }) => [name, length]));
  return new Map(
    cutsOf(design, routesOf(design)).flatMap(({ names, finished, path }) =>
      finished > path.length ? names.map((name) => [name, finished - (lengths.get(name) as number)] as const) : [],
    ),
  );
}

/** Undefined where all of its joints reach already. A quarter wave keeps its length, which makes its match. */
export function lengthened(recipe: Recipe, design: Design): Recipe | undefined {
  const lacking = shortfallsOf(design);
  if (!lacking.size) return undefined;
  const renewed = new Map<Stage, Stage>();
  let lines = 0;
  // In the order in which the source numbers their lines.
  for (const stage of new Set([mainStage(recipe), ...stagesOf(recipe)])) {
    const { network, chokes, length, quarterWave } = stage;
    if (isFluxCoupled(network)) {
      const moreLeads = chokes.map((_, place) => (stage.moreLeads?.[place] ?? 0) + (lacking.get(`w${place + 1}`) ?? 0));
      renewed.set(stage, { ...stage, moreLeads });
      continue;
    }
    const names = chokes.flatMap(() => {
      const name = `t${++lines}`;
      return [name, ...[...'abcd'].map((cable) => name + cable)];
    });
    const most = Math.max(...names.map((name) => lacking.get(name) ?? 0));
    renewed.set(stage, most && !quarterWave ? { ...stage, length: roundedLength(length + most) } : stage);
  }
  const { stages, feed } = recipe;
  return { ...recipe, stages: stages.map((stage) => renewed.get(stage) as Stage), feed: feed && renewed.get(feed) };
}
