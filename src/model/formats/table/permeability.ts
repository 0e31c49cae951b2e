import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import type { PermeabilityTable } from '../../physics/permeability.js';
import { risingOrder } from '../frequency-order.js';
import { placeAt, type Source } from '../place.js';
import { decodeText } from '../text.js';
import { findLayout, isHeader } from './columns.js';
import { checkHertz, type Point, readPoints } from './points.js';
import { openTable } from './rows.js';

/** How far apart two rows' complex μ are, as a share of the first. */
const distanceBetween = ({ values: a }: Point, { values: b }: Point): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1]) / Math.hypot(a[0], a[1]);

/** Makes loss positive where the table gives the imaginary part of μ′ − jμ″ instead of μ″. */
function settleLossSign(source: Source, points: Point[]): Diagnostic[] {
  const negative = points.filter(({ values: [, loss] }) => loss < 0);
  if (negative.length === 0) return [];
  const place = placeAt(source, negative[0].offset);
  const total = points.reduce((sum, { values: [, loss] }) => sum + loss, 0);
  if (total >= 0 || negative.length <= points.length / 2) {
    return [diagnostic('table-loss-negative', { count: negative.length }, place)];
  }
  for (const { values } of points) values[1] = 0 - values[1];
  return [diagnostic('table-loss-sign', undefined, place), ...settleLossSign(source, points)];
}

/** Reads a table of frequency, μ′ and μ″. Warnings are returned, and errors thrown. */
export function readPermeabilityTable(
  content: Uint8Array | string,
  file: string,
): { table: PermeabilityTable; diagnostics: Diagnostic[] } {
  const source = { file, text: decodeText(content, file) };
  const table = openTable(source, isHeader, findLayout);
  const { layout } = table;
  const { points: listed, hasUnit, diagnostics } = readPoints(table);
  const top = placeAt(source, layout.header?.offset ?? layout.dataOffset);

  // A fit works in log f, where a row at DC has no place.
  const atDc = listed.find(({ frequency }) => frequency === 0);
  if (atDc) diagnostics.push(diagnostic('table-dc-skipped', undefined, placeAt(source, atDc.offset)));
  const aboveDc = listed.filter(({ frequency }) => frequency > 0);
  const { order, diagnostics: disorder } = risingOrder(source, {
    frequencies: aboveDc.map(({ frequency }) => frequency),
    offsets: aboveDc.map(({ offset }) => offset),
    distance: (first, second) => distanceBetween(aboveDc[first], aboveDc[second]),
  });
  const points = order.map((at) => aboveDc[at]);
  diagnostics.push(...disorder);
  if (points.length < 2) fail('table-too-short', { count: points.length }, top);

  if (!layout.header) {
    const unordered = disorder.some(({ code }) => code === 'frequencies-unordered');
    const [real, loss] = points[0].values;
    if (unordered || real <= Math.abs(loss)) fail('table-unrecognised', undefined, top);
    diagnostics.push(diagnostic('table-columns-assumed', undefined, top));
  }
  if (!hasUnit) diagnostics.push(...checkHertz(points, top));
  diagnostics.push(...settleLossSign(source, points));
  return {
    table: {
      frequencies: points.map(({ frequency }) => frequency),
      mu: points.map(({ values: [real, loss] }) => [real, loss]),
    },
    diagnostics,
  };
}
