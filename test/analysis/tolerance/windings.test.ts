import { expect, test } from 'vitest';
import { check, compile, fitDesign, sweep, tolerance } from '../../../src/index.js';

const STILL = { permeability: 0, length: 0, spacing: 0, gap: 0, runs: 120 };
const SOURCE = `transformer T(spacing = 1.5 mm, gap = 1 mm, length = 40 cm, er = 3.5, layout = spread) {
  band 30 MHz to 30 MHz
  port low (in, ref) z = 50
  port high (out, ref) z = 450
  core k shape = FT240, material = Mix43, layout, gap = gap
  let each = wire(diameter = 1 mm, insulated = 1.1 mm, er = er)
  line t (ref, in, m) -> (in, m, out) cable = bundle(wire = each, count = 3, spacing = spacing), core = k, turns = 7, length
  require vswr(low) <= 9
  require zcm(t) >= 1 ohm
}`;
const built = (set = {}) => compile(SOURCE, { set });

/** The extremes over the builds are those of the design as compiled at each end of the range. */
function expectRange(options, settings, nominal = {}) {
  // The gap shows in the choking, and hardly in the match.
  const which = options.gap ? 1 : 0;
  const worst = (set) => check(built({ ...nominal, ...set })).requirements[which].worst;
  const { min, max } = tolerance(built(nominal), { ...STILL, ...options }).requirements[which];
  const [low, high] = settings.map(worst).sort((a, b) => a - b);
  expect(Math.max(Math.abs(min - low), Math.abs(max - high))).toBeLessThan(0.1 * (high - low));
}

test("by default a bundle's spacing varies in place of its Z0, and so does the gap", () => {
  const kinds = (options) => tolerance(built(), { runs: 1, ...options }).factors.map(({ name }) => name);
  expect(kinds({})).toEqual(['permeability(k)', 'length(t)', 'spacing(t)', 'gap(k)']);
  expect(kinds({ z0: 0.05, gap: 0 })).toEqual(['permeability(k)', 'z0(t)', 'length(t)', 'spacing(t)']);
});

test('spacing strays either way, but wires that touch can only part', () => {
  expectRange({ spacing: 0.1 }, [{ spacing: '1.35 mm' }, { spacing: '1.65 mm' }]);
  expectRange({ spacing: 0.1 }, [{}, { spacing: '1.21 mm' }], { spacing: '1.1 mm' });
});

test('the air under the turns strays, and the insulation stays', () => {
  expectRange({ gap: 0.5 }, [{ gap: '0.525 mm' }, { gap: '1.475 mm' }]);
});

test("a laid line's length strays without moving its turns", () => {
  expectRange({ length: 0.1 }, [{ length: '36 cm' }, { length: '44 cm' }]);
});

test('Z0 strays in every mode: a quarter wave of bare wires turns 50 ohm into Z0 squared over 50', () => {
  const line = compile(`transformer T {
    band 74.9481 MHz to 74.9481 MHz
    port a (in, ref) z = 50
    port b (out, ret) z = 50, mode = floating
    line t (x, in, ref) -> (y, out, ret) cable = bundle(wire = wire(diameter = 0.1 mm, sigma = 1e14 S/m), count = 3, lay = round, spacing = 10 mm), length = 1 m, lcm = 1 H
    resistor r (x, y) value = 1000 Mohm
    require vswr(a) <= 1000
  }`);
  const [{ min, max }] = tolerance(line, { ...STILL, z0: 0.1 }).requirements;
  const exact = ((119.917 * Math.log(200)) / 50) ** 2;
  expect(min / exact).toBeCloseTo(0.81, 1);
  expect(max / exact).toBeCloseTo(1.21, 1);
});

test.each([
  ['spacing', 1.1e-3, 1.27e-3],
  ['gap', 1e-3, 0.3e-3],
])('fit finds the %s of a part', (name, start, truth) => {
  const band = { low: 2e6, high: 60e6 };
  const at = (value) => compile(SOURCE, { band, set: { [name]: `${value} m` } });
  const { parameters } = fitDesign(at(start), sweep(at(truth), { points: 15 }), { vary: [name] });
  expect(parameters[0].value / truth).toBeCloseTo(1, 3);
});
