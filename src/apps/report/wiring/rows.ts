import { type Block, type Columns, type Item, sidesOfItem } from './items.js';

/** In pixels. Every row of a column lies on this grid. */
export const GRID = 20;
/** Between a line's conductors. */
export const PITCH = 2 * GRID;

/** A level at which an item meets the channel on its left, on its right, or both. */
export interface Row {
  item: Item;
  block: Block;
  left?: string;
  right?: string;
  y: number;
  /** It keeps its distance from the row above. */
  rigid: boolean;
  /** It lines up with the lowest terminal of its node. */
  low: boolean;
}

/** The first and the last channel that each node must reach. Channel k lies to the left of column k. */
export type Spans = Map<string, [first: number, last: number]>;

/** The room in pixels that an item's symbol and labels take above its first row, and below its last. */
const ROOM: Record<Item['kind'], [above: number, below: number]> = {
  line: [42, 20],
  winding: [42, 20],
  measured: [46, 24],
  series: [30, 18],
  shunt: [16, 12],
  port: [20, 20],
  pin: [18, 18],
  wire: [10, 10],
};
/** What a core's outline and label add to that. */
export const CORE_ROOM = 20;

const isCarrier = ({ kind }: Item): boolean => kind === 'shunt' || kind === 'wire';

/** The nodes at the left and the right of each of an item's rows, from the top down. */
export function sidesOf(item: Item, column: number, grounds: Set<string>): [string | undefined, string | undefined][] {
  const { kind, nodes, flipped, mirrored } = item;
  let sides: [string | undefined, string | undefined][];
  if (isCarrier(item)) sides = nodes.filter((node) => !grounds.has(node)).map((node) => [node, node]);
  else if (kind === 'port' || kind === 'pin') sides = nodes.map((n) => (column ? [n, undefined] : [undefined, n]));
  else {
    const [near, far] = sidesOfItem(item);
    sides = (far.length > near.length ? far : near).map((_, k) => (mirrored ? [far[k], near[k]] : [near[k], far[k]]));
  }
  return flipped && !(kind === 'port' && grounds.has(nodes[1])) ? sides.reverse() : sides;
}

export function spansOf(columns: Columns, grounds: Set<string>): Spans {
  const spans: Spans = new Map();
  const widen = (node: string | undefined, first: number, last: number): void => {
    if (node === undefined || grounds.has(node)) return;
    const span = spans.get(node) ?? [first, last];
    spans.set(node, [Math.min(span[0], first), Math.max(span[1], last)]);
  };
  for (const [k, column] of columns.entries()) {
    for (const { items } of column) {
      for (const item of items) {
        if (item.kind === 'wire') continue;
        for (const [left, right] of sidesOf(item, k, grounds)) {
          // A shunt may be reached from either side.
          widen(left, item.kind === 'shunt' ? k + 1 : k, k);
          if (item.kind !== 'shunt') widen(right, k + 1, k + 1);
        }
      }
    }
  }
  return spans;
}

/** The columns with just the wires that they need. A new wire goes beside a part on its node. */
export function withWires(columns: Columns, spans: Spans, grounds: Set<string>): Columns {
  return columns.map((column, k) => {
    const needed = new Set<string>();
    for (const [node, [first, last]] of spans) if (first <= k && last > k) needed.add(node);
    for (const { items } of column) if (items[0].kind === 'shunt') for (const n of items[0].nodes) needed.delete(n);
    const wired = column.filter(({ items: [item] }) => item.kind !== 'wire' || needed.delete(item.nodes[0]));
    for (const node of needed) {
      const beside = wired.findIndex(({ items }) => items.some(({ nodes }) => nodes.includes(node)));
      const rows = wired[beside]?.items.flatMap((item) => sidesOf(item, k, grounds)) ?? [];
      const below = rows.findLastIndex((row) => row.includes(node)) + rows.findIndex((row) => row.includes(node));
      const place = beside < 0 ? wired.length : beside + (below >= rows.length - 1 ? 1 : 0);
      wired.splice(place, 0, { items: [{ kind: 'wire', index: 0, nodes: [node] }] });
    }
    return wired;
  });
}

/** A column's rows, as close together as they can be. */
export function stackedRows(column: Block[], k: number, grounds: Set<string>, spans?: Spans): Row[] {
  const rows: Row[] = [];
  let [y, below] = [0, 0];
  for (const block of column) {
    for (const [place, item] of block.items.entries()) {
      const sides = sidesOf(item, k, grounds);
      const stretches = item.kind !== 'line' && sides.length > 1 && !item.nodes.some((node) => grounds.has(node));
      const above = ROOM[item.kind][0] + (block.core !== undefined && !place ? CORE_ROOM + 6 : 0);
      y += Math.ceil((below + above) / GRID) * GRID;
      for (const [level, [left, right]] of sides.entries()) {
        const span = isCarrier(item) ? spans?.get(left as string) : undefined;
        if (level) y += item.kind === 'shunt' ? PITCH + GRID : PITCH;
        rows.push({
          item,
          block,
          left: span && span[0] > k ? undefined : left,
          right: span && span[1] <= k ? undefined : right,
          y,
          rigid: level ? !stretches : place > 0,
          low: stretches ? level > 0 : !!item.flipped,
        });
      }
      below = ROOM[item.kind][1] + (item.kind === 'shunt' && sides.length === 1 ? PITCH + GRID : 0);
    }
  }
  return rows;
}
