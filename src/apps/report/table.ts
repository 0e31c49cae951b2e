import { withThousands } from '../../base/diagnostics/limits.js';

/** What templates/html/tables.hbs takes a list of. The first cell of a row is its heading. */
export interface Table {
  caption: string;
  headings: string[];
  rows: string[][];
  /** Small print under it, such as how many rows were left out. */
  rest: string;
}

const MOST_ROWS = 200;

/** A table with a row for each entry, or no table where there are none. */
export function tableOf<T>(
  caption: string,
  headings: string[],
  entries: T[],
  rowOf: (entry: T) => string[],
  note = '',
): Table[] {
  const omitted = entries.length - MOST_ROWS;
  const rest = omitted > 0 ? `${withThousands(omitted)} more are left out. ${note}`.trim() : note;
  return entries.length ? [{ caption, headings, rows: entries.slice(0, MOST_ROWS).map(rowOf), rest }] : [];
}
