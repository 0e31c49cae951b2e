import { type Design, endsOf } from '../../../model/circuit/design.js';
import { type Block, type Columns, groundsOf, type Item, partBlocks, sidesOfItem, terminalItems } from './items.js';

/** Lumped parts that lie between two stages. Shunts on one node can't share a column, since each carries it through. */
function lumpedColumns(blocks: Block[], grounds: Set<string>): Columns {
  const columns: Columns = [];
  for (const block of blocks) {
    const live = block.items[0].nodes.filter((node) => !grounds.has(node));
    const free = columns.find((column) => column.every(({ items }) => !live.some((n) => items[0].nodes.includes(n))));
    if (free) free.push(block);
    else columns.push([block]);
  }
  return columns;
}

/** Whether a lumped part goes to ground, or lies across a port or across one end of a line. */
function isShunt({ nodes: [first, second] }: Item, design: Design, grounds: Set<string>): boolean {
  if (first === second || (grounds.has(first) && grounds.has(second))) return false;
  const pairs = [...design.ports.map(({ plus, minus }) => [plus, minus]), ...design.lines.flatMap(endsOf)];
  return (
    grounds.has(first) || grounds.has(second) || pairs.some((pair) => pair.includes(first) && pair.includes(second))
  );
}

/** Puts each part in a column, by how many parts the signal passes on its way there from the first port. */
export function stagedColumns(design: Design): Columns {
  const grounds = groundsOf(design);
  const [input, ...outputs] = terminalItems(design);
  const declared = partBlocks(design);
  const waiting = new Set(declared);
  const stageOf = new Map<string, number>();
  const reach = (nodes: string[], stage: number): void => {
    for (const node of nodes) if (!grounds.has(node) && (stageOf.get(node) ?? stage) >= stage) stageOf.set(node, stage);
  };
  const shunts = new Set(
    declared.filter(({ items: [item] }) => item.kind === 'series' && isShunt(item, design, grounds)),
  );
  for (const { items } of shunts) items[0].kind = 'shunt';
  const columns: Columns = [[{ items: [input] }]];
  reach(input.nodes, 0);

  for (let stage = 0; waiting.size; stage++) {
    const isHere = (node: string): boolean => stageOf.get(node) === stage;
    const touches = ({ items }: Block): boolean => items.some(({ nodes }) => nodes.some(isHere));
    const taken = new Set<Block>();
    const between: Block[] = [];
    const place = (block: Block): void => {
      waiting.delete(block);
      const [{ kind, nodes }] = block.items;
      if (kind === 'shunt' || (kind === 'series' && nodes.every(isHere))) {
        reach(nodes, stage);
        between.push(block);
        return;
      }
      taken.add(block);
      for (const item of block.items) {
        const [near, far] = sidesOfItem(item);
        item.mirrored = !near.some(isHere) && far.some(isHere);
        // A hybrid is fed at both ends, and its other nodes lead onward whichever end they are at.
        const isFedTwice = near.some(isHere) && far.some(isHere);
        if (item.kind === 'line' || item.nodes.some(isHere))
          reach(item.mirrored ? far : near, stage + (isFedTwice ? 1 : 0));
        reach(item.mirrored ? near : far, stage + 1);
      }
    };
    // A part that no wire leads to, such as one behind a core, starts a stage of its own.
    const touching = (): Block | undefined => [...waiting].find(touches);
    for (let next: Block | undefined = touching() ?? [...waiting][0]; next; next = touching()) place(next);
    const across = [...waiting].filter(
      ({ items: [{ kind, nodes }] }) =>
        kind === 'series' &&
        [...taken].some(({ items }) => items.some((item) => nodes.every((n) => item.nodes.includes(n)))),
    );
    for (const block of across) {
      waiting.delete(block);
      taken.add(block);
    }
    columns.push(...lumpedColumns(between, grounds));
    if (taken.size) columns.push(declared.filter((block) => taken.has(block)));
  }
  return [...columns, outputs.map((item) => ({ items: [item] }))];
}
