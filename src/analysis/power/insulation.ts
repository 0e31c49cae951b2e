// The voltage on the outside of a winding: between turns that lie together, and from its ends to the core.
import type { Complex } from 'complex.js';
import {
  coreNamesOf,
  coreOf,
  type Design,
  endsOf,
  isLine,
  isShielded,
  isWound,
  outlineOf,
  type Path,
  pathsOf,
} from '../../model/circuit/design.js';
import { AIR_STRENGTH, CORONA_EXPONENT, coronaVoltage } from '../../model/physics/dielectric-strength.js';
import type { Solver } from '../solver/solver.js';

/** In V rms, at the place that comes nearest to what it is allowed. */
export interface Stress {
  voltage: number;
  allowed: number;
}

/** A place on a path, by the path's index and as a share of the way from its first end. */
type Place = [path: number, along: number];

interface Contact {
  places: [Place, Place];
  /** In V rms. Infinite where either has no rating. */
  allowed: number;
}

const JACKET_PERMITTIVITY = 3;
/** In m. Turns that are farther apart than this count only where one follows the other. */
const NEAR = 3e-3;
/** A core of a higher permittivity is a conductor to an electric field, as manganese-zinc ferrite is. */
const MOST_INSULATING = 20;

/** In V rms, between two turns that touch. A coax's `vmax` is its dielectric's, and its jacket may stand less. */
export function touchingRating(path: Path): number | undefined {
  if (!isLine(path)) return path.wire?.ratedVoltage;
  const { kind, ratedVoltage, outline, radius } = path.cable;
  const jackets = kind.shielded ? outline.width - 2 * radius : 0;
  if (!ratedVoltage || !(jackets > 0)) return ratedVoltage;
  return Math.min(ratedVoltage, coronaVoltage(jackets, JACKET_PERMITTIVITY));
}

/** As `touchingRating`, across one thickness of insulation. A core that is known to insulate sets no limit. */
export function ratingToCore(design: Design, path: Path): number | undefined {
  const core = coreOf(design, path);
  const rating = touchingRating(path);
  const conducts = core && (core.material.permittivity ?? Number.POSITIVE_INFINITY) > MOST_INSULATING;
  return conducts && rating ? rating * 0.5 ** CORONA_EXPONENT : undefined;
}

const turnCount = (path: Path): number => (isWound(path) ? Math.ceil(Math.abs(path.turns)) : 1);

function contact(paths: Path[], first: Place, second: Place, air: number): Contact {
  const ratings = [first, second].map(([path]) => touchingRating(paths[path]) ?? Number.POSITIVE_INFINITY);
  const rating = ratings.every(Number.isFinite) ? Math.min(...ratings) : Number.POSITIVE_INFINITY;
  return { places: [first, second], allowed: rating + AIR_STRENGTH * air };
}

/** Without a layout each turn touches the next. The voltage is even along a path, so its ends hold the largest. */
function assumedContacts(paths: Path[], index: number): Contact[] {
  const count = turnCount(paths[index]);
  if (count < 2) return [];
  return [0, count - 1].map((turn) => contact(paths, [index, turn / count], [index, (turn + 1) / count], 0));
}

/** Turns come closest inside the hole. Of a run of pairs that lie alike, the first and the last hold the largest voltage. */
function laidContacts(paths: Path[], hole: number, { turns, paths: names }: Design['strays'][number]): Contact[] {
  const indices = names.map((name) => paths.findIndex((path) => path.name === name));
  const counts = names.map(() => 0);
  const placed = turns.map(({ coil, angle, standoff }) => {
    const path = paths[indices[coil]];
    const { width = 0, thickness = 0 } = outlineOf(path) ?? {};
    const turn = counts[coil]++;
    const place: Place = [indices[coil], (turn + 0.5) / turnCount(path)];
    return { coil, turn, place, angle, width, thickness, radius: Math.max(0, hole / 2 - standoff) };
  });
  const runs = new Map<string, Contact[]>();
  for (const [index, a] of placed.entries()) {
    for (const b of placed.slice(0, index)) {
      const chord = 2 * Math.sqrt(a.radius * b.radius) * Math.abs(Math.sin((a.angle - b.angle) / 2));
      const air = Math.hypot(
        Math.max(0, chord - (a.width + b.width) / 2),
        Math.max(0, Math.abs(a.radius - b.radius) - (a.thickness + b.thickness) / 2),
      );
      const isEnds = a.coil === b.coil && a.turn - b.turn === counts[a.coil] - 1;
      if (air > NEAR && !isEnds && !(a.coil === b.coil && a.turn === b.turn + 1)) continue;
      const key = `${a.coil} ${b.coil} ${a.turn - b.turn} ${air.toFixed(5)}`;
      runs.set(key, [...(runs.get(key)?.slice(0, 1) ?? []), contact(paths, a.place, b.place, air)]);
    }
  }
  return [...runs.values()].flat();
}

