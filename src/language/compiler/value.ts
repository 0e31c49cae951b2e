import type { Call, Transformer } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import type { Core } from '../../model/circuit/design.js';
import type { Board } from '../../model/physics/artwork.js';
import type { Cable } from '../../model/physics/cable.js';
import type { Material } from '../../model/physics/core.js';
import type { LossLaw } from '../../model/physics/core-loss.js';
import type { Relaxation, Resonance } from '../../model/physics/permeability.js';
import type { Shape } from '../../model/physics/shape.js';
import type { Wire } from '../../model/physics/wire.js';
import { type Dimension, isPlain, KINDS, type Kind, kindOf, sameDimension, writeQuantity } from './dimension.js';
import { type Named, Names } from './names.js';

export interface Quantity {
  type: 'quantity';
  /** In SI units. */
  value: number;
  dimension: Dimension;
  /** From estimate(...): a figure that gives way to a prediction. */
  isEstimate?: boolean;
}

export interface Template {
  tree: Transformer;
  /** The file that it was written in. */
  scope: Scope;
}

/** What each type of value other than a quantity holds. */
export interface Contents {
  text: string;
  choice: string;
  boolean: boolean;
  list: Value[];
  cable: Cable;
  wire: Wire;
  board: Board;
  /** It has a material where it was named with its mix, as FT240-43 is. */
  shape: Shape & { material?: Material };
  material: Material;
  term: Relaxation | Resonance;
  lossLaw: LossLaw;
  core: Core;
  transformer: Template;
  function: (call: Call, caller: Scope) => Value;
}

export type Value = Quantity | { [Type in keyof Contents]: { type: Type; value: Contents[Type] } }[keyof Contents];

export type Binding = Named<Value>;
export type Scope = Names<Value>;
export const Scope = Names<Value>;

export const NOUNS: Record<keyof Contents, string> = {
  text: 'text in quotes',
  choice: 'a keyword',
  boolean: 'true or false',
  list: 'a list in square brackets',
  cable: 'a cable',
  wire: 'a wire',
  board: 'a board',
  shape: 'a shape',
  material: 'a material',
  term: 'a relaxation or resonance',
  lossLaw: 'a law of loss, as steinmetz(...) gives',
  core: 'a core',
  transformer: 'a transformer',
  function: 'a function',
};

export const quantity = (value: number, kind: Kind = 'number'): Quantity => ({
  type: 'quantity',
  value,
  dimension: KINDS[kind].dimension,
});

/** A bare number serves for ohms and for zero. */
export function servesAs(given: Quantity, wanted: Dimension): boolean {
  if (sameDimension(given.dimension, wanted)) return true;
  return isPlain(given.dimension) && (given.value === 0 || sameDimension(wanted, KINDS.resistance.dimension));
}

/** What a value holds, where it is of the type that is wanted. */
export function contentsOf<Type extends keyof Contents>(
  given: Value,
  type: Type,
  what: string,
  at: Location,
): Contents[Type] {
  if (given.type !== type) fail('wrong-type', { what, wanted: NOUNS[type], found: describeValue(given) }, at);
  return given.value as Contents[Type];
}

export function describeValue(given: Value): string {
  if (given.type === 'choice' || given.type === 'boolean') return String(given.value);
  if (given.type !== 'quantity') return NOUNS[given.type];
  const kind = kindOf(given.dimension);
  const text = writeQuantity(given.value, given.dimension);
  return kind ? `${KINDS[kind].noun} (${text})` : text;
}

/** As source text where that can be written, else a description. */
export function writeValue(given: Value): string {
  if (given.type === 'quantity') return writeQuantity(given.value, given.dimension, 6);
  if (given.type === 'list') return `[${given.value.map(writeValue).join(', ')}]`;
  if (given.type === 'text') return given.value.includes('"') ? `'${given.value}'` : `"${given.value}"`;
  if (given.type === 'shape' && given.value.material)
    return `${given.value.name}-${given.value.material.name?.replace(/^Mix/i, '')}`;
  const partName = typeof given.value === 'object' && 'name' in given.value ? given.value.name : undefined;
  return partName ?? describeValue(given);
}
