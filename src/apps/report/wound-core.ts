import { END_NAMES } from '../../advice/assembly/routes.js';
import { evenTurns, isThreaded, USUAL_SPAN, type WoundCore } from '../../advice/assembly/wound-cores.js';
import { endsOf, isLine, nodeText, outlineOf, type Path } from '../../model/circuit/design.js';
import { membersOf } from '../../model/circuit/joined-cores.js';
import { conductorsOf, type Outline } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Body } from '../../model/physics/shape.js';
import type { Turn } from '../../model/physics/turn-places.js';
import { circle, type Point, rectangle, rounded, shortened, stroke, svgDocument, text, textWidth } from './svg.js';
import { type Colour, paint } from './theme.js';
import { coreText, coreTitle, layoutText, turnsText } from './wording.js';

/** In pixels: across the core with its turns, from there to the names of the ends, and from one name to the next. */
const ACROSS = 250;
const REACH = 22;
const ROW = 17;
const NAME_ROW = 14;
const MARGIN = 12;
const SPIRAL_STEPS = 6;
/** More than these are not drawn. */
const MOST = { beads: 20, paths: 32 };
/** In m, for a core whose shape is not given. */
const SOME_TOROID: Body = { form: 'toroid', outer: 0.06, hole: 0.036, height: 0.012 };
/** In radians. On a core with a crossover, a step that is longer than this goes across the hole. */
const CROSSING_ANGLE = 2;
const COLOURS: Colour[] = ['series2', 'series1', 'series3', 'series4', 'series5', 'series6'];

/** A line or winding, with its sizes in pixels. */
interface Coil {
  path: Path;
  turns: Turn[];
  colour: Colour;
  width: number;
  thickness: number;
  crossesOver: boolean;
}

interface End {
  at: Point;
  /** Its name, and then each conductor's name with its node. */
  title: string;
  rows: [conductor: string, node: string][];
  colour: Colour;
  isStart: boolean;
}

/** About the core's centre, which is at the origin. */
interface View {
  shapes: string[];
  ends: End[];
  halfHeight: number;
}

const xy = (point: Point): string => point.map(rounded).join(' ');
/** Angles run clockwise from the bottom. */
const polar = (radius: number, angle: number): Point => [-radius * Math.sin(angle), radius * Math.cos(angle)];
const passes = (runs: Point[][]): string => runs.map((run) => `M${run.map(xy).join('L')}`).join('');

function namedEnds({ path, colour }: Coil, points: Point[]): End[] {
  const conductors = isLine(path) ? conductorsOf(path.cable).map(({ name }) => name) : ['wire'];
  return endsOf(path).map((nodes, end) => ({
    at: points[end],
    title: `${shortened(path.name, 24)} ${END_NAMES[end]}`,
    rows: nodes.map((node, index): End['rows'][number] => [conductors[index], shortened(nodeText(node), 24)]),
    colour,
    isStart: end === 0,
  }));
}

/** A straight run, with a seam between wires that lie side by side. */
function wiresAlong({ path, colour, width, thickness }: Coil, [from, to]: Point[]): string {
  const count = width > 1.01 * thickness ? path.nodes.length / 2 : 1;
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const strands = Array.from({ length: count }, (_, index) => {
    const aside = count > 1 ? ((width - thickness) * (index / (count - 1) - 0.5)) / length : 0;
    return [from, to].map(([x, y]): Point => [x + aside * (to[1] - from[1]), y - aside * (to[0] - from[0])]);
  });
  const d = passes(strands);
  const wire = stroke(d, colour, rounded(Math.max(1.2, thickness - 0.8)));
  return stroke(d, 'paper', rounded(thickness + 0.8)) + wire;
}

/** A place on a toroid's face, in pixels and radians. */
type Place = [radius: number, angle: number];

const shorterWay = (from: number, to: number): number => Math.atan2(Math.sin(to - from), Math.cos(to - from));

/** From one place to another, following the ring round. */
const spiral = ([radius, angle]: Place, [toRadius, toAngle]: Place): Point[] =>
  Array.from({ length: SPIRAL_STEPS + 1 }, (_, step) => step / SPIRAL_STEPS).map((share) =>
    polar(radius + share * (toRadius - radius), angle + share * shorterWay(angle, toAngle)),
  );

/**
 * Each turn crosses the near face inward, goes down the hole, and crosses the far face to the next. Reversed turns come
 * up the hole instead.
 */
