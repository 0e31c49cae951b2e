import type { Outline } from './cable.js';
import { TWO_PI } from './constants.js';

export const LAYOUTS = ['spread', 'close', 'crossover'] as const;
export type LayoutName = (typeof LAYOUTS)[number];

/** Where a designer puts one winding. Angles are in radians, and layer 1 is on the core. */
export interface Placement {
  start?: number;
  span?: number;
  layer?: number;
}

/** One line or winding, as it takes up room. Lengths are in m. */
export interface Coil {
  count: number;
  outline: Outline;
  /** From the surface that it is wound on to its middle. */
  standoff: number;
  /** Absent where it follows the one before. */
  placement?: Placement;
}

export interface Turn {
  coil: number;
  /** In radians, round the hole. */
  angle: number;
  layer: number;
  /** In m, from the core's surface to the middle of the wire or cable. */
  standoff: number;
}

/** Turns that can't lie as asked: so many were, and `most` would. Without `coil`, it is all in that layer or span together. */
export interface Overflow {
  coil?: number;
  layer: number;
  count: number;
  most: number;
  span: number;
}

/** In m: the hole's radius, and the radius at which two windings that share a place lie side by side. */
export interface Room {
  hole: number;
  middle: number;
}

const SLACK = 1 + 1e-9;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const layerOf = ({ placement }: Coil): number => placement?.layer ?? 1;

/** The angle that a turn takes when its middle is at this radius; infinite where it won't go in. */
function angleTaken({ width, thickness }: Outline, radius: number): number {
  if (width <= 2 * radius) return 2 * Math.asin(width / (2 * radius));
  return 2 * radius + thickness >= width ? TWO_PI : Number.POSITIVE_INFINITY;
}

/**
 * The middles of turns that need these angles, each in its share of a span. The shares are equal if that parts the turns,
 * and otherwise the thick ones take what they need and the rest share what is left. Undefined where they don't fit.
 */
function sharing(span: number, needs: number[]): number[] | undefined {
  const isParted = needs.every((need, index) =>
    index ? (need + needs[index - 1]) / 2 <= (span * SLACK) / needs.length : Number.isFinite(need),
  );
  if (isParted) return needs.map((_, index) => (span * (index + 0.5)) / needs.length);
  if (sum(needs) > span * SLACK) return undefined;
  const widest = needs.toSorted((a, b) => b - a);
  const share = Math.min(...widest.map((_, taken) => (span - sum(widest.slice(0, taken))) / (needs.length - taken)));
  const shares = needs.map((need) => Math.max(need, share));
  return shares.map((own, index) => sum(shares.slice(0, index)) + own / 2);
}

/** Where turns lie that are spread over the span. Reisert's crossover runs its second half backwards. */
function spreadAngles(layout: LayoutName, span: number, needs: number[]): number[] | undefined {
  if (layout !== 'crossover') return sharing(span, needs);
  const half = Math.floor(needs.length / 2) || 1;
  const [out, back] = [needs.slice(0, half), needs.slice(half)].map((some) => sharing(span / 2, some));
  return (
    out &&
    back && [
      ...out.map((angle) => Math.PI / 2 - span / 4 + angle),
      ...back.map((angle) => (3 * Math.PI) / 2 + span / 4 - angle),
    ]
  );
}

/** Moves turns of one layer the least that parts them, by pooling those that press on each other. */
function pushApart(turns: Turn[], angleOf: (turn: Turn) => number): void {
  const pools: { turns: Turn[]; width: number; centre: number }[] = [];
  for (const turn of turns.toSorted((a, b) => a.angle - b.angle)) {
    let pool = { turns: [turn], width: angleOf(turn), centre: turn.angle };
    for (
      let last = pools.at(-1);
      last && (pool.centre - last.centre) * SLACK < (pool.width + last.width) / 2;
      last = pools.at(-1)
    ) {
      const width = last.width + pool.width;
      pool = {
        turns: [...last.turns, ...pool.turns],
        width,
        centre: (last.centre * last.width + pool.centre * pool.width) / width,
      };
      pools.pop();
    }
    pools.push(pool);
  }
  for (const { turns: pressed, width, centre } of pools) {
    let edge = centre - width / 2;
    for (const turn of pressed) {
      turn.angle = edge + angleOf(turn) / 2;
      edge += angleOf(turn);
    }
  }
}

/** Every turn, coil by coil and from each one's first end, or the first place where there is no room for them. */
export function placeTurns(layout: LayoutName, span: number, coils: Coil[], room: Room): Turn[] | Overflow {
  const beneath = (layer: number): number =>
    layer > 1
      ? beneath(layer - 1) +
        Math.max(0, ...coils.map((coil) => (layerOf(coil) === layer - 1 ? coil.outline.thickness : 0)))
      : 0;
  const floors = coils.map((coil) => beneath(layerOf(coil)));
  // Wire is pulled tight inside the hole, however it bows across the faces.
  const tightest = coils.map(({ outline }, index) =>
    angleTaken(outline, room.hole - floors[index] - outline.thickness / 2),
  );
  const touching = coils.map(({ outline, standoff }, index) =>
    Math.min(TWO_PI, angleTaken(outline, room.hole - floors[index] - standoff)),
  );
  const following = coils.flatMap(({ count, placement }, index) => (placement ? [] : Array<number>(count).fill(index)));

  const needs = following.map((coil) => tightest[coil]);
  const spread = spreadAngles(layout, span, needs);
  if (layout !== 'close' && !spread) {
    const most = needs.findLastIndex((_, count) => spreadAngles(layout, span, needs.slice(0, count)));
    return { layer: 1, count: following.length, most, span };
  }
  for (const [coil, { count, placement }] of coils.entries()) {
    const { span: own = TWO_PI, layer = 1 } = placement ?? {};
    const most = Math.floor((own * SLACK) / tightest[coil]);
    if (count > most) return { coil, layer, count, most, span: own };
  }
  for (const layer of new Set(coils.map(layerOf))) {
    const angles = coils.flatMap((coil, index) =>
      layerOf(coil) === layer ? Array<number>(coil.count).fill(tightest[index]) : [],
    );
    const most = Math.floor((angles.length * TWO_PI * SLACK) / sum(angles));
    if (angles.length > most) return { layer, count: angles.length, most, span: TWO_PI };
  }

  const closed = following.map((coil) => touching[coil]);
  const squeeze = Math.min(1, TWO_PI / sum(closed));
  const angles =
    layout !== 'close' && spread
      ? spread
      : closed.map((own, index) => squeeze * (sum(closed.slice(0, index)) + own / 2));
  const origin = layout === 'crossover' ? Math.PI / 2 - span / 4 : 0;
  const turns = coils.flatMap(({ count, placement, standoff }, coil) => {
    // Left unsaid, a winding that is placed by hand keeps step with the first turns of the others.
    const step = Math.max(
      tightest[coil],
      angles.length ? 2 * (angles[0] - origin) : layout === 'close' ? touching[coil] : span / count,
    );
    const { start = origin, span: own = Math.min(TWO_PI, count * step), layer = 1 } = placement ?? {};
    return Array.from({ length: count }, (_, index): Turn => {
      const angle = placement ? start + (own * (index + 0.5)) / count : angles[following.indexOf(coil) + index];
      return { coil, layer, standoff: floors[coil] + standoff, angle: angle - TWO_PI * Math.floor(angle / TWO_PI) };
    });
  });
  for (const layer of new Set(coils.map(layerOf)))
    pushApart(
      turns.filter((turn) => turn.layer === layer),
      ({ coil }) => Math.min(tightest[coil], coils[coil].outline.width / room.middle),
    );
  return turns;
}
