import { significant } from '../../../base/diagnostics/engineering.js';
import { groupsOf } from '../../../base/numeric/groups.js';
import { baseNameOf } from '../../../language/compiler/measured-design.js';
import { coreNamesText, shareCores } from '../../../model/circuit/common-path.js';
import {
  coreNamesOf,
  coresOf,
  type Design,
  isWound,
  type Path,
  pathsOf,
  windingsByCore,
} from '../../../model/circuit/design.js';
import { asOneCore } from '../../../model/circuit/joined-cores.js';
import { nominalImpedance } from '../../../model/physics/cable.js';
import { escapeXml, type Point, rectangle, shortened, stroke, text, textWidth } from '../svg.js';
import { paint } from '../theme.js';
import { cableText, coreText, coreTitle, lengthText, lumpedText, turnsText, wireText } from '../wording.js';
import { type Block, type Item, sidesOfItem } from './items.js';
import { CORE_ROOM, GRID, PITCH, type Row } from './rows.js';
import {
  blockSymbol,
  ground,
  junction,
  lineSymbol,
  lumpedSymbol,
  type Run,
  SYMBOL_LENGTH,
  terminal,
  windingSymbol,
  wire,
} from './symbols.js';

export interface Sheet {
  design: Design;
  grounds: Set<string>;
  /** The one that is drawn with bars. */
  firstGround: string;
  nodeLabel(node: string): string;
}

const SMALL = 11;
const LONGEST_NAME = 28;
/** From the edge of a column to a ground symbol on a lead. */
const GROUND_INSET = 10;

/** A bold line of text and a small one. */
function captionOf({ design }: Sheet, { kind, index }: Item): [string, string] {
  const short = (name: string): string => shortened(name, LONGEST_NAME);
  if (kind === 'wire') return ['', ''];
  if (kind === 'pin') return ['pin', ''];
  if (kind === 'port') {
    const { name, z, mode } = design.ports[index];
    return [short(name), `${significant(z)} Ω ${mode}`];
  }
  if (kind === 'series' || kind === 'shunt') {
    const [name, value] = [short(design.lumped[index].name), lumpedText(design.lumped[index])];
    return kind === 'series' ? [`${name}: ${value}`, ''] : [name, value];
  }
  if (kind === 'measured') return [short(design.blocks[index].name), short(baseNameOf(design.blocks[index].file))];
  const path = kind === 'line' ? design.lines[index] : design.windings[index];
  const details =
    path.kind === 'line'
      ? [path.cable.name && short(path.cable.name), cableText(path), lengthText(path.length)]
      : [short(wireText(path)), path.wire && path.length > 0 && lengthText(path.length)];
  const turns = isWound(path)
    ? `: ${turnsText(path)}${path.core === undefined ? ' in air' : ownCores(design, path)}`
    : '';
  const outside = path.outer ? `: ${significant(nominalImpedance(path.outer), 3)} Ω outside` : '';
  return [short(path.name) + (turns || outside), details.filter(Boolean).join(', ')];
}

const pathsIn = ({ lines, windings }: Design, items: Item[]): Path[] =>
  items.flatMap(({ kind, index }): Path[] =>
    kind === 'line' ? [lines[index]] : kind === 'winding' ? [windings[index]] : [],
  );

/** Which cores a path is on, where the others in its frame are not all on the same. */
function ownCores(design: Design, path: Path): string {
  if (!pathsOf(design).some(({ furtherCores }) => furtherCores)) return '';
  const wound = windingsByCore(design);
  const mates = coreNamesOf(path).flatMap((name) => wound.get(name) ?? []);
  return mates.every((other) => shareCores(path, other)) ? '' : ` on ${shortened(coreNamesText(path), LONGEST_NAME)}`;
}

function coreCaption({ design }: Sheet, { core, items }: Block): string {
  if (core === undefined) return '';
  const whole = asOneCore([...new Set(pathsIn(design, items).flatMap((path) => coresOf(design, path)))]);
  const noun = `${items.length > 1 ? 'shared ' : ''}${whole.members ? 'cores' : 'core'}`;
  return `${noun} ${shortened(coreTitle(whole), LONGEST_NAME)}: ${shortened(coreText(whole), 2 * LONGEST_NAME)}`;
}

