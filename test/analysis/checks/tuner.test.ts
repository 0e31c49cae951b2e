import { expect, test } from 'vitest';
import { check, compile, optimize, report } from '../../../src/index.js';

/** A series resistor of 5 Ω, whose VSWR into R is (R + 5) / 50 and whose efficiency is R / (R + 5). */
const designWith = (statement = '') =>
  compile(`transformer T(r = 5 ohm) {
    band 1 MHz to 10 MHz
    port a (in, ref) z = 50 ohm
    port b (out, ref) z = 50 ohm
    resistor s (in, out) value = r
    require vswr(a) <= 1.5
    require efficiency(a, b) >= 90 %
    ${statement}
  }`);
const loads = { b: { re: 195, im: 0 } };
const worstOf = ({ requirements }) => requirements.map(({ worst }) => worst);
const near = (...values) => values.map((value) => expect.closeTo(value, 9));

test.each([
  ['that is asked for', '', { tuned: true }],
  ['in the rating', 'rating power = 1 W, tuned = true', {}],
])('a tuner %s takes up the mismatch, and leaves the heat', (_, statement, use) => {
  const transformer = designWith(statement);
  const result = check(transformer, { ...use, loads });
  expect(worstOf(result)).toEqual(near(1.1, 0.975));
  expect(result).toMatchObject({ pass: true, isBehindTuner: true, diagnostics: [] });
  const page = report(transformer, { loads, power: { power: 1, ...use }, range: false });
  expect(page.pass).toBe(true);
  expect(page.html).toContain('the tuner takes up the load');
});

test('a load that wastes the power fails behind a tuner', () => {
  const result = check(designWith(), { tuned: true, loads: { b: { re: 15, im: 0 } } });
  expect(worstOf(result)).toEqual(near(1.1, 0.75));
  expect(result.pass).toBe(false);
  expect(result.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('efficiency')]);
});

test('the load counts for the match without a tuner, in a load statement, and for optimize', () => {
  expect(worstOf(check(designWith(), { loads }))).toEqual(near(4, 0.975));
  const stated = designWith('load b = "195"\nrating power = 1 W, tuned = true');
  expect(worstOf(check(stated))).toEqual(near(4, 0.975));
  expect(report(stated, { range: false }).pass).toBe(false);
  const { before } = optimize(designWith('rating power = 1 W, tuned = true'), { vary: ['r'], loads });
  expect(worstOf(before)).toEqual(near(4, 0.975));
});
