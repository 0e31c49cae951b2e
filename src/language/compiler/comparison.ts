import type { Relation } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { memoize } from '../../base/numeric/memoize.js';
import { asQuantity, sharedDimension } from './arithmetic.js';
import { describeValue, type Quantity, type Value } from './value.js';

/** Relative. So that 12 in is 1 ft, and 0.1 + 0.2 is 0.3. */
const ROUNDING = 1e-12;

/** A part is its figures, whatever it has been called. */
const figuresOf = memoize((part: object) => JSON.stringify({ ...part, name: undefined }), { key: (part) => part });

/** -1, 0 or 1, as the first is less than the second, equal or more. */
function order(first: Quantity, second: Quantity, at: Location): number {
  sharedDimension([first, second], at);
  const difference = first.value - second.value;
  return Math.abs(difference) <= ROUNDING * Math.abs(first.value) ? 0 : Math.sign(difference);
}

/** These stand in for a value of any type that was left out. */
const isStandIn = ({ type, value }: Value): boolean => type === 'choice' && (value === 'none' || value === 'auto');

function equal(first: Value, second: Value, at: Location): boolean {
  if (first.type === 'quantity' && second.type === 'quantity') return order(first, second, at) === 0;
  if (first.type === 'list' && second.type === 'list')
    return (
      first.value.length === second.value.length && first.value.every((item, i) => equal(item, second.value[i], at))
    );
  if (first.type === 'transformer' && second.type === 'transformer') return first.value.tree === second.value.tree;
  if (first.type !== second.type) {
    if (isStandIn(first) || isStandIn(second)) return false;
    fail('incomparable', { first: describeValue(first), second: describeValue(second) }, at);
  }
  if (first.value === second.value) return true;
  const isPart = typeof first.value === 'object' && first.type !== 'core';
  return isPart && figuresOf(first.value as object) === figuresOf(second.value as object);
}

export function relates(relation: Relation, first: Value, second: Value, at: Location): boolean {
  if (relation === '==' || relation === '!=') return equal(first, second, at) === (relation === '==');
  const sign = order(asQuantity(first, at), asQuantity(second, at), at);
  return sign === 0 ? relation.endsWith('=') : sign < 0 === relation.startsWith('<');
}
