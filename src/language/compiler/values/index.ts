import type { Constructor } from '../arguments.js';
import { CABLE_CONSTRUCTORS } from './cables.js';
import { MATERIAL_CONSTRUCTORS } from './materials.js';
import { SHAPE_CONSTRUCTORS } from './shapes.js';
import { WIRE_CONSTRUCTORS } from './wires.js';

export const CONSTRUCTORS: ReadonlyMap<string, Constructor> = new Map(
  Object.entries({ ...CABLE_CONSTRUCTORS, ...WIRE_CONSTRUCTORS, ...SHAPE_CONSTRUCTORS, ...MATERIAL_CONSTRUCTORS }),
);
