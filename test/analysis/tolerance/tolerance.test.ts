import { describe, expect, test } from 'vitest';
import { proportionInterval } from '../../../src/base/numeric/statistics.js';
import { check, compile, tolerance } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';
import { BALUN, between } from '../power/designs.js';

const ONE_MHZ = { band: '1 MHz to 1 MHz' };
const RUNS = 1000;

/** Within four standard errors of the true yield. */
const expectYield = (found, exact) =>
  expect(Math.abs(found - exact)).toBeLessThan(4 * Math.sqrt((exact * (1 - exact)) / RUNS));

/** Two chokes, each of 1000 ohm at its nominal permeability, and each required to have 900. */
const chokes = between(
  `for i in 1 to 2 {
     core k[i] al = 1 H / (2000 * pi)
     winding w[i] (in, ref) core = k[i]
     require zcm(w[i]) >= 900 ohm
   }
   resistor link (in, out) value = 1 ohm`,
  ONE_MHZ,
);

/** The VSWR is 1 + r/50. */
const series = (limit) =>
  between(`resistor s (in, out) value = r\nrequire vswr(a) <= ${limit}`, { ...ONE_MHZ, parameters: 'r = 10 ohm' });

describe('the yield', () => {
  test('of independent cores is the product of theirs', () => {
    const result = tolerance(chokes, { runs: RUNS });
    expectYield(result.yield, 0.75 ** 2);
    for (const requirement of result.requirements) expectYield(requirement.yield, 0.75);
  });

  test('of cores that vary together is that of one', () => {
    expectYield(tolerance(chokes, { runs: RUNS, together: true }).yield, 0.75);
  });

  test('of a normal distribution is that of 1.5 sigma, cut off at 3', () => {
    const result = tolerance(chokes, { runs: RUNS, together: true, distribution: 'normal' });
    expectYield(result.yield, (0.93319 - 0.00135) / 0.9973);
    expect(result.requirements[0].min).toBeGreaterThan(800);
  });

  test.each([0.1, { amount: 1 }])('follows a parameter that varies by %j', (r) => {
    const result = tolerance(series(1.19), { runs: RUNS, vary: { R: r } });
    expectYield(result.yield, 0.25);
    const { nominal, min, p5, median, p95, max, mean, deviation } = result.requirements[0];
    for (const [k, value] of [nominal, min, p5, median, p95, max, mean].entries())
      expect(Math.abs(value - [1.2, 1.18, 1.182, 1.2, 1.218, 1.22, 1.2][k])).toBeLessThan(0.002);
    expect(deviation).toBeCloseTo(0.02 / Math.sqrt(3), 3);
  });

  test('follows Z0, whose ratio a quarter wave squares', () => {
    const quarter = between(
      'line t (in, ref) -> (out, ref) cable = coax(z0 = 50 ohm, vf = 1), length = 74.9481145 m\nrequire vswr(a) <= 1.04^2',
      ONE_MHZ,
    );
    const result = tolerance(quarter, { runs: RUNS, z0: 0.1, length: 0 });
    expectYield(result.yield, (1.04 - 1 / 1.04) / 0.2);
    expect(result.mattersMost).toMatchObject({ factor: 'z0(t)', metric: 'vswr(a)', slope: 0 });
  });

  test("follows length, as a line's loss does", () => {
    const lossy = between(
      `line t (in, ref) -> (out, ref) cable = coax(l = 250 nH/m, c = 100 pF/m, r = 1 ohm/m, g = 0.0004 S/m), length = 10 m
       require loss(a, b) <= 1.05 * 0.2 * 8.6859 dB`,
      ONE_MHZ,
    );
    expectYield(tolerance(lossy, { runs: RUNS, z0: 0, length: 0.1 }).yield, 0.75);
  });

  test("is a check's verdict when nothing varies", () => {
    for (const turns of [3, 8]) {
      const balun = compile({ text: BALUN }, { set: { turns } });
      const result = tolerance(balun, { runs: 2, permeability: 0, z0: 0, length: 0 });
      expect([result.yield, check(balun).pass]).toEqual(turns === 8 ? [1, true] : [0, false]);
      expect(result.requirements[0].max).toBeCloseTo(check(balun).requirements[0].worst, 6);
      expect(result.diagnostics.map(({ code }) => code)).toEqual(['nothing-varied']);
    }
  });

  test("has Wilson's interval", () => {
    // By definition, what was seen lies 1.96 standard errors from each end.
    const score = (seen, end, trials) => (seen - end) / Math.sqrt((end * (1 - end)) / trials);
    const [low, high] = proportionInterval(81, 263);
    expect(score(81 / 263, low, 263)).toBeCloseTo(1.96, 3);
    expect(score(81 / 263, high, 263)).toBeCloseTo(-1.96, 3);
    expect(proportionInterval(20, 20)).toEqual([expect.closeTo(20 / (20 + 1.96 ** 2), 4), 1]);
  });
});

