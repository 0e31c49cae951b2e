import type { Constructor } from '../arguments.js';
import { CABLE_CONSTRUCTORS } from './cables.js';
import { MATERIAL_CONSTRUCTORS } from './materials.js';
import { board } from './printed/board.js';
import { broadside } from './printed/broadside.js';
import { coplanar } from './printed/coplanar.js';
import { coupled } from './printed/coupled.js';
import { microstrip } from './printed/microstrip.js';
import { stripline } from './printed/stripline.js';
import { SHAPE_CONSTRUCTORS } from './shapes.js';
import { WIRE_CONSTRUCTORS } from './wires.js';

export const CONSTRUCTORS: ReadonlyMap<string, Constructor> = new Map(
  Object.entries({
    ...CABLE_CONSTRUCTORS,
    ...WIRE_CONSTRUCTORS,
    ...SHAPE_CONSTRUCTORS,
    ...MATERIAL_CONSTRUCTORS,
    board,
    microstrip,
    stripline,
    broadside,
    coplanar,
    coupled,
  }),
);
