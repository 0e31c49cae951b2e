import { coreNamesText, seriesInductance } from '../../../model/circuit/common-path.js';
import { endsOf, GROUND, type Line } from '../../../model/circuit/design.js';
import { lineDelay } from '../../../model/circuit/line-figures.js';
import { outerSections, slicesOf } from '../../../model/circuit/outer-line.js';
import {
  commonModeWeights,
  delayPerMetre,
  endResistances,
  type Medium,
  modesOf,
  nominalImpedance,
} from '../../../model/physics/cable.js';
import { LEAST_RESISTANCE, type Link, type Tap } from '../../netlist/writer.js';
import { impedanceLink } from '../two-ports.js';
import type { Sheet } from './sheet.js';
import { linked, woundLink, writeInnerModes } from './winding.js';

export function writeLine(sheet: Sheet, line: Line): void {
  const { writer } = sheet;
  const { name, cable, length } = line;
  const terminals = endsOf(line).map((nodes) => nodes.map((node) => writer.node(node)));
  writer.begin('line', name, {
    near: terminals[0].join(', '),
    far: terminals[1].join(', '),
    wires: cable.modes && terminals[0].length,
    length,
    cable: cable.name,
    form: cable.kind.name,
    z0: nominalImpedance(cable),
    delay: lineDelay(line),
  });
  writer.begin('shield', name, { coax: cable.kind.shielded && !cable.modes });
  const resistances = endResistances(cable).map((perMetre) => (perMetre * length) / 2);
  const [near, far] = terminals.map((end) =>
    end.map((terminal, conductor) => {
      if (resistances[conductor] < LEAST_RESISTANCE / 1000) return terminal;
      const inner = writer.newNode();
      writer.passive('R', resistances[conductor])(terminal, inner);
      return inner;
    }),
  );
  if (cable.modes) writeModes(sheet, line, [near, far]);
  else sheet.style.writeTwoPort(writer, name, [near[0], near[1], far[0], far[1]], cable, length);
  writeCommonMode(sheet, line, [near, far], near.at(-1) !== terminals[0].at(-1));
  writeInnerModes(sheet, line);
}

/** Each conductor but the last, with its weight and its voltage against the last. */
const againstLast = (weights: number[], nodes: string[]): Tap[] =>
  nodes.slice(0, -1).map((node, conductor) => [weights[conductor], node, nodes[nodes.length - 1]]);

/** Each mode of a bundle is a line against ground, between sums of the wires' voltages. */
function writeModes({ writer, style }: Sheet, { name, cable, length }: Line, ends: string[][]): void {
  for (const [index, { taps, medium }] of modesOf(cable).entries()) {
    const owner = `${name}.m${index + 1}`;
    writer.begin('mode', owner, { taps, z0: nominalImpedance(medium), delay: delayPerMetre(medium) * length });
    const [near, far] = ends.map((end) => writer.summed(againstLast(taps, end)));
    style.writeTwoPort(writer, owner, [near, GROUND, far, GROUND], medium, length);
  }
}

/**
 * For a shielded cable, a branch along the shield. For wires, that branch runs between their weighted mean voltages, and each one's
 * share of its current is moved to it from the last. Coupled inductors on the wires would short out the line's delay.
 */
function writeCommonMode(sheet: Sheet, line: Line, ends: string[][], hasShieldResistance: boolean): void {
  const { writer } = sheet;
  const isShielded = line.cable.kind.shielded;
  const [nearTaps, farTaps] = ends.map((end) => againstLast(commonModeWeights(line.cable), end));
  const [b1, b2] = ends.map((end) => end[end.length - 1]);
  const outer = sheet.style.distributed ? line.outer : undefined;
  const inductance = line.outer ? line.outer.inductance * line.length : seriesInductance(line);
  const facts = {
    coax: isShielded,
    lac: inductance,
    core: coreNamesText(line),
    turns: line.turns,
    cp: line.cp,
    slices: line.slices?.links.length,
    zcm: outer && nominalImpedance(outer),
  };
  writer.begin(outer ? 'outer-line' : 'common-mode', line.name, facts);
  const path = writer.parallel(
    writer.unlessZero('C', line.cp),
    outer ? outerLink(sheet, line, outer) : woundLink(sheet, line, inductance, hasShieldResistance),
  );
  if (isShielded) {
    path(b1, b2);
    return;
  }
  const nearMeter = writer.ammeter();
  // An outer line sheds current to ground on its way, so its two ends differ.
  const farMeter = outer ? writer.ammeter() : nearMeter;
  for (const [weight, a, b] of nearTaps) nearMeter.copy(weight, a, b);
  for (const [weight, a, b] of farTaps) farMeter.copy(weight, b, a);
  const [near, far] = [writer.newNode(), outer || farTaps.some(([, a, b]) => a !== b) ? writer.newNode() : b2];
  writer.series(...nearTaps.map(([weight, a, b]) => writer.voltage(-weight, a, b)), nearMeter.link)(b1, near);
  writer.series(outer && farMeter.link, ...farTaps.map((tap) => writer.voltage(...tap)))(far, b2);
  path(near, far);
}

function outerLink(sheet: Sheet, line: Line, outer: Medium): Link {
  const { writer } = sheet;
  const slices = slicesOf(line);
  const copper = { constant: line.rcm / slices.length, slope: 0, sections: [] };
  return (from, to) => {
    const cuts = slices.map((links) => {
      const nodes = [writer.newNode(), writer.newNode()];
      const own = line.rcm || links === slices[0] ? impedanceLink(writer, copper, 1, true) : undefined;
      linked(sheet, own, links)(nodes[0], nodes[1]);
      return nodes;
    });
    const ends = [from, ...cuts.flat(), to];
    for (const [index, span] of outerSections(line).entries()) {
      const nodes = [ends[2 * index], GROUND, ends[2 * index + 1], GROUND] as [string, string, string, string];
      sheet.style.writeTwoPort(writer, `${line.name}.outer`, nodes, outer, span, index > 0 && index < slices.length);
    }
  };
}
