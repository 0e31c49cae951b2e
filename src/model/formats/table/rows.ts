import Papa from 'papaparse';
import { fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../../base/diagnostics/limits.js';
import { isPlainNumber, limitFrequencies, parseGrouped } from '../numbers.js';
import { limitLineLength, placeAt, type Source } from '../place.js';

/** In order of preference. A space stands for any run of white space. */
const DELIMITERS = [';', '\t', '|', ',', ' '];
const SAMPLE_LENGTH = 30_000;
const LONGEST_LINE = 10_000;
/** Room for a blank line after every row. */
const MOST_LINES = 2 * LIMITS.frequencies + 1000;

const MOST_CELLS = 10 * LIMITS.frequencies;

/** A word, with the unit that follows it if there is one. */
const SPACED_CELL = /"[^"]*"|\S+(?:\s+(?:in\s+|\/\s*)?(?:[([][^)\]]{0,20}[)\]]|[kmgt]?hz\b))?/gi;

export interface Row {
  cells: string[];
  /** Where the row starts in the text. */
  offset: number;
}

export interface Layout {
  /** The columns of frequency, and then of the values. */
  columns: number[];
  header?: Row;
  /** The frequency unit that the header names, in lower case. */
  unit?: string | undefined;
  /** Where the rows of data start in the text. */
  dataOffset: number;
  /** Whether its values change little from row to row, so that a jump shows a misread decimal mark. */
  isSmooth?: boolean;
  /** Columns that never reach a thousand, such as decibels, so that a mark in them is a decimal one. */
  small?: number[];
}

export interface Table<Found extends Layout = Layout> {
  source: Source;
  delimiter: string;
  layout: Found;
  /** How many lines of data it has, at the most. */
  length: number;
}

/** A cell's number and the frequency unit after it, if any. */
export function splitUnit(cell: string): [number: string, unit: string | undefined] {
  const unit = cell.endsWith('z') || cell.endsWith('Z') ? /[kmgt]?hz$/i.exec(cell)?.[0] : undefined;
  return unit ? [cell.slice(0, -unit.length).trimEnd(), unit.toLowerCase()] : [cell, undefined];
}

export function isNumeric(cell: string): boolean {
  if (isPlainNumber(cell)) return true;
  const [number] = splitUnit(cell);
  return !Number.isNaN(parseGrouped(number, '.')) || !Number.isNaN(parseGrouped(number, ','));
}

export const lacksValue = (cell = ''): boolean => /^(?:|-+|n\/?a|#n\/a|nan|null)$/i.test(cell);

export const countNumbers = ({ cells }: Row): number => cells.filter(isNumeric).length;

export function placeOfCell(source: Source, { cells, offset }: Row, column: number): Location {
  let at = offset;
  for (let index = 0; index <= column && index < cells.length; index++) {
    const found = source.text.indexOf(cells[index], at);
    if (found >= 0 && found - at < LONGEST_LINE) at = found + (index < column ? cells[index].length : 0);
  }
  return placeAt(source, at, cells[column]?.length);
}

/** Without padding, or what spreadsheets put round a number to keep it as text. */
function bare(padded: string): string {
  const cell = padded.trim();
  if (!`="'`.includes(cell[0])) return cell;
  return cell
    .replace(/^=?"(.*)"$/, '$1')
    .replace(/^'(?=[-+\d])/, '')
    .trim();
}

/** Visits each row that is not empty, keeping none of them. A `runaway` row has a quote that is never closed. */
export function parseRows(text: string, delimiter: string, visit: (row: Row, runaway: boolean) => void): void {
  let offset = 0;
  const spaced = delimiter === ' ';
  Papa.parse<string[]>(text, {
    // Decoded text holds no NUL, so a spaced row comes whole.
    delimiter: spaced ? '\0' : delimiter,
    quoteChar: spaced ? '\0' : '"',
    newline: '\n',
    fastMode: false,
    step: ({ data, errors, meta }) => {
      const cells = (spaced ? (data[0].match(SPACED_CELL) ?? []) : data).map(bare);
      while (cells.at(-1) === '') cells.pop();
      const runaway = errors.length > 0 && data.some((cell) => cell.trimEnd().includes('\n'));
      if (cells.length > 0) visit({ cells, offset }, runaway);
      offset = meta.cursor;
    },
  });
}

function limitLines(source: Source): void {
  const { text, file } = source;
  for (let start = 0, lines = 1; start < text.length; lines++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    limitLineLength(source, start, end, LONGEST_LINE);
    if (lines > MOST_LINES) {
      const limit = `${withThousands(LIMITS.frequencies)} frequencies`;
      fail('limit-exceeded', { what: "the table's length", limit }, { file });
    }
    start = end + 1;
  }
}

/** The parser's work and memory grow with the delimiters and quotes that it meets. */
function limitCells({ text, file }: Source, delimiter: string): void {
  for (const [mark, most] of [
    [delimiter, MOST_CELLS],
    ['"', 2 * MOST_CELLS],
  ] as const) {
    let count = 0;
    for (let at = text.indexOf(mark); at >= 0 && count <= most; at = text.indexOf(mark, at + 1)) {
      if (mark !== ' ' || text[at + 1] !== ' ') count++;
    }
    if (count > most) {
      fail('limit-exceeded', { what: 'the number of cells', limit: withThousands(MOST_CELLS) }, { file });
    }
  }
}

/** The delimiter that finds the most rows of numbers near the top, and the rows that it finds there. */
export function sampleRows({ text }: Source, isHeader: (row: Row) => boolean): { delimiter: string; rows: Row[] } {
  const sample = text.length > SAMPLE_LENGTH ? text.slice(0, text.lastIndexOf('\n', SAMPLE_LENGTH) + 1) : text;
  const readings = DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    parseRows(sample, delimiter, (row) => rows.push(row));
    const counts = rows.map(countNumbers);
    const score = counts.reduce((sum, count) => sum + (count >= 3 ? 1 : count === 2 ? 1e-3 : 0), 0);
    return { delimiter, rows, score: score + (rows.some(isHeader) ? 0.5 : 0) };
  });
  return readings.reduce((best, reading) => (reading.score > best.score ? reading : best));
}

/** Counts the lines of data without parsing them, which would take seconds. */
function countRows({ text }: Source, dataOffset: number): number {
  const row = /^(?![ \t"]*[#!%*/])[^\n\d]*\d/gm;
  row.lastIndex = dataOffset;
  let count = 0;
  while (row.test(text)) count++;
  return count;
}

/** Finds a table's delimiter and columns, and refuses one that is too large. */
export function openTable<Found extends Layout>(
  source: Source,
  isHeader: (row: Row) => boolean,
  findLayout: (source: Source, rows: Row[]) => Found,
): Table<Found> {
  if (source.text.trim() === '') fail('file-empty', undefined, { file: source.file });
  limitLines(source);
  const { delimiter, rows } = sampleRows(source, isHeader);
  limitCells(source, delimiter);
  const layout = findLayout(source, rows);
  const length = countRows(source, layout.dataOffset);
  limitFrequencies(length, source.file);
  return { source, delimiter, layout, length };
}