function toroidView({ outer, hole }: Body & { form: 'toroid' }, coils: Coil[], scale: number): View {
  const [beneath, hidden, above, ends]: [string[], string[], string[], End[]] = [[], [], [], []];
  for (const coil of coils.toSorted((a, b) => a.turns[0].layer - b.turns[0].layer)) {
    const { colour, width, path } = coil;
    const isReversed = path.turns < 0;
    // Followed from its second end, a reversed winding is like any other.
    const turns = isReversed ? coil.turns.toReversed() : coil.turns;
    const outside = ({ standoff, angle }: Turn): Place => [scale * (outer / 2 + standoff), angle];
    const inside = ({ standoff, angle }: Turn): Place => [scale * Math.max(0, hole / 2 - standoff), angle];
    const [last, before = last] = turns.toReversed();
    const [radius] = outside(last);
    const onward = Math.sign(shorterWay(before.angle, last.angle)) || 1;
    const exit: Place = [radius, last.angle + (onward * (width / 2 + 8)) / radius];
    for (const [index, turn] of turns.entries()) {
      const [from, to] = [inside(turn), turns[index + 1] ? outside(turns[index + 1]) : exit];
      const crosses = coil.crossesOver && Math.abs(shorterWay(from[1], to[1])) > CROSSING_ANGLE;
      const run = crosses ? [polar(...from), polar(...to)] : spiral(from, to);
      if (crosses) beneath.push(`<g data-crossover="">${wiresAlong(coil, run)}</g>`);
      hidden.push(stroke(passes([run]), colour, 1, '2 3'));
      above.push(`<g data-turn="">${wiresAlong(coil, [polar(...outside(turn)), polar(...from)])}</g>`);
    }
    const points = [polar(...outside(turns[0])), polar(...exit)];
    ends.push(...namedEnds(coil, isReversed ? points.reverse() : points));
  }
  const disc = (diameter: number): string => {
    const r = rounded((scale * diameter) / 2);
    return `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  };
  const ring = `<path d="${disc(outer)}${disc(hole)}" fill-rule="evenodd" ${paint('muted', 'core')}/>`;
  return { shapes: [...beneath, ring, ...hidden, ...above], ends, halfHeight: ACROSS / 2 };
}

/** The face that the ends leave by. A turn goes in at the left, and comes back at the right. */
function binocularView(body: Body & { form: 'binocular' }, coils: Coil[], scale: number): View {
  const [width, height, hole, spacing] = [body.width, body.height, body.hole, body.spacing].map((size) => scale * size);
  const shapes = [
    rectangle(-width / 2, -height / 2, width, height, `rx="${rounded(height / 2)}" ${paint('muted', 'core')}`),
    ...[-1, 1].map((side) => circle([(side * spacing) / 2, 0], hole / 2, paint('muted', 'paper'))),
  ];
  const ends = coils.flatMap((coil) => {
    const { turns, colour, thickness } = coil;
    const [left, right] = [-1, 1].map((side) =>
      turns.map(({ standoff, angle }): Point => {
        const [x, y] = polar(Math.max(0, hole / 2 - scale * standoff), angle);
        return [side * (spacing / 2 + x), y];
      }),
    );
    shapes.push(
      stroke(passes(left.slice(1).map((next, index) => [right[index], next])), colour, 1.2),
      ...left.map((at) => circle(at, thickness / 2, `data-turn="" ${paint('paper', colour)}`)),
      ...right.map((at) => circle(at, thickness / 2, paint('paper', colour))),
    );
    const [first, last] = [left, right].map((side, end) => side.at(-end) as Point);
    return namedEnds(coil, coil.path.turns < 0 ? [right[0], left[left.length - 1]] : [first, last]);
  });
  return { shapes, ends, halfHeight: height / 2 };
}

const endMark = (at: Point, isStart: boolean): string =>
  circle(at, 3.5, isStart ? paint('ink', 'paper') : paint('paper', 'ink'));

/** A string of cores from the side, with each wire passing straight through. It is not to scale. */
function threadedView(stack: number, coils: Coil[]): View {
  const [beads, length] = [Math.min(stack, MOST.beads), ACROSS - 40];
  const pitch = Math.min(60, length / beads);
  const halfHeight = 14 + (ROW * coils.length) / 2;
  const runs = coils.map((coil, index): Point[] => {
    const y = ROW * (index - (coils.length - 1) / 2);
    return [-1, 1].map((side) => [(side * Math.sign(coil.path.turns) * ACROSS) / 2, y]);
  });
  const shapes = [
    ...coils.map(({ colour }, index) => stroke(passes([runs[index]]), colour, 5)),
    ...Array.from({ length: beads }, (_, bead) =>
      rectangle(pitch * (bead - beads / 2), -halfHeight, pitch - 1, 2 * halfHeight, `rx="2" ${paint('muted', 'core')}`),
    ),
    ...coils.map(({ colour }, index) => stroke(passes([runs[index]]), colour, 1, '2 3')),
  ];
  return { shapes, ends: coils.flatMap((coil, index) => namedEnds(coil, runs[index])), halfHeight };
}

/** The names on one side, each as near the height of its end as the others let it be. */
function namesBeside(ends: End[], side: number): { shapes: string[]; width: number; bottom: number } {
  let free = Number.NEGATIVE_INFINITY;
  const indent = Math.max(0, ...ends.flatMap(({ rows }) => rows.map(([conductor]) => textWidth(conductor)))) + 6;
  const width = Math.max(
    0,
    ...ends.flatMap(({ title, rows }) => [1.1 * textWidth(title), ...rows.map(([, node]) => indent + textWidth(node))]),
  );
  const x = side * (ACROSS / 2 + REACH);
  const left = side > 0 ? x + 5 : x - 5 - width;
  const shapes = ends
    .toSorted((a, b) => a.at[1] - b.at[1] || side * (b.at[0] - a.at[0]))
    .flatMap(({ at, title, rows, colour, isStart }) => {
      const outward = 1 + 12 / Math.hypot(...at);
      const bend: Point = [at[0] * outward, at[1] * outward];
      const y = Math.max(free, bend[1]);
      free = y + NAME_ROW * rows.length + ROW;
      return [
        stroke(passes([[at, bend, [bend[0], y], [x, y]]]), colour, 1.2),
        endMark(at, isStart),
        text(left, y + 4, title, { bold: true, colour }),
        ...rows.flatMap(([conductor, node], row) => [
          text(left, y + 4 + NAME_ROW * (row + 1), conductor),
          text(left + indent, y + 4 + NAME_ROW * (row + 1), node, { italic: true, colour }),
        ]),
      ];
    });
  return { shapes, width: width + 5, bottom: free - ROW / 2 };
}

/** A core as it is wound: its turns where they lie, and the nodes at each end. */
export function woundCore({ core, paths: all, strays }: WoundCore): string {
  const paths = all.slice(0, MOST.paths);
  const body = core.shape?.body ?? SOME_TOROID;
  const sizeOf = (path: Path): Outline =>
    (core.shape?.body && outlineOf(path)) ?? { width: body.hole / 25, thickness: body.hole / 25 };
  const laid = strays?.turns ?? evenTurns(paths, (path) => sizeOf(path).thickness);
  const standoff = Math.max(...laid.map((turn) => turn.standoff));
  const scale = ACROSS / (body.form === 'toroid' ? body.outer + 4 * standoff : body.width);
  const layout = strays && core.layout;
  const crossesOver = layout?.name === 'crossover';
  // The gap between the ends goes at the bottom, where a crossover has it already.
  const turned = crossesOver ? 0 : (TWO_PI - (layout?.span ?? USUAL_SPAN)) / 2;
  const coils = paths.map((path, index): Coil => {
    const { width, thickness } = sizeOf(path);
    const turns = laid.filter(({ coil }) => coil === index).map((turn) => ({ ...turn, angle: turn.angle + turned }));
    const colour = COLOURS[index % COLOURS.length];
    return { path, turns, colour, width: scale * width, thickness: scale * thickness, crossesOver };
  });
  const threaded = isThreaded(core, paths);
  const { shapes, ends, halfHeight } = threaded
    ? threadedView(
        membersOf(core).reduce((sum, { stack }) => sum + stack, 0),
        coils,
      )
    : body.form === 'toroid'
      ? toroidView(body, coils, scale)
      : binocularView(body, coils, scale);
  const [left, right] = [-1, 1].map((side) =>
    namesBeside(
      ends.filter(({ at: [x] }) => (x > 0 ? 1 : -1) === side),
      side,
    ),
  );
  const title = `Core ${shortened(coreTitle(core), 28)}, as wound`;
  const remark = threaded || !core.shape?.body ? 'not to scale' : layout ? layoutText(core) : 'turns spread';
  const caption = `${shortened(coreText(core), 56)}, ${remark}`;
  const key = coils.map(
    ({ path, turns: [{ layer }] }) =>
      `${shortened(path.name, 28)}: ${turnsText(path)}${layer > 1 ? `, in layer ${layer}` : ''}`,
  );
  const centre: Point = [MARGIN + left.width + REACH + ACROSS / 2, 56 + halfHeight];
  const keyTop = centre[1] + Math.max(halfHeight + MARGIN, left.bottom, right.bottom) + ROW;
  const width = Math.max(
    centre[0] + ACROSS / 2 + REACH + right.width,
    ...[caption, ...key].map((line) => 3 * MARGIN + textWidth(line)),
  );
  return svgDocument(width + MARGIN, keyTop + ROW * key.length + MARGIN, title, [
    text(MARGIN, 18, title, { bold: true }),
    text(MARGIN, 33, caption, { size: 11, colour: 'muted' }),
    `<g transform="translate(${xy(centre)})" stroke-linecap="round">`,
    ...shapes,
    ...left.shapes,
    ...right.shapes,
    '</g>',
    ...key.flatMap((line, index) => [
      stroke(`M${MARGIN} ${rounded(keyTop + ROW * index - 4)}h16`, coils[index].colour, 4),
      text(MARGIN + 22, keyTop + ROW * index, line),
    ]),
    ...END_NAMES.flatMap((end, index) => [
      endMark([MARGIN + 8 + 70 * index, keyTop + ROW * key.length - 4], !index),
      text(MARGIN + 22 + 70 * index, keyTop + ROW * key.length, end),
    ]),
  ]);
}
