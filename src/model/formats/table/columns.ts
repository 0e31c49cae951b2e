import { fail } from '../../../base/diagnostics/diagnostic.js';
import { placeAt, type Source } from '../place.js';
import { countNumbers, isNumeric, type Layout, placeOfCell, type Row } from './rows.js';

const ROLES = ['frequency', "mu'", "mu''"] as const;
type Role = (typeof ROLES)[number];

/** Matched whole, so that a heading with a unit or a factor that is not understood is refused. */
const FREQUENCY = /^(?:test)?(?:f|freq|fre[qck]u?v?en(?:cy|cies|ce|cia|tie|za?|s))?(?:in)?([kmgt]?hz)?$/;
/** A heading in any language, known by its unit alone. */
const IN_HERTZ = /^(?!\W*(?:log|lg|ln))[^\d([]*[([]\s*([kmgt]?hz)\s*[)\]]$/;
/** Words that may stand beside the part's name without changing its meaning. */
const FILLER = /permeabilit\p{L}*|complex|relative|initial|series|part|value|of|the|[^\p{L}\d'/*%^|]/gu;
/** μ, as it is spelled or as a wrong code page leaves it. */
const MU = '(?:mu|u|m|æ|âu|î¼)?[rsi]{0,2}';
const REAL = new RegExp(`^(?:${MU}(?:'[rs]?|1|p|prime)|${MU}'?re(?:al)?|re(?:al)?${MU}'?)$`);
const IMAGINARY = new RegExp(
  `^(?:${MU}(?:''[rs]?|2|pp|d(?:ouble)?prime|primeprime)|${MU}(?:'')?im(?:ag(?:inary)?)?|im(?:ag(?:inary)?)?${MU}(?:'')?)$`,
);

const spelling = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[′´`ʹʼ]/g, "'")
    .replace(/["″”ʺ]/g, "''")
    .replace(/_/g, ' ');

/** Where the cell is a heading for frequency; the match holds its unit. */
export function matchFrequency(cell: string): RegExpExecArray | null {
  const name = spelling(cell);
  const letters = name.normalize('NFD').replace(/[^\p{L}\d]/gu, '');
  return letters === '' ? null : (FREQUENCY.exec(letters) ?? IN_HERTZ.exec(name));
}

const unitIn = (cell: string | undefined): string | undefined => matchFrequency(cell ?? '')?.[1];

function roleOf(cell: string): Role | undefined {
  if (isNumeric(cell)) return undefined;
  if (matchFrequency(cell)) return 'frequency';
  const part = spelling(cell).replace(FILLER, '');
  if (IMAGINARY.test(part)) return "mu''";
  return REAL.test(part) ? "mu'" : undefined;
}

function columnsOf(source: Source, header: Row): number[] {
  const roles = header.cells.map(roleOf);
  return ROLES.map((role) => {
    const column = roles.indexOf(role);
    if (column < 0) fail('table-column-missing', { role }, placeAt(source, header.offset));
    const other = roles.lastIndexOf(role);
    if (other !== column) fail('table-column-twice', { role }, placeOfCell(source, header, other));
    return column;
  });
}

const countRoles = ({ cells }: Row): number => new Set(cells.map(roleOf).filter(Boolean)).size;
export const isHeader = (row: Row): boolean => countRoles(row) === ROLES.length;

/** Finds the header among the first rows; or, where there is none, three bare columns of numbers. */
export function findLayout(source: Source, rows: Row[]): Layout {
  const header = rows.find(isHeader) ?? rows.find((row) => countRoles(row) === 2);
  if (header) {
    const columns = columnsOf(source, header);
    const below = rows[rows.indexOf(header) + 1];
    const unitsRow = below && countNumbers(below) === 0 ? below : undefined;
    const unit = unitIn(header.cells[columns[0]]) ?? unitIn(unitsRow?.cells[columns[0]]);
    return { columns, header, unit, dataOffset: (unitsRow ?? header).offset + 1, isSmooth: true };
  }
  const first = rows.findIndex((row) => countNumbers(row) >= 3);
  if (first < 0) fail('table-unrecognised', undefined, placeAt(source, rows[0]?.offset ?? 0));
  // Names that mean something else, such as impedance or loss tangent, must not pass for permeability.
  const above = rows[first - 1];
  const named = above !== undefined && above.cells.length >= 3;
  if (named || rows[first].cells.length !== 3) {
    fail('table-unrecognised', undefined, placeAt(source, (named ? above : rows[first]).offset));
  }
  const damaged = above !== undefined && countNumbers(above) === 2;
  return { columns: [0, 1, 2], dataOffset: (damaged ? above : rows[first]).offset, isSmooth: true };
}
