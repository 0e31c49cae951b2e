import { area, line, symbol, symbolCircle, symbolDiamond, symbolSquare, symbolTriangle } from 'd3-shape';
import { type Point, rounded, shortened, stroke, text, textWidth } from './svg.js';
import { type Colour, paint } from './theme.js';

/** How a series is drawn and named. */
export interface Look {
  label: string;
  /** A curve (the default), hollow markers, or small solid ones for dense data. */
  mark?: 'line' | 'points' | 'dots';
  /** Picks the colour, with a dash and a marker to go with it. A line chart's default is the series' place in its list. */
  style?: number;
}

const DASHES = ['', '7 4', '2 3', '9 3 2 3', '13 4', '7 3 2 3 2 3'];
const MARKERS = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond];
/** In pixels: a marker this near the last one is left out, so that the curve beneath can be seen. */
const MARKER_GAP = { points: 13, dots: 4.5 };
const LEGEND_ROW = 18;

const isDrawable = ([x, y]: Point): boolean => Number.isFinite(x + y);

/** Decimates: drops each point within `gap` pixels of the last one kept, which bounds the size of a dense curve. */
function decimated(points: Point[], gap: number): Point[] {
  let last: Point = [Number.NaN, Number.NaN];
  return points.filter((point, index) => {
    const near = (point[0] - last[0]) ** 2 + (point[1] - last[1]) ** 2 < gap * gap;
    if (near && index < points.length - 1) return false;
    last = point;
    return true;
  });
}

const colourOf = (style: number): Colour => `series${(style % DASHES.length) + 1}` as Colour;

/** A curve's likely range, from the pixels of its lower and its upper edge. */
export function drawRange(lower: Point[], upper: Point[], { style = 0 }: Look): string {
  const shade = area()
    .y0((_, at) => lower[at][1])
    .y1(([, y]) => y)
    .defined((point, at) => isDrawable(point) && isDrawable(lower[at]));
  const path = shade.digits(1)(upper);
  return path ? `<path data-range="" d="${path}" ${paint('none', colourOf(style))}/>` : '';
}

/** A series, from its points in pixels. A point that isn't finite breaks the curve. */
export function drawSeries(points: Point[], { mark = 'line', style = 0 }: Look): string {
  const colour = colourOf(style);
  if (mark === 'line') {
    const path = line().defined(isDrawable).digits(1)(decimated(points, 1));
    return path ? stroke(path, colour, 2, DASHES[style % DASHES.length]) : '';
  }
  const shape = symbol(MARKERS[style % MARKERS.length], mark === 'points' ? 34 : 12).digits(1)();
  const markers = decimated(points.filter(isDrawable), MARKER_GAP[mark]).map(
    ([x, y]) => `<path transform="translate(${rounded(x)} ${rounded(y)})" d="${shape}"/>`,
  );
  return `<g ${mark === 'points' ? paint(colour) : paint('none', colour)} stroke-width="1.2">${markers.join('')}</g>`;
}

/** The legend, in as many rows as it needs from `top` down, and where it ends. */
export function drawLegend(looks: Look[], left: number, right: number, top: number): { svg: string; bottom: number } {
  let [x, y] = [left, top + LEGEND_ROW / 2];
  // Where curves have points to go with them, each has a row with its own.
  const isGrouped = looks.some(({ mark }) => mark === 'points' || mark === 'dots');
  const entries = looks.map((look) => {
    const label = shortened(look.label, 52);
    const width = 32 + textWidth(label, 12);
    if (x > left && (x + width > right || (isGrouped && !look.mark))) [x, y] = [left, y + LEGEND_ROW];
    const offsets = { line: [0, 26], points: [13], dots: [6, 13, 20] }[look.mark ?? 'line'];
    const sample = offsets.map((offset): Point => [x + offset, y]);
    const entry = drawSeries(sample, look) + text(x + 31, y + 4, label, { size: 12 });
    x += width + 8;
    return entry;
  });
  return { svg: entries.join(''), bottom: looks.length ? y + LEGEND_ROW / 2 : top };
}
