import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { placeAt, type Source } from './place.js';

/**
 * Rounded frequencies and the joins of segmented sweeps repeat a point, with a little noise.
 * Values further apart than this share of full scale are different sets of data.
 */
const REPEAT_TOLERANCE = 0.1;

export interface Listing {
  frequencies: number[];
  /** Where each point starts in the text. */
  offsets: number[];
  /** How far apart two points' values are, as a share of full scale. */
  distance: (first: number, second: number) => number;
}

/** The indices of the points by rising frequency, one for each frequency. */
export function risingOrder(source: Source, listing: Listing): { order: number[]; diagnostics: Diagnostic[] } {
  const { frequencies, offsets, distance } = listing;
  const diagnostics: Diagnostic[] = [];
  const direction = frequencies[frequencies.length - 1] < frequencies[0] ? -1 : 1;
  const stray = frequencies.findIndex((frequency, at) => at > 0 && (frequency - frequencies[at - 1]) * direction < 0);
  if (stray >= 0) diagnostics.push(diagnostic('frequencies-unordered', undefined, placeAt(source, offsets[stray])));

  const order: number[] = [];
  let repeat: number | undefined;
  for (const point of frequencies.map((_, at) => at).sort((a, b) => frequencies[a] - frequencies[b])) {
    const last = order.at(-1);
    if (last === undefined || frequencies[last] !== frequencies[point]) {
      order.push(point);
      continue;
    }
    const apart = distance(last, point);
    if (apart > REPEAT_TOLERANCE) {
      fail('frequency-conflict', { frequency: frequencies[point] }, placeAt(source, offsets[point]));
    }
    if (apart > 0) repeat ??= point;
  }
  if (repeat !== undefined) {
    const place = placeAt(source, offsets[repeat]);
    diagnostics.push(diagnostic('frequency-repeated', { frequency: frequencies[repeat] }, place));
  }
  return { order, diagnostics };
}
