import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { straightInductance } from '../physics/inductance.js';
import { woundLength } from '../physics/shape.js';
import { resistancePerMetre } from '../physics/wire.js';
import { shareCores } from './common-path.js';
import { coreOf, type Design, GROUND, outlineOf, partsOf, type Winding } from './design.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Windings that are one piece of wire: each runs on from the last in the same sense, at a node that nothing else uses. */
function coilsOf(design: Design): Winding[][] {
  const ends = partsOf(design).flatMap((part) => part.nodes.map((node, end) => ({ part, node, end })));
  const joined = new DisjointSets<Winding>();
  for (const [node, met] of groupsOf(ends, (each) => each.node)) {
    if (met.length !== 2 || node === GROUND || design.pins.includes(node)) continue;
    const [first, second] = met.map(({ part }) => part);
    if (first.kind !== 'winding' || second.kind !== 'winding' || !first.wire || !shareCores(first, second)) continue;
    const runsOn = (met[0].end !== met[1].end) === first.turns * second.turns > 0;
    if (runsOn && JSON.stringify(first.wire) === JSON.stringify(second.wire)) joined.join([first, second]);
  }
  return groupsOf(design.windings, (winding) => joined.find(winding)).flatMap(([, coil]) =>
    coil.length > 1 ? [coil] : [],
  );
}

/** Each piece takes its share of the whole coil's length and Lac, but for what the design gives itself. */
function asOneCoil(design: Design, pieces: Winding[]): Winding[] {
  const [core, outline, { wire }] = [coreOf(design, pieces[0]), outlineOf(pieces[0]), pieces[0]];
  if (!core || !outline || !wire) return pieces;
  const body = core.shape?.body;
  const taken = (turns: number): number => (body ? woundLength(body, core.stack, Math.abs(turns), outline) : 0);
  const turns = sum(pieces.map((piece) => Math.abs(piece.turns)));
  const isSnug = pieces.every((piece) => piece.length === taken(piece.turns) + piece.leads);
  const lengths = pieces.map((piece) =>
    isSnug ? (taken(turns) * Math.abs(piece.turns)) / turns + piece.leads : piece.length,
  );
  const perMetre = straightInductance(sum(lengths), wire.diameter / 2) / sum(lengths);
  return pieces.map((piece, index) => ({
    ...piece,
    length: lengths[index],
    rcm: resistancePerMetre(wire.diameter, wire.conductivity) * lengths[index],
    lac: piece.lac === straightInductance(piece.length, wire.diameter / 2) ? perMetre * lengths[index] : piece.lac,
  }));
}

/** Neither a wire's inductance nor the length of its first turn goes in proportion, so a tap alone would change them. */
export function withWholeCoils(design: Design): Design {
  if (design.windings.length < 2) return design;
  const pieces = coilsOf(design).flatMap((coil) => asOneCoil(design, coil));
  const renewed = new Map(pieces.map((piece) => [piece.name, piece]));
  return { ...design, windings: design.windings.map((winding) => renewed.get(winding.name) ?? winding) };
}
