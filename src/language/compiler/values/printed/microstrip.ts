import { constructorOf } from '../../arguments.js';
import { printed, ROW, rowOf } from './strips.js';

/** Strips on top of a board, and then the plane below it. */
export const microstrip = constructorOf(ROW, (given) =>
  printed(given, { name: 'microstrip', noun: 'microstrip' }, { ...rowOf(given, 'top'), clearance: 0 }),
);
