import { describe, expect, test } from 'vitest';
import { valueAt } from '../../../src/base/numeric/step-response.js';
import { build, compile, pulse, report } from '../../../src/index.js';
import { C0 } from '../../support/closed-forms.js';
import { onBench, runDeck } from '../../support/raw-ngspice.js';
import { faultsOf, hasProgram } from '../../support/tools.js';

const design = (body) =>
  compile(`transformer T {\nband 1 MHz to 100 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 50\n${body}\n}`);
const line = (z0) =>
  design(`line t (in, ref) -> (out, ref) cable = coax(z0 = ${z0}, vf = 1), length = ${C0 * 10e-9} m`);
const edge = (rise, t) =>
  (1 + Math.sin(Math.max(-Math.PI / 2, Math.min(Math.PI / 2, (t / rise) * 2 * Math.asin(0.8))))) / 2;
const worstOf = (times, values, expected) => Math.max(...times.map((t, k) => Math.abs(values[k] - expected(t))));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('a lossless line of 10 ns', () => {
  test.each([
    [75, 1e-9, undefined],
    [75, 0.2e-9, 35e-9],
    [300, 1e-9, undefined],
  ])(
    'of %d ohm gives the staircase of its reflections, with a rise time of %d and a width of %d',
    (z0, riseTime, width) => {
      const { times, ports } = pulse(line(z0), { riseTime, width, amplitude: 2, until: 200e-9 });
      const rho = (z0 - 50) / (z0 + 50);
      const sent = (t) => 2 * (edge(riseTime, t) - (width ? edge(riseTime, t - width) : 0));
      const echoes = (t) =>
        Array.from({ length: 12 }, (_, n) => (1 - rho ** 2) * rho ** (2 * n) * sent(t - 20e-9 * n)).reduce(
          (a, b) => a + b,
        );
      expect(worstOf(times, ports[1].voltage, (t) => echoes(t - 10e-9))).toBeLessThan(2e-3);
      expect(worstOf(times, ports[0].voltage, (t) => (1 + rho) * sent(t) - rho * echoes(t - 20e-9))).toBeLessThan(2e-3);
    },
  );

  test('that is matched only delays the edge', () => {
    const { top, delay, riseTime, overshoot, droop } = pulse(line(50), { riseTime: 1e-9 }).ports[1].figures;
    expect([top, 1e9 * delay, 1e9 * riseTime]).toEqual([1, 10, 1].map((value) => expect.closeTo(value, 2)));
    expect([overshoot, droop]).toEqual([0, 0]);
  });

  test('shows its impedance, and then its open end, to a TDR', () => {
    const { times, impedance } = pulse(line(75), { riseTime: 1e-9, tdr: true });
    expect(valueAt(times, impedance, 10e-9)).toBeCloseTo(75, 1);
    const open = pulse(line(50), { riseTime: 1e-9, tdr: true, loads: { b: 1e12 } });
    expect([10e-9, 30e-9].map((t) => valueAt(open.times, open.impedance, t))).toEqual([expect.closeTo(50, 1), 50e3]);
  });

  test('overshoots by its first reflection between a low source and an open', () => {
    const { top, overshoot } = pulse(line(50), { riseTime: 1e-9, loads: { a: 25, b: 1e12 } }).ports[1].figures;
    expect([top, overshoot]).toEqual([expect.closeTo(2, 1), expect.closeTo(1 / 3, 1)]);
  });
});

test('nothing leaves a lossy cable before its delay', () => {
  const { times, ports } = pulse(design('line t (in, ref) -> (out, ref) cable = RG174, length = 20 m'), {
    riseTime: 2e-9,
  });
  const early = ports[1].voltage.filter((_, k) => times[k] < 20 / (0.67 * C0) - 2e-9);
  expect(early.length).toBeGreaterThan(50);
  expect(Math.max(...early.map(Math.abs))).toBeLessThan(2e-4);
});

