import { type Design, type PartTable, partsOf, placeParts } from '../circuit/design.js';
import { FLOATING_LEAK, TOKEN_LEAK, writeDcPaths, writeTies } from './dc-paths.js';
import type { Netlist } from './netlist.js';
import { writeNodalForm } from './nodal-form.js';
import { writeCore } from './parts/core.js';
import { writeLine } from './parts/line.js';
import { writeLumped } from './parts/lumped.js';
import type { Sheet, Style } from './parts/sheet.js';
import { writeStrays } from './parts/strays.js';
import { writeWinding } from './parts/winding.js';
import { NetlistWriter } from './writer.js';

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
};

/** Expands a design into SPICE primitives. */
export function buildNetlist(design: Design, style: Style): Netlist {
  const writer = new NetlistWriter(design.pins, style.cancelsLeastResistance);
  // The designer's own names come before any that are made up.
  for (const part of partsOf(design)) for (const node of part.nodes) writer.node(node);
  const wound = [...design.lines, ...design.windings].flatMap(({ core }) => core ?? []);
  const coreNodes = new Map(wound.map((core) => [core, writer.node(`${core}.turn`)]));
  placeParts(WRITERS, { writer, style, coreNodes, band: design.band }, design);
  const pins = design.pins.map((pin) => writer.node(pin));
  writeTies(writer, design, style.distributed);
  writeDcPaths(writer, pins, FLOATING_LEAK);
  if (!style.plain) writeNodalForm(writer, writer.sections.splice(0));
  writeDcPaths(writer, pins, TOKEN_LEAK);
  return { pins, sections: writer.sections.filter(({ role, elements }) => role === 'line' || elements.length) };
}
