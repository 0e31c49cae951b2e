// What every printed cross-section's constructor shares.

import { engineering } from '../../../../base/diagnostics/engineering.js';
import { LIMITS } from '../../../../base/diagnostics/limits.js';
import { type Artwork, type Strip, stripsInRow } from '../../../../model/physics/artwork.js';
import { type Naming, printedCable } from '../../../../model/physics/printed.js';
import type { Arguments } from '../../arguments.js';
import { refuseOver } from '../../limits.js';
import type { Value } from '../../value.js';
import { LENGTH } from '../cable-figures.js';

export const STRIP = { board: 'board', width: LENGTH } as const;
export const ROW = { ...STRIP, count: ['number', 'count'], gap: LENGTH } as const;

/** Of a width, a gap or a clearance to the board's height, either way. Beyond it a figure is a slip of a unit. */
const WIDEST_RATIO = 1000;

/** One strip, or `count` of them side by side. */
export function rowOf(given: Arguments<typeof ROW>, face: Strip['face']): Artwork {
  const [board, width] = given.demand('board', 'width');
  const count = given.optional('count') ?? 1;
  if (count > LIMITS.bundleWires) given.reject('count', `from 1 to ${LIMITS.bundleWires} strips`, String(count));
  if (count === 1) given.refuse(['gap'], 'with one strip; give count = 2 for coupled lines');
  const gap = count > 1 ? given.required('gap') : undefined;
  return { board, width, gap, strips: stripsInRow(count, width + (gap ?? 0), face) };
}

/** The cable of a drawing, once its sizes are seen to be a board's. */
export function printed(given: Arguments<typeof STRIP>, naming: Naming, artwork: Artwork): Value {
  const { height } = artwork.board;
  const [least, most] = [height / WIDEST_RATIO, height * WIDEST_RATIO];
  for (const name of ['width', 'gap', 'clearance'] as const) {
    const size = artwork[name];
    if (size && (size < least || size > most)) {
      const rule = `from ${engineering(least, 'm')} to ${engineering(most, 'm')}, on a board of ${engineering(height, 'm')}`;
      given.reject(name as 'width', rule, engineering(size, 'm'));
    }
  }
  if (artwork.board.copper > most)
    given.reject('board', `at most ${engineering(most, 'm')}`, engineering(artwork.board.copper, 'm'), 'the copper');
  const counts = [...given.session.bundles.set(JSON.stringify(artwork), artwork.strips.length).values()];
  const total = counts.reduce((sum, strips) => sum + strips);
  refuseOver(total, LIMITS.bundledWires, 'conductors in all', 'the number of different cross-sections', given.site.at);
  return { type: 'cable', value: printedCable(naming, artwork) };
}
