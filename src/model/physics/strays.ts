import { LuDecomposition, Matrix } from 'ml-matrix';
import { gramPolynomials } from '../../base/numeric/gram-polynomials.js';
import { memoize } from '../../base/numeric/memoize.js';
import { EPSILON_0, TWO_PI } from './constants.js';
import { type Loop, loopCoupling, type Rod, rodShape } from './rod-field.js';
import type { Body } from './shape.js';
import { type Coil, type LayoutName, type Overflow, placeTurns, type Turn } from './turn-places.js';

/** A coil with the conductors that its common mode runs in. Lengths are in m. */
export interface Conductors extends Coil {
  /** Signed, and perhaps not whole. */
  turns: number;
  /** How many inner modes to give it. Those beyond one fewer than its turns have only zeros. */
  modes: number;
  /** Side by side along the core: each one's distance from the middle, and its share of the current. */
  strands: { offset: number; weight: number }[];
  radius: number;
  outerRadius: number;
  /** Of the insulation. */
  permittivity: number;
}

export interface WoundCore {
  body: Body;
  stack: number;
  permeability: number;
  permittivity: number;
  layout: LayoutName;
  /** In radians. */
  span: number;
  coils: Conductors[];
}

export interface StrayMatrices {
  turns: Turn[];
  /** In H, among the coils, and then each one's inner modes in turn. */
  leakage: number[][];
  /** Maxwell's, in F, among each coil's first and last end in turn, and then the inner modes. */
  capacitance: number[][];
  /** By coil: the factor by which proximity effect raises its skin resistance. */
  proximity: number[];
}

/** One conductor of one turn. */
interface Ring extends Loop {
  turn: Turn;
  angle: number;
  /** Its current for one ampere in each row of the leakage matrix, and its voltage for one volt in each of the other's. */
  currents: number[];
  voltages: number[];
}

/** Rings are neighbours within this many times the distance at which they touch. */
const NEIGHBOURLY = 1.8;
/** Wire given by its bare diameter is taken to have about this much enamel, where its turns touch. */
const LEAST_CLEARANCE = 1.02;

const between = (first: number, second: number): number =>
  Math.abs(Math.atan2(Math.sin(first - second), Math.cos(first - second)));

/**
 * In F: what two close turns hold beyond the rod's field, which knows nothing of insulation or of charge crowding to the
 * facing sides. It is πε0/acosh(d/2r) less the field's own πε0/ln(√(d² + r²)/r), with the insulation as a thicker wire.
 */
function closeCapacitance({ body, stack, coils }: WoundCore, rod: Rod, first: Ring, second: Ring): number {
  const pair = [first, second].map(({ turn }) => coils[turn.coil]);
  const touching = pair[0].outerRadius + pair[1].outerRadius;
  const angle = between(first.angle, second.angle);
  const distanceAt = (radius: number): number => Math.hypot(angle * radius, first.standoff - second.standoff);
  const standoff = (first.standoff + second.standoff) / 2;
  const middle = distanceAt(rod.ring);
  // Turns fan out from the hole, unless they are two wires wound as one.
  const fansOut = body.form === 'toroid' && (pair[0] === pair[1] || middle > LEAST_CLEARANCE * touching);
  const wall = fansOut ? body.height * stack : 0;
  const [inside, outside] = fansOut
    ? [distanceAt(body.hole / 2 - standoff), distanceAt(body.outer / 2 + standoff)]
    : [middle, middle];
  if (inside > NEIGHBOURLY * touching) return 0;
  const [thick, thicker] = pair.map(
    ({ radius, outerRadius, permittivity }) => outerRadius * (radius / outerRadius) ** (1 / permittivity),
  );
  const perMetre = (distance: number): number =>
    1 / Math.acosh(Math.max(LEAST_CLEARANCE, Math.max(distance, touching) / (thick + thicker)));
  const length = TWO_PI * (rod.radius + standoff);
  const radius = (first.radius + second.radius) / 2;
  const exact = wall * (perMetre(inside) + perMetre(outside)) + (length - 2 * wall) * perMetre(middle);
  return (
    Math.PI *
    EPSILON_0 *
    Math.max(0, exact - length / Math.log(Math.hypot(Math.max(middle, touching), radius) / radius))
  );
}

/**
 * An estimate, for a wire in a row with x = diameter/pitch, whose field is all on one side: a cylinder in that field
 * loses (π²/2)·x² more, and its neighbours' eddy currents screen it by 1 + (π²/12)·x².
 */
