import { describe, expect, test } from 'vitest';
import { check, compile, fitDesign, optimize, sweep, tolerance } from '../../../src/index.js';

const STILL = { permeability: 0, z0: 0, length: 0, spacing: 0, gap: 0, runs: 3 };
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

const LEAKY = `transformer T(leak = estimate(5 uH)) {
  band 14 MHz to 14 MHz
  port a (in, gnd) z = 50
  port b (out, gnd) z = 450
  core k shape = FT240-43, layout = spread
  winding p (gnd, in) core = k, turns = 4, wire = AWG16
  winding s (in, out) core = k, turns = 8, wire = AWG16, lcm = leak
  require vswr(a) <= 3
}`;
const laid = [
  ['cp', compile({ library: 'EndFed49' })],
  ['cp', compile({ library: 'Choke' }, { set: { layout: 'spread' } })],
  ['cp', compile({ library: 'AirChoke' }, { set: { layout: 'close' } })],
  ['leak', compile(LEAKY)],
];

describe('an estimate that gives way to a prediction', () => {
  test.each([...laid, ['gap', compile({ library: 'EndFed49' }, { set: { wire: 'AWG22' } })]])(
    'has no tolerance, and says so: %s, %#',
    (name, transformer) => {
      const result = tolerance(transformer, { ...STILL, vary: { [name]: 0.01 } });
      for (const { nominal, min, max } of result.requirements) expect([min, max]).toEqual([nominal, nominal]);
      expect(codesOf(result)).toContain('vary-idle');
    },
  );

  test.each(laid)('is not chosen by optimize: %s, %#', (name, transformer) => {
    const found = optimize(transformer, { vary: [name] });
    expect(found.requirements.map(({ worst }) => worst)).toEqual(
      check(transformer).requirements.map(({ worst }) => worst),
    );
    expect(codesOf(found)).toContain('vary-idle');
  });

  test('leaves the other parameters to be chosen', () => {
    const [[, transformer]] = laid;
    const { values } = optimize(transformer, { vary: ['turns'] });
    expect(optimize(transformer, { vary: ['cp', 'turns'] }).values).toEqual(values);
  });

  test('is fitted in its place, with a note', () => {
    const [, transformer] = laid[3];
    const measured = sweep(transformer.with({ set: { leak: '2 uH' } }), { frequencies: [7e6, 14e6] });
    const fit = fitDesign(transformer, measured, { vary: ['leak'], restarts: 0 });
    expect(fit.values.leak / 2e-6).toBeCloseTo(1, 4);
    expect(codesOf(fit)).toContain('fit-displaces-prediction');
  });
});

test.each([
  ['Choke', {}],
  ['EndFed49', { cp: '2 pF' }],
])('the cp of %s with %j counts, and so varies', (library, set) => {
  const result = tolerance(compile({ library }, { set }), { ...STILL, vary: { cp: 0.3 } });
  expect(result.requirements.some(({ min, max }) => max > 1.001 * min)).toBe(true);
  expect(result.diagnostics).toEqual([]);
});
