import type { Outline } from './cable.js';
import { MU_0, TWO_PI } from './constants.js';
import type { CoreListing } from './listing.js';

/** A core's dimensions, in m. A bead or sleeve is a toroid. */
export type Body =
  | { form: 'toroid'; outer: number; hole: number; height: number }
  | { form: 'binocular'; width: number; height: number; length: number; hole: number; spacing: number };

export interface Shape {
  /** Effective cross-section Ae, in m². */
  area: number;
  /** Effective magnetic path le, in m. */
  path: number;
  /** Absent where only Ae and le are known. */
  body?: Body;
  listing?: CoreListing;
  name?: string;
}

/** Round cables fill about this share of a round hole at best, when they are threaded by hand. */
const FULLEST_HOLE = 0.6;

/** Ae and le of a ring of rectangular section (IEC 60205). */
function ringConstants(outer: number, hole: number, height: number): Shape {
  const logRatio = Math.log(outer / hole);
  const reciprocals = 2 / hole - 2 / outer;
  return { area: (height * logRatio ** 2) / reciprocals, path: (TWO_PI * logRatio) / reciprocals };
}

/** A binocular is estimated as two tubes side by side, each as thick as the body. */
export function shapeOf(body: Body): Shape {
  if (body.form === 'toroid') return { ...ringConstants(body.outer, body.hole, body.height), body };
  return { ...ringConstants(body.height, body.hole, 2 * body.length), body };
}

/** In m, in the order in which makers list them. */
export const outerSizes = (body: Body): number[] =>
  body.form === 'toroid' ? [body.outer, body.hole, body.height] : [body.width, body.height, body.length];

/** Like cores, face to face. */
export interface Stack {
  body: Body;
  stack: number;
}

/** Stacks that share their turns, as layers that lie face to face. In a layer, each toroid lies in the hole of the one before. */
export function nested<Each extends Stack>(stacks: Each[]): Each[][] {
  const layers: Each[][] = [];
  for (const each of stacks.toSorted((a, b) => outerSizes(b.body)[0] - outerSizes(a.body)[0])) {
    const { body } = each;
    const around = layers.find((layer) => body.form === 'toroid' && body.outer <= layer[layer.length - 1].body.hole);
    if (around) around.push(each);
    else layers.push([each]);
  }
  return layers;
}

/** The one body that turns through all of these stacks go round. Toroids and binoculars together make none. */
export function envelopeOf(stacks: Stack[]): Body | undefined {
  const [{ body: first }] = stacks;
  if (stacks.some(({ body }) => body.form !== first.form)) return undefined;
  const largest = (side: number, among = stacks): number =>
    Math.max(...among.map(({ body, stack }) => outerSizes(body)[side] * (side === 2 ? stack : 1)));
  const hole = Math.min(...stacks.map(({ body }) => body.hole));
  const depth = nested(stacks).reduce((sum, layer) => sum + largest(2, layer), 0);
  if (first.form === 'toroid') return { form: 'toroid', outer: largest(0), hole, height: depth };
  const spacing = Math.max(...stacks.map(({ body }) => ('spacing' in body ? body.spacing : 0)));
  return { form: 'binocular', width: largest(0), height: largest(1), length: depth, hole, spacing };
}

/** One turn's inductance in H at a relative permeability of 1. */
export const permeance = ({ area, path }: Shape): number => (MU_0 * area) / path;

/**
 * The length in m of so many turns, pulled snug, on `stack` cores. A turn is a pass through the hole, so one turn on
 * a toroid is a straight run, as through a string of beads, and up to two turns the length is interpolated.
 * On a binocular a turn is a pass through both holes.
 */
export function woundLength(body: Body, stack: number, turns: number, { thickness }: Outline): number {
  if (body.form === 'binocular') return turns * (2 * body.length * stack + Math.PI * body.spacing);
  const height = body.height * stack;
  // The cable's centre rounds the section's four corners at half its thickness.
  const perTurn = 2 * height + (body.outer - body.hole) + Math.PI * thickness;
  return turns >= 2 ? turns * perTurn : height + Math.max(0, turns - 1) * (2 * perTurn - height);
}

/** A hole's fill factor with these windings: 1 is as full as it can be wound. */
export function holeFill({ hole }: Body, windings: { turns: number; outline: Outline }[]): number {
  let area = 0;
  let passes = 0;
  let widest = 0;
  const thicknesses: number[] = [];
  for (const { turns, outline } of windings) {
    const count = Math.ceil(Math.abs(turns));
    area += count * outline.width * outline.thickness;
    passes += count;
    widest = Math.max(widest, outline.width);
    thicknesses.push(outline.thickness, count > 1 ? outline.thickness : 0);
  }
  if (passes <= 1) return widest / hole;
  const [thickest, next] = thicknesses.sort((a, b) => b - a);
  return Math.max(widest / hole, (thickest + next) / hole, area / (FULLEST_HOLE * hole ** 2));
}

/** How many turns lie side by side round the inside of the hole. */
export function singleLayerTurns({ hole }: Body, { width, thickness }: Outline): number {
  if (width > hole) return 0;
  if (width >= hole - thickness) return 1;
  return Math.floor(Math.PI / Math.asin(width / (hole - thickness)));
}
