import { isWound, type Line, type Lumped, type Path, type Winding } from '../../../model/circuit/design.js';
import { circle, type Point, rectangle, stroke, text } from '../svg.js';
import { paint } from '../theme.js';
import { isLink } from '../wording.js';

const WIRE_WIDTH = 1.5;
/** Of a coil or a length of coax. */
export const SYMBOL_LENGTH = 112;
const LOOP = 14;
const COAX_RADIUS = 8;

/** Where a part lies along its row: the x of its first end and of its second, which is the lesser if it is mirrored. */
export type Run = [from: number, to: number];

export const wire = (d: string): string => stroke(d, 'ink', WIRE_WIDTH);

/** A path from a conductor's first node to its second. */
const conductor = (name: string, d: string, width = WIRE_WIDTH): string =>
  stroke(d, 'ink', width).replace('<path', `<path data-conductor="${name}"`);

export const junction = (at: Point): string => circle(at, 3.2, paint('none', 'ink'));

export const terminal = (at: Point, name: string): string =>
  circle(at, 4, `data-terminal="${name}" ${paint('ink', 'paper')} stroke-width="${WIRE_WIDTH}"`);

/** The first ground of a design has bars. Any other is a separate node, and has a triangle. */
export function ground([x, y]: Point, first: boolean): string {
  const d = `M${x} ${y}v8${first ? 'm-8 0h16m-13 4h10m-7 4h4' : 'h7l-7 8l-7 -8h7'}`;
  return wire(d).replace('<path', '<path data-ground=""');
}

/** The x at which a symbol of this length starts and ends, in the direction of the run. */
function bodyOf([from, to]: Run, length: number): [start: number, end: number, direction: number] {
  const direction = Math.sign(to - from);
  return [(from + to - direction * length) / 2, (from + to + direction * length) / 2, direction];
}

/** A coil whose loops bulge down for a `side` of 1, and up for −1. */
function coil(run: Run, y: number, side: number): string {
  const [start, , direction] = bodyOf(run, SYMBOL_LENGTH);
  const loop = `a${LOOP / 2} 9 0 0 ${direction * side > 0 ? 0 : 1} ${direction * LOOP} 0`;
  return `M${run[0]} ${y}H${start}${loop.repeat(SYMBOL_LENGTH / LOOP)}L${run[1]} ${y}`;
}

/** Currents that enter by the dots magnetize the core alike. Negative turns move the dot to the second end. */
function phasingDot({ core, turns }: Path, run: Run, y: number): string {
  if (core === undefined) return '';
  const [start, end, direction] = bodyOf(run, SYMBOL_LENGTH);
  const x = turns > 0 ? start - 9 * direction : end + 9 * direction;
  return circle([x, y], 2.8, `data-sense="" ${paint('none', 'series2')}`);
}

function coax(line: Line, run: Run, a: number, b: number): string[] {
  const [start, end, direction] = bodyOf(run, SYMBOL_LENGTH);
  const side = Math.sign(b - a);
  const [left, edge] = [Math.min(start, end), a + side * COAX_RADIUS];
  const [near, far] = [start + 8 * direction, end - 8 * direction];
  const style = `${paint('ink', 'paper')} stroke-width="${WIRE_WIDTH}"`;
  return [
    rectangle(left, a - COAX_RADIUS, SYMBOL_LENGTH, 2 * COAX_RADIUS, `rx="4" ry="${COAX_RADIUS}" ${style}`),
    `<ellipse cx="${left + 4}" cy="${a}" rx="4" ry="${COAX_RADIUS}" ${style}/>`,
    conductor('a', `M${run[0]} ${a}L${run[1]} ${a}`),
    conductor('b', `M${run[0]} ${b}H${near}V${edge}H${far}V${b}L${run[1]} ${b}`),
    junction([near, edge]),
    junction([far, edge]),
    phasingDot(line, run, a + side * 9),
  ];
}

/** Three wires or more, in the order in which they lie. */
function bundle(line: Line, run: Run, levels: number[]): string[] {
  const [start, end] = bodyOf(run, SYMBOL_LENGTH);
  const bars = levels.slice(1).map((y, k) => `M${start} ${(y + levels[k]) / 2 + 2}H${end}m0 4H${start}`);
  return [
    ...levels.map((y, k) =>
      isWound(line)
        ? conductor(String(k + 1), coil(run, y, 1)) + phasingDot(line, run, y + 9)
        : conductor(String(k + 1), `M${run[0]} ${y}L${run[1]} ${y}`) + stroke(`M${start} ${y}H${end}`, 'ink', 3.5),
    ),
    line.core === undefined ? '' : stroke(bars.join(''), 'muted', 1.2),
  ];
}