test.skipIf(!hasProgram('ngspice', '--version'))(
  'PulseTransformer agrees with an ngspice transient of its subcircuit',
  () => {
    const transformer = compile({ library: 'PulseTransformer' });
    const { times, ports, riseTime } = pulse(transformer, { width: 500e-9, until: 800e-9 });
    const start = 20e-9;
    const corners = [0, 500e-9].flatMap((at) => Array.from({ length: 81 }, (_, k) => at + (k / 40 - 1) * riseTime));
    const volts = corners.map((t) => `+ ${start + t} ${2 * (edge(riseTime, t) - edge(riseTime, t - 500e-9))}`);
    const across = ({ plus, minus }, index) =>
      index ? `RL ${plus} ${minus} 50` : `RS s ${plus} 50\nVS s 0 PWL(0 0\n${volts.join('\n')})`;
    const { plus, minus } = transformer.ports[1];
    const output = transformer.ports[1].mode === 'unbalanced' ? `v(${plus})` : `v(${plus},${minus})`;
    const { rows } = runDeck(
      onBench(transformer, build(transformer), across, `.tran 0.2n 800n\n.print tran ${output}`),
    );
    expect(rows.length).toBeGreaterThan(3000);
    const errors = rows.map(([t, v]) => Math.abs(v - valueAt(times, ports[1].voltage, t - start)));
    expect(Math.max(...errors)).toBeLessThan(5e-3);
  },
);

describe('the figures', () => {
  const JOINED = 'resistor r (in, out) 1 uohm';

  test('of a shunt inductor are its L/R droop, and no overshoot', () => {
    const { figures } = pulse(design(`${JOINED}\ninductor l (out, ref) 100 uH`), { riseTime: 1e-9, width: 1e-6 })
      .ports[1];
    expect(figures.droop).toBeCloseTo(1 - Math.exp((-25 * 1e-6) / 100e-6), 3);
    expect(figures.overshoot).toBe(0);
  });

  test('of a shunt capacitor are its RC rise time and delay', () => {
    const { figures } = pulse(design(`${JOINED}\ncapacitor c (out, ref) 200 pF`), { riseTime: 50e-12 }).ports[1];
    expect([figures.riseTime / 5e-9, figures.delay / 5e-9]).toEqual(
      [Math.log(9), Math.LN2].map((x) => expect.closeTo(x, 2)),
    );
  });

  test("of a second-order low-pass are its damping's overshoot", () => {
    const [l, c] = [250e-9, 100e-12];
    const damping = (l / 50 + 50 * c) / (2 * Math.sqrt(2 * l * c));
    const filter = design('inductor l (in, out) 250 nH\ncapacitor c (out, ref) 100 pF');
    const { overshoot } = pulse(filter, { riseTime: 0.1e-9, until: 200e-9 }).ports[1].figures;
    expect(overshoot).toBeCloseTo(Math.exp((-Math.PI * damping) / Math.sqrt(1 - damping ** 2)), 3);
  });

  test('come with a warning where the edge has not finished', () => {
    expect(codesOf(pulse(design(`${JOINED}\ncapacitor c (out, ref) 10 nF`)))).toEqual(['pulse-still-rising']);
  });

  test('are absent where nothing has arrived', () => {
    expect(pulse(line(50), { riseTime: 1e-9, until: 5e-9 }).ports[1].figures).toBeUndefined();
  });
});

describe('a core', () => {
  const wound = design(`resistor r (in, out) 1 uohm
    core k shape = toroid(od = 20 mm, id = 10 mm, height = 10 mm), material = material(mu = 1e6, bsat = 400 mT)
    winding w (out, ref) core = k, turns = 10`);
  const area = (10e-3 * Math.LN2 ** 2) / (1 / 5e-3 - 1 / 10e-3);

  test('has the flux of its volt-seconds, however little of the pulse is shown', () => {
    const result = pulse(wound, { amplitude: 10, width: 5e-6, until: 1e-7 });
    expect(result.cores[0].flux / ((10 * 5e-6) / (10 * area))).toBeCloseTo(1, 2);
    expect(codesOf(result)).toEqual([]);
  });

  test('is warned of where they would saturate it', () => {
    expect(codesOf(pulse(wound, { amplitude: 30, width: 5e-6 }))).toEqual(['pulse-saturates']);
  });
});

test.each([
  [{ loads: { b: { re: 50, im: 20 } } }, 'pulse-load'],
  [{ loads: { a: 0 } }, 'bad-load'],
  [{ riseTime: 1e-9, width: 1e-9 }, 'pulse-too-narrow'],
  [{ riseTime: 1e-12 }, 'limit-exceeded'],
  [{ amplitude: Number.NaN }, 'impossible-value'],
])('%j is refused', (options, code) => {
  expect(faultsOf(() => pulse(line(75), options))[0].code).toBe(code);
});

test('the report plots the pulse, without a load that has no pulse response', () => {
  const { figures, html } = report(line(75), { pulse: { width: 50e-9 }, loads: { b: { re: 50, im: 20 } } });
  expect(figures.map(({ id }) => id)).toEqual(expect.arrayContaining(['pulse', 'tdr']));
  expect(html).toMatch(/a 50\sns pulse of 1\sV/);
});