test('causes share the variance as the squares of their tolerances, and an idle one has none', () => {
  const sum = between('resistor s (in, out) value = big - small\nrequire vswr(a) <= 2', {
    ...ONE_MHZ,
    parameters: 'big = 30 ohm, small = 10 ohm, idle = 1',
  });
  const [{ influences }] = tolerance(sum, { runs: RUNS, vary: { idle: 0.1, small: 0.1, big: 0.1 } }).requirements;
  expect(influences.map(({ factor, slope }) => [factor, slope])).toEqual([
    ['big', 1],
    ['small', -1],
  ]);
  expect(Math.abs(influences[0].share - 0.9)).toBeLessThan(0.015);
  expect(influences[0].share + influences[1].share).toBeCloseTo(1, 4);
});

test('a seed settles every build', () => {
  const [first, again, other] = [5, 5, 6].map((seed) => tolerance(chokes, { runs: 20, seed }));
  expect(again).toEqual(first);
  expect(other.requirements[0].mean).not.toBe(first.requirements[0].mean);
});

test.each([
  [{ runs: 0 }, 'impossible-value'],
  [{ seed: 2 ** 32 }, 'impossible-value'],
  [{ permeability: 1 }, 'impossible-value'],
  [{ distribution: 'flat' }, 'impossible-value'],
  [{ vary: { cp: { amount: -1 } } }, 'impossible-value'],
  [{ vary: { turn: 0.1 } }, 'unknown-argument'],
  [{ vary: { cp: 0.1, CP: 0.2 } }, 'duplicate-argument'],
  [{ vary: { mix: 0.1 } }, 'tolerance-of-no-number'],
  [{ vary: { spare: 0.1 } }, 'tolerance-of-zero'],
  [{ vary: { stack: 0.1 } }, 'draw-refused'],
])('%j is refused', (options, code) => {
  expect(faultsOf(() => tolerance(compile({ text: BALUN }), options))[0].code).toBe(code);
});

test('a parameter that changes the parts is refused', () => {
  const ladder = between('for i in 1 to round(n) {\nresistor r[i] (in, out) value = 9\n}', { parameters: 'n = 3' });
  expect(faultsOf(() => tolerance(ladder, { vary: { n: 0.5 } }))[0].code).toBe('draw-changes-parts');
});

describe("a loss's worst value", () => {
  /** A capacitor leaks to the third port, which so gets 20 dB more at the top of the band than at the foot. */
  const lossesOf = (requirement, farads = 1e-12) => {
    const leaky = compile(`transformer T {
      band 1 MHz to 10 MHz
      port a (in, gnd) z = 50
      port b (out, gnd) z = 50
      port c (leak, gnd) z = 50
      resistor link (in, out) value = 0
      capacitor stray (in, leak) value = ${farads} F
      ${requirement}
    }`);
    const lossAt = (f) => 20 * Math.log10(Math.hypot(75, 1 / (2 * Math.PI * f * farads)) / 50);
    const { nominal } = tolerance(leaky, { runs: 1 }).metrics.find(({ metric }) => metric === 'loss(a, c)');
    return { nominal, least: lossAt(1e7), most: lossAt(1e6) };
  };

  test.each([
    ['require loss(a, c) - loss(a, b) >= 5 dB', 'least'],
    ['require loss(a, b) - loss(c, a) <= -5 dB', 'least'],
    ['require loss(a, c) >= loss(a, b) + 5 dB', 'least'],
    ['require min(loss(a, c), 90 dB) >= 5 dB from 2 MHz to 3 MHz', 'least'],
    ['require loss(c, a) >= 5 dB', 'least'],
    ['require efficiency(a, c) <= 50 %', 'least'],
    ['require loss(a, c) + loss(a, b) <= 60 dB', 'most'],
    ['', 'most'],
  ])('with "%s" is its %s', (requirement, side) => {
    const losses = lossesOf(requirement, 200e-12);
    expect(losses.nominal).toBeCloseTo(losses[side], 6);
  });

  test('is its least at a port that next to nothing reaches, unless that is required to be a path', () => {
    const [isolated, coupled] = ['', 'require loss(a, c) <= 80 dB'].map((line) => lossesOf(line));
    expect(isolated.nominal).toBeCloseTo(isolated.least, 6);
    expect(coupled.nominal).toBeCloseTo(coupled.most, 6);
  });
});
