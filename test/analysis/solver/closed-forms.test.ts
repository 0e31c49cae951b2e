import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { compile, sAt, simulate, sweep } from '../../../src/index.js';
import { distance } from '../../support/cases.js';
import {
  abcdToS,
  C0,
  electricalLength,
  guanellaInput,
  j,
  lineAbcd,
  MU0,
  reflection,
  ruthroffInput,
} from '../../support/closed-forms.js';

const design = (body, band = '1 MHz to 200 MHz') => compile({ text: `transformer T {\n band ${band}\n${body}\n}` });
const line = (z0) => `cable = pair(z0 = ${z0}, vf = 0.7, wire = 1 mm, spacing = 1.6 mm), length = 50 cm, lcm = 10 H`;
const QUARTER_WAVE = (0.7 * C0) / 2;
const FREQUENCIES = [1e6, 17e6, QUARTER_WAVE, 150e6, 200e6];
const LOW_AND_HIGH = (mode) =>
  `port low (in, ref) z = 50\n port high (out, ${mode === 'unbalanced' ? 'ref' : 'outn'}) z = 200, mode = ${mode}`;
const ruthroff = () => design(`${LOW_AND_HIGH('unbalanced')}\n line t (in, ref) -> (out, in) ${line(100)}`);
const guanella = (z0) =>
  design(
    `${LOW_AND_HIGH('floating')}\n line t1 (in, ref) -> (out, m) ${line(z0)}\n line t2 (in, ref) -> (m, outn) ${line(z0)}`,
  );

describe.each([
  ['the solver', async (transformer, frequencies) => sweep(transformer, { frequencies }), 2e-6],
  ['tline in ngspice', (transformer, frequencies) => simulate(transformer, { frequencies, model: 'tline' }), 1e-5],
  ['wideband in ngspice', (transformer, frequencies) => simulate(transformer, { frequencies, accuracy: 1e-4 }), 1e-4],
])('%s', (_, solve, tolerance) => {
  const expectInput = async (transformer, input) => {
    const network = await solve(transformer, FREQUENCIES);
    for (const [point, f] of FREQUENCIES.entries()) {
      expect(
        sAt(network, point, 0, 0)
          .sub(reflection(input(electricalLength(f, 0.5, 0.7)), 50))
          .abs(),
      ).toBeLessThan(tolerance);
    }
  };

  test('Ruthroff 1:4', () => expectInput(ruthroff(), (theta) => ruthroffInput(100, 200, theta)));

  test.each([100, 75])('Guanella 1:4 of %d ohm line', (z0) =>
    expectInput(guanella(z0), (theta) => guanellaInput(z0, 200, theta)),
  );

  test('a Ruthroff 1:4 at 90 degrees shows 25 + j25 ohm, and loses 0.9691 dB', async () => {
    const network = await solve(ruthroff(), [QUARTER_WAVE]);
    expect(
      sAt(network, 0, 0, 0)
        .sub(reflection(new Complex(25, 25), 50))
        .abs(),
    ).toBeLessThan(tolerance);
    expect(-20 * Math.log10(sAt(network, 0, 1, 0).abs())).toBeCloseTo(0.9691, 2);
  });

  test('at the low end, available over load power is 1 + (Rg/2Xm)^2', async () => {
    const inverter = design(
      'port a (in, ref) z = 50\n port b (out, ref) z = 50\n line t (in, ref) -> (ref, out) cable = coax(z0 = 50, vf = 1), length = 1 mm, lcm = 10 uH',
      '100 kHz to 10 MHz',
    );
    const limit = 50 / (2 * Math.PI * 10e-6);
    const frequencies = [limit / 2, limit, 4 * limit];
    const network = await solve(inverter, frequencies);
    for (const [point, f] of frequencies.entries()) {
      const expected = (1 + (50 / (2 * 2 * Math.PI * f * 10e-6)) ** 2) ** -0.5;
      expect(Math.abs(sAt(network, point, 1, 0).abs() - expected)).toBeLessThan(tolerance + 1e-5);
    }
    expect(sAt(network, 2, 1, 0).re).toBeLessThan(-0.9);
  });

  test('three equal lines make 2:3, flat at any frequency', async () => {
    const network = await solve(
      design(`port low (in, ref) z = 50\n port high (out, ref) z = 112.5
      line t1 (in, ref) -> (out, m) ${line(75)}\n line t2 (in, n) -> (m, ref) ${line(75)}\n line t3 (n, ref) -> (m, ref) ${line(75)}`),
      FREQUENCIES,
    );
    for (const [point, f] of FREQUENCIES.entries()) {
      expect(
        sAt(network, point, 1, 0)
          .sub(j(-electricalLength(f, 0.5, 0.7)).exp())
          .abs(),
      ).toBeLessThan(tolerance);
    }
  });
});

