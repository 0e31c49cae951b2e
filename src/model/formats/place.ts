import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { withThousands } from '../../base/diagnostics/limits.js';

const EXCERPT_LENGTH = 400;

/** A decoded file. */
export interface Source {
  file: string;
  text: string;
}

/** The line, column and excerpt of an offset into the text. It counts lines, so call it only to report. */
export function placeAt({ file, text }: Source, offset: number, length = 1): Location {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', start)) {
    line++;
    start = at + 1;
  }
  const column = offset - start + 1;
  if (column > EXCERPT_LENGTH) return { file, line, column };
  const [excerpt] = text.slice(start, start + EXCERPT_LENGTH).split('\n');
  return { file, line, column, length: Math.max(1, Math.min(length, excerpt.length - column + 1)), excerpt };
}

export function limitLineLength(source: Source, start: number, end: number, longest: number): void {
  if (end - start <= longest) return;
  const limit = `${withThousands(longest)} characters`;
  fail('limit-exceeded', { what: "this line's length", limit }, placeAt(source, start));
}
