import { significant } from '../../base/diagnostics/engineering.js';
import { type Line, nodeText } from '../../model/circuit/design.js';
import { type Artwork, levelsOf, spanOf } from '../../model/physics/artwork.js';
import { conductorsOf } from '../../model/physics/cable.js';
import { rectangle, rounded, shortened, stroke, svgDocument, text, textWidth } from './svg.js';
import { paint } from './theme.js';
import { boardText } from './wording.js';

/** In pixels: the most that the strips may span and the stack may stand, and the least that a layer is drawn. */
const LARGEST = { span: 260, stack: 130 };
const THINNEST = { copper: 3, board: 14 };
const [MARGIN, SHOULDER, HEADING, ROW] = [12, 36, 78, 17];
const SMALL = { size: 11 } as const;

const millimetres = (length: number): string => `${significant(1000 * length, 3)} mm`;

/** A printed line cut across, with its dimensions. It is to scale, but for layers that would be too thin to see. */
export function printedSection({ name, nodes, cable }: Line, artwork: Artwork): string {
  const { board, strips, width, gap, clearance, hasLid } = artwork;
  const scale = Math.min(LARGEST.span / spanOf(artwork), LARGEST.stack / (board.height + (clearance ?? 0)));
  const [copper, height] = [
    Math.max(THINNEST.copper, scale * board.copper),
    Math.max(THINNEST.board, scale * board.height),
  ];
  const breadth = scale * spanOf(artwork) + 2 * SHOULDER;
  const [middle, right, lower] = [MARGIN + breadth / 2, MARGIN + breadth, HEADING + height];
  const plane = lower + (clearance ? Math.max(THINNEST.board, scale * clearance) : 0);
  const foil = (x: number, y: number, across: number, more = ''): string =>
    rectangle(x, y, across, copper, `${more}${paint('none', 'series2')}`);
  const leftOf = (index: number): number => middle + scale * (strips[index].x - width / 2);

  const drawn = strips.flatMap((strip, index) => {
    const top = lower - levelsOf(strip, height, copper)[1];
    const [x, y] =
      strip.face === 'bottom'
        ? [leftOf(index) - 8, top + copper + 9]
        : [leftOf(index) + (scale * width) / 2, top + copper + 11];
    return [
      foil(leftOf(index), top, scale * width, `data-strip="${index + 1}" `),
      text(x, y, String(index + 1), { ...SMALL, anchor: 'middle', bold: true }),
    ];
  });
  const across = (from: number, to: number, y: number, label: string, isAtEnd: boolean): string =>
    stroke(`M${rounded(from)} ${y - 3}v6m0 -3H${rounded(to)}m0 -3v6`, 'ink') +
    text(isAtEnd ? to + 5 : from, isAtEnd ? y + 4 : y - 6, label, SMALL);
  const upright = (from: number, to: number, label: string): string =>
    stroke(`M${rounded(right + 5)} ${rounded(from)}h6m-3 0V${rounded(to)}m-3 0h6`, 'ink') +
    text(right + 16, (from + to) / 2 + 4, label, SMALL);
  const dimensions = [
    across(leftOf(0), leftOf(0) + scale * width, HEADING - 24, `width ${millimetres(width)}`, false),
    gap ? across(leftOf(0) + scale * width, leftOf(1), HEADING - 13, `gap ${millimetres(gap)}`, true) : '',
    upright(HEADING, lower, `height ${millimetres(board.height)}`),
    clearance ? upright(lower, plane, `clearance ${millimetres(clearance)}`) : '',
  ];
  const conductors = conductorsOf(cable);
  const labels = conductors.map((conductor, k) => {
    const ends = [k, k + conductors.length].map((end) => shortened(nodeText(nodes[end]), 24));
    return `${k + 1}  ${conductor.name}: ${ends.join(' → ')}`;
  });
  const keyTop = plane + copper + 32;
  const title = `Cross-section of ${shortened(name, 28)}`;
  const caption = `${cable.kind.noun} on ${boardText(board)}`;
  const widest = Math.max(breadth + 130, ...[...labels, caption].map((line) => textWidth(line)));
  return svgDocument(widest + 2 * MARGIN, keyTop + ROW * (labels.length - 1) + MARGIN, title, [
    text(MARGIN, 18, title, { bold: true }),
    text(MARGIN, 33, caption, { ...SMALL, colour: 'muted' }),
    rectangle(MARGIN, HEADING, breadth, height, paint('muted', 'core')),
    clearance === undefined ? '' : foil(MARGIN, plane, breadth),
    hasLid ? foil(MARGIN, HEADING - copper, breadth) : '',
    ...drawn,
    ...dimensions,
    ...labels.map((label, k) => text(MARGIN, keyTop + ROW * k, label)),
  ]);
}
