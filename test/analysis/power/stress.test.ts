import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { compile, power, readTouchstone } from '../../../src/index.js';
import { seriesImpedance, shuntAdmittance } from '../../../src/model/physics/cable.js';
import { coreCooler } from '../../../src/model/physics/cooling.js';
import { fluxGuide } from '../../../src/model/physics/heating.js';
import { C0 } from '../../support/closed-forms.js';
import { faultsOf } from '../../support/tools.js';
import {
  BALUN,
  between,
  near,
  RESISTIVE,
  RESISTIVE_SHARE,
  RING,
  shedByRing,
  shedPerSquareMetre,
  shunted,
} from './designs.js';

const coolingSurface = (body, stack) => coreCooler(body, stack).surface;
const codes = (flow) => flow.diagnostics.map(({ code }) => code);
const limit = (flow, kind) => flow.limits.find((found) => found.kind === kind);
const line = (cable, length, more = '') =>
  between(`line t (in, ref) -> (out, ref) cable = ${cable}, length = ${length} ${more}`);

/** The one formula for convection is within 10 % of Morgan's table, and convection is about half of the cooling. */
const CORRELATION = 0.05;

describe('a core', () => {
  test.each([1, 3])('has the flux V/(4.44 f N Ae) in a stack of %i', (stack) => {
    const flow = power(shunted(`al = 1 H, shape = ${RING}, stack = ${stack}`, 7), { power: 200, frequencies: [2e6] });
    near(flow.cores[0].flux[0], 100 / (4.4429 * 2e6 * 7 * 100e-6 * stack));
  });

  test('loses V²/R, and rises until it sheds its average loss', () => {
    const [core] = power(shunted(RESISTIVE, 10), { power: 100, duty: 0.4, frequencies: [7e6] }).cores;
    near(core.loss[0], 100 * RESISTIVE_SHARE);
    near(shedByRing(core.temperatureRise[0]), 0.4 * 100 * RESISTIVE_SHARE, CORRELATION);
  });

  test('is not cooled by hidden faces, or by the depths of a hole', () => {
    const ring = { form: 'toroid', outer: 0.04, hole: 0.02, height: 0.01 };
    near(coolingSurface(ring, 2) * 1e4, Math.PI * (6 + 4 * 2 + 2 * 2));
    near(coolingSurface(ring, 5) * 1e4, Math.PI * (6 + 4 * 5 + 2 * 2));
    const binocular = { form: 'binocular', width: 0.02, height: 0.01, length: 0.03, hole: 0.004, spacing: 0.01 };
    const [outside, ends, holes] = [(2 + Math.PI) * 3, 2 * (1 + Math.PI / 4 - 0.08 * Math.PI), 0.32 * Math.PI];
    near(coolingSurface(binocular, 1) * 1e4, outside + ends + holes);
  });

  test.each([
    ['al = 1 uH, rp = 40 ohm', 'shape', null],
    ['shape = shape(ae = 1 cm^2, le = 9 cm), material = Mix43', 'dimensions', expect.any(Number)],
    [`al = 1 uH, shape = ${RING}`, 'loss', expect.any(Number)],
  ])('of %s leaves the safe power unknown', (core, lacks, flux) => {
    const more = 'line t (in, ref) -> (out, ref) cable = RG58, length = 1 cm';
    const flow = power(shunted(core, 10, { more }), { power: 1, frequencies: [7e6] });
    expect(flow.cores[0]).toMatchObject({ flux: [flux], temperatureRise: [null] });
    expect(flow).toMatchObject({ safePower: null, safePowerByFrequency: [null] });
    expect(flow.unchecked).toContainEqual({ kind: 'core-heating', part: 'k', lacks });
    expect(codes(flow)).toContain('core-not-rated');
  });
});