function proximityOf(coil: number, rings: Ring[], rod: Rod): number {
  const own = rings.filter(({ turn }) => turn.coil === coil);
  const factors = own.map((ring) => {
    const others = rings.filter((other) => other !== ring && other.turn.layer === ring.turn.layer);
    const pitch = rod.ring * Math.min(TWO_PI, ...others.map(({ angle }) => between(angle, ring.angle)));
    const square = (Math.PI * Math.min(1, (2 * ring.radius) / pitch)) ** 2;
    return 1 + square / 2 / (1 + square / 12);
  });
  return factors.reduce((sum, factor) => sum + factor, 0) / factors.length;
}

/**
 * A coil's current is its mean, plus a polynomial along it for each inner mode. The volts across each turn vary by the same
 * polynomials, so the modes add no ampere-turns to the core and no voltage between the ends. With one mode fewer than
 * it has turns, every turn is free.
 */
function ringsOf(coil: number, coils: Conductors[], turns: Turn[], rod: Rod): Ring[] {
  const { count, strands, radius, turns: signed, modes } = coils[coil];
  const modesIn = (some: Conductors[]): number => some.reduce((sum, each) => sum + each.modes, 0);
  const placed = (own: number[], inner: number[]): number[] => {
    const row = Array<number>(own.length * coils.length + modesIn(coils)).fill(0);
    row.splice(own.length * coil, own.length, ...own);
    row.splice(own.length * coils.length + modesIn(coils.slice(0, coil)), modes, ...inner);
    return row;
  };
  const possible = gramPolynomials(count, Math.min(modes, count - 1));
  const shapes = Array.from({ length: modes }, (_, mode) => possible[mode] ?? Array<number>(count).fill(0));
  return turns
    .filter((turn) => turn.coil === coil)
    .flatMap((turn, index) => {
      const along = (index + 0.5) / count;
      const drops = shapes.map((shape) => shape.slice(0, index).reduce((sum, value) => sum + value, shape[index] / 2));
      const voltages = placed(
        [1 - along, along],
        drops.map((drop) => -drop / count),
      );
      const shares = placed(
        [1],
        shapes.map((shape) => shape[index]),
      );
      return strands.map(
        ({ offset, weight }): Ring => ({
          turn,
          radius,
          standoff: turn.standoff,
          angle: turn.angle + offset / rod.ring,
          currents: shares.map((share) => (share * weight * signed) / count),
          voltages,
        }),
      );
    });
}

function solveStrays(wound: WoundCore): StrayMatrices | Overflow {
  const { body, stack, coils, permeability, permittivity } = wound;
  const rod: Rod = { ...rodShape(body, stack, coils[0].standoff), permeability, permittivity };
  const turns = placeTurns(wound.layout, wound.span, coils, { hole: body.hole / 2, middle: rod.ring });
  if (!Array.isArray(turns)) return turns;
  const rings = coils.flatMap((_, coil) => ringsOf(coil, coils, turns, rod));
  const couplingOf = memoize((first: Loop, second: Loop) => loopCoupling(rod, first, second), {
    key: (first, second) => `${first.standoff} ${first.radius} ${second.standoff} ${second.radius}`,
    size: Number.POSITIVE_INFINITY,
  });
  const inductances = Matrix.zeros(rings.length, rings.length);
  const potentials = Matrix.zeros(rings.length, rings.length);
  const close = Matrix.zeros(rings.length, rings.length);
  for (const [i, ring] of rings.entries()) {
    for (const [j, other] of rings.slice(0, i + 1).entries()) {
      const coupling = couplingOf(ring, other);
      const mutual = coupling.inductance(ring.angle - other.angle);
      inductances.set(i, j, mutual).set(j, i, mutual);
      const potential = coupling.potential(ring.angle - other.angle);
      potentials.set(i, j, potential).set(j, i, potential);
      const extra = ring.turn === other.turn ? 0 : closeCapacitance(wound, rod, ring, other);
      if (extra)
        close
          .set(i, j, -extra)
          .set(j, i, -extra)
          .set(i, i, close.get(i, i) + extra)
          .set(j, j, close.get(j, j) + extra);
    }
  }
  const [currents, voltages] = (['currents', 'voltages'] as const).map(
    (key) => new Matrix(rings.map((ring) => ring[key])),
  );
  const leakage = currents.transpose().mmul(inductances.mmul(currents)).to2DArray();
  const charges = new LuDecomposition(potentials).solve(voltages).add(close.mmul(voltages));
  const capacitance = voltages.transpose().mmul(charges).to2DArray();
  return { turns, leakage, capacitance, proximity: coils.map((_, coil) => proximityOf(coil, rings, rod)) };
}

/** The parasitics of a core's windings, which are leakage and capacitance. */
export const predictStrays: (wound: WoundCore) => StrayMatrices | Overflow = memoize(solveStrays);
