// How a line gets from its core to a joint. Lengths are in m.

import type { Outline } from './cable.js';
import { type Body, outerSizes } from './shape.js';

const TAIL = { thin: 0.01, thick: 0.015, from: 3e-3 };
/** How much of a tail laps the others in its joint. */
const LAP = 1e-3;

/** What is stripped at each end to make a joint. No model holds it, and the likely range counts it as a lead. */
export const tailOf = (outline?: Outline): number => ((outline?.thickness ?? 0) > TAIL.from ? TAIL.thick : TAIL.thin);

export const tailReach = (outline?: Outline): number => tailOf(outline) - LAP;

/** How much of a run from the core to a joint the line itself must cover, since its tail won't. */
export const leadFor = (run: number, outline?: Outline): number => Math.max(0, run - tailReach(outline));

/** The radius of the circle on which ends leave: round a toroid's outside, or through both holes of a binocular's face. */
export const exitRadius = (body: Body, thickness: number): number =>
  body.form === 'toroid' ? outerSizes(body)[0] / 2 + thickness : body.spacing / 2;

/** Both leads of a line whose two ends, between them, run this angle in rad round a toroid. A binocular's meet midway. */
export function leadsRound(body: Body, outline: Outline, angle: number): number {
  const run = (exitRadius(body, outline.thickness) * (body.form === 'toroid' ? angle : Math.PI)) / 2;
  return angle ? 2 * leadFor(run, outline) : 0;
}
