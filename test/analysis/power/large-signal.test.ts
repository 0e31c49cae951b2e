import { describe, expect, test } from 'vitest';
import { compile, power } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';
import { between, near, RESISTIVE, RESISTIVE_SHARE, RING, shedPerSquareMetre, shunted } from './designs.js';

const limit = (flow, kind) => flow.limits.find((found) => found.kind === kind);
const at = (transformer, f, options) => power(transformer, { frequencies: [f], ...options });
const balance = (flow) => flow.delivered[0] + flow.reflected[0] + flow.dissipated[0];
const ENAMEL = 'wire(diameter = 1 mm, insulated = 1.1 mm, er = 3, vmax = 400 V)';
/** In m³, and in J/K at 4.8 g/cm³ and 0.8 J/g·K. */
const [RING_VOLUME, RING_CAPACITY] = [9e-6, 9 * 4.8 * 0.8];

describe('several drives', () => {
  const hybrid = compile({ library: 'Hybrid0' });
  const both = (right, phase) =>
    at(hybrid, 7e6, {
      drives: [
        { port: 'left', power: 300 },
        { port: 'right', power: right, phase },
      ],
    });

  test.each([
    [300, 0],
    [300, 60],
    [300, 180],
    [100, -25],
    [0, 0],
  ])('with %f W at %f deg on the second, power balances and the difference is not delivered', (right, phase) => {
    const flow = both(right, phase);
    near(balance(flow), 300 + right, 1e-9);
    const difference = (300 + right) / 2 - Math.sqrt(300 * right) * Math.cos((phase * Math.PI) / 180);
    // The sum loses about 1 % on its way.
    expect(Math.abs(300 + right - difference - flow.delivered[0])).toBeLessThan(0.01 * (300 + right));
  });

  test('one failed amplifier is one port driven alone', () => {
    near(both(0).safePower, at(hybrid, 7e6, { power: 300, port: 'left' }).safePower, 1e-5);
  });

  test('two sources in phase across one node leave a load the sum of their waves', () => {
    const star = between(
      'port c (third, ref) z = 50 ohm\nresistor p (in, third) value = 1e-6\nresistor q (out, third) value = 1e-6',
    );
    const drives = ['a', 'b'].map((port) => ({ port, power: 9 }));
    near(at(star, 1e6, { drives }).delivered[0], (2 * (2 / 3) * 3) ** 2);
    // A phase that is left out is zero, so here the two waves add at right angles.
    const square = [drives[0], { ...drives[1], phase: 90 }];
    near(at(star, 1e6, { drives: square }).delivered[0], 2 * ((2 / 3) * 3) ** 2);
  });
});

