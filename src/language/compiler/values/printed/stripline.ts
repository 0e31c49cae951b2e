import { engineering } from '../../../../base/diagnostics/engineering.js';
import { constructorOf } from '../../arguments.js';
import { printed, ROW, rowOf } from './strips.js';

/** The copper may fill this share of the space between the planes. */
const THICKEST = 0.8;

/** Strips midway through a board, and then its two planes as one conductor. */
export const stripline = constructorOf(ROW, (given) => {
  const row = rowOf(given, 'middle');
  const { height, copper } = row.board;
  if (copper > THICKEST * height) {
    const rule = `at most ${engineering(THICKEST * height, 'm')}, to lie between the planes`;
    given.reject('board', rule, engineering(copper, 'm'), "a stripline's copper");
  }
  return printed(given, { name: 'stripline', noun: 'stripline' }, { ...row, clearance: 0, hasLid: true });
});
