import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { CoreListing } from '../../../model/physics/listing.js';
import { type Body, shapeOf, woundLength } from '../../../model/physics/shape.js';
import { type Arguments, type Constructor, checkedQuantity, constructorOf } from '../arguments.js';
import { KINDS } from '../dimension.js';
import type { Value } from '../value.js';

const LENGTH = ['length', 'positive'] as const;
const EVERY_SHAPE = { ae: ['area', 'positive'], le: LENGTH, order: 'text', mixes: 'list', numbers: 'list' } as const;

function listingOf(given: Arguments<typeof EVERY_SHAPE>): CoreListing | undefined {
  const [mixes, numbers] = (['mixes', 'numbers'] as const).map((name) =>
    (given.optional(name) ?? []).map((item) =>
      checkedQuantity(item, ['number', 'count'], `each of ${name}`, given.placeOf(name)),
    ),
  );
  const found = numbers.map(String).find((digits) => digits.length !== 10);
  if (found) given.reject('numbers', "Fair-Rite's ten digits", found, 'each of numbers');
  return given.has('order', 'mixes', 'numbers') ? { order: given.optional('order'), mixes, numbers } : undefined;
}

/** A maker's own Ae and le, where they are given, stand before those worked out from the body. */
function shapeValue(given: Arguments<typeof EVERY_SHAPE>, body?: Body): Value {
  const listing = listingOf(given);
  if (body && !given.has('ae', 'le')) return { type: 'shape', value: { ...shapeOf(body), listing } };
  given.demand('ae', 'le');
  return { type: 'shape', value: { area: given.required('ae'), path: given.required('le'), body, listing } };
}

const toroid = constructorOf({ od: LENGTH, id: LENGTH, height: LENGTH, ...EVERY_SHAPE }, (given) => {
  given.demand('od', 'id', 'height');
  const [outer, hole] = [given.required('od'), given.required('id')];
  given.demandLarger('od', outer, "the hole's diameter, id", hole);
  return shapeValue(given, { form: 'toroid', outer, hole, height: given.required('height') });
});

const binocular = constructorOf(
  { width: LENGTH, height: LENGTH, length: LENGTH, hole: LENGTH, spacing: LENGTH, ...EVERY_SHAPE },
  (given) => {
    given.demand('width', 'height', 'length', 'hole', 'spacing');
    const [width, height, length, hole, spacing] = (['width', 'height', 'length', 'hole', 'spacing'] as const).map(
      (name) => given.required(name),
    );
    given.demandLarger('height', height, "a hole's diameter", hole);
    given.demandLarger('spacing', spacing, "a hole's diameter", hole);
    given.demandLarger('width', width, 'the span of the two holes', spacing + hole);
    return shapeValue(given, { form: 'binocular', width, height, length, hole, spacing });
  },
);

/** What a line's length defaults to, as a value: for a parameter's default, or a delay line that must match. */
const wound = constructorOf(
  { shape: 'shape', cable: 'cable', turns: ['number', 'notZero'], stack: ['number', 'count'] },
  (given) => {
    given.demand('shape', 'cable');
    const { body } = given.required('shape');
    if (!body) {
      const details = { what: 'the shape', wanted: 'a toroid or binocular, unless length is given' };
      fail('wrong-type', { ...details, found: 'a shape with only ae and le' }, given.placeOf('shape'));
    }
    const turns = Math.abs(given.optional('turns') ?? 1);
    const value = woundLength(body, given.optional('stack') ?? 1, turns, given.required('cable').outline);
    return { type: 'quantity', value, dimension: KINDS.length.dimension };
  },
);

export const SHAPE_CONSTRUCTORS: Record<string, Constructor> = {
  toroid,
  binocular,
  wound,
  shape: constructorOf(EVERY_SHAPE, (given) => shapeValue(given)),
};
