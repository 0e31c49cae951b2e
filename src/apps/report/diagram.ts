import { withThousands } from '../../base/diagnostics/limits.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, nodeText, partsOf } from '../../model/circuit/design.js';
import { shortened, svgDocument, text, textWidth } from './svg.js';
import { arrange } from './wiring/arrange.js';
import type { Channel } from './wiring/channel.js';
import { ColumnDrawing, type Sheet } from './wiring/column.js';
import { type Block, groundsOf, partBlocks, terminalItems } from './wiring/items.js';
import type { Layout } from './wiring/layout.js';
import { GRID, PITCH, type Row, stackedRows } from './wiring/rows.js';
import { stagedColumns } from './wiring/stages.js';
import { junction, wire } from './wiring/symbols.js';

/** With more parts and ports than `wired`, or more crossings, names take the place of wires. Past `drawn`, parts are left out. */
const MOST = { wired: 100, crossings: 80, drawn: 150 };
const LONGEST_NODE = 24;
const TRACK = 16;
const MARGIN = 10;

interface Plan extends Pick<Layout, 'rows' | 'channels'> {
  note?: string;
}

/** Two long names that are cut down to the same text are numbered, since a name says what is joined. */
function nodeLabeller(): (node: string) => string {
  const uses = new Map<string, number>();
  const labelOf = (node: string): string => {
    const label = shortened(nodeText(node), LONGEST_NODE);
    const count = (uses.get(label) ?? 0) + 1;
    uses.set(label, count);
    return count > 1 ? `${label} (${count})` : label;
  };
  return memoize(labelOf, { size: Infinity });
}

/** The parts in three columns, without wires. */
function namedPlan(design: Design, grounds: Set<string>): Plan {
  const terminals = terminalItems(design);
  const shownTerminals = terminals.slice(0, MOST.drawn / 3).map((item): Block => ({ items: [item] }));
  const total = partsOf(design).length;
  const shown = Math.min(total, MOST.drawn);
  const columns: Block[][] = [[], [], []];
  let count = 0;
  for (const block of partBlocks(design)) {
    if (count === shown) break;
    const items = block.items.slice(0, shown - count);
    columns[Math.floor((count * columns.length) / shown)].push({ ...block, items });
    count += items.length;
  }
  const omitted = total - shown + terminals.length - shownTerminals.length;
  return {
    rows: [shownTerminals, ...columns].map((column, k) => stackedRows(column, k, grounds)),
    channels: [],
    note: `Too large to draw with wires: leads of the same name are joined.${omitted ? ` ${withThousands(omitted)} more parts and ports are left out.` : ''}`,
  };
}

/** A slider changes values and not the wiring, so the last layout is kept. */
const layoutOf = memoize((design: Design, grounds: Set<string>): Layout => arrange(stagedColumns(design), grounds), {
  key: (design, grounds) => JSON.stringify([terminalItems(design), partBlocks(design), [...grounds]]),
  size: 1,
});

function planOf(design: Design, grounds: Set<string>): Plan {
  if (partsOf(design).length + terminalItems(design).length > MOST.wired) return namedPlan(design, grounds);
  const layout = layoutOf(design, grounds);
  const crossings = layout.channels.reduce((sum, channel) => sum + channel.crossings, 0);
  return crossings > MOST.crossings ? namedPlan(design, grounds) : layout;
}

function drawChannel({ nets }: Channel, left: number, right: number): string[] {
  return nets.map((net) => {
    const { top, bottom } = net;
    if (top === bottom) return wire(`M${left} ${top}H${right}`);
    const x = left + TRACK * (net.track + 0.5);
    const stubs = [...net.left.map((y) => `M${left} ${y}H${x}`), ...net.right.map((y) => `M${x} ${y}H${right}`)];
    const joints = [...new Set([...net.left, ...net.right])].filter(
      (y) => (y > top && y < bottom) || (net.left.includes(y) && net.right.includes(y)),
    );
    return wire(`M${x} ${top}V${bottom}${stubs.join('')}`) + joints.map((y) => junction([x, y])).join('');
  });
}

/** The heights between which a row's symbols and labels lie. */
function reachOf({ item, block, y }: Row, grounds: Set<string>): [number, number] {
  const above = block.core !== undefined ? 64 : item.kind === 'line' ? 42 : 28;
  return [
    y - above,
    y + (item.kind === 'shunt' && item.nodes.some((node) => grounds.has(node)) ? PITCH + GRID : 0) + 20,
  ];
}

/** The design's schematic, as SVG text. */
export function wiringDiagram(transformer: Transformer): string {
  const { design } = transformer;
  const grounds = groundsOf(design);
  const [firstGround] = grounds;
  const sheet: Sheet = { design, grounds, firstGround, nodeLabel: nodeLabeller() };
  const { rows, channels, note } = planOf(design, grounds);
  const body: string[] = [];
  let x = MARGIN;
  for (const [k, column] of rows.entries()) {
    const drawing = new ColumnDrawing(sheet, column, x);
    x = drawing.right + (channels[k] ? TRACK * Math.max(0.5, channels[k].tracks) : 2 * TRACK);
    body.push(...drawing.draw(), ...(channels[k] ? drawChannel(channels[k], drawing.right, x) : []));
    if (k === rows.length - 1) x = drawing.right;
  }
  const reaches = rows.flat().map((row) => reachOf(row, grounds));
  const top = Math.min(...reaches.map(([above]) => above)) - MARGIN - (note ? GRID : 0);
  const bottom = Math.max(...reaches.map(([, below]) => below)) + MARGIN;
  return svgDocument(Math.max(x, textWidth(note ?? '') + MARGIN) + MARGIN, bottom - top, `Wiring of ${design.name}`, [
    note ? text(MARGIN, GRID, note) : '',
    `<g transform="translate(0 ${-top})" stroke-linecap="round">`,
    ...body,
    '</g>',
  ]);
}
