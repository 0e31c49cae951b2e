import { type Colour, FONT, paint } from './theme.js';

export type Point = [x: number, y: number];

const FONT_SIZE = 13;

/** Text as it may stand in XML or HTML, in an element or an attribute. XML has no way to write a control character. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}

export const rounded = (value: number): number => Math.round(value * 10) / 10;

/** An upper estimate of the width of a text, since no font can be measured without a DOM. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const letter of text) {
    if (/[ilj.,:;|' ]/.test(letter)) ems += 0.33;
    else if (/[tfr()[\]I/-]/.test(letter)) ems += 0.43;
    else if (/[mwMW%]/.test(letter) || letter > '\u2e80') ems += 1;
    else ems += /[a-z0-9_]/.test(letter) ? 0.64 : 0.8;
  }
  return ems * size;
}

export const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 9)}…${text.slice(-8)}` : text;

export interface TextStyle {
  anchor?: 'start' | 'middle' | 'end';
  colour?: Colour;
  size?: number;
  bold?: boolean;
  italic?: boolean;
}

/** Text whose baseline is at y. */
export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { anchor, colour = 'ink', size, bold, italic } = style;
  const attributes = [
    anchor && `text-anchor="${anchor}"`,
    size && `font-size="${size}"`,
    bold && 'font-weight="600"',
    italic && 'font-style="italic"',
    paint('none', colour),
  ];
  return `<text x="${rounded(x)}" y="${rounded(y)}" ${attributes.filter(Boolean).join(' ')}>${escapeXml(content)}</text>`;
}

export const stroke = (d: string, colour: Colour, width = 1, dash = ''): string =>
  `<path d="${d}" ${paint(colour)} stroke-width="${width}"${dash && ` stroke-dasharray="${dash}"`}/>`;

export const rectangle = (x: number, y: number, width: number, height: number, attributes = ''): string =>
  `<rect x="${rounded(x)}" y="${rounded(y)}" width="${rounded(width)}" height="${rounded(height)}" ${attributes}/>`;

export const circle = ([x, y]: Point, radius: number, attributes: string): string =>
  `<circle cx="${rounded(x)}" cy="${rounded(y)}" r="${rounded(radius)}" ${attributes}/>`;

/** A whole picture, which serves as a file and inside a page. The title is what a screen reader says of it. */
export function svgDocument(width: number, height: number, title: string, body: string[]): string {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${w} ${h}" width="${w}" height="${h}" role="img" aria-label="${escapeXml(title)}" font-family="${FONT}" font-size="${FONT_SIZE}" stroke-linejoin="round">`,
    rectangle(0, 0, w, h, paint('none', 'paper')),
    ...body.filter(Boolean),
    '</svg>\n',
  ].join('\n');
}
