import type { Used } from '../../language/compiler/expand.js';
import { holdsAny } from '../../language/compiler/standing-alone.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Value } from '../../language/compiler/value.js';
import { transformerOf } from './compile.js';

/** Each instance that has requirements, as a design of its own. Of those with the same arguments, only the first. */
export function usedDesigns({ used, program, band, design }: Transformer): { used: Used; transformer: Transformer }[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (thing: unknown): number => numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
  const keyOf = (given: Value): unknown =>
    given.type === 'quantity' ? given : given.type === 'list' ? given.value.map(keyOf) : numberOf(given.value);
  const seen = new Set<string>();
  return used.flatMap((one) => {
    const { template, given } = one;
    if (!holdsAny(template.tree, 'require') || !holdsAny(template.tree, 'port')) return [];
    const key = JSON.stringify([numberOf(template.tree), [...given].map(([name, { value }]) => [name, keyOf(value)])]);
    if (seen.has(key)) return [];
    seen.add(key);
    return {
      used: one,
      transformer: transformerOf(program, { instance: { ...one, band }, temperature: design.temperature }),
    };
  });
}