const even = (width: number): number => 2 * Math.ceil(width / 2);

/** A column's parts have their symbols and captions in its middle, and a lead with its node's name at each side. */
function measure(sheet: Sheet, rows: Row[]): { body: number; lead: number } {
  let [body, lead] = [0, 0];
  for (const { item, block } of rows) {
    if (item.kind === 'wire') continue;
    const [bold, small] = captionOf(sheet, item);
    const caption = Math.max(
      1.1 * textWidth(bold),
      textWidth(small, SMALL),
      textWidth(coreCaption(sheet, block), SMALL),
    );
    const least = ['line', 'winding', 'measured'].includes(item.kind) ? SYMBOL_LENGTH + 40 : 44;
    body = Math.max(body, least, caption + (item.kind === 'shunt' ? 24 : 12));
    for (const node of item.nodes) {
      const label = textWidth(sheet.nodeLabel(node), SMALL);
      if (item.kind === 'shunt') body = Math.max(body, label + 28);
      else lead = Math.max(lead, label + (sheet.grounds.has(node) ? 16 : 10));
    }
  }
  return { body: even(body), lead: even(lead) };
}

/** Dots that pair a port's terminals, where they are far apart. */
const brace = (x: number, top: number, bottom: number): string =>
  stroke(`M${x} ${top + 22}V${bottom - 22}`, 'muted', 1.4, '0.1 6');

/** Draws a column from its left edge. Every row that has a node at a side reaches that edge, unless the node is a ground. */
export class ColumnDrawing {
  readonly right: number;
  private readonly bodyLeft: number;
  private readonly bodyRight: number;

  constructor(
    private readonly sheet: Sheet,
    private readonly rows: Row[],
    readonly left: number,
  ) {
    const { body, lead } = measure(sheet, rows);
    this.bodyLeft = left + (rows.some((row) => row.left !== undefined) ? lead : 0);
    this.bodyRight = this.bodyLeft + body;
    this.right = this.bodyRight + (rows.some((row) => row.right !== undefined) ? lead : 0);
  }

  draw(): string[] {
    const cores = groupsOf(this.rows, ({ block }) => block).filter(([{ core }]) => core !== undefined);
    return [
      ...cores.map(([block, rows]) => this.core(block, rows)),
      ...groupsOf(this.rows, ({ item }) => item).map(([item, rows]) => this.item(item, rows)),
    ];
  }

  private core(block: Block, rows: Row[]): string {
    const { bodyLeft, bodyRight } = this;
    const [top, bottom] = [rows[0].y - 42 - CORE_ROOM, rows[rows.length - 1].y + 17];
    const look = `data-core="${escapeXml(block.core as string)}" rx="9" ${paint('muted', 'core')} stroke-width="0.6"`;
    return (
      rectangle(bodyLeft, top, bodyRight - bodyLeft, bottom - top, look) +
      text((bodyLeft + bodyRight) / 2, top + 14, coreCaption(this.sheet, block), { anchor: 'middle', size: SMALL })
    );
  }

  private item(item: Item, rows: Row[]): string {
    const { kind, index } = item;
    if (kind === 'wire') return wire(`M${this.left} ${rows[0].y}H${this.right}`);
    const drawn =
      kind === 'shunt'
        ? this.shunt(item, rows)
        : kind === 'port' || kind === 'pin'
          ? this.port(item, rows)
          : this.part(item, rows);
    return `<g data-${kind === 'shunt' || kind === 'series' ? 'lumped' : kind}="${index}">${drawn.join('')}</g>`;
  }

  private nodeLabel(node: string, x: number, y: number, anchor: 'start' | 'end'): string {
    return text(x, y, this.sheet.nodeLabel(node), { anchor, size: SMALL, italic: true, colour: 'series1' });
  }

  /** From the middle of the column to its edge, or to a ground symbol. */
  private leads({ left, right, y }: Row): string[] {
    const { grounds, firstGround } = this.sheet;
    const lead = (node: string | undefined, inner: number, edge: number, outward: number): string => {
      if (node === undefined) return '';
      const end = grounds.has(node) ? edge - outward * GROUND_INSET : edge;
      return (
        wire(`M${inner} ${y}H${end}`) +
        (grounds.has(node) ? ground([end, y], node === firstGround) : '') +
        this.nodeLabel(node, inner + 6 * outward, y - 5, outward > 0 ? 'start' : 'end')
      );
    };
    return [lead(left, this.bodyLeft, this.left, -1), lead(right, this.bodyRight, this.right, 1)];
  }

