// How far each end of a line or winding runs from its core to its joints. Lengths are in m, and angles in rad.
//
// A line's conductors keep together, so all the joints at one of its ends are in one place, and ends that share a joint
// meet. On one core they meet midway between them, round its outside. Cores that share a joint stand round one axis,
// each with its ends toward it, and their joints are on that axis.

import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { type Core, type Design, endsOf, isLine, outlineOf, type Path, pathsOf } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { outerSizes } from '../../model/physics/shape.js';
import { exitRadius } from '../../model/physics/tails.js';
import { evenTurns, isThreaded, type WoundCore, woundCores } from './wound-cores.js';

export const END_NAMES = ['start', 'finish'];

const QUARTER_TURN = Math.PI / 2;
/** Between the windings of neighbouring cores and the axis. */
const CLEARANCE = 1e-3;
/** A line with no core that is shorter than this can't part the joints at its two ends. */
const SHORT_LINE = 0.03;

/** A wound core's outline, on which a place is given by an angle. Its first axis points at the joints. */
interface Seat {
  core: Core;
  halfAxes: [toward: number, along: number];
  /** A quarter of the way round it. */
  quarter: number;
  /** Across the plane of the outline. */
  thickness: number;
}

interface Exit {
  path: Path;
  end: number;
  seat: Seat;
  angle: number;
  /** What it takes to get to the outline at all. */
  lost: number;
}

/** Ends that meet, and how far each runs to get there, with its tail. */
export type Meeting = { path: Path; end: number; core: Core; run: number }[];

export interface Routes {
  meetings: Meeting[];
  /** The cores that stand together. */
  clusters: Core[][];
}

const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

/** The middle of the shortest arc that holds them all. */
function middleOf(angles: number[]): number {
  const sorted = angles.map(wrapped).sort((a, b) => a - b);
  const gaps = sorted.map((angle, index) => (sorted[index + 1] ?? sorted[0] + TWO_PI) - angle);
  const widest = gaps.indexOf(gaps.reduce((a, b) => Math.max(a, b)));
  return sorted[widest] + gaps[widest] / 2 + Math.PI;
}

/** None where the core's size is not given. */
function exitsOf({ core, paths, strays }: WoundCore): Exit[] {
  const body = core.shape?.body;
  if (!body) return [];
  const wire = Math.max(...paths.map((path) => outlineOf(path)?.thickness ?? 0));
  const [across, second, depth] = outerSizes(body);
  const [radius, height] = [exitRadius(body, wire), depth * core.stack];
  const oppositeEnds = (seat: Seat): Exit[] =>
    paths.flatMap((path) =>
      [0, 1].map((end) => ({ path, end, seat, angle: Math.sign(path.turns) * (end - 0.5) * Math.PI, lost: 0 })),
    );
  if (body.form === 'binocular')
    return oppositeEnds({ core, halfAxes: [0, radius], quarter: QUARTER_TURN * radius, thickness: second });
  if (isThreaded(core, paths))
    return oppositeEnds({ core, halfAxes: [across / 2, height / 2], quarter: (across + height) / 2, thickness: 0 });
  const seat: Seat = { core, halfAxes: [radius, radius], quarter: QUARTER_TURN * radius, thickness: height + 2 * wire };
  const turns = strays?.turns ?? evenTurns(paths, () => wire);
  return paths.flatMap((path, index) => {
    const own = turns.filter(({ coil }) => coil === index);
    // A single pass ends at the hole, and has the face to cross.
    const lost = Math.abs(path.turns) > 1 ? 0 : (across - body.hole) / 2;
    return [own[0], own[own.length - 1]].map(({ angle }, end) => ({ path, end, seat, angle, lost }));
  });
}

/** The exits that must be in one place. A lumped part's own leads are short, so its two joints are in one place too. */
function placesOf(design: Design, exits: Exit[]): Exit[][] {
  const near = new DisjointSets<string>();
  for (const { nodes } of design.lumped) near.join(nodes);
  for (const path of pathsOf(design))
    for (const nodes of isLine(path) && !path.core && path.length < SHORT_LINE ? [path.nodes] : endsOf(path))
      near.join(nodes);
  return groupsOf(exits, ({ path, end }) => near.find(endsOf(path)[end][0]))
    .map(([, met]) => met)
    .filter((met) => met.length > 1);
}

/** One core's share of a meeting, which gathers at one angle before it goes on. */
interface Gathered {
  seat: Seat;
  exits: Exit[];
  angle: number;
}

const gathered = (met: Exit[]): Gathered[] =>
  groupsOf(met, ({ seat }) => seat).map(([seat, exits]) => ({
    seat,
    exits,
    angle: middleOf(exits.map(({ angle }) => angle)),
  }));

const along = ({ quarter }: Seat, angle: number): number => (quarter * Math.abs(angle)) / QUARTER_TURN;

/** How far each gathering is from its meeting on the axis, for the meetings of one cluster of cores. */
function runsToAxis(shared: Gathered[][]): Map<Gathered, number> {
  const bySeat = groupsOf(shared.flat(), ({ seat }) => seat);
  const bearings = new Map<Gathered, number>();
  for (const [, own] of bySeat) {
    const facing = middleOf(own.map(({ angle }) => angle));
    // A core can be turned over, so each has its first meeting on the same side.
    const side = Math.sign(wrapped(own[0].angle - facing)) || 1;
    for (const one of own) bearings.set(one, side * wrapped(one.angle - facing));
  }
  const crowding = bySeat.length > 2 ? 1 / (2 * Math.tan(Math.PI / bySeat.length)) : 0;
  return new Map(
    shared.flatMap((meeting) => {
      const places = meeting.map((one) => {
        const bearing = bearings.get(one) as number;
        const seen = Math.max(-QUARTER_TURN, Math.min(QUARTER_TURN, bearing));
        const [toward, lengthwise] = one.seat.halfAxes;
        const away = toward * (1 - Math.cos(seen)) + crowding * one.seat.thickness + CLEARANCE;
        return { one, behind: along(one.seat, bearing - seen), away, height: lengthwise * Math.sin(seen) };
      });
      const heights = places.map(({ height }) => height).sort((a, b) => a - b);
      const middle = (heights[0] + heights[heights.length - 1]) / 2;
      return places.map(({ one, behind, away, height }): [Gathered, number] => [
        one,
        behind + Math.hypot(away, height - middle),
      ]);
    }),
  );
}

export function routesOf(design: Design): Routes {
  const places = placesOf(design, woundCores(design).flatMap(exitsOf)).map(gathered);
  const shared = places.filter((place) => place.length > 1);
  const together = new DisjointSets<Seat>();
  for (const place of shared) together.join(place.map(({ seat }) => seat));
  const clusters = groupsOf(shared, ([{ seat }]) => together.find(seat)).map(([, own]) => own);
  const onward = new Map(clusters.flatMap((cluster) => [...runsToAxis(cluster)]));
  return {
    meetings: places.map((place) =>
      place.flatMap((one) =>
        one.exits.map(({ path, end, seat, angle, lost }) => ({
          path,
          end,
          core: seat.core,
          run: lost + along(seat, wrapped(angle - one.angle)) + (onward.get(one) ?? 0),
        })),
      ),
    ),
    clusters: clusters.map((cluster) => [...new Set(cluster.flat().map(({ seat }) => seat.core))]),
  };
}
