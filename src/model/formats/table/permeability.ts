import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import type { PermeabilityTable } from '../../physics/permeability.js';
import { risingOrder } from '../frequency-order.js';
import { placeAt, type Source } from '../place.js';
import { decodeText } from '../text.js';
import { findLayout, isHeader } from './columns.js';
import { checkHertz, readPoints } from './points.js';
import { openTable } from './rows.js';

interface Point {
  frequency: number;
  real: number;
  imaginary: number;
  offset: number;
}

function inOrder(source: Source, points: Point[]): { points: Point[]; diagnostics: Diagnostic[] } {
  const { order, diagnostics } = risingOrder(source, {
    frequencies: points.map(({ frequency }) => frequency),
    offsets: points.map(({ offset }) => offset),
    distance: (first, second) => {
      const [a, b] = [points[first], points[second]];
      return Math.hypot(a.real - b.real, a.imaginary - b.imaginary) / Math.hypot(a.real, a.imaginary);
    },
  });
  return { points: order.map((at) => points[at]), diagnostics };
}

/** Makes loss positive where the table gives the imaginary part of μ′ − jμ″ instead of μ″. */
function settleLossSign(source: Source, points: Point[]): Diagnostic[] {
  const negative = points.filter(({ imaginary }) => imaginary < 0);
  if (negative.length === 0) return [];
  const place = placeAt(source, negative[0].offset);
  const total = points.reduce((sum, { imaginary }) => sum + imaginary, 0);
  if (total >= 0 || negative.length <= points.length / 2) {
    return [diagnostic('table-loss-negative', { count: negative.length }, place)];
  }
  for (const point of points) point.imaginary = 0 - point.imaginary;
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
  const { points: rows, hasUnit, diagnostics } = readPoints(table);
  const listed = rows.map(({ frequency, values: [real, imaginary], offset }) => ({
    frequency,
    real,
    imaginary,
    offset,
  }));
  const top = placeAt(source, layout.header?.offset ?? layout.dataOffset);

  // A fit works in log f, where a row at DC has no place.
  const atDc = listed.find(({ frequency }) => frequency === 0);
  if (atDc) diagnostics.push(diagnostic('table-dc-skipped', undefined, placeAt(source, atDc.offset)));
  const aboveDc = listed.filter(({ frequency }) => frequency > 0);
  const { points, diagnostics: disorder } = inOrder(source, aboveDc);
  diagnostics.push(...disorder);
  if (points.length < 2) fail('table-too-short', { count: points.length }, top);

  if (!layout.header) {
    const unordered = disorder.some(({ code }) => code === 'frequencies-unordered');
    if (unordered || points[0].real <= Math.abs(points[0].imaginary)) fail('table-unrecognised', undefined, top);
    diagnostics.push(diagnostic('table-columns-assumed', undefined, top));
  }
  if (!hasUnit) diagnostics.push(...checkHertz(points, top));
  diagnostics.push(...settleLossSign(source, points));
  return {
    table: {
      frequencies: points.map(({ frequency }) => frequency),
      mu: points.map(({ real, imaginary }) => [real, imaginary]),
    },
    diagnostics,
  };
}
