import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { decodeBytes } from './encoding.js';

const CHUNK = 1 << 18;
const CTRL_Z = 0x1a;
const FULL_WIDTH_OFFSET = 0xfee0;

const UNUSUAL = /[^\t\n -~]/;
const LINE_END = /\r{1,2}\n|[\r\u0085\u2028\u2029]/g;
const CONTROL = /[^\P{Cc}\t-\r\u0085]/gu;

/** A quoted file name, whose dashes, apostrophes and spaces must stay as the disk has them. */
const FILE_NAME = /["“”„]([^"“”„\p{Cc}]{1,300}\.(?:tlt|csv|tsv|txt|ts|[syz]\d+p))["“”]/iu;
const FULL_WIDTH = /[\uff01-\uff5e]/g;

const PLAIN_FORMS: [RegExp, string][] = [
  [/[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000\v\f\cZ]/g, ' '],
  [/[\u2010-\u2015\u2212\ufe58\ufe63]/g, '-'],
  [/[‘’‚‛]/g, "'"],
  // In the CSV cell "µ”", a second straight quote would escape the closing one.
  [/[“„‟«»]|”(?!")/g, '"'],
  // A minus copied from a PDF can arrive as a soft hyphen, and dropping that would change a sign.
  [/\u00ad(?=[\d.])|[^\P{Cc}\t\n]/gu, '\ufffd'],
  [/\p{Cf}+/gu, ''],
];

function plainForm(text: string): string {
  if (!UNUSUAL.test(text)) return text;
  const narrow = text.replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));
  return PLAIN_FORMS.reduce((result, [kind, plain]) => result.replace(kind, plain), narrow);
}

/** Text as the compiler reads it, but with a space for all that it would drop, so that no offset moves. */
export function plainInPlace(text: string): string {
  return text.replace(/[^\t\n -~]/g, (unusual) => (unusual.match(LINE_END) ? ' ' : plainForm(unusual) || ' '));
}

function normalise(text: string): string {
  const lines = text.replace(LINE_END, '\n');
  if (!UNUSUAL.test(lines)) return lines;
  const parts = lines.split(FILE_NAME);
  return parts.map((part, at) => (at % 2 === 0 ? plainForm(part) : `"${part}"`)).join('');
}

/** Where a chunk may end: after a line where one ends soon, and never within a line end. */
function chunkEnd(text: string, start: number): number {
  const from = start + CHUNK;
  const lineEnd = /\r{0,2}\n|\r/.exec(text.slice(from, from + CHUNK));
  return lineEnd ? from + lineEnd.index + lineEnd[0].length : from;
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === CTRL_Z)) end--;
  return end === 0 && text.includes('\0') ? text : text.slice(0, end);
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  return text.includes('\0') || (sample.match(CONTROL)?.length ?? 0) > 2 + sample.length / 50;
}

/**
 * A file's text, however it was saved: lines end in LF, and spaces, dashes and quotes are ASCII's.
 * Letters and symbols are kept, and so is each column, except after an invisible character.
 */
export function decodeText(content: Uint8Array | string, file: string): string {
  if (content.length > LIMITS.dataBytes) {
    fail('limit-exceeded', { what: "the file's size", limit: `${LIMITS.dataBytes / 1e6} MB` }, { file });
  }
  const decoded = typeof content === 'string' ? content : decodeBytes(content, file);
  if (!UNUSUAL.test(decoded)) return decoded;
  const text = withoutPadding(decoded);
  if (looksBinary(text)) fail('file-not-text', { kind: 'binary data' }, { file });

  // A replacement holds all of its matches at once, so chunks bound its memory.
  const parts: string[] = [];
  for (let start = 0; start < text.length; ) {
    const end = chunkEnd(text, start);
    parts.push(normalise(text.slice(start, end)));
    start = end;
  }
  return parts.join('');
}
