import { expect, test } from 'vitest';
import { check, compile, power, sAt, sweep } from '../../../src/index.js';
import { MU0 } from '../../support/closed-forms.js';
import { faultsOf } from '../../support/tools.js';
import { between, near, RING } from '../power/designs.js';

const SOFT = `shape = ${RING}, material = material(mu = 800, bsat = 300 mT)`;
const PUSH_PULL = { bias: 20, inp: -11, inn: -9 };

/** The curve, for the ring's 90 mm. */
function fluxAt(ampereTurns, mu = 800, bsat = 0.3) {
  const u = (MU0 * (mu - 1) * ampereTurns) / 0.09 / bsat;
  return (MU0 * ampereTurns) / 0.09 + (bsat * u) / Math.sqrt(1 + u * u);
}

const series = (core) => between(`core k ${core}\nwinding w (in, out) core = k, turns = 10`);
function impedanceOf(transformer, dc, f) {
  const through = sAt(sweep(transformer, { frequencies: [f], dc }), 0, 1, 0);
  return through.inverse().sub(1).mul(100);
}
const flowing = (amperes) => ({ in: amperes, out: -amperes });

test.each([0, 0.5, 3, -3, 40, 2000])('the inductance under %f A is the slope of the curve', (amperes) => {
  const slope = (fluxAt(10 * amperes + 1e-3) - fluxAt(10 * amperes - 1e-3)) / 2e-3;
  near(impedanceOf(series(SOFT), flowing(amperes), 1e6).im / (2 * Math.PI * 1e6), 100 * 100e-6 * slope);
});

test('a stack and a scale change the curve as a larger or a weaker core would', () => {
  const slope = (fluxAt(30.001, 400) - fluxAt(29.999, 400)) / 2e-3;
  const stacked = series(`${SOFT}, stack = 3, scale = 0.5`);
  near(impedanceOf(stacked, flowing(3), 1e6).im / (2 * Math.PI * 1e6), 100 * 300e-6 * slope);
  near(check(stacked, { dc: flowing(3) }).cores[0].bias, fluxAt(30, 400));
});

test("a bias leaves a core's parallel resistance as it was", () => {
  const lossy = series(`shape = ${RING}, material = Mix43`);
  near(impedanceOf(lossy, flowing(4), 5e6).inverse().re, impedanceOf(lossy, {}, 5e6).inverse().re, 1e-6);
});

test('only the difference of two drain currents biases a push-pull core', () => {
  const stage = compile({ library: 'PushPull' });
  const { turns } = stage.design.lines[0];
  const [k1, k2] = check(stage, { dc: PUSH_PULL }).cores;
  near(Math.abs(k1.ampereTurns), 2 * turns, 1e-9);
  expect(k2).toMatchObject({ bias: 0, inductanceKept: 1 });
  expect(sweep(stage, { dc: { bias: 20, inp: -10, inn: -10 } }).s).toEqual(sweep(stage).s);
  const codes = check(stage, { dc: { bias: 20, inp: -20 } }).diagnostics.map(({ code }) => code);
  expect(codes).toContain('saturated-by-bias');
});

test('currents that cancel but for rounding leave no bias, and need no bsat', () => {
  const opposed = between(`core k al = 1 uH
    winding w (in, ref) core = k, turns = 3
    winding v (out, ref) core = k, turns = -1`);
  expect(3 * 0.1 - 0.3).not.toBe(0);
  expect(check(opposed, { dc: { in: 0.1, out: 0.3 } }).cores[0].bias).toBe(0);
});

test('direct current divides by resistance, leaves by the grounded pin, and heats what it flows in', () => {
  const split = between(`core k ${SOFT}
    winding w (in, ref) core = k, turns = 10, wire = wire(diameter = 1 mm), length = 1 m
    resistor r (in, ref) value = 0.1 ohm
    capacitor c (in, out) value = 1 nF`);
  const copper = 4 / (5.8e7 * Math.PI * 1e-6);
  const current = (2 * 0.1) / (0.1 + copper);
  const flow = power(split, { power: 1e-6, frequencies: [1e6], dc: { in: 2 } });
  near(flow.windings[0].directCurrent, current);
  near(flow.windings[0].directLoss, current ** 2 * copper);
  near(flow.lumped[0].directLoss, (2 - current) ** 2 * 0.1);
  near(flow.cores[0].bias, fluxAt(10 * current));
});

test("each of a bundle's wires carries its own direct current", () => {
  const three = between(`core k ${SOFT}
    line t (in, m, n) -> (m, n, out) core = k, turns = 2, length = 1 m,
      cable = bundle(wire = wire(diameter = 1 mm, insulated = 1.1 mm, er = 3), count = 3, lay = flat)`);
  const flow = power(three, { power: 1, frequencies: [1e6], dc: flowing(2) });
  near(flow.lines[0].directLoss, (3 * 4 * 4) / (5.8e7 * Math.PI * 1e-6));
  near(flow.cores[0].bias, fluxAt(12));
});

test.each([
  ['al = 1 uH', flowing(1), 'saturation-without-shape'],
  [`shape = ${RING}, material = material(mu = 800)`, flowing(1), 'saturation-without-bsat'],
  [SOFT, { in: 1 }, 'direct-current-trapped'],
  [SOFT, { in: 1, out: -0.9 }, 'direct-current-trapped'],
  [SOFT, { tap: 1 }, 'unknown-element'],
  [SOFT, { in: 1, IN: -1 }, 'duplicate-argument'],
  [SOFT, flowing(Number.NaN), 'impossible-value'],
])('a core of %s under %j is refused', (core, dc, code) => {
  for (const run of [sweep, check, (design, options) => power(design, { ...options, power: 1 })])
    expect(faultsOf(() => run(series(core), { dc })).map((fault) => fault.code)).toEqual([code]);
});
