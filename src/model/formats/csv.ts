import Papa from 'papaparse';

/**
 * Where a spreadsheet could start a formula: at the start of a cell, or after a semicolon,
 * at which spreadsheets in many locales split the line whatever its quotes.
 */
const FORMULA_START = /(^|;)(?=[\s"\p{Cf}]*[=+\-@＝＋－＠])/gu;
const PLAIN_NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function inert(cell: string | number): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  if (PLAIN_NUMBER.test(cell)) return cell;
  return cell.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').replace(FORMULA_START, "$1'");
}

/** A table with one line for each row, in which no text is a formula. A number that is not finite leaves its cell empty. */
export function writeCsv(header: string[], rows: (string | number)[][]): string {
  const cells = [header, ...rows].map((row) => row.map(inert));
  return `${Papa.unparse(cells, { newline: '\n' })}\n`;
}
