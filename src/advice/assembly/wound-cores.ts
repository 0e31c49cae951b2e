// What lies on each core, and where. The steps, the routes to the joints and the pictures all follow this.

import { groupsOf } from '../../base/numeric/groups.js';
import { coreNamesText } from '../../model/circuit/common-path.js';
import {
  type Core,
  coreOf,
  type Design,
  isLine,
  type Path,
  type Strays,
  windingsByCore,
} from '../../model/circuit/design.js';
import { DEGREE } from '../../model/physics/constants.js';
import type { Turn } from '../../model/physics/turn-places.js';

export const USUAL_SPAN = 300 * DEGREE;
/** Without a layout, no more turns than this are placed on one core. */
const MOST_TURNS = 400;

export interface WoundCore {
  /** Several that share their turns come as one. */
  core: Core;
  /** In the order in which they lie. */
  paths: Path[];
  /** Where the design has a layout for it. */
  strays?: Strays;
}

/** Without a layout the order is free, and the two parts of a tapped coil go so that their joint is between them. */
function tapsTogether(paths: Path[]): Path[] {
  const [first, second, ...rest] = paths;
  const isBackwards = second && !isLine(first) && !isLine(second) && second.nodes[1] === first.nodes[0];
  return isBackwards ? [second, first, ...rest] : paths;
}

export function woundCores(design: Design): WoundCore[] {
  const byCore = windingsByCore(design);
  const laid = new Map(design.strays.map((strays) => [strays.name, strays]));
  return design.cores.flatMap(({ name }) => {
    const own = (byCore.get(name) ?? []).filter(({ core }) => core === name).sort((a, b) => a.order - b.order);
    const strays = laid.get(name);
    return groupsOf(own, coreNamesText).map(([, paths]) => ({
      core: coreOf(design, paths[0]) as Core,
      paths: strays ? paths : tapsTogether(paths),
      strays,
    }));
  });
}

/** Each wire passes once, straight through, as in a string of beads. */
export const isThreaded = ({ shape }: Core, paths: Path[]): boolean =>
  shape?.body?.form !== 'binocular' && paths.every(({ turns }) => Math.abs(turns) <= 1);

/** Without a layout: evenly round the usual span, one winding after another. A binocular's turns line its holes. */
export function evenTurns(paths: Path[], thicknessOf: (path: Path) => number): Turn[] {
  const most = Math.ceil(MOST_TURNS / paths.length);
  const coils = paths.flatMap(({ turns }, coil) =>
    Array<number>(Math.min(most, Math.ceil(Math.abs(turns)))).fill(coil),
  );
  return coils.map((coil, index) => ({
    coil,
    layer: 1,
    standoff: thicknessOf(paths[coil]) / 2,
    angle: (USUAL_SPAN * (index + 0.5)) / coils.length,
  }));
}
