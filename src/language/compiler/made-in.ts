// The names and numbers by which a size of core is sold.
import { memoize } from '../../base/numeric/memoize.js';
import type { Shape } from '../../model/physics/shape.js';
import { definitionOf, findLibraryEntry } from './library.js';

type ListedShape = Pick<Shape, 'name' | 'listing'>;

/** Amidon names these binoculars after the end of Fair-Rite's number. */
const NUMBERED_BINOCULAR = /^BN(102|202|302|1502|2302|2402|6802)$/;

export const mixInNumber = (number: number | string): number => Number(String(number).slice(2, 4));

/** A list among the arguments of a library shape. It comes from the syntax tree, since evaluation itself reads part names. */
export const listedFor = memoize((shape: string, argument: 'mixes' | 'numbers'): number[] => {
  const entry = findLibraryEntry(shape);
  const definition = entry && definitionOf(entry);
  const given = definition?.kind === 'let' && definition.value.kind === 'call' ? definition.value.arguments : [];
  const list = given.find(({ name }) => name?.text === argument)?.value;
  return list?.kind === 'list' ? list.items.flatMap((item) => (item.kind === 'number' ? item.value : [])) : [];
});

/** Whether a number is a library shape's, by its list or by the pattern of its first. That is enough to read one, but not to order by. */
export function hasNumber(shape: string, number: string): boolean {
  const mix = mixInNumber(number);
  if (!listedFor(shape, 'mixes').includes(mix)) return false;
  const numbers = listedFor(shape, 'numbers').map(String);
  const [, size] = shape.match(NUMBERED_BINOCULAR) ?? [];
  const pattern = size ? `2800${size.padStart(6, '0')}` : (numbers[0] ?? '');
  return numbers.includes(number) || number === pattern.slice(0, 2) + mix + pattern.slice(4);
}

/** The maker's pattern has exceptions, so only a listed number is given. */
export const fairRiteNumber = ({ listing }: ListedShape, mix: number): string | undefined =>
  listing?.numbers.find((number) => mixInNumber(number) === mix)?.toString();

/** What to ask a dealer for. */
export function orderName(shape: ListedShape, mix: number): string {
  const number = fairRiteNumber(shape, mix);
  const otherwise = number ? `Fair-Rite ${number}` : `${shape.name ?? 'core'} in mix ${mix}`;
  return shape.listing?.order?.replace('*', String(mix)) ?? otherwise;
}
