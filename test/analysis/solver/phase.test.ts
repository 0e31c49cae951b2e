import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { check, compile, optimize, report, simulate, sweep, tolerance } from '../../../src/index.js';
import { C0 } from '../../support/closed-forms.js';
import { faultsOf } from '../../support/tools.js';

const design = (body, parameters = 'length = 30 m, z0 = 50 ohm') =>
  compile(`transformer T(${parameters}) {
    band 2 MHz to 30 MHz
    port a (in, ref) z = 50
    port b (out, ref) z = 50
    ${body}
  }`);
const LINE = 'line t (in, ref) -> (out, ref) cable = coax(z0, vf = 1), length';
const valuesOf = (result, name) => result.metrics().find((series) => series.name === name).values;
const swept = (transformer, metric, frequencies, options = {}) =>
  valuesOf(sweep(transformer, { frequencies, metrics: [metric], ...options }), metric);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('phase and group delay', () => {
  test("are a matched line's, however far apart and in whatever order the frequencies are asked for", () => {
    const frequencies = [300e6, 1e6, 30e6, 7e6];
    const phases = frequencies.map((f) => (-360 * f * 30) / C0);
    expect(swept(design(LINE), 'phase(a, b)', frequencies)).toEqual(near(phases, 5));
    const delays = swept(design(LINE), 'groupdelay(a, b)', frequencies).map((delay) => (delay * C0) / 30);
    expect(delays).toEqual(near([1, 1, 1, 1], 7));
  });

  test("the phase is within half a turn at the band's start", () => {
    const [phase] = swept(design(LINE).with({ set: { length: 120 } }), 'phase(a, b)', [2e6]);
    expect(phase).toBeCloseTo(360 - (360 * 2e6 * 120) / C0, 5);
  });

  test('follow a narrow series resonance', () => {
    const [l, c] = [1e-3, 1e-12];
    const tuned = design('inductor l (in, m) 1 mH\ncapacitor c (m, out) 1 pF');
    const centre = 1 / (2 * Math.PI * Math.sqrt(l * c));
    const phaseAt = (w) => (-180 / Math.PI) * Math.atan((w * l - 1 / (w * c)) / 100);
    expect(swept(tuned, 'phase(a, b)', [30e6])[0]).toBeCloseTo(phaseAt(2 * Math.PI * 30e6), 6);
    expect(swept(tuned, 'groupdelay(a, b)', [centre])[0] / ((2 * l) / 100)).toBeCloseTo(1, 4);
  });

  test("pass a stub's null in the same way up as down", () => {
    const notch = design(
      'resistor r (in, out) 1 mohm\nline t (in, ref) -> (far, ref) cable = coax(z0, vf = 1), length = 5 m\nresistor open (far, ref) 1e12',
    );
    const [first, , , , last] = swept(notch, 'phase(a, b)', [10e6, 20e6, 10e6, 20e6, 10e6]);
    expect(last).toBeCloseTo(first, 9);
  });

  test('come from ngspice too', async () => {
    const metrics = ['phase(a, b)', 'groupdelay(a, b)'];
    const result = await simulate(design(LINE), { frequencies: [1e6, 30e6], metrics, model: 'tline' });
    expect(valuesOf(result, metrics[0])).toEqual(near([(-360e6 * 30) / C0, (-360 * 30e6 * 30) / C0], 2));
    expect(valuesOf(result, metrics[1]).map((delay) => (delay * C0) / 30)).toEqual(near([1, 1], 4));
  });
});

describe('the input impedance', () => {
  test.each([
    [{}, new Complex(50, 0)],
    [{ b: { re: 20, im: -35 } }, new Complex(20, -35)],
    [{ a: 0 }, new Complex(50, 0)],
  ])('is that of the line equation, with the loads %j', (loads, load) => {
    const tangent = new Complex(0, Math.tan((2 * Math.PI * 7e6 * 30) / C0));
    const { re, im } = load.add(tangent.mul(75)).div(load.mul(tangent).add(75)).mul(75);
    const line = design(LINE).with({ set: { z0: 75 } });
    expect(['rin(a)', 'xin(a)'].flatMap((metric) => swept(line, metric, [7e6], { loads }))).toEqual(near([re, im], 5));
  });

  test('a column may use the parameters, and a wrong port is named', () => {
    expect(swept(design(LINE), 'rin(a) / 50 ohm', [7e6])).toEqual(near([1], 6));
    expect(
      sweep(design(LINE), { points: 2, metrics: ['rin(a) / z0'] })
        .metrics()
        .at(-1).values,
    ).toEqual(near([1, 1], 6));
    expect(faultsOf(() => sweep(design(LINE), { metrics: ['rin(c)'] }))[0].code).toBe('unknown-element');
  });
});

describe('a requirement at one frequency', () => {
  const QUARTER_WAVE = `${LINE}
    require vswr(a) <= 2
    require phase(a, b) <= -89 deg at 7 MHz
    require phase(a, b) >= -91 deg at 7 MHz
    require groupdelay(a, b) <= 0.2 us`;

  test('is judged there alone', () => {
    const { requirements, uncovered } = check(design(QUARTER_WAVE, 'length = 10.7 m, z0 = 50 ohm'));
    expect(requirements[1]).toMatchObject({
      pass: true,
      frequency: 7e6,
      worst: expect.closeTo((-360 * 7e6 * 10.7) / C0, 6),
    });
    expect(requirements[3].worstText).toBe('35.69 ns');
    expect(uncovered).toBeNull();
  });

  test('leads optimize to a quarter wave', () => {
    const { pass, values } = optimize(design(QUARTER_WAVE), { vary: ['length'] });
    expect(pass).toBe(true);
    expect(values.length).toBeCloseTo(C0 / 7e6 / 4, 1);
  });

  test('a delay of picoseconds is no rounding error to check or to tolerance', () => {
    const short = design(`${LINE}\nrequire groupdelay(a, b) <= 50 ps`, 'length = 3 mm, z0 = 50 ohm');
    expect(check(short).requirements[0].worstText).toBe('10.01 ps');
    const { mattersMost } = tolerance(short, { runs: 50, vary: { length: 0.1 } });
    expect(mattersMost.factor).toContain('length');
  });

  test('the report plots what is required', () => {
    expect(report(design(QUARTER_WAVE)).html).toMatch(/Phase \(degrees\)[\s\S]*Group delay \(ns\)/);
  });
});
