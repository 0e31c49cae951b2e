// Laws that a subcircuit with parameters has to write out.
import { apply, type Formula, power, product, sum } from '../../base/numeric/formula.js';
import type { Outline } from './cable.js';
import { DEGREE, MU_0, TWO_PI } from './constants.js';
import { type Body, woundLength } from './shape.js';
import { exitRadius, leadsRound, tailReach } from './tails.js';

/** `woundLength`, in m, from one turn up. It is linear in the stack, and a toroid's first turn is a straight run. */
export function woundLengthFormula(body: Body, stack: Formula, turns: Formula, outline: Outline): Formula {
  const inStack = (length: (stack: number) => number): Formula => sum(product(length(1) - length(0), stack), length(0));
  const perTurn = (count: number): number => woundLength(body, count, 2, outline) / 2;
  const saved = inStack((count) => perTurn(count) - woundLength(body, count, 1, outline));
  const size = typeof turns === 'string' ? turns : apply('abs', turns);
  return sum(product(size, inStack(perTurn)), product(-1, apply('max', 0, sum(2, product(-1, size))), saved));
}

/** `leadsRound`, in m, for an angle in degrees that is not zero. */
export function leadsRoundFormula(body: Body, outline: Outline, degrees: Formula): Formula {
  if (body.form !== 'toroid') return leadsRound(body, outline, Math.PI);
  const run = product(DEGREE * exitRadius(body, outline.thickness), degrees);
  return apply('max', 0, sum(run, -2 * tailReach(outline)));
}

/** `straightInductance`, in H: Trask (26), for a length well over the radius. */
export const straightInductanceFormula = (length: Formula, radius: Formula): Formula =>
  product(MU_0 / TWO_PI, length, sum(apply('ln', product(2, length, power(radius, -1))), -1));
