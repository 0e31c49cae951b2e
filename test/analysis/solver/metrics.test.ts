import { describe, expect, test } from 'vitest';
import { check, compile, report, sweep, tolerance } from '../../../src/index.js';
import { C0 } from '../../support/closed-forms.js';
import { faultsOf } from '../../support/tools.js';

const design = (body, far = '(out, ref) z = 50') =>
  compile(`transformer T(r = 100) {\nband 2 MHz to 30 MHz\nport a (in, ref) z = 50\nport b ${far}\n${body}\n}`);
const worst = (transformer, options?) => check(transformer, options).requirements.map((result) => result.worst);
const expectNear = (values, expected, share = 1e-6) =>
  expect(values.map((value, at) => Math.abs(value / expected[at] - 1) < share || value)).toEqual(
    expected.map(() => true),
  );
const SHORT = 'cable = coax(z0 = 50, vf = 1, shield = 3 mm), length = 1 um';

describe("a whole part's choking", () => {
  const BALANCED = '(p, n) z = 200, mode = balanced';

  test('is that of its chokes side by side', () => {
    const lines = ['(p, m)', '(m, n)'].map(
      (far, k) =>
        `core k${k} al = 1 uH, rp = 50\nline t${k} (in, ref) -> ${far} ${SHORT}, core = k${k}, turns = 10, lcm = 0`,
    );
    // Each is 100 uH across 5 kohm, and they are in parallel.
    const [r, x] = [2500, 2 * Math.PI * 2e6 * 50e-6];
    const guanella = design(`${lines.join('\n')}\nrequire zcm(a, b) >= 1\nrequire rcm(b, a) >= 1`, BALANCED);
    expectNear(worst(guanella), [(r * x) / Math.hypot(r, x), (r * x * x) / (r * r + x * x)]);
  });

  test('is nothing where the ports share a pin', () => {
    expect(worst(design('resistor r (in, out) 1\nrequire zcm(a, b) <= 1'))[0]).toBeLessThan(1e-5);
  });

  test("is a shorted stub's on an outer line", () => {
    const sleeve = design(
      'line t (in, ref) -> (p, n) cable = coax(z0 = 50, vf = 1), length = 1 m, zcm = 180\nrequire zcm(a, b) >= 1',
      BALANCED,
    );
    expectNear(worst(sleeve), [180 * Math.tan((2 * Math.PI * 2e6) / C0)]);
  });

  test('is plotted where it is required', () => {
    const choke = design(`line t (in, ref) -> (p, n) ${SHORT}, lcm = 10 uH\nrequire zcm(a, b) >= zcm(t) / 2`, BALANCED);
    expect(report(choke).figures.map(({ title }) => title)).toContain('Common mode from a to b');
  });
});

describe('arithmetic on metrics', () => {
  // A series 100 ohm between 50 ohm ports: S11 = S21 = 1/2, and half of the power is heat.
  const series = (line) => design(`resistor r (in, out) r\nrequire ${line}`);
  const SIX = 20 * Math.log10(2);

  test.each([
    ['loss(a, b) - 3 dB <= 4 dB', SIX - 3, 'loss(a, b) - 3 dB <= 4 dB'],
    ['(vswr(a) - 1) / (vswr(a) + 1) <= 0.6', 0.5, '(vswr(a) - 1) / (vswr(a) + 1) <= 0.6'],
    ['10^(-loss(a, b) / 10 dB) >= 0.2', 0.25, '10^((-loss(a, b)) / 10 dB) >= 0.2'],
    ['max(vswr(a), 2 * vswr(b)) <= 7', 6, 'max(vswr(a), 2 * vswr(b)) <= 7'],
    ['reflected(a) + dissipated(a) <= 80 %', 0.75, 'reflected(a) + dissipated(a) <= 80 %'],
    ['returnloss(a) >= loss(a, b) - 1 dB', 1, 'returnloss(a) - (loss(a, b) - 1 dB) >= 0 dB'],
  ])('%s', (line, value, text) => {
    const [result] = check(series(line)).requirements;
    expect([result.pass, result.text]).toEqual([true, text]);
    expectNear([result.worst], [value]);
  });

  test.each([
    ['loss(a, b) + vswr(a) <= 1', 'mixed-units'],
    ['loss(a, b) / vswr(a) <= 1', 'missing-unit'],
    ['loss(a, b)^2 <= 1', 'formula-unit'],
    ['2 <= 3', 'no-metric'],
    ['awg(vswr(a)) <= 1', 'metric-misplaced'],
    ['zcm(a, a) >= 1', 'argument-count'],
    ['vswr(a) + vswr(c) <= 1', 'unknown-element'],
    ['sqrt(1 - vswr(a)) <= 1', 'formula-undefined'],
    [`${'vswr(a) + '.repeat(101)}1 <= 1`, 'limit-exceeded'],
  ])('refuses %s', (line, code) => {
    expect(faultsOf(() => check(series(line))).map((fault) => fault.code)).toEqual([code]);
  });

  test('may hold a parameter that tolerance varies', () => {
    const { requirements } = tolerance(series('vswr(a) - r / 50 <= 1.01'), { vary: { r: 0.1 }, runs: 5 });
    expectNear([requirements[0].min, requirements[0].max], [1, 1]);
  });
});

describe('with a load', () => {
  test('what is reflected and what is heat are shown apart', () => {
    // 50 ohm drives 10 + 150 + j80 ohm; each resistance takes 4 * 50 * R / |Z|^2.
    const metrics = sweep(design('resistor r (in, out) 10'), {
      frequencies: [7e6],
      loads: { b: { re: 150, im: 80 } },
    }).metrics();
    const share = (ohms) => (200 * ohms) / (210 ** 2 + 80 ** 2);
    const named = (wanted) => metrics.find(({ name }) => name === wanted).values[0];
    expectNear([named('reflected(a)'), named('dissipated(a)')], [1 - share(160), share(10)]);
  });

  test("a balanced load's common mode is not heat", () => {
    const poor = design(
      `line t (in, ref) -> (p, n) ${SHORT}, lcm = 1 uH\nrequire dissipated(a) <= 1 %`,
      '(p, n) z = 50, mode = balanced',
    );
    expect(worst(poor, { loads: { b: { re: 80, im: -30 } } })[0]).toBeLessThan(1e-6);
  });

  test('check, tolerance and report judge the requirements on it', () => {
    const wire = design('resistor r (in, out) 0\nrequire vswr(a) <= 2');
    const loads = { b: 150 };
    expectNear(worst(wire, { loads }), [3]);
    expect([check(wire).pass, check(wire, { loads }).pass, report(wire, { loads }).pass]).toEqual([true, false, false]);
    expect([tolerance(wire, { runs: 2 }).yield, tolerance(wire, { runs: 2, loads }).yield]).toEqual([1, 0]);
  });
});
