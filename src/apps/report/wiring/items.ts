import { groupsOf } from '../../../base/numeric/groups.js';
import { blockPorts } from '../../../model/circuit/block.js';
import { coreGroups, type Design, endsOf, GROUND, ofEveryKind } from '../../../model/circuit/design.js';

/**
 * One thing on the sheet. A `series` part lies along a row and a `shunt` stands between two; a `wire` carries a node
 * past a column.
 */
export interface Item {
  kind: 'line' | 'winding' | 'measured' | 'series' | 'shunt' | 'port' | 'pin' | 'wire';
  /** Its place in the design's list of its kind. */
  index: number;
  nodes: string[];
  /** Upside down. An item on one row lines up with the lowest terminal of its node, and not the highest. */
  flipped?: boolean;
  /** Its first end is on the right. */
  mirrored?: boolean;
}

/** The nodes at its first end, and those at its second. A measured block has the odd one of its ports at the second. */
export function sidesOfItem(item: Item): string[][] {
  const near = 2 * Math.max(1, Math.floor(item.nodes.length / 4));
  return item.kind === 'measured' ? [item.nodes.slice(0, near), item.nodes.slice(near)] : endsOf(item);
}

/** Items that stay together: all that is wound on one core, or else a single item. */
export interface Block {
  core?: string;
  items: Item[];
}

/** From left to right, each from the top down. The first and the last hold the ports and pins. */
export type Columns = Block[][];

/** The nodes that are drawn as ground symbols, and so need no wires. */
export const groundsOf = ({ grounded }: Design): Set<string> => new Set([...grounded, GROUND]);

export function terminalItems({ ports, pins }: Design): Item[] {
  const onPorts = new Set(ports.flatMap(({ plus, minus }) => [plus, minus]));
  return [
    ...ports.map(({ plus, minus }, index): Item => ({ kind: 'port', index, nodes: [plus, minus] })),
    ...pins.flatMap((pin, index): Item[] => (onPorts.has(pin) ? [] : [{ kind: 'pin', index, nodes: [pin] }])),
  ];
}

/** Every part, with the lumped ones in series. */
export function partBlocks(design: Design): Block[] {
  const { lines, windings, lumped, blocks: measured } = design;
  const groupOf = coreGroups(design);
  const blocks = ofEveryKind<Block>({
    cores: [],
    strays: [],
    lines: lines.map(({ nodes, core }, index) => ({ core, items: [{ kind: 'line', index, nodes }] })),
    windings: windings.map(({ nodes, core }, index) => ({ core, items: [{ kind: 'winding', index, nodes }] })),
    lumped: lumped.map(({ nodes }, index) => ({ items: [{ kind: 'series', index, nodes }] })),
    blocks: measured.map((one, index) => ({ items: [{ kind: 'measured', index, nodes: blockPorts(one).flat() }] })),
  });
  return groupsOf(blocks, (block) => (block.core === undefined ? block : groupOf(block.core))).map(([, same]) => ({
    core: same[0].core,
    items: same.flatMap(({ items }) => items),
  }));
}
