import { describe, expect, test } from 'vitest';
import { build, compile, sAt, sweep, verify } from '../../../src/index.js';
import { casesIn } from '../../support/cases.js';
import { MU0 } from '../../support/closed-forms.js';
import { portabilityFaults } from '../../support/portable-spice.js';
import { runStage } from '../../support/stages.js';
import { faultsOf } from '../../support/tools.js';

const design = (...body) =>
  compile(['transformer T {', 'band 1 MHz to 30 MHz', 'port p (a, ref) z = 50', ...body, '}'].join('\n'));
const impedance = (transformer, f) => {
  const s11 = sAt(sweep(transformer, { frequencies: [f] }), 0, 0, 0);
  return s11.add(1).div(s11.neg().add(1)).mul(50);
};
const inductance = (transformer) => impedance(transformer, 1e6).im / (2e6 * Math.PI);
const metric = (transformer, name, f) =>
  sweep(transformer, { frequencies: [f] })
    .metrics()
    .find((each) => each.name === name).values[0];
const FT240 = 'core k shape = FT240, material = material(mu = 5000), gap = 0.5 mm, layout =';
const shorted = (layout, primary = '', rest = '') =>
  design(
    `${FT240} ${layout}`,
    `winding p1 (a, ref) core = k, turns = 2, wire = AWG14${primary}`,
    `winding s (ref, ref) core = k, turns = 14, wire = AWG14${rest}`,
  );

describe.each(casesIn('layouts'))('$id', ({ stored, compiled }) => {
  test('is near the boundary element solution', () => {
    const transformer = compiled();
    if (stored.inductance) {
      expect(Math.abs(inductance(transformer) / stored.inductance - 1)).toBeLessThan(0.08);
      return;
    }
    // The π from the S-parameters, at a frequency where the coil is its capacitance.
    const f = 30e6;
    const [s11, s21] = [0, 1].map((row) => sAt(sweep(transformer, { frequencies: [f] }), 0, row, 0));
    const [even, odd] = [s11.add(s21), s11.sub(s21)].map((s) => s.neg().add(1).div(s.add(1)).im / (100 * Math.PI * f));
    const coil = 1 / ((2 * Math.PI * f) ** 2 * 144 * transformer.design.cores[0].permeance * 5000);
    expect(Math.abs(even / stored.eachEndToGround - 1)).toBeLessThan(0.08);
    expect(Math.abs((odd - even) / 2 + coil - stored.across)).toBeLessThan(0.25e-12);
  });
});

const MIXED = [
  'port q (b, c) z = 200, mode = floating',
  'core k shape = FT240, material = Mix43, layout = crossover',
  'line t1 (a, ref) -> (b, m) cable = Pair100, core = k, turns = 4, leads = 4 cm',
  'line t2 (a, ref) -> (m, c) cable = RG316, core = k, turns = 4',
  'line t3 (x, y, ref) -> (y, z, x) cable = bundle(wire = wire(diameter = 1 mm, insulated = 1.1 mm, er = 3), count = 3), core = k, turns = -2',
  'winding w (z, v) core = k, turns = 2.5, wire = AWG18, layer = 2',
  'resistor r (v, ref) value = 1000',
];

test('wire, pair, coax and a bundle on one core are passive, verify, and run among transistors', async () => {
  const transformer = design(...MIXED);
  const network = sweep(transformer, { frequencies: [1e3, 1e6, 3e7, 3e8, 3e9] });
  for (const point of network.frequencies.keys())
    expect(sAt(network, point, 0, 0).abs() ** 2 + sAt(network, point, 1, 0).abs() ** 2).toBeLessThan(1);
  for (const plain of [false, true]) {
    expect(portabilityFaults(build(transformer, { plain }).text, 'wideband')).toEqual([]);
    expect((await verify(transformer, { plain, tran: !plain })).pass).toBe(true);
  }
  expect(
    await runStage('bipolar', transformer, build(transformer), { frequency: 7e6, stepsPerCycle: 70 }),
  ).toBeGreaterThan(0.1);
});

