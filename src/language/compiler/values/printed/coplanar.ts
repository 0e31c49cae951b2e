import { stripsInRow } from '../../../../model/physics/artwork.js';
import { constructorOf } from '../../arguments.js';
import { LENGTH } from '../cable-figures.js';
import { printed, STRIP } from './strips.js';

/** Two strips on one face of a board, with no plane. */
export const coplanar = constructorOf({ ...STRIP, gap: LENGTH }, (given) => {
  const [board, width, gap] = given.demand('board', 'width', 'gap');
  const strips = stripsInRow(2, width + gap, 'top');
  return printed(given, { name: 'coplanar', noun: 'coplanar strips' }, { board, width, gap, strips });
});
