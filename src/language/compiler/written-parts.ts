// Parts as catalogues write them. Each reading here is of text that would otherwise be an error, so none hides a name.
import type { Expression } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { isPlain } from './dimension.js';
import { libraryEntries } from './library.js';
import { readPartName } from './part-names.js';
import type { Value } from './value.js';

/** `FT-240-43` and `RG-58A/U` parse as arithmetic. This gives their text back, or nothing for anything else. */
export function spelling(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.indices.length ? undefined : expression.text;
  if (expression.kind === 'number') return `${expression.value}${expression.unit?.text ?? ''}`;
  if (expression.kind !== 'chain') return undefined;
  const words = [expression.first, ...expression.rest.map(({ operand }) => operand)].map(spelling);
  if (words.includes(undefined)) return undefined;
  return words.map((word, index) => (index ? expression.rest[index - 1].operator : '') + word).join('');
}

/** The part that some text names. A shape that is named with its mix brings that along. */
export function writtenPart(text: string, partCalled: (name: string) => Value | undefined): Value | undefined {
  const named = readPartName(text);
  const part = named && partCalled(named.name);
  if (!named || part?.type !== named.kind) return undefined;
  if (part.type !== 'shape' || !named.material) return part;
  const mix = partCalled(named.material);
  return mix?.type === 'material' ? { ...part, value: { ...part.value, material: mix.value } } : undefined;
}

/** Where a material or a shape is wanted, a bare number is a mix or Fair-Rite's part number. */
export function numberedPart(given: Value, wanted: unknown, partCalled: (name: string) => Value, at: Location): Value {
  if (given.type !== 'quantity' || !isPlain(given.dimension) || (wanted !== 'material' && wanted !== 'shape'))
    return given;
  const part = writtenPart(String(given.value), partCalled);
  if (part?.type === wanted) return part;
  if (wanted === 'shape') return given;
  const known = libraryEntries().flatMap(({ name }) => name.match(/^Mix(\d+)$/)?.[1] ?? []);
  return fail('unknown-mix', { mix: given.value, known }, at);
}
