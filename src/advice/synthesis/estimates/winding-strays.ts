// A quick estimate of a flux-coupled winding's parasitics. It follows the layout's own method, at a hundredth of the work.

import { memoize } from '../../../base/numeric/memoize.js';
import { USUAL_SPAN } from '../../../language/compiler/statements/core.js';
import { EPSILON_0 } from '../../../model/physics/constants.js';
import { straightInductance } from '../../../model/physics/inductance.js';
import { type Loop, loopCoupling, type Rod, rodShape } from '../../../model/physics/rod-field.js';
import { type Body, woundLength } from '../../../model/physics/shape.js';
import { type Coil, placeTurns } from '../../../model/physics/turn-places.js';
import type { StockWire } from '../parts/conductors.js';
import type { RatioNetwork } from '../topology/networks.js';
import { roundedLength, type Stage, widthOf } from '../topology/recipe.js';

/** Over the radius of the way round. A finer wire takes many more harmonics, and leaks little more. */
const FINEST_WIRE = 0.04;
const TABLE_STEPS = 28;
/**
 * Fitted to what layouts give, within about a third: the share of the core's capacitance to ground that the high end sees,
 * and F per m of one turn, along the winding and under each turn of a second layer.
 */
const FITTED = { body: 0.35, along: 16e-12, layered: 15e-12 };
/** Turns hold a capacitance of their own within this many times the distance at which they touch. */
const INTER_TURN_RANGE = 1.8;

/** The winding that lies over the other, or -1. */
export function outerWinding({ network, chokes }: Pick<Stage, 'network' | 'chokes'>): number {
  const [first, second] = chokes.map((choke) => choke?.turns ?? 0);
  return network.form === 'two-winding' ? Number(second < first) : -1;
}

/**
 * In m, of the winding with the fewest turns, which carries the most current. An outer winding on a toroid also runs round the
 * core from turn to turn, which a layout's closed rings leave out.
 */
export function leadsOf({ network, chokes }: Pick<Stage, 'network' | 'chokes'>, body: Body): number {
  const outer = chokes[outerWinding({ network, chokes })];
  const round =
    outer && body.form === 'toroid' ? (USUAL_SPAN * (body.outer + body.hole) * (1 - 1 / outer.turns)) / 4 : 0;
  return roundedLength(0.01 + widthOf(body) / 2 + round);
}

/** One way to lay a network's turns, of a wire on a stack. */
export interface Winding extends Pick<Stage, 'network' | 'layout'> {
  chokes: { turns: number; stack: number }[];
  conductor: StockWire;
  body: Body;
}

/** Each place's current, for 1 A into the input of an ideal transformer. */
export function currentsOf({ places, output, ratio }: RatioNetwork): number[] {
  const drawn = ratio[0] / ratio[1];
  const entering = (node: string): number =>
    Number(node === 'in') - Number(node === 'ref') + drawn * (Number(node === output[1]) - Number(node === output[0]));
  if (places.length === 2 && places[0].nodes[1] !== places[1].nodes[0]) return [-1, drawn];
  let flowing = 0;
  return places.map(({ nodes }) => (flowing += entering(nodes[0])));
}

/** The leakage between two turns by the angle between them, from a table that is densest where they are close. */
function tabulatedCoupling(rod: Rod, { standoff, radius }: Loop): (angle: number) => number {
  const loop = { standoff, radius: Math.max(radius, FINEST_WIRE * rod.ring) };
  const { inductance } = loopCoupling(rod, loop, loop);
  const table = Array.from({ length: TABLE_STEPS + 2 }, (_, step) => inductance(Math.PI * (step / TABLE_STEPS) ** 2));
  return (angle) => {
    const position = TABLE_STEPS * Math.sqrt(Math.min(1, angle / Math.PI));
    const step = Math.floor(position);
    return table[step] + (position - step) * (table[step + 1] - table[step]);
  };
}

export interface WindingStrays {
  /** In H, as the input sees it. */
  leakage: number;
  /** In F, across the port of higher voltage. */
  capacitance: number;
}

/** In F/m, between two wires whose centres are so far apart. Their insulation counts as a thicker wire. */
function interTurnCapacitance({ gauge, outline: { width }, wire }: StockWire, distance: number): number {
  if (distance > INTER_TURN_RANGE * width) return 0;
  const thick = width * (gauge / width) ** (1 / (wire.permittivity ?? 3));
  const apart = Math.max(distance, width);
  return (
    Math.PI *
    EPSILON_0 *
    Math.max(0, 1 / Math.acosh(Math.max(1.02, apart / thick)) - 1 / Math.log((2.2 * apart) / gauge))
  );
}

/** By core, stack and wire, of which the library has only so many. */
const couplingOf = memoize(tabulatedCoupling, { size: Number.POSITIVE_INFINITY });

/** Gives nothing where the turns don't fit. */
export function estimateStrays(winding: Winding): WindingStrays | undefined {
  const { network, chokes, conductor, body, layout = 'spread' } = winding;
  const { outline, gauge } = conductor;
  const [{ stack }] = chokes;
  const loop = { standoff: 0.15e-3 + 0.72 * outline.thickness, radius: gauge / 2 };
  const rod = { ...rodShape(body, stack, loop.standoff), permeability: 800, permittivity: 12 };
  const outer = outerWinding(winding);
  const coils = chokes.map(({ turns: count }, at): Coil => {
    const placement = at === outer ? { layer: 2, span: USUAL_SPAN } : undefined;
    return { count, outline, standoff: loop.standoff, placement };
  });
  const turns = placeTurns(layout, USUAL_SPAN, coils, { hole: body.hole / 2, middle: rod.ring });
  if (!Array.isArray(turns)) return undefined;
  const coupling = couplingOf(rod, loop);
  const currents = currentsOf(network);
  // Two windings each start from ground, and a tapped one goes on rising.
  const level = (index: number): number => (outer >= 0 && turns[index].coil ? index - chokes[0].turns : index);
  const highTurns = outer < 0 ? turns.length : chokes[1 - outer].turns;
  const perTurn = woundLength(body, stack, 2, outline) / 2;
  const wall = body.form === 'toroid' ? stack * body.height : perTurn;
  const inside = body.hole / 2 - loop.standoff;
  let leakage = Math.max(...currents.map(Math.abs)) ** 2 * straightInductance(leadsOf(winding, body), loop.radius);
  const outerTurns = chokes[outer]?.turns ?? 0;
  const layered = FITTED.layered * outerTurns * (1 - outerTurns / highTurns) ** 2;
  let capacitance = FITTED.body * rod.bodyCapacitance + perTurn * (FITTED.along + layered);
  for (const [index, one] of turns.entries()) {
    for (let at = 0; at <= index; at++) {
      const other = turns[at];
      const round = Math.PI - Math.abs(Math.PI - Math.abs(one.angle - other.angle));
      const layers = (one.standoff - other.standoff) ** 2;
      const middle = Math.sqrt((round * rod.ring) ** 2 + layers);
      leakage += (at < index ? 2 : 1) * currents[one.coil] * currents[other.coil] * coupling(middle / rod.ring);
      const inHole = interTurnCapacitance(conductor, Math.sqrt((round * inside) ** 2 + layers));
      if (inHole)
        capacitance +=
          (wall * inHole + (perTurn - wall) * interTurnCapacitance(conductor, middle)) *
          ((level(index) - level(at)) / highTurns) ** 2;
    }
  }
  return { leakage: Math.max(0, leakage), capacitance };
}
