import { fail } from '../../../base/diagnostics/diagnostic.js';
import { DEGREE } from '../../../model/physics/constants.js';
import type { CoreListing } from '../../../model/physics/listing.js';
import { type Body, shapeOf, woundLength } from '../../../model/physics/shape.js';
import { leadsRound } from '../../../model/physics/tails.js';
import { type Arguments, type Constructor, checkedQuantity, constructorOf } from '../arguments.js';
import type { Value } from '../value.js';
import { quantity } from '../value.js';
import { LENGTH } from './cable-figures.js';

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
  const [area, path] = given.demand('ae', 'le');
  return { type: 'shape', value: { area, path, body, listing } };
}

const toroid = constructorOf({ od: LENGTH, id: LENGTH, height: LENGTH, ...EVERY_SHAPE }, (given) => {
  const [outer, hole, height] = given.demand('od', 'id', 'height');
  given.demandLarger('od', outer, "the hole's diameter, id", hole);
  return shapeValue(given, { form: 'toroid', outer, hole, height });
});

const binocular = constructorOf(
  { width: LENGTH, height: LENGTH, length: LENGTH, hole: LENGTH, spacing: LENGTH, ...EVERY_SHAPE },
  (given) => {
    const [width, height, length, hole, spacing] = given.demand('width', 'height', 'length', 'hole', 'spacing');
    given.demandLarger('height', height, "a hole's diameter", hole);
    given.demandLarger('spacing', spacing, "a hole's diameter", hole);
    given.demandLarger('width', width, 'the span of the two holes', spacing + hole);
    return shapeValue(given, { form: 'binocular', width, height, length, hole, spacing });
  },
);

/** The dimensions of a shape, for what needs more than its Ae and le. */
export function bodyOf(given: Arguments<{ shape: 'shape' }>, what: string, wanted: string): Body {
  const found = 'a shape with only ae and le';
  return given.required('shape').body ?? fail('wrong-type', { what, wanted, found }, given.placeOf('shape'));
}

/** What a line's length defaults to, as a value: for a parameter's default, or a delay line that must match. */
const wound = constructorOf(
  {
    shape: 'shape',
    cable: 'cable',
    turns: ['number', 'notZero'],
    stack: ['number', 'count'],
    reach: ['angle', 'notNegative'],
  },
  (given) => {
    const [, { outline }] = given.demand('shape', 'cable');
    const body = bodyOf(given, 'the shape', 'a toroid or binocular, unless length is given');
    const turns = Math.abs(given.optional('turns') ?? 1);
    const leads = leadsRound(body, outline, (given.optional('reach') ?? 0) * DEGREE);
    return quantity(woundLength(body, given.optional('stack') ?? 1, turns, outline) + leads, 'length');
  },
);

export const SHAPE_CONSTRUCTORS: Record<string, Constructor> = {
  toroid,
  binocular,
  wound,
  shape: constructorOf(EVERY_SHAPE, (given) => shapeValue(given)),
};
