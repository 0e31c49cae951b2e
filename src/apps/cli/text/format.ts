import { tableRow } from '../../../base/diagnostics/table.js';
import type { Network } from '../../../model/circuit/network.js';
import { wrapped } from '../../report/wording.js';

export const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Rows as text in columns. `rightAligned` picks those that hold numbers. */
export function table(rows: string[][], rightAligned: (column: number) => boolean = () => false): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return rows.map((row) => `${tableRow(row, widths, rightAligned)}\n`).join('');
}

/** A table that is indented under a heading. */
export const indented = (rows: string[][]): string => table(rows.map((row) => ['', ...row]));

export const passOrFail = (pass: boolean): string => (pass ? 'pass' : 'FAIL');

const SCREEN_WIDTH = 120;

/** A line of prose, folded after its commas and semicolons to fit a screen. The lines after the first are indented. */
export function folded(text: string): string {
  return `${wrapped(text.split(/(?<=[,;]) /), ({ length }) => length <= SCREEN_WIDTH, '  ').join('\n')}\n`;
}

/** A network as JSON, in pieces: `s[frequency][row][column]` is `[re, im]`. `more` adds keys. */
export function* networkJson(
  { ports, references, frequencies, s, unmeasured }: Network,
  more: object = {},
): Iterable<string> {
  const fields = Object.entries({ ports, references, unmeasured, ...more, frequencies }).filter(
    ([, value]) => value !== undefined,
  );
  yield `{\n${fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`).join('')}  "s": [\n`;
  let offset = 0;
  for (const point of frequencies.keys()) {
    const rows = ports.map(() => `[${ports.map(() => `[${s[offset++]}, ${s[offset++]}]`).join(', ')}]`);
    yield `    [${rows.join(', ')}]${point < frequencies.length - 1 ? ',' : ''}\n`;
  }
  yield '  ]\n}\n';
}
