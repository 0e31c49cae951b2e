import { GROUND } from '../../model/circuit/design.js';
import { attenuation, delayPerMetre, type Medium, nominalImpedance } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Band } from '../../model/physics/core.js';
import { LEAST_RESISTANCE, type Link, type NetlistWriter } from '../netlist/writer.js';
import type { Foster } from './foster.js';
import { type Lattice, type Mode, type Rung, rungsOf } from './lattice.js';

/** a1, b1, a2, b2 */
type Terminals = [string, string, string, string];

/** Writes a line's differential mode between (a1, b1) and (a2, b2), with no path for a common-mode current. */
export type TwoPortWriter = (
  writer: NetlistWriter,
  owner: string,
  terminals: Terminals,
  medium: Medium,
  length: number,
  /** A lossless section between others, whose resistance is all that SPICE needs. */
  isBetweenOthers?: boolean,
) => void;

/** An ideal 1:1 transformer with its windings along the conductors, and `link` in series with conductor a. */
function writeThrough(writer: NetlistWriter, [a1, b1, a2, b2]: Terminals, link: Link): void {
  if (b1 === b2) {
    link(a1, a2);
    return;
  }
  const meter = writer.ammeter();
  meter.copy(1, b2, b1);
  writer.series(link, writer.voltage(1, b1, b2), meter.link)(a1, a2);
}

/** `scale` times an impedance in Foster's form. Where it carries direct current, it has at least SPICE's least resistance. */
export function impedanceLink(
  writer: NetlistWriter,
  { constant, slope, sections }: Foster,
  scale: number,
  carriesDc: boolean,
): Link {
  const skin = sections.map(({ weight, pole }) =>
    writer.parallel(writer.passive('R', weight * scale), writer.passive('L', (weight * scale) / pole)),
  );
  return writer.series(
    carriesDc ? writer.conductor(constant * scale) : writer.unlessZero('R', constant * scale),
    writer.unlessZero('L', slope * scale),
    ...skin,
  );
}

function rungLink(writer: NetlistWriter, lattice: Lattice, { kind, grade, scale }: Rung, carriesDc: boolean): Link {
  if (kind === 'series') return impedanceLink(writer, lattice[kind][grade], scale, carriesDc);
  const { constant, slope, sections } = lattice[kind][grade];
  const dielectric = sections.map(({ weight, pole }) =>
    writer.series(writer.passive('R', 1 / (weight * scale)), writer.passive('C', (weight * scale) / pole)),
  );
  return writer.parallel(
    writer.passive('C', slope * scale),
    constant ? writer.passive('R', 1 / (constant * scale)) : undefined,
    ...dielectric,
  );
}

function ladderLink(writer: NetlistWriter, lattice: Lattice, mode: Mode): Link {
  const rungs = rungsOf(lattice, mode);
  return (from, to) => {
    let node = from;
    for (const [index, rung] of rungs.entries()) {
      // Each Z stands across the ladder, and each Y leads on to the next.
      const next = rung.kind === 'shunt' && index < rungs.length - 1 ? writer.newNode() : to;
      rungLink(writer, lattice, rung, index === 0)(node, next);
      if (rung.kind === 'shunt') node = next;
    }
  };
}

function writeEvenMode(writer: NetlistWriter, owner: string, [a1, b1, a2, b2]: Terminals, lattice: Lattice): void {
  if (a1 === b1 && a2 === b2) return;
  writer.begin('even-mode', owner, { rungs: lattice.evenRungs });
  const mean = writer.summed([
    [0.5, a1, b1],
    [0.5, a2, b2],
  ]);
  ladderLink(writer, lattice, 'even')(mean, GROUND);
}

/** `wideband`: the odd mode in series with the line, and the even mode across the mean of its two ends. */
export function latticeWriter(latticeOf: (medium: Medium, length: number) => Lattice): TwoPortWriter {
  return (writer, owner, terminals, medium, length) => {
    const lattice = latticeOf(medium, length);
    writeEvenMode(writer, owner, terminals, lattice);
    writer.begin('odd-mode', owner, { rungs: lattice.oddRungs });
    writeThrough(writer, terminals, ladderLink(writer, lattice, 'odd'));
  };
}

/**
 * `share` of a line's series loss: its DC resistance, and what it gains by the centre of the band. An inductor shorts
 * the gain below the band, so that a bias current meets the true resistance.
 */
function constantLoss(writer: NetlistWriter, medium: Medium, length: number, band: Band, share: number): Link {
  const matched =
    2 * nominalImpedance(medium) * attenuation({ ...medium, conductance: 0 }, Math.sqrt(band.low * band.high));
  const gained = medium.skinFactor || medium.lossTangent ? (matched - medium.resistance) * length * share : 0;
  const direct = writer.conductor((medium.resistance - medium.shieldResistance) * length * share);
  if (gained < LEAST_RESISTANCE) return direct;
  return writer.series(
    direct,
    writer.parallel(writer.passive('R', gained), writer.passive('L', gained / ((TWO_PI * band.low) / 10))),
  );
}

function writeLeakage(
  writer: NetlistWriter,
  [a1, b1, a2, b2]: Terminals,
  { conductance }: Medium,
  length: number,
): void {
  if (!conductance) return;
  writer.passive('R', 2 / (conductance * length))(a1, b1);
  writer.passive('R', 2 / (conductance * length))(a2, b2);
}

/** `tline`: SPICE's lossless T element, with half the loss at each end. */
export function delayWriter(band: Band): TwoPortWriter {
  return (writer, owner, terminals, medium, length, isBetweenOthers) => {
    const [a1, b1, a2, b2] = terminals;
    writer.begin('delay', owner);
    const [near, far] = isBetweenOthers ? [a1, a2] : [writer.newNode(), writer.newNode()];
    if (!isBetweenOthers) constantLoss(writer, medium, length, band, 0.5)(a1, near);
    writer.add({
      kind: 'T',
      name: writer.name('T'),
      nodes: [near, b1, far, b2],
      impedance: nominalImpedance(medium),
      delay: delayPerMetre(medium) * length,
    });
    if (!isBetweenOthers) constantLoss(writer, medium, length, band, 0.5)(far, a2);
    writeLeakage(writer, terminals, medium, length);
  };
}

/** `lowfreq`: the ideal 1:1 transformer and R0 of Trask's Figures 6 and 7. */
export function idealWriter(band: Band): TwoPortWriter {
  return (writer, owner, terminals, medium, length) => {
    writer.begin('ideal', owner);
    writeThrough(writer, terminals, constantLoss(writer, medium, length, band, 1));
    writeLeakage(writer, terminals, medium, length);
  };
}
