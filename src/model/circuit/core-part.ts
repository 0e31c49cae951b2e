import type { Location } from '../../base/diagnostics/diagnostic.js';
import type { MagneticPath } from '../physics/core.js';
import type { Shape } from '../physics/shape.js';
import type { LayoutName } from '../physics/turn-places.js';

export interface Element {
  /** As declared, with indices as `t_1` and instances as `choke.t`. */
  name: string;
  at?: Location;
}

export interface Core extends Element, MagneticPath {
  /** Of one core in the stack. */
  shape?: Shape;
  stack: number;
  origin: 'al' | 'material' | 'measured';
  /** Where the parasitics of what is wound on it are to be predicted. */
  layout?: Layout;
  /** Where this stands for several cores under one winding. */
  members?: Core[];
  /** For beads on an outer line: in how many slices they stand there, and the degree of the polynomial that their flux follows. */
  profile?: { slices: number; degree: number };
}

export interface Layout {
  /** `auto` is `spread` where the turns fit in one layer, and no prediction where they don't. */
  name: LayoutName | 'auto';
  /** In radians. */
  span: number;
  /** In m, from the core to the conductor. By default it follows from each wire. */
  gap?: number;
  /** Multiplies the air between the core and the insulation, in a Monte Carlo run. */
  looseness?: number;
  /** Stands in for the material's. */
  permittivity?: number;
}
