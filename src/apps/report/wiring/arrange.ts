import { Graph, layout as layerGraph } from '@dagrejs/dagre';
import type { Block, Columns, Item } from './items.js';
import { type Layout, layOut } from './layout.js';
import { sidesOf } from './rows.js';

/** How many rows may be laid out in all, for each start. It bounds the time, and the same design gives the same picture. */
const EFFORT = 60_000;
/** Dagre's time grows much faster than the graph. */
const MOST_LAYERED_ROWS = 300;

/** The order within each column that dagre's layered layout finds, on a graph of parts and the nodes between them. */
function layeredOrder(columns: Columns, grounds: Set<string>): Columns {
  const graph = new Graph().setGraph({}).setDefaultEdgeLabel(() => ({}));
  const ids = new Map<Item, string>();
  const vertex = (id: string): string => {
    graph.setNode(id, { width: 1, height: 1 });
    return id;
  };
  for (const [k, column] of columns.entries()) {
    for (const item of column.flatMap(({ items }) => items)) {
      const id = vertex(`item ${ids.size}`);
      ids.set(item, id);
      for (const [left, right] of sidesOf(item, k, grounds)) {
        if (left !== undefined && !grounds.has(left)) graph.setEdge(vertex(`${k} ${left}`), id);
        if (right !== undefined && !grounds.has(right)) graph.setEdge(id, vertex(`${k + 1} ${right}`));
      }
    }
  }
  layerGraph(graph);
  const place = (item: Item): number => graph.node(ids.get(item) as string).x;
  return columns.map((column) =>
    column
      .map((block) => ({ ...block, items: block.items.toSorted((a, b) => place(a) - place(b)) }))
      .sort((a, b) => place(a.items[0]) - place(b.items[0])),
  );
}

const reversed = (column: Block[]): Block[] =>
  column.map((block) => ({ ...block, items: block.items.toReversed() })).reverse();

const moved = <T>(list: T[], from: number, to: number): T[] => list.toSpliced(from, 1).toSpliced(to, 0, list[from]);

/** The places worth trying for an entry of a list: near its own, and at either end. */
const placesNear = (from: number, count: number): number[] =>
  [...new Set([from + 1, from - 1, from + 2, from - 2, 0, count - 1])].filter(
    (to) => to >= 0 && to < count && to !== from,
  );

function turned(item: Item): Item[] {
  const flip = { ...item, flipped: !item.flipped };
  if (item.kind !== 'line' && item.kind !== 'winding' && item.kind !== 'series') return [flip];
  return [flip, { ...item, mirrored: !item.mirrored }, { ...flip, mirrored: !item.mirrored }];
}

/** The arrangements that differ from this one in a single block. */
function* neighbours(columns: Columns, k: number, place: number): Generator<Columns> {
  const column = columns[k];
  const block = column[place];
  const { items } = block;
  // A changed item's wires are dropped, to be laid afresh on the side that now suits.
  const changed = (next: Item[], nodes: string[]): Columns =>
    columns.with(
      k,
      column
        .with(place, { ...block, items: next })
        .filter(({ items: [first] }) => first === next[0] || first.kind !== 'wire' || !nodes.includes(first.nodes[0])),
    );
  for (const [index, item] of items.entries()) {
    for (const other of turned(item)) yield changed(items.with(index, other), item.nodes);
    for (const to of placesNear(index, items.length)) yield changed(moved(items, index, to), item.nodes);
  }
  for (const to of placesNear(place, column.length)) yield columns.with(k, moved(column, place, to));

  const [{ kind, index }] = items;
  const last = columns.length - 1;
  const others = kind === 'pin' || (kind === 'port' && index > 0) ? [last - k] : [];
  if (kind === 'series') others.push(...[k - 1, k + 1].filter((other) => other > 0 && other < last));
  for (const other of others) {
    for (const to of Array(columns[other].length + 1).keys())
      yield columns.with(k, column.toSpliced(place, 1)).with(other, columns[other].toSpliced(to, 0, block));
  }
}

/** Local search: takes every change that lowers the cost, until none does or the effort is spent. */
function improved(start: Layout, grounds: Set<string>): Layout {
  let best = start;
  let trials = EFFORT / start.rows.flat().length;
  for (let before = Number.POSITIVE_INFINITY; best.cost < before; ) {
    before = best.cost;
    for (let k = 0; k < best.columns.length; k++) {
      for (let place = 0; place < best.columns[k]?.length; place++) {
        for (const columns of neighbours(best.columns, k, place)) {
          if (trials-- < 0) return best;
          const layout = layOut(columns, grounds);
          if (layout.cost < best.cost - 1e-6) best = layout;
        }
      }
    }
  }
  return best;
}

/** The clearest layout found from three starts: the design's own order, which wins a tie; its reverse; and dagre's. */
export function arrange(staged: Columns, grounds: Set<string>): Layout {
  const declared = layOut(staged, grounds);
  const backward = staged.map((column, k) => (k && k < staged.length - 1 ? reversed(column) : column));
  const layered = declared.rows.flat().length > MOST_LAYERED_ROWS ? [] : [layeredOrder(declared.columns, grounds)];
  return [declared, ...[backward, ...layered].map((columns) => layOut(columns, grounds))]
    .map((start) => improved(start, grounds))
    .reduce((best, other) => (other.cost < best.cost - 1e-6 ? other : best));
}
