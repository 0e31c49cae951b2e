// Follows a faulty value back from the definition that refused it to the argument that gave it.

import { type Expression, operandsOf } from '../../../grammar/tree.js';
import type { Code, Location } from '../../base/diagnostics/diagnostic.js';
import type { Origin } from './names.js';
import type { Scope, Value } from './value.js';

/** The faults that lie in a value, and not in how the definition is written. */
export const FAULTS_OF_VALUE: ReadonlySet<Code> = new Set<Code>([
  'wrong-type',
  'wrong-unit',
  'missing-unit',
  'mixed-units',
  'incomparable',
  'impossible-value',
  'no-finite-value',
  'no-such-item',
  'unknown-mix',
]);

export interface Written {
  expression: Expression;
  scope: Scope;
}

export interface Blame {
  at: Location;
  /** Whether the value came all the way unchanged, so that a fix for the one place suits the other. */
  isDirect: boolean;
}

function originOf({ expression, scope }: Written): Origin<Value> | undefined {
  return expression.kind === 'name' ? scope.find(expression.text)?.origin : undefined;
}

/** The arguments and defaults that an expression rests on, as they come in its text. `visit` is told of each step. */
function originsOf(start: Written, visit: () => void): Origin<Value>[] {
  const found = new Set<Origin<Value>>();
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    visit();
    const { scope } = next;
    for (const expression of operandsOf(next.expression).toReversed()) pending.push({ expression, scope });
    const origin = originOf(next);
    if (!origin || found.has(origin)) continue;
    found.add(origin);
    if (origin.kind !== 'argument') pending.push(origin);
  }
  return [...found];
}

/**
 * The outermost argument that gave a value, if one did. Where several had a part in it, the call takes the blame.
 * An `assert` is about its first name, so it blames the first argument, or failing that the first default.
 */
export function blame(start: Written, visit: () => void, isAssertion = false): Blame | undefined {
  let blamed: Blame | undefined;
  for (let written = start, isDirect = true; ; ) {
    const origins = originsOf(written, visit);
    const [given, ...others] = origins.filter(({ kind }) => kind === 'argument');
    const fallback = isAssertion && origins.find(({ kind }) => kind === 'default');
    if (!given) return blamed ?? (fallback ? { at: fallback.expression.at, isDirect: false } : undefined);
    if (others.length && !isAssertion) return given.call ? { at: given.call, isDirect: false } : blamed;
    isDirect &&= originOf(written) === given && !operandsOf(written.expression).length;
    blamed = { at: given.expression.at, isDirect };
    written = given;
  }
}
