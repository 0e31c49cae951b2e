import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { refuseOver } from './limits.js';
import { contentsOf, type Value } from './value.js';

const extents = new WeakMap<Value[], { size: number; depth: number }>();

/** How many values it holds in all, and how deep. Lists share their items, so a few lines can make a vast one. */
export const extentOf = (given: Value): { size: number; depth: number } =>
  (given.type === 'list' && extents.get(given.value)) || { size: 0, depth: 0 };

export function listOf(items: Value[], at: Location): Value {
  let [size, depth] = [items.length, 1];
  for (const inner of items.map(extentOf)) [size, depth] = [size + inner.size, Math.max(depth, inner.depth + 1)];
  refuseOver(size, LIMITS.listItems, 'items', 'this list, with the lists in it,', at);
  refuseOver(depth, LIMITS.nesting, 'deep', 'the nesting of lists', at);
  extents.set(items, { size, depth });
  return { type: 'list', value: items };
}

/** Each index counts from 1, and goes one list deeper. */
export const itemOf = (list: Value, indices: number[], what: string, at: Location): Value =>
  indices.reduce((outer, index, depth) => {
    const items = contentsOf(outer, 'list', depth ? `an item of ${what} that takes an index` : what, at);
    return items[index - 1] ?? fail('no-such-item', { index, count: items.length }, at);
  }, list);
