import type { Band } from '../../../model/physics/core.js';
import type { NetlistWriter } from '../../netlist/writer.js';
import type { TwoPortWriter } from '../two-ports.js';

/** What holds for every model of the lines. */
export interface Form {
  /** To be written out as it is. Otherwise it is on its way to the wave form, which needs each core's true energy. */
  plain: boolean;
  saturation: boolean;
  /** In Ω: how near a winding's skin effect must be fitted. */
  copperTolerance: number;
}

export interface Style extends Form {
  writeTwoPort: TwoPortWriter;
  /** Whether lines have their capacitance. Without it an outer line is the inductance that it has at low frequency. */
  distributed: boolean;
  /** For a lossless design that resonates so sharply that even SPICE's least resistance would show. */
  cancelsLeastResistance: boolean;
}

/** What the parts of one netlist are written on. */
export interface Sheet {
  writer: NetlistWriter;
  style: Style;
  band: Band;
  /** By the name of each core or leakage field that has something wound on it: the node that stands at its volts per turn. */
  coreNodes: Map<string, string>;
}
