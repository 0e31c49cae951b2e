// Whether a magnitude whose heading has no unit is a ratio or decibels. LibreVNA's is decibels, and most others' a ratio.
import { type Diagnostic, diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Source } from '../place.js';
import { placeOfCell, type Row } from '../table/rows.js';
import type { Heading } from './headings.js';

const SAYS_LINEAR = /lin|abs|\||\bu\b/i;
const LIBRE_MAGNITUDE = /[_ ]magnitude$/i;
/** A passive part's ratio stays below this, and its decibels seldom lie between zero and this. */
const LARGEST_RATIO = 1.05;

const hasLibreHeadings = ({ cells }: Row): boolean =>
  /^frequency$/i.test(cells[0]) && cells.slice(1).every((cell) => cell.includes('_'));

/** LibreVNA heads its columns `Frequency` and `TRACE_Quantity`, and ends each line with a delimiter. */
const isFromLibreVna = ({ text }: Source, header: Row): boolean =>
  hasLibreHeadings(header) && /[,;\t]"{0,2} *$/.test(text.slice(header.offset, text.indexOf('\n', header.offset)));

/** The columns, with those magnitudes marked that are decibels. `data` are the first rows. */
export function withDecibelsFound<Column extends Heading & { index: number }>(
  source: Source,
  header: Row,
  columns: Column[],
  data: Row[],
): { columns: Column[]; diagnostics: Diagnostic[] } {
  const sizes = columns.filter(({ entry, part, scale }) => entry?.[0] === 'S' && part === 'mag' && scale > 0);
  const bare = sizes.filter(({ index }) => !SAYS_LINEAR.test(header.cells[index]));
  if (!bare.length) return { columns, diagnostics: [] };
  const values = bare.flatMap(({ index }) =>
    data.map(({ cells }) => Number.parseFloat(cells[index]?.replace(',', '.'))),
  );
  const isLibreName = bare.every(({ index }) => LIBRE_MAGNITUDE.test(header.cells[index]));
  const hasLinearToo = bare.some(({ entry }) => sizes.some((other) => other.entry === entry && !bare.includes(other)));
  const isSure = isLibreName && (values.some((value) => value < 0) || hasLinearToo || isFromLibreVna(source, header));
  // A spreadsheet may have dropped the last delimiter.
  const mayBeLibre = isLibreName && hasLibreHeadings(header);
  const isDecibels = isSure || (mayBeLibre && values.some((value) => value > LARGEST_RATIO));
  const details = { heading: header.cells[bare[0].index], isDecibels };
  return {
    columns: columns.map((column) => (isDecibels && bare.includes(column) ? { ...column, part: 'db' } : column)),
    diagnostics:
      !isSure && mayBeLibre
        ? [diagnostic('csv-magnitude-assumed', details, placeOfCell(source, header, bare[0].index))]
        : [],
  };
}
