// The parts that someone owns, as they write them.

import { type Diagnostic, diagnostic, fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { nearest } from '../../../base/diagnostics/nearest.js';
import { readLiteral } from '../../../language/compiler/literals.js';
import { orderName } from '../../../language/compiler/made-in.js';
import type { NamedPart } from '../../../language/compiler/part-names.js';
import { commonModeWeights } from '../../../model/physics/cable.js';
import type { Shape } from '../../../model/physics/shape.js';
import { House } from '../parts/house.js';
import { libraryParts } from '../parts/library.js';

export interface Inventory {
  /** How many there are, by the name that they are ordered by. */
  cores: Map<string, number>;
  /** In m, by the library's name of a cable or wire. Infinite where no length was given. */
  conductors: Map<string, number>;
}

const MOST = { items: 40, characters: 400, cores: 1000 };
const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

const COUNT_BEFORE = new RegExp(
  String.raw`^(?:(\d+) ?[x*\u00d7]|(\d+|an?|${NUMBER_WORDS.join('|')}) (?:(?:x|of|off|pcs|pieces)\b)?) ?(?:of )?(.+)$`,
);
const COUNT_AFTER = /^(.+?) ?[x*\u00d7] ?(\d+)$/;
const LENGTH_BEFORE = /^([\d.]+ ?[a-z]+) (?:of )?(.+)$/;

export const addTo = (stock: Map<string, number>, name: string, amount: number): void =>
  void stock.set(name, (stock.get(name) ?? 0) + amount);

interface Item {
  part: NamedPart;
  count?: number;
  length?: number;
}

/** The whole text is tried as a name first, since `18 AWG` and `RG316x2` only look like counts. */
function readItem(text: string, house: House): Item | undefined {
  const whole = house.read(text);
  if (whole) return { part: whole };
  const withPart = (name: string | undefined, amount: Omit<Item, 'part'>): Item | undefined => {
    const part = name && house.read(name);
    return part ? { part, ...amount } : undefined;
  };
  const [, size = '', reeled] = text.match(LENGTH_BEFORE) ?? [];
  const [, times, word = times, counted] = text.match(COUNT_BEFORE) ?? [];
  const [, named, after] = text.match(COUNT_AFTER) ?? [];
  const length = readLiteral(size, 'length');
  return (
    (length === undefined ? undefined : withPart(reeled, { length })) ??
    withPart(counted, { count: /\d/.test(word) ? Number(word) : Math.max(1, NUMBER_WORDS.indexOf(word) + 1) }) ??
    withPart(named, { count: Number(after) })
  );
}

function likelyPart(text: string, house: House): string | undefined {
  const cores = [...libraryParts('shape')].flatMap(([name, shape]) =>
    shape.listing?.mixes.length ? shape.listing.mixes.map((mix) => orderName(shape, mix)) : name,
  );
  const names = [
    ...house.names,
    ...cores,
    ...(['cable', 'material', 'wire'] as const).flatMap((type) => [...libraryParts(type).keys()]),
  ];
  return nearest(text.replace(/^\d+ ?x ?/, '').replace(/^(ft|t|bn)(?=\d)/, '$1-'), names);
}

function faultOf(text: string, item: Item | undefined, house: House): Diagnostic | undefined {
  if (!item) return diagnostic('unknown-part', { text, suggestion: likelyPart(text.toLowerCase(), house) });
  const { part, count = 1, length } = item;
  const unclear = (problem: string): Diagnostic => diagnostic('unclear-part', { text, problem });
  if (part.kind === 'material') return unclear('is a mix without a size, such as FT240-43 has');
  if (part.kind !== 'shape') {
    if (count !== 1) return unclear('counts a cable or wire, which takes a length, as in "3 m of RG400"');
    const cable = part.kind === 'cable' && house.partCalled('cable', part.name);
    if (cable && commonModeWeights(cable).length > 2) return unclear('has more than two conductors; name its wire');
    return length === 0 ? unclear('has no length') : undefined;
  }
  const shape = house.partCalled('shape', part.name) as Shape;
  if (!part.material)
    return unclear(`is a size without a mix, such as ${orderName(shape, shape.listing?.mixes[0] ?? 43)} has`);
  if (!shape.body) return unclear('has no dimensions to fit turns to, as a toroid(...) or a binocular(...) has');
  if (length !== undefined) return unclear('measures a core, which takes a count, as in "2 x FT240-43"');
  return count >= 1 && count <= MOST.cores ? undefined : unclear(`must count from 1 to ${MOST.cores} cores`);
}

/** Each text is one part, or several with commas between. A core without a count is one. Throws a TltError with every fault. */
export function readInventory(have: unknown = [], house = new House()): Inventory {
  const refuse = (rule: string, found: string): never =>
    fail('bad-specification', { what: 'the parts that you have', rule, found });
  if (!Array.isArray(have) || have.some((text) => typeof text !== 'string'))
    return refuse('a list of texts', 'something else');
  if (have.length > MOST.items || have.some((text) => text.length > MOST.characters))
    return refuse(`at most ${MOST.items} parts, of ${MOST.characters} characters each`, 'longer');
  // A comma between digits is a decimal one.
  const texts = have.flatMap((text: string) => text.replace(/\b(\d),(\d)/g, '$1.$2').split(/[,;+]|\band\b/i));
  if (texts.length > MOST.items) return refuse(`at most ${MOST.items} parts`, String(texts.length));
  const inventory: Inventory = { cores: new Map(), conductors: new Map() };
  const faults: Diagnostic[] = [];
  const written = texts.map((text) => text.replace(/\s+/g, ' ').trim());
  for (const text of written.some(Boolean) ? written.filter(Boolean) : written.slice(0, 1)) {
    const item = readItem(text.toLowerCase(), house);
    const fault = faultOf(text, item, house);
    if (fault) faults.push(fault);
    else if (item) {
      const { part, count = 1, length = Number.POSITIVE_INFINITY } = item;
      if (part.material) addTo(inventory.cores, house.noteCore(part), count);
      else addTo(inventory.conductors, part.name, length);
    }
  }
  if (faults.length) throw new TltError(faults);
  return inventory;
}