/** Reads the outside of every line and winding, in that order. The voltage is taken to change evenly along each. */
export class InsulationMeter {
  private readonly paths: Path[];
  private readonly contacts: Contact[];
  /** By path: the nodes at the two ends of each conductor that lies outermost. */
  private readonly outermost: [string, string][][];
  /** By core: the paths on it. */
  private readonly onCores: number[][];

  constructor(design: Design) {
    const paths = pathsOf(design);
    const laid = design.strays.flatMap((strays) => {
      const body = coreOf(design, paths.find(({ name }) => name === strays.paths[0]) as Path)?.shape?.body;
      return body?.form === 'toroid' ? [{ strays, hole: body.hole }] : [];
    });
    const laidNames = new Set(laid.flatMap(({ strays }) => strays.paths));
    this.paths = paths;
    this.onCores = design.cores.map(({ name }) =>
      [...paths.keys()].filter((index) => coreNamesOf(paths[index]).includes(name)),
    );
    this.contacts = [
      ...laid.flatMap(({ strays, hole }) => laidContacts(paths, hole, strays)),
      ...paths.flatMap(({ name }, index) => (laidNames.has(name) ? [] : assumedContacts(paths, index))),
    ];
    this.outermost = paths.map((path) => {
      const [near, far] = endsOf(path);
      const conductors = near.map((node, index): [string, string] => [node, far[index]]);
      return isShielded(path) ? conductors.slice(-1) : conductors;
    });
  }

  read(solver: Solver): { betweenTurns: Stress; toCore: number }[] {
    const ends = this.outermost.map((conductors) =>
      conductors.map(([near, far]): Ends => ({ near: solver.nodeVoltage(near), far: solver.nodeVoltage(far) })),
    );
    const found = this.paths.map(() => ({
      betweenTurns: { voltage: 0, allowed: Number.POSITIVE_INFINITY },
      toCore: 0,
    }));
    for (const { places, allowed } of this.contacts) {
      const voltage = largestBetween(ends, places[0], places[1]);
      for (const place of places) {
        const own = found[place[0]];
        const worst = own.betweenTurns.voltage / own.betweenTurns.allowed;
        if (voltage / allowed > worst || (!worst && voltage > own.betweenTurns.voltage))
          own.betweenTurns = { voltage, allowed };
      }
    }
    for (const paths of this.onCores) {
      const core = meanVoltage(paths.map((path) => ({ ends: ends[path], turns: Math.abs(this.paths[path].turns) })));
      const beyond = ({ re, im }: Complex): number => Math.sqrt((re - core.re) ** 2 + (im - core.im) ** 2);
      for (const path of paths)
        for (const { near, far } of ends[path])
          found[path].toCore = Math.max(found[path].toCore, beyond(near), beyond(far));
    }
    return found;
  }
}

/** One conductor's voltage at each end. */
interface Ends {
  near: Complex;
  far: Complex;
}

function largestBetween(ends: Ends[][], first: Place, second: Place): number {
  const x = first[1];
  const y = second[1];
  let most = 0;
  for (const a of ends[first[0]]) {
    for (const b of ends[second[0]]) {
      const re = a.near.re * (1 - x) + a.far.re * x - b.near.re * (1 - y) - b.far.re * y;
      const im = a.near.im * (1 - x) + a.far.im * x - b.near.im * (1 - y) - b.far.im * y;
      most = Math.max(most, re * re + im * im);
    }
  }
  return Math.sqrt(most);
}

/** A core floats at the mean voltage of the turns on it. */
function meanVoltage(wound: { ends: Ends[]; turns: number }[]): { re: number; im: number } {
  const sum = { re: 0, im: 0, count: 0 };
  for (const { ends, turns } of wound) {
    for (const { near, far } of ends) {
      sum.re += turns * (near.re + far.re);
      sum.im += turns * (near.im + far.im);
      sum.count += 2 * turns;
    }
  }
  return { re: sum.re / sum.count, im: sum.im / sum.count };
}
