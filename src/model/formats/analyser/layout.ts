// Which of a CSV's columns make up each S- or Z-parameter.
import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { placeAt, type Source } from '../place.js';
import { matchFrequency } from '../table/columns.js';
import { countNumbers, isNumeric, type Layout, lacksValue, placeOfCell, type Row } from '../table/rows.js';
import { type Heading, headingOf, type Part } from './headings.js';
import { withDecibelsFound } from './magnitudes.js';
import { referenceColumns } from './references.js';

export interface Column extends Heading {
  entry: string;
  index: number;
  /** Whether its heading names no entry, so that it was given to the column before it. */
  isAdopted?: boolean;
}

/** Real and imaginary parts, or a size and an angle. */
export interface Pair {
  entry: string;
  columns: [Column, Column];
}

export interface NetworkLayout extends Layout {
  /** Their columns follow the frequency's in `columns`, in this order. */
  pairs: Pair[];
  /** The ports whose reference impedances have columns, which come next. */
  referred: number[];
  /** A lone size of the other kind, S or Z, to which a bare `Phase` might as well belong. It is last in `columns`. */
  rival?: Column;
  /** Whether the file leaves it to be guessed that these are S-parameters. */
  isGuessed: boolean;
  diagnostics: Diagnostic[];
}

const PAIRINGS: [Part[], Part[]][] = [
  [['re'], ['im']],
  [
    ['mag', 'db', 'loss'],
    ['deg', 'rad'],
  ],
];

