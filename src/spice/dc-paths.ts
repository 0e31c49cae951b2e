import { type Design, endsOf, GROUND, partsOf } from '../circuit/design.js';
import { DisjointSets } from '../numeric/disjoint-sets.js';
import type { NetlistWriter } from './writer.js';

/** In Ω, from each part of the netlist that would float if its pins were left open. */
export const FLOATING_LEAK = 1e9;
/** In Ω, as large as SPICE's own gmin, where G sources already fix a node but a simulator's check of DC paths can't tell. */
export const TOKEN_LEAK = 1e12;

/**
 * Ties down each part that has no pin and meets the rest only through cores, such as a shorted turn. No current can
 * flow in the tie. On a leak alone, rounding would move the part's voltage by more than SPICE lets it.
 */
export function writeTies(writer: NetlistWriter, design: Design, distributed: boolean): void {
  const joined = new DisjointSets<string>();
  joined.join([GROUND, ...design.pins]);
  for (const { taps } of design.strays.flatMap(({ capacitors }) => capacitors))
    joined.join([GROUND, ...taps.map(([node]) => node)]);
  for (const { nodes } of [...design.windings, ...design.lumped]) joined.join(nodes);
  for (const line of design.lines) {
    const [near, far] = endsOf(line);
    for (const [conductor, node] of near.entries()) joined.join([node, far[conductor]]);
    if (distributed || line.cable.conductance) joined.join(line.outer ? [GROUND, ...line.nodes] : line.nodes);
  }
  writer.begin('ties', 'tie');
  for (const node of partsOf(design).flatMap(({ nodes }) => nodes)) {
    if (joined.together(node, GROUND)) continue;
    writer.passive('R', 1)(writer.node(node), GROUND);
    joined.join([GROUND, node]);
  }
}

/** Gives every node a DC path to ground, whichever pins are left open. */
export function writeDcPaths(writer: NetlistWriter, pins: string[], resistance: number): void {
  const elements = writer.sections.flatMap((section) => section.elements);
  const joined = new DisjointSets<string>();
  const isToken = resistance === TOKEN_LEAK;
  if (!isToken) joined.join([GROUND, ...writer.heldNodes]);
  for (const { kind, nodes } of elements) {
    const isSilentResistor = kind === 'G' && nodes[0] === nodes[2] && nodes[1] === nodes[3];
    if ('RLVE'.includes(kind) || (isSilentResistor && !isToken)) joined.join(nodes.slice(0, 2));
  }
  writer.begin('dc-paths', 'leak', { isToken });
  for (const node of new Set([...pins, ...elements.flatMap(({ nodes }) => nodes)])) {
    if (joined.together(node, GROUND)) continue;
    writer.passive('R', resistance)(node, GROUND);
    joined.join([GROUND, node]);
  }
}
