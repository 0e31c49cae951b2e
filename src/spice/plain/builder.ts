import {
  type Core,
  coreNamesOf,
  type Design,
  type PartTable,
  partsOf,
  pathsOf,
  placeParts,
} from '../../model/circuit/design.js';
import { type Netlist, primitivesOf, type Section } from '../netlist/netlist.js';
import { NetlistWriter } from '../netlist/writer.js';
import { conductingSets, directSets, finishedNetlist, nodesOf, writeLeaks, writeTies } from './dc-paths.js';
import { writeMeasuredBlock } from './parts/block.js';
import { turnNode, writeCore } from './parts/core.js';
import { writeLine } from './parts/line.js';
import { writeLumped } from './parts/lumped.js';
import type { Sheet, Style } from './parts/sheet.js';
import { writeStrays } from './parts/strays.js';
import { writeWinding } from './parts/winding.js';
import { idealWriter } from './two-ports.js';

/**
 * The order matters to gnucap, which eliminates nodes last-named first and never pivots: a node that an F feeds and an E
 * reads must be named before those sources' own nodes, or digits cancel. So cores come first, and a line begins with the
 * F sources on its terminals.
 */
const WRITERS: PartTable<Sheet> = {
  cores: writeCore,
  strays: writeStrays,
  lines: writeLine,
  windings: writeWinding,
  lumped: writeLumped,
  blocks: writeMeasuredBlock,
};

/** A sheet with no elements yet. The designer's own names and the cores' come before any that are made up, in every form. */
export function blankSheet(design: Design, style: Style): Sheet {
  const writer = new NetlistWriter(design.pins, style.cancelsLeastResistance);
  for (const part of partsOf(design)) for (const node of part.nodes) writer.node(node);
  const wound = pathsOf(design).flatMap(coreNamesOf);
  const coreNodes = new Map(wound.map((core) => [core, writer.node(turnNode(core))]));
  return { writer, style, coreNodes, band: design.band };
}

/** Expands a design's parts into SPICE primitives, with no leaks yet. */
export function writeParts(design: Design, style: Style): NetlistWriter {
  const sheet = blankSheet(design, style);
  placeParts(WRITERS, sheet, design);
  const nodes = partsOf(design).flatMap((part) => part.nodes);
  writeTies(sheet.writer, conductingSets(design, style.distributed), design.pins, nodes);
  return sheet.writer;
}

/** The design as it is built, of R, L, C and ideal transformers. */
export function plainNetlist(design: Design, style: Style): Netlist {
  const writer = writeParts(design, style);
  const [pins, elements] = [design.pins.map((pin) => writer.node(pin)), primitivesOf(writer)];
  writeLeaks(writer, directSets(elements), [...pins, ...nodesOf(elements)]);
  return finishedNetlist(writer, pins);
}

/** One saturating core with nothing wound on it, and the name that its volts per turn have in the design's subcircuits. */
export function loneCore(design: Design, core: Core): { turn: string; sections: Section[] } {
  const form = { plain: true, saturation: true, copperTolerance: 0 };
  const sheet = blankSheet(design, {
    ...form,
    writeTwoPort: idealWriter(design.band),
    distributed: false,
    cancelsLeastResistance: false,
  });
  writeCore(sheet, core);
  return { turn: sheet.writer.node(turnNode(core.name)), sections: sheet.writer.sections };
}
