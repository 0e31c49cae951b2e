import type { Location } from '../../base/diagnostics/diagnostic.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { type Design, GROUND, partsOf } from '../../model/circuit/design.js';

/** One `join` statement, in the design's names for its nodes. */
export interface Join {
  nodes: string[];
  at: Location;
}

/**
 * Gives joined nodes one name, and returns what each is now called. A pin keeps its name and its place, so where it is
 * joined to another, or to the ground, a resistor of 0 Ω links them.
 */
export function joinNodes(design: Design, joins: Join[]): (node: string) => string {
  const joined = new DisjointSets<string>();
  for (const { nodes } of joins) joined.join(nodes);
  const places = new Map(joins.flatMap(({ nodes, at }) => nodes.map((node) => [node, at])));
  const terminals = new Set([GROUND, ...design.pins]);
  const outermostFirst = [...places.keys()].sort((one, other) => one.split('.').length - other.split('.').length);
  const names = new Map<string, string>();
  for (const node of [...terminals, ...outermostFirst])
    if (!names.has(joined.find(node))) names.set(joined.find(node), node);
  const nameOfSet = (node: string): string => names.get(joined.find(node)) ?? node;
  const renamed = (node: string): string => (terminals.has(node) ? node : nameOfSet(node));

  const parts = partsOf(design);
  for (const part of parts) part.nodes = part.nodes.map(renamed) as typeof part.nodes;
  const taken = new Set([...parts, ...design.ports, ...design.cores].map(({ name }) => name.toLowerCase()));
  for (const pin of design.pins.filter((node) => nameOfSet(node) !== node)) {
    let name = `join_${pin}`;
    while (taken.has(name.toLowerCase())) name += '_';
    taken.add(name.toLowerCase());
    const nodes: [string, string] = [nameOfSet(pin), pin];
    design.lumped.push({ kind: 'resistor', name, at: places.get(pin), nodes, value: 0, seriesResistance: 0 });
  }
  return renamed;
}
