import { type Line, nodeText } from '../../model/circuit/design.js';
import type { Cable } from '../../model/physics/cable.js';
import { letterOf } from '../../model/physics/cable-kinds.js';
import { circle, type Point, shortened, svgDocument, text, textWidth } from './svg.js';
import { paint } from './theme.js';
import { bundleText, lengthText } from './wording.js';

/** In pixels: across one insulated wire at most, and across the whole bundle. */
const LARGEST = { wire: 56, bundle: 240 };
const ROW = 18;
const MARGIN = 12;
const HEADING = 48;

/** A bundle cut across, to scale, with its wires numbered in the order of the line's nodes, and those nodes beside it. */
export function crossSection({ name, nodes }: Line, bundle: NonNullable<Cable['bundle']>): string {
  const { centres, count, spacing, wire } = bundle;
  const over = wire.insulated ?? wire.diameter;
  const [xs, ys] = [0, 1].map((axis) => centres.map((centre) => centre[axis]));
  const [wide, tall] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values) + over);
  const scale = Math.min(LARGEST.wire / over, LARGEST.bundle / wide);
  const height = Math.max(scale * tall, ROW * count);
  const radius = (scale * wire.diameter) / 2;
  const wires = centres.flatMap(([x, y], index) => {
    const at: Point = [
      MARGIN + scale * (x - Math.min(...xs) + over / 2),
      HEADING + (height - scale * tall) / 2 + scale * (Math.max(...ys) - y + over / 2),
    ];
    const isRoomy = radius >= 7;
    return [
      circle(at, (scale * over) / 2, `data-wire="${index + 1}" ${paint('muted', 'panel')}`),
      circle(at, radius, paint('none', 'series2')),
      text(at[0], at[1] + (isRoomy ? 4.5 : -radius - 3), letterOf(index), {
        anchor: 'middle',
        bold: true,
        colour: isRoomy ? 'paper' : 'ink',
      }),
    ];
  });
  const left = 3 * MARGIN + scale * wide;
  const labels = centres.map((_, k) => [k, k + count].map((end) => shortened(nodeText(nodes[end]), 24)).join(' → '));
  const key = labels.flatMap((label, index) => {
    const y = HEADING + (height - ROW * count) / 2 + ROW * index + 13;
    return [
      text(left, y, letterOf(index), { bold: true }),
      text(left + 16, y, label, { italic: true, colour: 'series1' }),
    ];
  });
  const title = `Cross-section of ${shortened(name, 28)}`;
  const caption = `${bundleText(bundle)}, ${lengthText(spacing)} between centres`;
  const width = Math.max(
    left + 16 + Math.max(...labels.map((label) => textWidth(label))),
    MARGIN + Math.max(1.1 * textWidth(title), textWidth(caption, 11)),
  );
  return svgDocument(width + MARGIN, HEADING + height + MARGIN, title, [
    text(MARGIN, 18, title, { bold: true }),
    text(MARGIN, 33, caption, { size: 11, colour: 'muted' }),
    ...wires,
    ...key,
  ]);
}