describe('a lone lossy line is the ABCD matrix of its Z and Y', () => {
  const skin = (rdc, rs) => new Complex(rdc ** 2, 2 * rs ** 2).sqrt();
  const dielectric = (f, c, tand) => j(2 * Math.PI * f * c).mul(j(f / 10e6).pow((-2 * Math.atan(tand)) / Math.PI));
  const surface = (f) => Math.sqrt((Math.PI * f * MU0) / 5.8e7);
  const [l, c] = [75 / (0.8 * C0), 1 / (75 * 0.8 * C0)];
  const perFoot = Math.LN10 / 20 / 30.48;
  const wires = Math.acosh(2);

  test.each([
    [
      'pair(l = 300 nH/m, c = 80 pF/m, r = 2 ohm/m, g = 0.3 mS/m)',
      (f) => [new Complex(2, 2 * Math.PI * f * 300e-9), new Complex(3e-4, 2 * Math.PI * f * 80e-12)],
    ],
    [
      'pair(z0 = 75, vf = 0.8, rdc = 0.1 ohm/m, loss = 0.3 dB/m, at = 50 MHz, tand = 0.001)',
      (f) => {
        const alpha = (0.3 * Math.LN10) / 20 - (Math.PI * 50e6 * 0.001) / (0.8 * C0);
        return [skin(0.1, 150 * alpha * Math.sqrt(f / 50e6)).add(j(2 * Math.PI * f * l)), dielectric(f, c, 0.001)];
      },
    ],
    [
      'pair(z0 = 75, vf = 0.8, k0 = 0.2, k1 = 0.4, k2 = 0.003)',
      (f) => [
        skin(150 * 0.2 * perFoot, 150 * 0.4 * perFoot * Math.sqrt(f / 1e6)).add(j(2 * Math.PI * f * l)),
        dielectric(f, c, (0.003 * perFoot * 0.8 * C0) / (Math.PI * 1e6)),
      ],
    ],
    [
      'pair(wire = 1 mm, spacing = 2 mm, er = 1.8, tand = 0.01)',
      (f) => [
        skin(8 / (5.8e7 * Math.PI * 1e-6), (surface(f) * 2 * 2) / (Math.PI * 1e-3 * Math.sqrt(3))).add(
          j(2 * f * MU0 * wires),
        ),
        dielectric(f, (Math.PI * 1.8) / (MU0 * C0 ** 2 * wires), 0.01),
      ],
    ],
  ])('%s', async (cable, constants) => {
    const transformer = design(
      `port a (in, ref) z = 50\n port b (p, n) z = 120, mode = floating\n line t (in, ref) -> (p, n) cable = ${cable}, length = 3 m`,
    );
    const expected = FREQUENCIES.map((f) => abcdToS(lineAbcd(...constants(f), 3), 50, 120));
    expect(distance(sweep(transformer, { frequencies: FREQUENCIES }), expected)).toBeLessThan(1e-8);
    expect(distance(await simulate(transformer, { frequencies: FREQUENCIES }), expected)).toBeLessThan(1e-3);
  });
});

