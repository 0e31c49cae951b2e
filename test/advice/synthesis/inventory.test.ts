import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInventory } from '../../../src/advice/synthesis/goal/inventory.js';
import { TltError } from '../../../src/index.js';

const ENDLESS = Number.POSITIVE_INFINITY;
const contentsOf = (have) => Object.fromEntries(Object.values(readInventory(have)).flatMap((stock) => [...stock]));

test.each([
  [['2 x FT240-43'], { 'FT-240-43': 2 }],
  [['FT240-43', '5943003801', '2xft-240-43'], { 'FT-240-43': 4 }],
  [['two FT140-43 and 18 AWG hook-up wire'], { 'FT-140-43': 2, PVC18: ENDLESS }],
  [['an FT240-31, BN-73-202 x3'], { 'FT-240-31': 1, 'BN-73-202': 3 }],
  [['3 \u00d7 Fair-Rite 2643251002'], { 'Fair-Rite 2643251002': 3 }],
  [['4 5943003801'], { 'FT-240-43': 4 }],
  [['RG316x2'], { RG316x2: ENDLESS }],
  [['3 m of RG400', '10 ft RG-58'], { RG400: 3, RG58: 3.048 }],
  [['0,8 mm enamelled', '2m 18 AWG'], { Enamel0p8mm: ENDLESS, AWG18: 2 }],
  [['36 in of RG400', '50 centimetres RG58', '.5 m 18 AWG'], { RG400: 36 * 0.0254, RG58: 0.5, AWG18: 0.5 }],
  [[], {}],
])('%j', (have, contents) => {
  expect(contentsOf(have)).toEqual(contents);
});

test.each([
  [['FT240'], /is a size without a mix/],
  [['mix 43'], /is a mix without a size/],
  [['0 x FT240-43'], /must count from 1 to 1000/],
  [['2 m of FT240-43'], /measures a core/],
  [['2 x RG400'], /takes a length/],
  [['FT241-43'], /is no core, cable or wire/],
  [[''], /is no core, cable or wire/],
  [['x'.repeat(1e6)], /at most 40 parts, of 400 characters/],
  [Array(41).fill('RG400'), /at most 40 parts/],
  ['RG400', /a list of texts/],
])('bad parts, case %#', (have, message) => {
  expect(() => readInventory(have)).toThrow(message);
});

test('any text gives parts in positive amounts, or a TltError', () => {
  const words =
    'FT 240 140 43 BN 73 202 x * 2 0 1e9 -1 . , / - m ft of AWG 18 RG 400 # and two mm2 constructor __proto__ Mix';
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...words.split(' '), ' '), weight: 9 },
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      try {
        const amounts = Object.values(contentsOf([pieces.join('')]));
        return amounts.length > 0 && amounts.every((amount) => amount > 0);
      } catch (thrown) {
        return thrown instanceof TltError;
      }
    }),
    { numRuns: 400, seed: 16 },
  );
});