test('a long binocular tends to the field of wires in a tube', () => {
  // Two wires opposite each other, at ρ in a hole of radius 1, each with an image of its own sign at 1/ρ.
  const [rho, radius] = [0.9, 0.02];
  const inTube = (MU0 / Math.PI) * Math.log(((2 * rho) / radius) * ((1 + rho ** 2) / (1 - rho ** 2)));
  const twoTurns = (shape) =>
    inductance(
      design(
        `core k shape = ${shape}, material = material(mu = 1e5), layout = spread, span = 360 deg, gap = 0.4 mm`,
        'winding p1 (a, ref) core = k, turns = 1, wire = wire(diameter = 0.2 mm, sigma = 1e15 S/m)',
        'winding s (ref, ref) core = k, turns = 1, wire = wire(diameter = 0.2 mm, sigma = 1e15 S/m)',
      ),
    );
  const binocular = twoTurns(
    'binocular(width = 30 mm, height = 15 mm, length = 200 mm, hole = 10 mm, spacing = 11 mm)',
  );
  expect(Math.abs(binocular / (0.4 * inTube) - 1)).toBeLessThan(0.05);
});

test('a primary leaks least among the whole secondary, more over its first turns, and most when bunched apart', () => {
  const [among, over, apart] = [', span = 300 deg', ', layer = 2', ', start = 320 deg, span = 15 deg'].map((place) =>
    inductance(shorted('spread', place)),
  );
  expect(among).toBeLessThan(over);
  expect(over).toBeLessThan(apart);
  expect(inductance(shorted('close'))).toBeLessThan(inductance(shorted('spread')));
});

test('two wires wound as one have the capacitance of a pair between them', () => {
  const wire = 'wire(diameter = 1.024 mm, insulated = 1.095 mm, er = 3.5)';
  const { strays, windings } = design(
    'core k shape = FT240, material = Mix43, layout = spread',
    `winding p1 (a, ref) core = k, turns = 6, wire = ${wire}, layer = 1`,
    `winding s (ref, ref) core = k, turns = 6, wire = ${wire}`,
  ).design;
  const [{ capacitance }] = strays;
  const between = -(capacitance[0][2] + capacitance[0][3] + capacitance[1][2] + capacitance[1][3]);
  const pair = design(`line t (a, ref) -> (b, b) cable = bundle(wire = ${wire}, count = 2), length = 1 m`).design
    .lines[0].cable;
  expect(Math.abs(between / (pair.capacitance * windings[0].length) - 1)).toBeLessThan(0.15);
});

test('a given lcm or cp overrides, and an estimate gives way', () => {
  const coil = (layout, more) =>
    design(
      `core k shape = FT240, material = Mix43, layout = ${layout}`,
      `winding w (a, ref) core = k, turns = 4, wire = AWG18${more}`,
    );
  const at = (transformer) => impedance(transformer, 30e6);
  expect(
    at(coil('spread', ', cp = 3 pF, lcm = 1 uH'))
      .div(at(coil('none', ', cp = 3 pF, lcm = 1 uH')))
      .sub(1)
      .abs(),
  ).toBeLessThan(1e-4);
  expect(at(coil('spread', ', cp = estimate(3 pF)'))).toEqual(at(coil('spread', '')));
  expect(at(coil('none', ', cp = estimate(3 pF)'))).toEqual(at(coil('none', ', cp = 3 pF')));
});

test('zcm is the series arm, of a line and of the whole part alike', () => {
  const choke = design(
    'port q (b, c) z = 50, mode = balanced',
    'core k shape = FT240, material = Mix31, layout = spread',
    'line t (a, ref) -> (b, c) cable = RG400, core = k, turns = 12',
    'require zcm(t) >= 1',
    'require zcm(p, q) >= 1',
  );
  expect(metric(choke, 'zcm(t)', 20e6) / metric(choke, 'zcm(p, q)', 20e6)).toBeCloseTo(1, 3);
});