describe('the solver stays finite', () => {
  const halfWaves = [1, 2, 3, 40].map((count) => 2 * count * QUARTER_WAVE);

  test('where lossless lines in parallel are whole half waves long', () => {
    const twin = design(
      `port a (in, ref) z = 50\n port b (out, ref) z = 50\n line t1 (in, ref) -> (out, ref) ${line(30)}\n line t2 (in, ref) -> (out, ref) ${line(30)}`,
    );
    const expected = [-1, 1, -1, 1].map((sign) => [
      [
        [0, 0],
        [sign, 0],
      ],
      [
        [sign, 0],
        [0, 0],
      ],
    ]);
    expect(distance(sweep(twin, { frequencies: halfWaves }), expected)).toBeLessThan(1e-6);
  });

  test('at the null of a Ruthroff', () => {
    const network = sweep(ruthroff(), { frequencies: [halfWaves[0]] });
    expect(sAt(network, 0, 1, 0).abs()).toBeLessThan(1e-6);
    expect(
      network
        .metrics()
        .flatMap(({ values }) => values)
        .every(Number.isFinite),
    ).toBe(true);
  });

  test('on a line so lossy that cosh would overflow', () => {
    const long = design(
      'port a (in, ref) z = 50\n port b (out, ref) z = 50\n line t (in, ref) -> (out, ref) cable = pair(l = 250 nH/m, c = 100 pF/m, r = 50 ohm/m, g = 20 mS/m), length = 10 km',
    );
    expect(
      distance(sweep(long, { frequencies: [1e8] }), [
        [
          [
            [0, 0],
            [0, 0],
          ],
          [
            [0, 0],
            [0, 0],
          ],
        ],
      ]),
    ).toBeLessThan(1e-6);
  });

  test('with nothing grounded, and ideal windings in parallel', () => {
    const isolated = design(
      'port a (p, n) z = 50, mode = floating\n port b (q, r) z = 450, mode = floating\n core k al = 1 H\n winding w1 (p, n) core = k, turns = 2\n winding w2 (p, n) core = k, turns = 2\n winding w3 (q, r) core = k, turns = -6',
    );
    expect(
      distance(sweep(isolated, { frequencies: [1e7] }), [
        [
          [
            [0, 0],
            [-1, 0],
          ],
          [
            [-1, 0],
            [0, 0],
          ],
        ],
      ]),
    ).toBeLessThan(1e-6);
  });
});

describe('loads and pins', () => {
  test.each([
    [150, 80],
    [0, -40],
    [0, 0],
    [1e12, 0],
  ])('a Guanella into %d + j%d ohm', (re, im) => {
    const network = sweep(guanella(100), { frequencies: [17e6], loads: { HIGH: { re, im } } });
    const expected = reflection(guanellaInput(100, new Complex(re, im), electricalLength(17e6, 0.5, 0.7)), 50);
    expect(sAt(network, 0, 0, 0).sub(expected).abs()).toBeLessThan(1e-6);
    expect(sAt(network, 0, 1, 0).abs() ** 2).toBeCloseTo(1 - expected.abs() ** 2, 6);
  });

  test('an ideal 1:1 current balun, pin by pin, drives 100 ohm through the two pins', () => {
    const choke = design(
      'port a (in, ref) z = 50\n port b (p, n) z = 50, mode = balanced\n line t (in, ref) -> (p, n) cable = coax(z0 = 50, vf = 1), length = 1 um, lcm = 10 H',
    );
    const network = sweep(choke, { frequencies: [1e6], pins: ['in', 'p', 'n'] });
    expect(network.ports).toEqual(['in', 'p', 'n']);
    for (const [row, value] of [1 / 3, 2 / 3, -2 / 3].entries())
      expect(sAt(network, 0, row, 0).sub(value).abs()).toBeLessThan(1e-5);
  });

  test.each([
    ['inductor', '1 uH', (w) => w * 1e-6],
    ['capacitor', '100 pF', (w) => -1 / (w * 1e-10)],
  ])('a lumped %s has its q', async (kind, value, reactance) => {
    const part = design(`port a (in, ref) z = 50\n ${kind} x (in, ref) value = ${value}, q = 20, at = 7 MHz`);
    const x = reactance(2 * Math.PI * 7e6);
    const expected = [[[reflection(new Complex(Math.abs(x) / 20, x), 50).toVector()]]];
    expect(distance(sweep(part, { frequencies: [7e6] }), expected)).toBeLessThan(1e-9);
    expect(distance(await simulate(part, { frequencies: [7e6] }), expected)).toBeLessThan(1e-6);
  });
});
