import { expect, test } from 'vitest';
import { check, compile, power } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const choke = (statements) =>
  compile({
    text: `transformer T() {
  band 7 MHz to 14 MHz
  port a (in, ref) z = 50 ohm
  port b (p, n) z = 50 ohm, mode = balanced
  core k shape = FT140, material = Mix43
  line t (in, ref) -> (p, n) cable = RG316, core = k, turns = 6
  ${statements}
}`,
  });
const rated = (transformer, use = {}) => {
  const { safePower, conditions } = power(transformer, { power: 100, points: 2, ...use });
  return { safePower, conditions };
};
const plain = choke('');

test.each([
  ['mode = ssb, enclosure = box, ambient = 40 C', { mode: 'ssb', enclosure: 'box', ambient: 313.15 }],
  ['duty = 40 %, duration = 2 min, rise = 20 K', { duty: 0.4, duration: 120, rise: 20 }],
  ['load = "150+j80", tuned = true', { loads: { b: { re: 150, im: 80 } }, tuned: true }],
  ['dc = "in = 1 A, p = -1 A", cable_temperature = 60 C', { dc: { in: 1, p: -1 }, cableTemperature: 333.15 }],
])('a rating with %s is what the same options give', (written, use) => {
  const own = rated(choke(`rating 100 W, ${written}`));
  expect(own).toEqual(rated(plain, use));
  expect(own.safePower).not.toBe(rated(plain).safePower);
});

test('what is given comes before the rating, which a required safe power follows too', () => {
  const { safePower } = rated(plain);
  const required = `require safepower(a) >= ${Math.round(1.3 * safePower)} W`;
  const speech = choke(`rating power = 100 W, mode = ssb\n  ${required}`);
  expect(rated(speech, { duty: 1 }).safePower).toBe(safePower);
  expect([check(choke(required)), check(speech), check(speech, { duty: 1 })].map(({ pass }) => pass)).toEqual([
    false,
    true,
    false,
  ]);
});

test.each([
  ['rating mode = ssb', 'missing-argument'],
  ['rating 5 W, mode = cw, duty = 0.5', 'unused-argument'],
  ['rating 5 W, dc = "in"', 'bad-option'],
  ['rating 5 W, load = "lots"', 'bad-option'],
  ['rating 5 W\n  rating 6 W', 'duplicate-name'],
])('%s is refused', (statements, code) => {
  expect(faultsOf(() => choke(statements)).map((fault) => [fault.code, fault.line >= 7])).toEqual([[code, true]]);
});

test("a name of the user's may still be rating, or box", () => {
  expect(choke('let rating = 5 W\n  let box = 2 * rating\n  rating box').design.rating.power).toBe(10);
});
