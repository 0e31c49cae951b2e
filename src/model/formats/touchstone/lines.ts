import { fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import type { DecimalMark } from '../numbers.js';
import { limitLineLength, placeAt, type Source } from '../place.js';

const LONGEST_LINE = 1_000_000;
const SPACE = 0x20;
const EXCLAMATION = 0x21;
const HASH = 0x23;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const BRACKET = 0x5b;
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
const MINUS_INFINITY = /^-(?:inf(?:inity)?|1\.#inf0*|∞)$/i;

/** A line without its comment or the space around it. */
export interface Line {
  text: string;
  offset: number;
}

export const placeOfLine = (source: Source, { text, offset }: Line): Location => placeAt(source, offset, text.length);

/** The first line at or after `from` that holds more than a comment. */
export function nextLine(source: Source, from: number): Line | undefined {
  const { text } = source;
  for (let offset = from; offset < text.length; offset++) {
    if (text.charCodeAt(offset) <= SPACE) continue;
    const found = text.indexOf('\n', offset);
    const end = found < 0 ? text.length : found;
    limitLineLength(source, offset, end, LONGEST_LINE);
    if (text[offset] !== '!') {
      const whole = text.slice(offset, end);
      const comment = whole.indexOf('!');
      const content = (comment < 0 ? whole : whole.slice(0, comment)).trimEnd();
      // A spreadsheet leaves empty cells, and quotes a comment that holds a comma.
      if (/[^\s,;"]/.test(content)) return { text: content, offset };
    }
    offset = end;
  }
  return undefined;
}

export const lineAfter = (source: Source, { text, offset }: Line): Line | undefined =>
  nextLine(source, offset + text.length);

function commasSeparate({ text }: Line): boolean {
  const cells = text.split(',').map((cell) => cell.trim());
  return cells.length >= 3 && !cells.some((cell) => /[\s;]/.test(cell));
}

/** How many words stand outside comments and keywords from a line onwards. Far quicker than reading them. */
export function countWords({ text }: Source, from: Line): number {
  const comma = commasSeparate(from) ? COMMA : SEMICOLON;
  let count = 0;
  let inWord = false;
  for (let at = from.offset; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isComment = code === EXCLAMATION || code === HASH || code === BRACKET;
    const isWord = !isComment && code > SPACE && code !== SEMICOLON && code !== comma;
    if (isWord && !inWord) count++;
    inWord = isWord;
    if (isComment) at = text.indexOf('\n', at);
    if (at < 0) break;
  }
  return count;
}

/** A number with either decimal mark, or NaN. */
export function parseNumber(word: string): number {
  if (!NUMBER.test(word)) return MINUS_INFINITY.test(word) ? Number.NEGATIVE_INFINITY : Number.NaN;
  const value = Number(word);
  return Number.isNaN(value) ? Number(word.replace(',', '.').replace(/d/i, 'e')) : value;
}

/** Splits lines of data into numbers, holding the whole file to one meaning of the comma. */
export class NumberReader {
  private readonly word: RegExp;
  private mark: DecimalMark | undefined;

  constructor(
    private readonly source: Source,
    first: Line,
  ) {
    this.word = commasSeparate(first) ? /[^\s,;]+/g : /[^\s;]+/g;
  }

  words({ text }: Line): string[] {
    return text.match(this.word) ?? [];
  }

  placeOfWord(line: Line, index: number): Location {
    const match = [...line.text.matchAll(this.word)][index];
    return placeAt(this.source, line.offset + match.index, match[0].length);
  }

  numbers(line: Line, words: string[]): number[] {
    return words.map((text, index) => {
      const value = parseNumber(text);
      if (Number.isNaN(value)) fail('not-a-number', { text }, this.placeOfWord(line, index));
      const mark = text.includes('.') ? '.' : text.includes(',') ? ',' : this.mark;
      this.mark ??= mark;
      if (mark !== this.mark) fail('decimal-marks-mixed', { text }, this.placeOfWord(line, index));
      return value;
    });
  }
}