describe('loss at high flux', () => {
  const steinmetz = (figures) =>
    shunted(`shape = ${RING}, material = material(mu = 1e6, cutoff = 1 GHz, coreloss = [steinmetz(${figures})])`, 10);

  test("follows a user's Steinmetz figures, and loads the circuit with that loss", () => {
    const flow = at(steinmetz('k = 500, alpha = 1.2, beta = 3'), 1e6, { power: 2000 });
    const [{ loss, flux }] = flow.cores;
    near(loss[0], 500 * 1e6 ** 1.2 * flux[0] ** 3 * RING_VOLUME, 1e-6);
    near(balance(flow), 2000, 1e-9);
    // The source and the load are 25 ohm in parallel, so the core's current takes that much off the voltage.
    const volts = flux[0] * Math.SQRT2 * Math.PI * 1e6 * 10 * 100e-6;
    near(volts + (25 * loss[0]) / volts, Math.sqrt(2000 * 50), 1e-6);
  });

  test('sets a safe power that is the same from any drive, and at which the core has risen 40 K', () => {
    const hot = steinmetz('k = 5000, alpha = 1.3, beta = 2.8, ct0 = 1, ct1 = -0.01, ct2 = 0');
    const [weak, strong] = [1e-3, 1e4].map((watts) => limit(at(hot, 1e6, { power: watts }), 'core-heating').power);
    near(weak, strong, 1e-3);
    const [core] = at(hot, 1e6, { power: weak }).cores;
    near(core.temperatureRise[0], 40, 2e-3);
    near(core.loss[0], 5000 * 1e6 ** 1.3 * core.flux[0] ** 2.8 * 1.65 * RING_VOLUME, 2e-3);
  });

  const densityAt = (mix, f, watts, turns) => {
    const flow = at(shunted(`shape = ${RING}, material = ${mix}`, turns), f, { power: watts, duration: 1e-3 });
    return { flux: flow.cores[0].flux[0], density: flow.cores[0].loss[0] / RING_VOLUME, flow };
  };

  test('is about 190 mW/cm³ for mix 61 at 5 MHz and 10 mT', () => {
    const { flux, density, flow } = densityAt('Mix61', 5e6, 1000, 10);
    near(flux, 0.01, 0.02);
    near(density, 190e3, 0.05);
    expect(flow.diagnostics.map(({ code }) => code)).not.toContain('high-flux');
  });

  test("follows Micrometals' formula for mix 2", () => {
    const { flux: b, density } = densityAt('Mix2', 2e6, 20000, 40);
    near(
      density,
      2e6 / (4e-6 / b ** 3 + 1.89287e-4 / b ** 2.3 + 6.78209e-4 / b ** 1.65) + 9.6e-5 * (b * 2e6) ** 2,
      1e-3,
    );
  });

  test('is that of μ″ at low flux, and beyond the figures, where it is warned of', () => {
    const perSquare = (f, watts) => {
      const { flux, density } = densityAt('Mix61', f, watts, 10);
      return density / flux ** 2;
    };
    near(perSquare(5e6, 1e-3), perSquare(5e6, 1e-5), 1e-6);
    near(perSquare(20e6, 1e4), perSquare(20e6, 1), 1e-6);
    expect(densityAt('Mix61', 20e6, 1e4, 10).flow.diagnostics.map(({ code }) => code)).toContain('high-flux');
  });

  test.each([
    'k = 1, alpha = 1',
    'k = 1, alpha = 1, beta = 25',
    'k = 1, alpha = 1, beta = 2, ct0 = 1, ct1 = 1, ct2 = 0',
  ])('steinmetz(%s) is refused', (figures) =>
    expect(faultsOf(() => steinmetz(figures))[0].code).toMatch(/missing-argument|impossible-value/),
  );
});

test("saturation is judged at the core's temperature, and on top of its bias", () => {
  const core = shunted(
    `shape = ${RING}, material = material(mu = 800, bsat = 400 mT, bsat100 = 250 mT, curie = 500 K)`,
    10,
  );
  const saturation = (options) => limit(at(core, 1e6, { power: 1, ...options }), 'saturation');
  near(saturation({}).allowed, 0.2);
  near(saturation({ ambient: 348.15 }).allowed, 0.15);
  const { bias } = at(core, 1e6, { power: 1, dc: { in: 1 } }).cores[0];
  near(saturation({ dc: { in: 1 } }).power / saturation({}).power, ((0.2 - bias) / 0.2) ** 2, 2e-3);
  expect(at(core, 1e6, { power: 1, dc: { in: 5 } }).limits[0]).toMatchObject({ kind: 'saturation', power: 0 });
});

