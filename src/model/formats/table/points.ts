import { type Diagnostic, diagnostic, fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import { type DecimalMark, FREQUENCY_UNITS, isPlainNumber, parseGrouped, timesTenTo } from '../numbers.js';
import { placeAt } from '../place.js';
import { isNumeric, type Layout, lacksValue, parseRows, placeOfCell, type Row, splitUnit, type Table } from './rows.js';

export interface Point {
  /** In Hz, or as written if the file gives no unit. */
  frequency: number;
  /** Of the layout's other columns. */
  values: number[];
  offset: number;
}

interface Cell {
  row: Row;
  column: number;
}

const COMMENT = /^(?:[#!%*]|\/\/)(?!n\/a|value!|div\/0!|ref!|num!|name\?|#+$)/i;

/** Visits each row of data, passing over notes and repeated headers. Returns the rows that lack a value. */
function forEachDataRow({ source, delimiter, layout }: Table, visit: (row: Row) => void): Diagnostic[] {
  const { columns, header, dataOffset } = layout;
  let count = 0;
  let note: Row | undefined;
  let firstSkipped: Row | undefined;
  let skipped = 0;
  parseRows(source.text, delimiter, (row, runaway) => {
    if (runaway) fail('table-open-quote', undefined, placeAt(source, row.offset));
    const { cells } = row;
    if (row.offset < dataOffset || COMMENT.test(cells[0])) return;
    const [frequency, ...values] = columns.map((column) => cells[column] ?? '');
    const hasFrequency = isNumeric(frequency);
    const hasValue = values.some(isNumeric);
    if (!hasFrequency && !hasValue && !/^[-+]?[\d.]+(?:e[-+]?\d+)?[,;\t|]/i.test(cells[0])) {
      const decoration = /^[-=_:+\s]*$/.test(cells.join('')) || cells.join() === header?.cells.join();
      if (count > 0 && !decoration) note ??= row;
      return;
    }
    if (hasFrequency ? values.some((cell) => lacksValue(cell)) : hasValue && !/\d/.test(frequency)) {
      firstSkipped ??= row;
      skipped++;
      return;
    }
    if (note) fail('table-interrupted', undefined, placeOfCell(source, note, 0));
    const width = header?.cells.length ?? columns.length;
    if (cells.slice(width).some(isNumeric)) {
      fail('table-row-too-long', { found: cells.length, expected: width }, placeOfCell(source, row, width));
    }
    count++;
    visit(row);
  });
  return firstSkipped
    ? [diagnostic('table-rows-skipped', { count: skipped }, placeOfCell(source, firstSkipped, 0))]
    : [];
}

const numberIn = ({ cells }: Row, column: number, { columns }: Layout): string =>
  column === columns[0] ? splitUnit(cells[column] ?? '')[0] : (cells[column] ?? '');

/** Neighbouring rows that differ by this factor, and agree under the other mark, were hardly meant so. */
const UNLIKELY_STEP = 30;

const stepBetween = (a: number, b: number): number => Math.max(Math.abs(a / b), Math.abs(b / a));

/** The first cell that reads two ways, and falls in line with the row beside it only under the other mark. */
function cellOutOfLine(table: Table, mark: DecimalMark): Cell | undefined {
  const { layout } = table;
  const before = new Map<number, Cell & { chosen: number; other: number }>();
  let found: Cell | undefined;
  forEachDataRow(table, (row) => {
    for (const column of layout.columns.slice(1)) {
      const text = numberIn(row, column, layout);
      const chosen = parseGrouped(text, mark);
      if (!chosen) continue;
      const cell = { row, column, chosen, other: parseGrouped(text, mark === '.' ? ',' : '.') || chosen };
      const last = before.get(column) ?? cell;
      const step = stepBetween(chosen, last.chosen);
      if (step > UNLIKELY_STEP && stepBetween(cell.other, last.other) < step / 2)
        found ??= cell.other === chosen ? last : cell;
      before.set(column, cell);
    }
  });
  return found;
}

/**
 * The one mark under which every cell is a number. `1,234` alone could be either, so the other cells decide. Only
 * those of the values are trusted in full: a spreadsheet may write its frequencies in another style.
 */
function decimalMarkOf(table: Table): { mark: DecimalMark; diagnostics: Diagnostic[] } {
  const { source, delimiter, layout } = table;
  let mark: DecimalMark | undefined;
  let isTrusted = false;
  let doubtful: Cell | undefined;
  let doubtfulComma: Cell | undefined;
  const inSmall = new Set<DecimalMark>();
  forEachDataRow(table, (row) => {
    for (const column of layout.columns) {
      const text = numberIn(row, column, layout);
      // Once the point is settled, a plain number can add only the first doubt.
      if (mark === '.' && isTrusted && (doubtful || !layout.isSmooth) && isPlainNumber(text)) continue;
      const [point, comma] = [parseGrouped(text, '.'), parseGrouped(text, ',')];
      if (point === comma) continue;
      if (Number.isNaN(point) && Number.isNaN(comma)) {
        fail('not-a-number', { text: row.cells[column] ?? '' }, placeOfCell(source, row, column));
      }
      if (Number.isNaN(point) || Number.isNaN(comma)) {
        const needed = Number.isNaN(point) ? ',' : '.';
        mark ??= needed;
        isTrusted ||= column !== layout.columns[0];
        if (mark !== needed) fail('decimal-marks-mixed', { text }, placeOfCell(source, row, column));
        continue;
      }
      if (text.includes(',')) doubtfulComma ??= { row, column };
      else doubtful ??= { row, column };
      if (layout.small?.includes(column)) inSmall.add(text.includes(',') ? ',' : '.');
    }
  });
  if (inSmall.size === 1 && (!mark || inSmall.has(mark))) [mark, isTrusted] = [[...inSmall][0], true];
  const textOf = ({ row, column }: Cell): string => numberIn(row, column, layout);
  const placeOf = ({ row, column }: Cell): Location => placeOfCell(source, row, column);
  // Semicolons are what spreadsheets write where the point separates thousands.
  const unsettled = isTrusted ? undefined : (doubtfulComma ?? (delimiter === ';' ? doubtful : undefined));
  if (unsettled && !mark) fail('decimal-mark-ambiguous', { text: textOf(unsettled) }, placeOf(unsettled));
  mark ??= '.';
  const stray = layout.isSmooth && (doubtful || doubtfulComma) ? cellOutOfLine(table, mark) : undefined;
  if (stray && unsettled) fail('decimal-mark-ambiguous', { text: textOf(stray) }, placeOf(stray));
  const suspect = stray ?? unsettled;
  if (!suspect) return { mark, diagnostics: [] };
  const details = { text: textOf(suspect), value: parseGrouped(textOf(suspect), mark) };
  return { mark, diagnostics: [diagnostic('decimal-mark-assumed', details, placeOf(suspect))] };
}

/** The table's rows as numbers, in the file's order. */
export function readPoints(table: Table): { points: Point[]; hasUnit: boolean; diagnostics: Diagnostic[] } {
  const { source, layout } = table;
  const { mark, diagnostics: doubts } = decimalMarkOf(table);
  const points: Point[] = [];
  let withUnit = 0;
  let unitless: Row | undefined;
  const diagnostics = forEachDataRow(table, (row) => {
    const values = layout.columns.map((column) => parseGrouped(numberIn(row, column, layout), mark));
    const unit = splitUnit(row.cells[layout.columns[0]])[1] ?? layout.unit;
    if (unit) withUnit++;
    else unitless ??= row;
    const frequency = timesTenTo(values[0], FREQUENCY_UNITS.get(unit ?? 'hz') ?? 0);
    if (!(frequency >= 0 && Number.isFinite(frequency))) {
      const text = row.cells[layout.columns[0]];
      fail('frequency-invalid', { text }, placeOfCell(source, row, layout.columns[0]));
    }
    points.push({ frequency, values: values.slice(1), offset: row.offset });
  });
  if (withUnit > 0 && unitless) fail('table-unit-missing', undefined, placeOfCell(source, unitless, layout.columns[0]));
  return { points, hasUnit: withUnit > 0, diagnostics: [...doubts, ...diagnostics] };
}

/** In Hz. No table ends below the first, and one that passed the second in kHz would reach 20 GHz. */
const LOWEST_END = 1e5;
const SURELY_HERTZ = 2e7;
const LOWEST_START = 100;

/** Frequencies with no unit are taken as Hz only where that is likely, and silently only where it is certain. */
export function checkHertz(points: { frequency: number }[], place: Location): Diagnostic[] {
  const low = points.reduce((least, { frequency }) => Math.min(least, frequency), Infinity);
  const high = points.reduce((most, { frequency }) => Math.max(most, frequency), 0);
  if (high >= SURELY_HERTZ) return [];
  if (high < LOWEST_END || low < LOWEST_START) fail('table-unit-missing', undefined, place);
  return [diagnostic('table-unit-assumed', { low, high }, place)];
}
