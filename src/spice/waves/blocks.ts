import { groupsOf } from '../../base/numeric/groups.js';
import {
  coreGroups,
  coreNamesOf,
  type Design,
  GROUND,
  isPath,
  type Part,
  partsOf,
} from '../../model/circuit/design.js';

/** Parts that only make sense together: all that is wound on one core or on cores that share turns, or one part that is on none. */
export type Cluster = Part[];

const coresUnder = (part: Part): string[] => (isPath(part) ? coreNamesOf(part) : []);

/** In an order that keeps neighbours together: each part comes as soon as all its nodes have been named. */
export function clustersOf(design: Design): Cluster[] {
  const groupOf = coreGroups(design);
  const firstNamed = new Map<string, number>();
  for (const node of partsOf(design).flatMap(({ nodes }) => nodes))
    firstNamed.set(node, firstNamed.get(node) ?? firstNamed.size);
  // A measured block is in waves already.
  const converted = partsOf({ ...design, blocks: [] });
  const clusters = groupsOf(converted, (part) => coresUnder(part).map(groupOf)[0] ?? part).map(([, parts]) => parts);
  const place = ([{ nodes }]: Cluster): number => Math.max(...nodes.map((node) => firstNamed.get(node) ?? 0));
  return clusters.sort((a, b) => place(a) - place(b));
}

/** Some clusters as a design of their own. Its pins are their nodes that are the whole design's pins, or that other parts meet. */
export function blockOf(design: Design, clusters: Cluster[]): Design {
  const parts = new Set(clusters.flat());
  const cores = new Set([...parts].flatMap(coresUnder));
  const inside = new Set([...parts].flatMap(({ nodes }) => nodes));
  const outside = partsOf(design).flatMap((part) => (parts.has(part) ? [] : part.nodes));
  const isOwn = (part: Part): boolean => parts.has(part);
  return {
    ...design,
    pins: [...new Set([...design.pins, ...outside])].filter((node) => node !== GROUND && inside.has(node)),
    cores: design.cores.filter(({ name }) => cores.has(name)),
    strays: design.strays.filter(({ name }) => cores.has(name)),
    lines: design.lines.filter(isOwn),
    windings: design.windings.filter(isOwn),
    lumped: design.lumped.filter(isOwn),
    blocks: [],
  };
}