describe('heat over time', () => {
  const ring = shunted(RESISTIVE, 10);
  const riseAfter = (duration, options) =>
    at(ring, 14e6, { power: 200, duration, ...options }).cores[0].temperatureRise[0];
  const heat = 200 * RESISTIVE_SHARE;

  test.each(['open', 'box'])("a short burst's rise is its energy over the heat capacity: %s", (enclosure) => {
    near(riseAfter(0.5, { enclosure }), (heat * 0.5) / RING_CAPACITY, 1e-3);
  });

  test('so it is in a wire', () => {
    const wound = between(`core k al = 1e-15 H, rp = 1e-6 ohm, shape = ${RING}
      winding w (in, out) core = k, wire = ${ENAMEL}, length = 1 m, lcm = 0`);
    const [{ loss, temperatureRise }] = at(wound, 1e7, { power: 1000, duration: 1e-4 }).windings;
    near(temperatureRise[0], (loss[0] * 1e-4) / (8960 * 385 * (Math.PI / 4) * 1e-6), 5e-3);
  });

  test('a box has no time to warm a line during a short burst', () => {
    const run = between('line t (in, ref) -> (out, ref) cable = RG58, length = 2 m');
    const rise = (enclosure) => at(run, 3e7, { power: 1000, duration: 0.01, enclosure }).lines[0].temperatureRise[0];
    near(rise('box'), rise('open'), 1e-3);
  });

  test('the curve keeps within 7 % of the heat balance, stepped through time', () => {
    let rise = 0;
    for (let second = 1; second <= 3600; second++) {
      rise += (heat - 12e-4 * Math.PI * shedPerSquareMetre(0.025, rise)) / RING_CAPACITY;
      if (second % 600 === 0 || second === 120) near(riseAfter(second), rise, 0.07);
    }
  });

  test('a time constant makes 63 % of the rise, and the safe time all that is allowed', () => {
    const { cores, safeTime, warming } = at(ring, 14e6, { power: 200 });
    near(riseAfter(cores[0].timeConstant), (1 - 1 / Math.E) * cores[0].temperatureRise[0]);
    near(riseAfter(safeTime), 40);
    near(at(ring, 14e6, { power: 1, duration: safeTime }).safePower, 200);
    near(warming.parts[0].temperatureRise[warming.times.indexOf(300)], riseAfter(300));
    expect([10, 1e5].map((watts) => at(ring, 14e6, { power: watts }).safeTime)).toEqual([null, 0]);
  });

  test('the curve rises through round times, to the first that is past four time constants', () => {
    const { cores, warming } = at(ring, 14e6, { power: 200, duration: 100 });
    expect(warming.times).toEqual(warming.times.toSorted((a, b) => a - b));
    expect(warming.times).toEqual(expect.arrayContaining([10, 60, 100, 300, 600, 1800]));
    expect(warming.times.filter((time) => time >= 4 * cores[0].timeConstant)).toHaveLength(1);
  });

  test('a watt of direct current in a box warms a core as a watt of signal does', () => {
    const fed = between(`core k ${RESISTIVE}
      winding idle (x, ref) core = k
      capacitor tie (x, in) value = 1 fF
      line t (in, ref) -> (out, ref) cable = coax(z0 = 50, vf = 0.7, rdc = 0.1 ohm/m), length = 1 m`);
    const inBox = (options) => at(fed, 1e3, { enclosure: 'box', ...options });
    const direct = inBox({ power: 1e-9, dc: { in: 5, out: -5 } });
    const perWatt = inBox({ power: 1 }).lines[0].loss[0];
    const signal = inBox({ power: direct.lines[0].directLoss / perWatt });
    expect(signal.cores[0].temperatureRise[0]).toBeGreaterThan(1);
    near(direct.cores[0].temperatureRise[0], signal.cores[0].temperatureRise[0]);
  });

  test("a winding's rise is unknown where its wire is, or its core's size", () => {
    const rise = (core, wire) =>
      at(between(`core k ${core}\nwinding w (in, out) core = k${wire}`), 1e6, { power: 1 }).windings[0].temperatureRise;
    expect([rise(RESISTIVE, ''), rise('al = 1 uH', ', wire = 1 mm, length = 1 m')]).toEqual([[null], [null]]);
  });

  test('a box runs hotter, and FT8 is a carrier for its first slot', () => {
    expect(riseAfter(undefined, { enclosure: 'box' })).toBeGreaterThan(1.15 * riseAfter(undefined));
    near(riseAfter(10, { mode: 'ft8' }), riseAfter(10));
  });

  test('direct current warms a wire whatever the duty', () => {
    const fed = between(`core k shape = ${RING}, material = Mix67
      winding w (in, out) core = k, wire = wire(diameter = 1 mm), length = 1 m`);
    const [w] = at(fed, 1e6, { power: 1e-9, duty: 0.1, dc: { in: 10, out: -10 } }).windings;
    // Thin wire cools mostly by convection, whose formula is within 10 % of Morgan's table.
    near((shedPerSquareMetre(1e-3, w.temperatureRise[0]) * Math.PI * 1e-3) / 2, 100 * 0.02195, 0.1);
  });
});

