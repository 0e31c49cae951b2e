import { expect, test } from 'vitest';
import { check, compile, optimize, report, tolerance } from '../../../src/index.js';

/** A series inductor of 50 Ω at 10 MHz, between two ports of 50 Ω. */
const designWith = (requirements: string, low: number, high: number) =>
  compile(
    `transformer T(l = ${50 / (2 * Math.PI * 10)} uH) {
      port a (in, ref) z = 50 ohm
      port b (out, ref) z = 50 ohm
      inductor s (in, out) value = l
      ${requirements}
    }`,
    { band: { low: 1e6 * low, high: 1e6 * high } },
  );

function vswrAt(megahertz: number): number {
  const reflection = megahertz / Math.hypot(20, megahertz);
  return (1 + reflection) / (1 - reflection);
}

const LOW = 'require vswr(a) <= 2 from 1 MHz to 5 MHz';

test.each([
  ['above it', LOW, 20, 30, 'band', [[20, 30]]],
  ['below it', LOW, 0.1, 0.5, 'band', [[0.1, 0.5]]],
  ['touching it', LOW, 5, 30, 'band', [[5, 30]]],
  ['of one frequency', LOW, 28, 28, 'band', [[28, 28]]],
  ['with one frequency at its edge', 'require vswr(a) <= 2 at 1 MHz', 1, 5, 'part', [[1, 5]]],
  ['partly above it', LOW, 4, 30, 'part', [[5, 30]]],
  [
    'round it',
    LOW,
    0.5,
    30,
    'part',
    [
      [0.5, 1],
      [5, 30],
    ],
  ],
  ['across a gap', `require vswr(a) <= 9 from 8 MHz to 9 MHz\n${LOW}`, 2, 9, 'part', [[5, 8]]],
  ['where only another metric is required', `${LOW}\nrequire loss(a, b) <= 20 dB`, 20, 30, 'metrics', [[20, 30]]],
  ['where the match is required nowhere', 'require loss(a, b) <= 9 dB from 1 MHz to 5 MHz', 20, 30, 'band', [[20, 30]]],
  ['where a formula has no value', 'require sqrt(3 - vswr(a)) >= 0 from 1 MHz to 5 MHz', 20, 30, 'band', [[20, 30]]],
])('a band %s is named, with its own worst VSWR', (_, requirements, low, high, extent, gaps) => {
  const { pass, uncovered } = check(designWith(requirements, low, high));
  const bands = gaps.map(([from, to]) => ({ low: 1e6 * from, high: 1e6 * to }));
  expect([pass, uncovered]).toMatchObject([true, { extent, bands }]);
  expect(uncovered.figures.find(({ metric }) => metric === 'vswr(a)').worst).toBeCloseTo(vswrAt(gaps.at(-1)[1]), 6);
});

test.each([
  ['inside a range', LOW, 2, 5],
  ['of one frequency, on its edge', LOW, 5, 5],
  ['across two ranges that meet', `${LOW}\nrequire vswr(a) <= 9 from 5000 kHz to 9 MHz`, 1, 9],
  ['with a requirement of its own', `${LOW}\nrequire vswr(a) <= 20`, 20, 30],
  ['with no requirement at all', '', 20, 30],
])('a band %s has nothing to add', (_, requirements, low, high) => {
  expect(check(designWith(requirements, low, high)).uncovered).toBeNull();
});

test('the figures are those with the load on, in check, tolerance and optimize alike', () => {
  const transformer = designWith(LOW, 20, 20);
  // This load tunes out the inductor, and leaves 150 Ω.
  const loads = { b: { re: 150, im: -100 } };
  const results = [
    check(transformer, { loads }),
    tolerance(transformer, { loads, runs: 2 }),
    optimize(transformer, { loads, vary: ['l'], bounds: { l: { low: 795.7e-9, high: 795.8e-9 } } }),
  ];
  for (const { uncovered } of results) expect(uncovered.figures[0].worst).toBeCloseTo(3, 4);
});

test("a report's verdict is open, and its table of steps has the band's own figure", () => {
  const { html } = report(designWith(LOW, 20, 30), {
    points: 5,
    step: { parameter: 'l', values: ['0.1 uH', '795.7747 nH'] },
  });
  const worst = vswrAt(30).toPrecision(4);
  expect(html).toContain(
    `"open"><strong>? No requirement covers 20 MHz to 30 MHz, where at worst vswr(a) is ${worst};`,
  );
  expect(html).toMatch(new RegExp(`none on vswr\\(a\\)</th><td>[\\d.]+</td><td>${worst}<`));
});