/** RigExpert puts semicolons in its header and commas below it; and the comma of `S(1,1)` separates nothing. */
function headerCells({ cells }: Row): string[] {
  const split = cells.length === 1 ? cells[0].split(/[;,\t]/) : cells.slice(/^[!#%*]$/.test(cells[0]) ? 1 : 0);
  const joined: string[] = [];
  for (const cell of split) {
    if (/[([]\d$/.test(joined.at(-1) ?? '')) joined[joined.length - 1] += `,${cell}`;
    else joined.push(cell.trim());
  }
  return joined;
}

const frequencyIn = (cell: string): RegExpExecArray | null =>
  isNumeric(cell) ? null : matchFrequency(cell.replace(/^\W*data\s|stimulus/i, ''));
const isFrequency = (cell: string): boolean => /^\W*stimulus$/i.test(cell) || !!frequencyIn(cell);

export function isNetworkHeader(row: Row): boolean {
  if (countNumbers(row) > 0) return false;
  const cells = headerCells(row);
  return cells.some(isFrequency) && cells.some((cell) => !isFrequency(cell) && headingOf(cell));
}

/** A bare `Phase` belongs with the column before it, and any other bare part with `usual`. */
function columnsOf(cells: string[], usual: string): { columns: Column[]; usedUsual: Set<number> } {
  const columns: Column[] = [];
  const usedUsual = new Set<number>();
  cells.forEach((cell, index) => {
    const heading = isFrequency(cell) ? undefined : headingOf(cell);
    if (!heading) return;
    const before = columns.findLast(({ part }) => part !== 'scalar' && part !== 'swr');
    const follows = PAIRINGS.some(
      ([first, second]) => before && first.includes(before.part) && second.includes(heading.part),
    );
    const entry = heading.entry ?? (follows && before ? before.entry : usual);
    const column = { ...heading, index, entry, isAdopted: !heading.entry && follows };
    if (!heading.entry && !follows) usedUsual.add(index);
    columns.push(column);
  });
  return { columns, usedUsual };
}

/** Without those that are empty, or an unwrapped phase that only repeats the phase. */
function usable(columns: Column[], cells: string[], data: Row[]): Column[] {
  const filled = columns.filter(({ index }) => !data.length || !data.every((row) => lacksValue(row.cells[index])));
  const isUnwrapped = ({ index }: Column): boolean => /unwrapped/i.test(cells[index]);
  return filled.filter(
    (own) =>
      !isUnwrapped(own) ||
      !filled.some((other) => other.entry === own.entry && other.part === own.part && !isUnwrapped(other)),
  );
}

function pairOf(source: Source, header: Row, own: Column[]): Pair[] {
  for (const parts of PAIRINGS) {
    const [first, second] = parts.map((wanted) => own.find(({ part }) => wanted.includes(part)));
    if (!first || !second) continue;
    const twin = own.find((other) => [first, second].some((one) => other !== one && other.part === one.part));
    if (twin) fail('csv-column-twice', { name: twin.entry }, placeOfCell(source, header, twin.index));
    return [{ entry: first.entry, columns: [first, second] }];
  }
  return [];
}

function rivalOf(pairs: Pair[], columns: Column[]): Column | undefined {
  const reflections = pairs.filter(({ entry }) => entry === 'S11' || entry === 'Z11');
  const [first, second] = reflections[0]?.columns ?? [];
  if (reflections.length !== 1 || first.part === 're' || !second.isAdopted) return undefined;
  const other = first.entry === 'S11' ? 'Z11' : 'S11';
  return columns.find(({ entry, part }) => entry === other && ['mag', 'db', 'loss', 'swr'].includes(part));
}

function withHeader(source: Source, rows: Row[], found: Row): NetworkLayout {
  const header = { ...found, cells: headerCells(found) };
  const below = rows[rows.indexOf(found) + 1];
  const units = below && countNumbers(below) === 0 && /hz/i.test(below.cells.join()) ? below : undefined;
  const unitsAlign = units?.cells.length === header.cells.length;
  const cells = header.cells.map((cell, at) => (unitsAlign ? `${cell} ${units?.cells[at]}` : cell));
  const titled = new Set(
    source.text
      .slice(0, found.offset)
      .toUpperCase()
      .match(/\bS[12][12]\b/g),
  );
  const [frequency, ...others] = [...cells.keys()].filter((at) => isFrequency(header.cells[at]));
  const data = rows.filter((row) => row.offset > found.offset && isNumeric(row.cells[frequency] ?? ''));
  const { columns: headed, usedUsual } = columnsOf(cells, titled.size === 1 ? [...titled][0] : 'S11');
  const { columns, diagnostics } = withDecibelsFound(source, { ...header, cells }, usable(headed, cells, data), data);
  const entries = [...new Set(columns.map(({ entry }) => entry))];
  const ownOf = (name: string): Column[] => columns.filter(({ entry }) => entry === name);
  const pairs = entries.flatMap((name) => pairOf(source, header, ownOf(name)));
  const unsigned = columns.find(({ part }) => part === 'unsigned');
  if (!pairs.length && unsigned) fail('csv-reactance-unsigned', {}, placeOfCell(source, header, unsigned.index));
  const headings = header.cells.filter((cell) => !isFrequency(cell));
  if (!pairs.length) fail('csv-no-phase', { headings }, placeOfCell(source, header, columns[0]?.index ?? 0));

  const unitOf = (at: number): string | undefined =>
    frequencyIn(header.cells[at])?.[1] ?? frequencyIn(units?.cells[at] ?? '')?.[1];
  const differing = others.find(
    (at) => unitOf(at) === unitOf(frequency) && data.some((row) => row.cells[at] !== row.cells[frequency]),
  );
  if (differing) fail('csv-column-twice', { name: 'frequency' }, placeOfCell(source, header, differing));
  const lone = entries.filter((name) => /^S(?!11)/.test(name) && !pairs.some(({ entry }) => entry === name));
  if (lone.length) diagnostics.push(diagnostic('csv-entries-left-out', { names: lone }, placeAt(source, found.offset)));
  const rival = rivalOf(pairs, columns);
  const paired = pairs.flatMap((pair) => pair.columns);
  const references = referenceColumns(header.cells);
  return {
    header,
    pairs,
    referred: references.map(({ port }) => port),
    rival,
    columns: [frequency, ...[...paired, ...references, rival ?? []].flat().map(({ index }) => index)],
    small: paired
      .filter(({ entry, part }) => entry[0] === 'S' || !['re', 'im', 'mag'].includes(part))
      .map(({ index }) => index),
    unit: unitOf(frequency),
    dataOffset: (units ?? found).offset + 1,
    isGuessed: pairs.some((pair) => usedUsual.has(pair.columns[0].index)),
    diagnostics,
  };
}

/** NanoVNA-App writes no header: whole hertz, then the real and imaginary parts of S11 and S21. */
function withoutHeader(source: Source, rows: Row[]): NetworkLayout {
  const at = rows.findIndex((row) => countNumbers(row) >= 2 && countNumbers(row) === row.cells.length);
  const [above, first]: (Row | undefined)[] = [rows[at - 1], rows[at]];
  const headings = above && first && above.cells.length >= first.cells.length ? above.cells : undefined;
  if (!first || headings || ![3, 5, 9].includes(first.cells.length) || !/^\d{4,}$/.test(first.cells[0]))
    fail('csv-unrecognised', { headings }, placeAt(source, (headings ? above : (first ?? rows[0]))?.offset ?? 0));
  const pairs = ['S11', 'S21', 'S12', 'S22'].slice(0, first.cells.length >> 1).map(
    (entry, place): Pair => ({
      entry,
      columns: [
        { entry, part: 're', scale: 1, index: 2 * place + 1 },
        { entry, part: 'im', scale: 1, index: 2 * place + 2 },
      ],
    }),
  );
  const columns = [...first.cells.keys()];
  return { pairs, referred: [], columns, unit: 'hz', dataOffset: first.offset, isGuessed: true, diagnostics: [] };
}

export function findNetworkLayout(source: Source, rows: Row[]): NetworkLayout {
  // A title may pass for a header, so the one nearest the numbers counts.
  const start = rows.findIndex(isNetworkHeader);
  const end = rows.findIndex((row, at) => at > start && countNumbers(row) >= Math.max(2, row.cells.length - 1));
  const headers = rows.slice(0, end < 0 ? undefined : end).filter(isNetworkHeader);
  const header = headers.findLast((row) => /freq|stimulus/i.test(row.cells.join())) ?? headers[0];
  return header ? withHeader(source, rows, header) : withoutHeader(source, rows);
}