describe('a line', () => {
  test('has its crests between its ends', () => {
    // |Γ| is 1/√5 for 50 + j50 ohm. Its phase is 63°, so neither end of a whole wavelength is at a crest.
    const wave = line('coax(z0 = 50 ohm, vf = 1)', '29.9792458 m');
    const [t] = power(wave, { power: 100, frequencies: [1e7], loads: { b: { re: 50, im: 50 } } }).lines;
    near(t.voltage[0], 100 * (1 + 5 ** -0.5));
    near(t.current[0], 2 * (1 + 5 ** -0.5));
  });

  test.each([0.2, 3, 40])('of %f m of lossy cable has the crests that its ABCD matrix gives', (length) => {
    const [f, load] = [21e6, new Complex(8, -130)];
    const transformer = line('coax(z0 = 75 ohm, vf = 0.7, loss = 0.2 dB/m, at = 20 MHz)', `${length} m`);
    const { cable } = transformer.design.lines[0];
    const [z, y] = [seriesImpedance(cable, f), shuntAdmittance(cable, f)];
    const [z0, gamma] = [z.div(y).sqrt(), z.mul(y).sqrt()];
    const along = Array.from({ length: 8001 }, (_, step) => {
      const angle = gamma.mul((length * step) / 8000);
      return [load.mul(angle.cosh()).add(z0.mul(angle.sinh())), load.div(z0).mul(angle.sinh()).add(angle.cosh())];
    });
    const scale = 200 / along[8000][0].add(along[8000][1].mul(50)).abs();
    const [t] = power(transformer, { power: 100, frequencies: [f], loads: { b: load } }).lines;
    near(t.voltage[0], scale * Math.max(...along.map(([v]) => v.abs())));
    near(t.current[0], scale * Math.max(...along.map(([, i]) => i.abs())));
  });

  test.each(['coax(z0 = 50 ohm, vf = 1)', 'pair(z0 = 50 ohm, vf = 1)'])(
    'of %s has the whole voltage along it in an inverter',
    (cable) => {
      const inverter = between(`line t (in, ref) -> (ref, out) cable = ${cable}, length = 1 mm, lcm = 1 mH`);
      const [t] = power(inverter, { power: 100, frequencies: [1e6] }).lines;
      near(t.commonModeVoltage[0], 100);
      near(t.commonModeCurrent[0], 100 / (2 * Math.PI * 1e3));
    },
  );

  test('has the common-mode current of a shorted stub on its outer line', () => {
    const inverter = between(
      'line t (in, ref) -> (ref, out) cable = coax(z0 = 50 ohm, vf = 1), length = 2 m, zcm = 300',
    );
    const [t] = power(inverter, { power: 100, frequencies: [2e7] }).lines;
    near(t.commonModeCurrent[0], t.commonModeVoltage[0] / (300 * Math.sin((2 * Math.PI * 2e7 * 2) / C0)));
  });
});

describe('the safe power', () => {
  test('is where a core has risen 40 K, and grows as the duty falls', () => {
    const flow = power(shunted(RESISTIVE, 10), { power: 1, frequencies: [14e6] });
    expect(flow.limits[0]).toMatchObject({ kind: 'core-heating', part: 'k', frequency: 14e6 });
    near(flow.safePower, shedByRing(40) / RESISTIVE_SHARE, CORRELATION);
    near(power(shunted(RESISTIVE, 10), { power: 9, duty: 0.5, frequencies: [14e6] }).safePower, 2 * flow.safePower);
  });

  test('is where the flux meets the guide, whatever the duty', () => {
    const flow = power(shunted(RESISTIVE, 10), { power: 1, duty: 0.01, frequencies: [7e6] });
    expect(flow.limits[0].kind).toBe('flux');
    near(flow.safePower, (5.7e-3 * 4.4429 * 7e6 * 10 * 100e-6 * (2525 / 2500)) ** 2 / 50);
  });

  test('follows the flux guide at its rows, between them and beyond', () => {
    const expected = { 25e3: 50, 1e6: 15, 7e6: 5.7, 14e6: 4.2, 21e6: 3.6, 28e6: 3, 112e6: 1.5 };
    for (const [f, milliteslas] of Object.entries(expected)) near(fluxGuide(Number(f)), milliteslas / 1000);
    near(fluxGuide(Math.sqrt(7) * 1e6), Math.sqrt(15 * 5.7) / 1000);
  });

  test('keeps to half of saturation', () => {
    const soft = shunted(`shape = ${RING}, material = material(mu = 1e9, cutoff = 1 GHz, bsat = 10 mT)`, 10);
    const flow = power(soft, { power: 1, frequencies: [1e6] });
    expect(flow.limits[0].kind).toBe('saturation');
    near(flow.safePower, (5e-3 * 4.4429 * 1e6 * 10 * 100e-6) ** 2 / 50);
  });

  test('keeps 30 K below a low Curie point', () => {
    const low = shunted(`shape = ${RING}, material = material(mu = 800, cutoff = 5 MHz, curie = 363.15 K)`, 10);
    const at = (ambient) => power(low, { power: 500, frequencies: [14e6], ambient });
    near(limit(at(313.15), 'core-heating').allowed, 20);
    expect(codes(at(313.15))).toContain('near-curie');
    expect(at(343.15).safePower).toBe(0);
  });

  test.each([
    ['', 175],
    [', core = k61', 175],
    [', core = k43', 74.85],
    [', core = iron', 75],
  ])('lets the outside of PTFE cable%s rise by %f K', (on, rise) => {
    const cores = { k61: 'Mix61', k43: 'Mix43', iron: 'Mix2' };
    const declared = Object.entries(cores).map(([name, mix]) => `core ${name} shape = FT240, material = ${mix}`);
    const ptfe = line(
      'coax(z0 = 50 ohm, vf = 0.7, rdc = 1 ohm/m, tmax = 473.15 K)',
      '1 m',
      `${on}\n${declared.join('\n')}`,
    );
    const flow = power(ptfe, { power: 1, frequencies: [1e7] });
    near(limit(flow, 'line-heating').allowed, 175);
    near(limit(flow, 'surface-heating')?.allowed ?? 175, rise);
  });

  test("holds the standing wave to the cable's rms rating", () => {
    const rated = line('coax(z0 = 50 ohm, vf = 1, vmax = 300 V)', '20 m');
    near(power(rated, { power: 1, frequencies: [1e7] }).safePower, 300 ** 2 / 50);
    near(power(rated, { power: 1, frequencies: [1e7], loads: { b: 0 } }).safePower, 150 ** 2 / 50);
  });

  test.each([
    ['', 1],
    [', former = 10 cm, turns = 2', 0.5],
  ])('is where the centre of a coax%s reaches its limit, with %f of its surface cooled', (wound, share) => {
    const cable = 'coax(z0 = 50 ohm, vf = 2 / 3, rdc = 0.5 ohm/m, shield = 3 mm, jacket = 4 mm)';
    const flow = power(line(cable, '1 mm', wound), { power: 1, frequencies: [1e7], cableTemperature: 358.15 });
    const watts = (0.5 * limit(flow, 'line-heating').power) / 50;
    // D/d is 3.49, so the centre has 0.777 of the heat. Polyethylene passes 0.28 W/m·K, and the jacket 0.2.
    const inside = (watts * ((0.777 * Math.log(3.49)) / 0.28 + Math.log(4 / 3) / 0.2)) / (2 * Math.PI);
    near(share * Math.PI * 4e-3 * shedPerSquareMetre(4e-3, 60 - inside), watts, CORRELATION);
  });

  test('is found between the listed points, at a narrow resonance', () => {
    const trap = shunted(RESISTIVE, 10);
    const { network } = readTouchstone('# MHz S RI R 50\n1 0 0\n9.99 0 0\n10 1 0\n10.01 0 0\n30 0 0\n', 'a.s1p');
    const flow = power(trap, { power: 1, points: 3, loads: { b: network } });
    near(limit(flow, 'core-heating').frequency, 1e7);
    const matched = power(trap, { power: 1, frequencies: [1e7] });
    near(
      limit(flow, 'core-heating').power * ((4 * 50 * 2500) / 2550 ** 2),
      limit(matched, 'core-heating').power * RESISTIVE_SHARE,
    );
  });

  test('puts the part that sets each limit exactly at it', () => {
    const balun = compile({ text: BALUN });
    const { limits } = power(balun, { power: 100, duty: 0.5 });
    expect(new Set(limits.map(({ kind }) => kind)).size).toBe(6);
    const figures = {
      'core-heating': 'temperatureRise',
      'line-heating': 'temperatureRise',
      voltage: 'voltage',
      'turn-voltage': 'turnVoltage',
    };
    for (const { kind, part, power: watts, frequency, allowed } of limits.filter((found) => found.power < 1e9)) {
      const { cores, lines } = power(balun, { power: watts, duty: 0.5, frequencies: [frequency] });
      near([...cores, ...lines].find(({ name }) => name === part)[figures[kind] ?? 'flux'][0], allowed);
    }
  });
});

