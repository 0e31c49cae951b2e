// What the numbers of an analyser's table say against a reading of its headings.

import type { Complex } from 'complex.js';
import { type Diagnostic, diagnostic, fail, type Location, TltError } from '../../../base/diagnostics/diagnostic.js';
import { normalisedImpedance } from '../../circuit/network.js';
import { placeAt, type Source } from '../place.js';
import type { Point } from '../table/points.js';
import type { Column, Pair } from './layout.js';

/** In |S11|, or as a share of |Z|: more than rounding explains. */
const DISAGREEMENT = 0.05;
/** Angles that span more than this and never pass π are more likely radians than degrees. */
const LEAST_RADIAN_SPAN = 1;
const NUMBER = String.raw`\d(?:[\d.,]|e[-+]?\d){0,30}`;
const COMPLEX_CELL = new RegExp(`${NUMBER} ?[-+] ?(?:[ij] ?${NUMBER}|${NUMBER}[ij]\\b)`, 'i');
const UNIT_CELL = new RegExp(`${NUMBER} ?(?:k?(?:[\u03a9\u2126]|ohms?\\b)|db\\b|deg\\b|°)`, 'i');

/** Refuses a reflection whose bare `Phase` is shown by the rival column to be that column's own. */
export function checkRival(rival: Column, values: Complex[], points: Point[], ohms: number, place: Location): void {
  const misfit = (value: Complex, figure: number): number => {
    if (rival.entry === 'Z11') return Math.log((ohms * normalisedImpedance(value).abs()) / (figure * rival.scale));
    const size =
      rival.part === 'swr'
        ? (figure - 1) / (figure + 1)
        : rival.part === 'mag'
          ? figure
          : 10 ** (-Math.abs(figure) / 20);
    return value.sub(ohms).div(value.add(ohms)).abs() - size;
  };
  const against = points.filter((point, at) => Math.abs(misfit(values[at], point.values.at(-1) ?? 0)) > DISAGREEMENT);
  if (4 * against.length > points.length) fail('csv-phase-ambiguous', { ohms }, place);
}

export function radianDoubts(pairs: Pair[], points: Point[], place: Location): Diagnostic[] {
  const doubted = pairs.filter(({ columns }, at) => {
    if (!columns[1].lacksUnit) return false;
    const angles = points.map(({ values }) => values[2 * at + 1]);
    const [least, most] = [Math.min, Math.max].map((pick) => angles.reduce((one, other) => pick(one, other)));
    return Math.max(-least, most) < Math.PI + 0.01 && most - least > LEAST_RADIAN_SPAN;
  });
  return doubted.length ? [diagnostic('csv-degrees-assumed', { names: doubted.map(({ entry }) => entry) }, place)] : [];
}

/** Cells such as `30-j80` or `-3 dB` upset the reading in many ways, so the last row is asked for the true cause. */
export function explainingCells<T>(source: Source, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof TltError) || thrown.diagnostics[0].code === 'limit-exceeded') throw thrown;
    const start = source.text.trimEnd().lastIndexOf('\n') + 1;
    const row = source.text.slice(start, start + 400);
    const complex = COMPLEX_CELL.exec(row);
    const found = /^["\s]*\d/.test(row) && (complex ?? UNIT_CELL.exec(row));
    if (!found) throw thrown;
    return fail('csv-cell-not-plain', { isComplex: !!complex }, placeAt(source, start + found.index, found[0].length));
  }
}
