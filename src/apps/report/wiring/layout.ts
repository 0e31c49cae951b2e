import { type Channel, routeChannel, type Terminal } from './channel.js';
import type { Columns } from './items.js';
import { GRID, type Row, spansOf, stackedRows, withWires } from './rows.js';

/** Every row's height and every wire's track. Widths depend on the labels, and are left to the drawing. */
export interface Layout {
  columns: Columns;
  rows: Row[][];
  /** Channel k lies to the right of column k. */
  channels: Channel[];
  /** How hard it is to read. */
  cost: number;
}

/** The weights of the layout's cost function. That of a length is per pixel. */
const COSTS = { crossing: 10, length: 0.02, bend: 0.8, wire: 2.5, flip: 1.2, mirror: 3, outputOnLeft: 16 };

const terminalsOf = (rows: Row[], side: 'left' | 'right', grounds: Set<string>): Terminal[] => {
  const terminals: Terminal[] = [];
  for (const row of rows) {
    const node = row[side];
    if (node !== undefined && !grounds.has(node)) terminals.push({ node, y: row.y });
  }
  return terminals;
};

/** Moves rows apart so that they face terminals of their own nodes, keeping their order (pooled adjacent violators). */
function align(rows: Row[], side: 'left' | 'right', facing: Terminal[], fallback: number): void {
  const units: { rows: Row[]; shifts: number[] }[] = [];
  for (const row of rows) {
    if (!row.rigid) units.push({ rows: [], shifts: [] });
    const unit = units[units.length - 1];
    const isMine = ({ node }: Terminal): boolean => node === row[side];
    const target = row.low ? facing.findLast(isMine) : facing.find(isMine);
    unit.rows.push(row);
    if (target) unit.shifts.push(target.y - row.y);
  }
  const shiftOf = ({ shifts }: (typeof units)[number]): number => shifts[(shifts.length - 1) >> 1];
  const pools: typeof units = [];
  for (const unit of units) {
    unit.shifts.sort((a, b) => a - b);
    let pool = unit;
    while (pools.length && !(shiftOf(pools[pools.length - 1]) <= shiftOf(pool))) {
      const above = pools.pop() as typeof pool;
      pool = { rows: [...above.rows, ...pool.rows], shifts: [...above.shifts, ...pool.shifts].sort((a, b) => a - b) };
    }
    pools.push(pool);
  }
  for (const pool of pools) for (const row of pool.rows) row.y += shiftOf(pool) ?? fallback;
}

function costOf(columns: Columns, channels: Channel[]): number {
  let cost = COSTS.outputOnLeft * columns[0].filter(({ items }) => items[0].kind === 'port').length;
  for (const { items } of columns.flat()) {
    for (const { kind, flipped, mirrored } of items) {
      if (kind === 'wire') cost += COSTS.wire;
      if (flipped) cost += kind === 'line' || kind === 'port' ? COSTS.flip : COSTS.flip / 10;
      if (mirrored && kind !== 'series') cost += kind === 'line' ? COSTS.mirror : COSTS.mirror / 10;
    }
  }
  for (const { nets, crossings } of channels) {
    cost += COSTS.crossing * crossings;
    for (const { top, bottom, left, right } of nets) {
      const bends = left.length + right.length - 2 * left.filter((y) => right.includes(y)).length;
      cost += COSTS.length * (bottom - top) + COSTS.bend * bends;
    }
  }
  return cost;
}

/** Places the tallest column, and from there outward lines up each column with the last and routes between them. */
export function layOut(arrangement: Columns, grounds: Set<string>): Layout {
  const occupied = arrangement.filter(
    (column, k) => k === arrangement.length - 1 || column.some(({ items }) => items[0].kind !== 'wire'),
  );
  const spans = spansOf(occupied, grounds);
  const columns = withWires(occupied, spans, grounds);
  const rows = columns.map((column, k) => stackedRows(column, k, grounds, spans));
  const heights = rows.map((column) => (column.at(-1)?.y ?? 0) - (column[0]?.y ?? 0));
  const tallest = heights.indexOf(Math.max(...heights));
  const channels: Channel[] = [];
  const settle = (k: number, placed: number): void => {
    const [side, other] = k > placed ? (['left', 'right'] as const) : (['right', 'left'] as const);
    const first = Math.min(k, placed);
    const route = (): Channel =>
      routeChannel(terminalsOf(rows[first], 'right', grounds), terminalsOf(rows[first + 1], 'left', grounds));
    align(rows[k], side, terminalsOf(rows[placed], other, grounds), (rows[placed][0]?.y ?? 0) - (rows[k][0]?.y ?? 0));
    channels[first] = route();
    if (!channels[first].shorted) return;
    // Half a step off the grid, no row of one column faces a row of the other.
    for (const row of rows[k]) row.y += GRID / 2;
    channels[first] = route();
  };
  for (let k = tallest + 1; k < rows.length; k++) settle(k, k - 1);
  for (let k = tallest - 1; k >= 0; k--) settle(k, k + 1);
  return { columns, rows, channels, cost: costOf(columns, channels) };
}