test("a winding's wire has its DC resistance, and then its skin resistance", () => {
  const coil = design('core k al = 1 nH', 'winding w (a, ref) core = k, wire = 2 mm, length = 90 cm, leads = 10 cm');
  expect(impedance(coil, 1).re * 5.8e7 * Math.PI * 1e-6).toBeCloseTo(1, 4);
  expect(impedance(coil, 30e6).re / (Math.sqrt((Math.PI * 30e6 * MU0) / 5.8e7) / (Math.PI * 2e-3))).toBeCloseTo(1, 3);
});

test('turns that touch lose more than turns that are spread', () => {
  const [close, spread] = ['close', 'spread'].map(
    (layout) =>
      impedance(
        design(
          `core k shape = FT240, material = material(mu = 10), layout = ${layout}`,
          'winding w (a, ref) core = k, turns = 10, wire = AWG18',
        ),
        1e6,
      ).re,
  );
  expect(close / spread).toBeGreaterThan(1.5);
  expect(close / spread).toBeLessThan(4);
});

test("leads add a straight wire's inductance to a laid winding", () => {
  const rosa = (MU0 / (2 * Math.PI)) * 0.1 * (Math.log(0.2 / 0.814e-3) - 1);
  expect((inductance(shorted('spread', ', leads = 10 cm')) - inductance(shorted('spread'))) / rosa).toBeCloseTo(1, 1);
});

// Medhurst's K in pF for each cm of diameter, by length over diameter, from rows that the code leaves out.
test.each([
  [0.25, 0.64],
  [0.4, 0.54],
  [2.5, 0.56],
  [7, 1.01],
])('an air coil %f diameters long has his %f pF/cm', (ratio, k) => {
  const cable = 'coax(z0 = 50, vf = 0.7, shield = 5 mm)';
  const { lines } = design(
    `line t (a, ref) -> (b, b) cable = ${cable}, former = 10 cm, turns = ${20 * ratio}, layout = close`,
  ).design;
  expect(Math.abs(lines[0].cp / (10e-12 * k) - 1)).toBeLessThan(0.02);
});

describe('turns that have no room', () => {
  // Circles of 4 mm inside a hole of 36 mm take 2·asin(2/16) = 14.36 deg each.
  const core = (layout) =>
    `core k shape = toroid(od = 60 mm, id = 36 mm, height = 12 mm), material = Mix43, layout = ${layout}`;
  const wound = (layout, turns, more = '') =>
    design(core(layout), `winding w (a, ref) core = k, turns = ${turns}, wire = 4 mm${more}`);

  test.each([
    ['spread', '', 20],
    ['spread, span = 90 deg', '', 6],
    ['crossover', '', 20],
    ['close', '', 25],
    ['spread', ', span = 45 deg', 3],
  ])('in layout = %s%s are refused, with the %i that would fit', (layout, more, most) => {
    expect(wound(layout, most, more).design.strays[0].turns).toHaveLength(most);
    const [{ code, message }] = faultsOf(() => wound(layout, most + 1, more));
    expect([code, message]).toEqual(['turns-cannot-lie', expect.stringContaining(`${most} would`)]);
  });

  test('are left unpredicted by auto', () => {
    expect([25, 26, 1e6].map((turns) => wound('auto', turns).design.strays.length)).toEqual([1, 0, 0]);
  });

  test('are refused at once when they are countless', () => {
    expect(faultsOf(() => wound('close', 1e15)).map(({ code }) => code)).toEqual(['limit-exceeded']);
  });
});

test("a designer's own names hide the new words", () => {
  const text =
    'let close = 3\nlet flat = 50\ntransformer T(auto = 2, none = close) {\n port p (spread, ref) z = flat\n resistor bundle (spread, ref) value = flat * auto * none\n}';
  expect(impedance(compile(text), 1e6).re).toBeCloseTo(300, 6);
});