/** A line with each conductor on a row of its own. Wires are coils where they are wound, and else bars. */
export function lineSymbol(line: Line, run: Run, levels: number[]): string[] {
  if (levels.length > 2) return bundle(line, run, levels);
  const [a, b] = levels;
  if (line.cable.kind.shielded && !line.cable.artwork) return coax(line, run, a, b);
  const side = Math.sign(b - a);
  const [start, end] = bodyOf(run, SYMBOL_LENGTH);
  if (!isWound(line)) {
    const [near, far] = bodyOf(run, SYMBOL_LENGTH + 24);
    const drawnIn = (y: number, inner: number): string =>
      `M${run[0]} ${y}H${near}L${start} ${inner}H${end}L${far} ${y}L${run[1]} ${y}`;
    const [innerA, innerB] = [a + 14 * side, b - 14 * side];
    return [
      conductor('a', drawnIn(a, innerA)),
      conductor('b', drawnIn(b, innerB)),
      stroke(`M${start} ${innerA}H${end}M${start} ${innerB}H${end}`, 'ink', 3.5),
    ];
  }
  const middle = (a + b) / 2;
  return [
    conductor('a', coil(run, a, side)),
    conductor('b', coil(run, b, -side)),
    line.core === undefined ? '' : stroke(`M${start} ${middle - 2}H${end}m0 4H${start}`, 'muted', 1.2),
    phasingDot(line, run, a + side * 9),
    phasingDot(line, run, b - side * 9),
  ];
}

export const windingSymbol = (winding: Winding, run: Run, y: number): string[] => [
  conductor('a', coil(run, y, 1)),
  phasingDot(winding, run, y + 9),
];

/** A box with so many terminals at its first end and at its second. Each port's pair is marked with its number and signs. */
export function blockSymbol(counts: number[], run: Run, levels: number[]): string[] {
  const edges = bodyOf(run, SYMBOL_LENGTH);
  const [top, bottom] = [Math.min(...levels) - 9, Math.max(...levels) + 9];
  const leads = counts.flatMap((count, end) =>
    levels.slice(0, count).map((y, k) => {
      const isLeft = edges[end] < edges[1 - end];
      const label = `${((end ? counts[0] : 0) + k + 2) >> 1}${k % 2 ? '−' : '+'}`;
      const look = { anchor: isLeft ? 'start' : 'end', size: 11 } as const;
      return wire(`M${run[end]} ${y}H${edges[end]}`) + text(edges[end] + (isLeft ? 4 : -4), y + 4, label, look);
    }),
  );
  return [
    rectangle(
      Math.min(edges[0], edges[1]),
      top,
      SYMBOL_LENGTH,
      bottom - top,
      `${paint('ink', 'paper')} stroke-width="1.4"`,
    ),
    ...leads,
  ];
}

/** Each is 36 long, as steps along the part and across it. A step of three numbers lifts the pen. */
const LUMPED_STEPS: Record<Lumped['kind'], number[][]> = {
  resistor: [[3, 6], ...[-12, 12, -12, 12, -12].map((across) => [6, across]), [3, 6]],
  capacitor: [
    [15, 0],
    [0, -10, 0],
    [0, 20],
    [6, 0, 0],
    [0, -20],
    [0, 10, 0],
    [15, 0],
  ],
  inductor: [],
};

/** A resistor, capacitor or inductor between two points on one row or one upright. */
export function lumpedSymbol(part: Lumped, from: Point, to: Point): string {
  if (isLink(part)) return conductor('a', `M${from.join(' ')}L${to.join(' ')}`);
  const { kind } = part;
  const [dx, dy] = [Math.sign(to[0] - from[0]), Math.sign(to[1] - from[1])];
  const start = [(from[0] + to[0]) / 2 - 18 * dx, (from[1] + to[1]) / 2 - 18 * dy];
  const steps = LUMPED_STEPS[kind].map(
    ([along, across, lifted]) =>
      `${lifted === undefined ? 'l' : 'm'}${along * dx + across * dy} ${along * dy + across * dx}`,
  );
  const loops = `a4.5 4.5 0 0 ${dx + dy > 0 ? 1 : 0} ${9 * dx} ${9 * dy}`.repeat(4);
  return conductor(
    'a',
    `M${from.join(' ')}L${start.join(' ')}${kind === 'inductor' ? loops : steps.join('')}L${to.join(' ')}`,
  );
}