  private part(item: Item, rows: Row[]): string[] {
    const { design } = this.sheet;
    const { kind, index, mirrored, flipped } = item;
    const run: Run = mirrored ? [this.bodyRight, this.bodyLeft] : [this.bodyLeft, this.bodyRight];
    const top = rows[0].y;
    const [bold, small] = captionOf(this.sheet, item);
    const middle = (run[0] + run[1]) / 2;
    let symbol: string[];
    const levels = (flipped ? rows.toReversed() : rows).map(({ y }) => y);
    if (kind === 'line') symbol = lineSymbol(design.lines[index], run, levels);
    else if (kind === 'winding') symbol = windingSymbol(design.windings[index], run, top);
    else if (kind === 'measured')
      symbol = blockSymbol(
        sidesOfItem(item).map(({ length }) => length),
        run,
        levels,
      );
    else symbol = [lumpedSymbol(design.lumped[index], [run[0], top], [run[1], top])];
    return [
      ...symbol,
      ...rows.flatMap((row) => this.leads(row)),
      text(middle, top - (small ? 28 : 16), bold, { anchor: 'middle', bold: true }),
      small && text(middle, top - 14, small, { anchor: 'middle', size: SMALL, colour: 'muted' }),
    ];
  }

  private port(item: Item, rows: Row[]): string[] {
    const onLeft = rows[0].left === undefined;
    const x = onLeft ? this.bodyRight : this.bodyLeft;
    const [bold, small] = captionOf(this.sheet, item);
    const middle = (rows[0].y + rows[rows.length - 1].y) / 2;
    const [textX, anchor] = onLeft ? ([x - 10, 'end'] as const) : ([x + 10, 'start'] as const);
    const plus = rows.findIndex((row) => (row.left ?? row.right) === item.nodes[0]);
    return [
      ...rows.flatMap((row) => this.leads(row)),
      ...rows.map(({ y }, level) => terminal([x, y], level === plus ? 'plus' : 'minus')),
      item.kind === 'port' ? text(x, rows[plus].y + (plus ? -8 : 16), '+', { anchor: 'middle', size: SMALL }) : '',
      rows.length > 1 && rows[1].y - rows[0].y > PITCH ? brace(x, rows[0].y, rows[1].y) : '',
      text(textX, small ? middle - 2 : middle + 4, bold, { anchor, bold: true }),
      small && text(textX, middle + 12, small, { anchor, size: SMALL, colour: 'muted' }),
    ];
  }

  private shunt(item: Item, rows: Row[]): string[] {
    const { design, grounds, firstGround } = this.sheet;
    const x = this.bodyLeft + 12;
    const grounded = item.nodes.find((node) => grounds.has(node));
    const [top, bottom] = [rows[0].y, rows[1]?.y ?? rows[0].y + PITCH + GRID];
    const firstOnTop = grounded === undefined ? !item.flipped : grounded !== item.nodes[0];
    const ends = (firstOnTop ? [top, bottom] : [bottom, top]).map((y): Point => [x, y]);
    const [bold, small] = captionOf(this.sheet, item);
    return [
      lumpedSymbol(design.lumped[item.index], ends[0], ends[1]),
      ...rows.flatMap(({ left, right, y }) => [
        left === undefined ? '' : wire(`M${this.left} ${y}H${x}`),
        right === undefined ? '' : wire(`M${x} ${y}H${this.right}`),
        left !== undefined && right !== undefined ? junction([x, y]) : '',
      ]),
      ...item.nodes.map((node, end) =>
        this.nodeLabel(node, x + (node === grounded ? 12 : 6), ends[end][1] + (node === grounded ? 14 : -5), 'start'),
      ),
      grounded === undefined ? '' : ground([x, bottom], grounded === firstGround),
      text(x + 15, (top + bottom) / 2 - 4, bold, { bold: true }),
      text(x + 15, (top + bottom) / 2 + 10, small, { size: SMALL, colour: 'muted' }),
    ];
  }
}