describe('insulation', () => {
  const wound = (core, more = '') =>
    between(`core k shape = FT240, ${core}
      winding w (in, ref) core = k, turns = 20, wire = ${ENAMEL}
      resistor link (in, out) value = 1e-6 ohm
      ${more}`);

  test('turns that touch have the volts of one turn between them, and the ends half of it all to the core', () => {
    const flow = at(wound('material = Mix31'), 2e6, { power: 100 });
    const [{ voltage, turnVoltage, coreVoltage }] = flow.windings;
    near(turnVoltage[0], voltage[0] / 20);
    near(coreVoltage[0], voltage[0] / 2);
    near(limit(flow, 'turn-voltage').power, 100 * ((20 * 400 * Math.SQRT2) / voltage[0]) ** 2);
    near(limit(flow, 'core-voltage').allowed, 400 * Math.SQRT2 * 0.727, 1e-3);
    expect(limit(at(wound('material = Mix43'), 2e6, { power: 100 }), 'core-voltage')).toBeUndefined();
  });

  test("turns of coax stand what Dakin's rule gives for their two jackets", () => {
    const coil = between(`core k shape = FT240, material = Mix43
      line t (in, ref) -> (ref, out) core = k, turns = 8,
        cable = coax(z0 = 50, vf = 0.7, shield = 3 mm, jacket = 3.6 mm, vmax = 5 kV)`);
    near(limit(at(coil, 2e6, { power: 100 }), 'turn-voltage').allowed, 163 * (600 / 3) ** 0.46);
  });

  test('a layout shows the ends meeting, and a second layer lying on the first', () => {
    const ring = at(wound('material = Mix43, layout = spread, span = 360 deg'), 2e6, { power: 100 });
    near(ring.windings[0].turnVoltage[0], (ring.windings[0].voltage[0] * 19) / 20);
    // The wires' centres are 5.3 mm apart in the hole, which leaves 4.2 mm of air.
    near(limit(ring, 'turn-voltage').allowed, 400 * Math.SQRT2 + 4200, 0.05);
    const over = `winding v (ref, top) core = k, turns = 20, wire = ${ENAMEL}, layer = 2, start = 0 deg, span = 300 deg
      resistor r (top, ref) value = 1 Mohm`;
    const layered = at(wound('material = Mix43, layout = spread', over), 2e6, { power: 100 });
    near(layered.windings[1].turnVoltage[0], layered.windings[0].voltage[0], 0.05);
    near(limit(layered, 'turn-voltage').allowed, 400 * Math.SQRT2, 0.05);
  });

  test("a trifilar 1:9 has twice the input's voltage across its outer wires, and twice the current in its first", () => {
    const unun = compile({
      text: `transformer T() {
        band 1 MHz to 30 MHz
        port a (in, ref) z = 50 ohm
        port b (out, ref) z = 450 ohm
        core k al = 1 mH, rp = 1 Mohm, shape = ${RING}
        line t (ref, in, m) -> (in, m, out) core = k, turns = 9, length = 10 cm, lcm = 0,
          cable = bundle(wire = ${ENAMEL}, count = 3, lay = round)
      }`,
    });
    const flow = at(unun, 1e6, { power: 100 });
    const [{ voltage, wires, loss }] = flow.lines;
    near(voltage[0], 200, 2e-3);
    for (const [wire, amperes] of [4 / 3, 2 / 3, 2 / 3].entries()) near(wires[wire].current[0], amperes, 2e-3);
    near(wires[0].heat[0], (loss[0] * (4 / 6)) / 0.1, 0.01);
    near(limit(flow, 'voltage').power, 100 * ((400 * Math.SQRT2) / 200) ** 2, 4e-3);
    near(balance(flow), 100, 1e-8);
  });
});

// A short bundle is heated evenly, so the heat of its wires must add up to the power that the circuit loses in it.
test.each([
  ['its insulation', '(in, ref, ref) -> (out, x, x)', ', tand = 0.05', 100e6, 1e12],
  ['a current that its wires share', '(in, in, in) -> (out, out, out)', '', 1e3, 50],
])("a bundle's heat from %s is its loss", (_, nodes, lossTangent, f, load) => {
  const wire = `wire(diameter = 1 mm, insulated = 1.1 mm, er = 3${lossTangent})`;
  const short = between(`line t ${nodes} length = 5 mm, cable = bundle(wire = ${wire}, count = 3, lay = round)`);
  const [{ wires, loss }] = at(short, f, { power: 100, loads: { b: load } }).lines;
  near(0.005 * wires.reduce((sum, { heat }) => sum + heat[0], 0), loss[0], 0.01);
});

test.each([
  [{ drives: [{ port: 'a', power: 1 }] }, 'conflicting-options'],
  [{ power: undefined, drives: [] }, 'impossible-value'],
  [{ power: undefined, drives: ['a', 'A'].map((port) => ({ port, power: 1 })) }, 'duplicate-argument'],
  [{ power: undefined, drives: ['a', 'b'].map((port) => ({ port, power: 1 })), tuned: true }, 'conflicting-options'],
  [{ mode: 'ssb', duty: 0.5 }, 'conflicting-options'],
  [{ mode: 'am' }, 'impossible-value'],
  [{ enclosure: 'tin' }, 'impossible-value'],
  [{ duration: 0 }, 'impossible-value'],
])('%j is refused', (options, code) => {
  const faults = faultsOf(() => power(shunted(RESISTIVE, 10), { power: 1, ...options }));
  expect(faults.map((fault) => fault.code)).toEqual([code]);
});
