import { constructorOf } from '../../arguments.js';
import { LENGTH } from '../cable-figures.js';
import { printed, STRIP } from './strips.js';

const NAMING = { name: 'broadside', noun: 'broadside line', strips: ['top strip', 'bottom strip'] };
/** Times the copper. The bottom strip hangs into the clearance, and must leave some air. */
const LEAST_CLEARANCE = 1.05;

/** A strip on each face of a board, the top one first. With `clearance`, a plane that far below the board comes third. */
export const broadside = constructorOf({ ...STRIP, clearance: LENGTH }, (given) => {
  const [board, width] = given.demand('board', 'width');
  const clearance = given.optional('clearance');
  if (clearance)
    given.demandLarger('clearance', clearance, "the bottom strip's copper", LEAST_CLEARANCE * board.copper);
  const strips = (['top', 'bottom'] as const).map((face) => ({ x: 0, face }));
  return printed(given, NAMING, { board, width, strips, clearance });
});
