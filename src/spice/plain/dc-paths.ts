import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { endsOf, GROUND, isLine, type Parts, partsOf } from '../../model/circuit/design.js';
import { type Netlist, type Primitive, primitivesOf, type SectionRole } from '../netlist/netlist.js';
import type { NetlistWriter } from '../netlist/writer.js';

/** In Ω, from each part of the netlist that would float if its pins were left open. */
export const FLOATING_LEAK = 1e9;
/** In Ω, as large as SPICE's own gmin, where G sources already fix a node but a simulator's check of DC paths can't tell. */
export const TOKEN_LEAK = 1e12;

/** These sections are kept though they have no elements. */
const HEADINGS: SectionRole[] = ['line', 'poles', 'core', 'block'];

/** Which of the design's nodes can pass a current to one another at any frequency. `distributed` lines have capacitance. */
export function conductingSets(parts: Parts, distributed: boolean): DisjointSets<string> {
  const joined = new DisjointSets<string>();
  for (const { taps } of parts.strays.flatMap(({ capacitors }) => capacitors))
    joined.join([GROUND, ...taps.map(([node]) => node)]);
  for (const part of partsOf(parts)) {
    const [near, far] = endsOf(part);
    for (const [conductor, node] of near.entries()) joined.join([node, far[conductor]]);
    if (isLine(part) && (distributed || part.cable.conductance))
      joined.join(part.outer ? [GROUND, ...part.nodes] : part.nodes);
  }
  return joined;
}

/** Which of a netlist's nodes are joined at DC, by R, L, V, E or a silent resistor. */
export function directSets(elements: Primitive[], countsSilent = true): DisjointSets<string> {
  const joined = new DisjointSets<string>();
  for (const { kind, nodes } of elements) {
    const isSilentResistor = kind === 'G' && nodes[0] === nodes[2] && nodes[1] === nodes[3];
    if ('RLVE'.includes(kind) || (isSilentResistor && countsSilent)) joined.join(nodes.slice(0, 2));
  }
  return joined;
}

/** One resistor to ground from each set that has none, at the first of `nodes` in it. */
function groundEachSet(
  writer: NetlistWriter,
  joined: DisjointSets<string>,
  nodes: string[],
  resistance: number,
  nameOf = (node: string): string => node,
): void {
  for (const node of nodes) {
    if (joined.together(node, GROUND)) continue;
    writer.passive('R', resistance)(nameOf(node), GROUND);
    joined.join([GROUND, node]);
  }
}

/**
 * Ties down each of the design's `nodes` whose part has no pin and meets the rest only through cores, such as a shorted
 * turn. No current can flow in the tie. On a leak alone, rounding would move the part's voltage by more than SPICE lets it.
 */
export function writeTies(
  writer: NetlistWriter,
  conducting: DisjointSets<string>,
  pins: string[],
  nodes: string[],
): Primitive[] {
  conducting.join([GROUND, ...pins]);
  const { elements } = writer.begin('ties', 'tie');
  groundEachSet(writer, conducting, nodes, 1, (node) => writer.node(node));
  return elements;
}

export const nodesOf = (elements: Primitive[]): string[] => elements.flatMap(({ nodes }) => nodes);

/** Gives each of these nodes a DC path to ground, whichever pins are left open. */
export function writeLeaks(writer: NetlistWriter, direct: DisjointSets<string>, nodes: string[]): void {
  direct.join([GROUND, ...writer.heldNodes]);
  writer.begin('dc-paths', 'leak', { isToken: false });
  groundEachSet(writer, direct, nodes, FLOATING_LEAK);
}

/** Gives every node a path that a simulator's check can see, which finishes a netlist. */
export function finishedNetlist(writer: NetlistWriter, pins: string[]): Netlist {
  const elements = primitivesOf(writer);
  writer.begin('dc-paths', 'leak', { isToken: true });
  groundEachSet(writer, directSets(elements, false), [...pins, ...nodesOf(elements)], TOKEN_LEAK);
  return {
    pins,
    sections: writer.sections.filter((section) => HEADINGS.includes(section.role) || section.elements.length),
  };
}