describe('warnings', () => {
  test('a tuner forces in what a mismatch would reflect', () => {
    const options = { power: 100, frequencies: [7e6], loads: { b: 2500 } };
    const [plain, tuned] = [false, true].map((on) => power(shunted(RESISTIVE, 10), { ...options, tuned: on }));
    expect(codes(plain)).toContain('mismatched-drive');
    expect(codes(tuned)).not.toContain('mismatched-drive');
    near(tuned.cores[0].loss[0], 50);
    expect(tuned.reflected).toEqual([0]);
  });

  test("a winding's skin effect heats it", () => {
    const wound = between(`core k al = 1e-15 H, rp = 1e-6 ohm, shape = ${RING}
      winding w (in, out) core = k, wire = wire(diameter = 1 mm), length = 1 m, lcm = 0`);
    const flow = power(wound, { power: 100, frequencies: [1e7] });
    // The exact Bessel solution gives 0.268 ohm/m for 1 mm of copper at 10 MHz.
    near((shedPerSquareMetre(1e-3, flow.windings[0].temperatureRise[0]) * Math.PI * 1e-3) / 2, 2 * 0.268, 0.05);
  });

  test('high flux, a stack and an overload are each named, and a mild drive is not', () => {
    const stack = shunted('shape = T200, material = Mix52, stack = 2', 30);
    expect(codes(power(stack, { power: 20000, frequencies: [2e6] }))).toEqual([
      'high-flux',
      'stacked-cores',
      'over-safe-power',
    ]);
    expect(codes(power(compile({ text: BALUN }), { power: 100, frequencies: [14e6] }))).toEqual([]);
  });
});

test.each([
  [{ power: 0 }, 'impossible-value'],
  [{ power: Number.NaN }, 'impossible-value'],
  [{ duty: 40 }, 'impossible-value'],
  [{ ambient: 25 }, 'impossible-value'],
  [{ port: 'c' }, 'unknown-element'],
  [{ loads: { a: 0 } }, 'source-without-resistance'],
  [{ loads: { b: 0 }, tuned: true }, 'untunable'],
  [{ points: 1e6 }, 'limit-exceeded'],
])('%j is refused', (options, code) => {
  const faults = faultsOf(() => power(line('coax(z0 = 50 ohm, vf = 1)', '1 m'), { power: 1, ...options }));
  expect(faults.map((fault) => fault.code)).toEqual([code]);
});
