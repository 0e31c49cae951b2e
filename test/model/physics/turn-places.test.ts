import { expect, test } from 'vitest';
import { placeTurns } from '../../../src/model/physics/turn-places.js';

test('two turns are refused a span that has room for one', () => {
  // A cable as wide as its distance from the axis takes 60 degrees.
  const coil = { count: 2, outline: { width: 0.01, thickness: 0.01 }, standoff: 0.005 };
  const over = (degrees) => placeTurns('spread', (degrees * Math.PI) / 180, [coil], { hole: 0.015, middle: 0.02 });
  expect(over(119)).toMatchObject({ count: 2, most: 1 });
  expect(over(121)).toHaveLength(2);
});

function expectAngles(layout, span, degrees) {
  const coil = { count: degrees.length, outline: { width: 0.001, thickness: 0.001 }, standoff: 0.0005 };
  const turns = placeTurns(layout, span, [coil], { hole: 0.015, middle: 0.02 });
  expect(turns.map(({ angle }) => (angle * 180) / Math.PI)).toEqual(degrees.map((at) => expect.closeTo(at, 9)));
}

test('spread turns lie each in the middle of an equal share of the span', () => {
  expectAngles('spread', Math.PI, [30, 90, 150]);
});

test("a crossover's halves face each other across the ring, and the second runs backwards", () => {
  expectAngles('crossover', (4 * Math.PI) / 3, [60, 120, 300, 240]);
});

test('a thick turn among thin ones takes its own room, and they share the rest', () => {
  // The thick one takes 60 degrees, and each thin one 2 asin(1/29), which is 3.95.
  const coilOf = (count, width) => ({ count, outline: { width, thickness: width }, standoff: width / 2 });
  const over = (count) =>
    placeTurns('spread', Math.PI, [coilOf(1, 0.01), coilOf(count, 0.001)], { hole: 0.015, middle: 0.02 });
  const degrees = over(12).map(({ angle }) => (angle * 180) / Math.PI);
  expect([degrees[0], degrees[1], degrees[12]]).toEqual([30, 65, 175].map((at) => expect.closeTo(at, 9)));
  expect(over(40)).toMatchObject({ count: 41, most: 31 });
});
