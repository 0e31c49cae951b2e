import { describe, expect, it } from 'vitest';
import { withUncertainty } from '../../../src/base/diagnostics/uncertain-value.js';
import { compare, compile, fitDesign, readTouchstone, sweep } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';
import { codesOf, GUANELLA, PINS as pins, withNoise } from './synthetic.js';

const NOISE = 0.003;
const TRUTH = { z0: 112, length: 0.68, al: 300e-9, rp: 32, cp: 2.5e-12 };
const vary = Object.keys(TRUTH);
const known = compile({ text: GUANELLA });
const rough = known.with({ set: { z0: 45, length: 2, al: 900e-9, rp: 11, cp: 0.8e-12 } });
const exact = sweep(known, { pins, points: 41 });
const noisy = withNoise(exact, NOISE);

const shunt = (parameters, parts) =>
  compile({ text: `transformer T(${parameters}) {\nband 1 MHz to 30 MHz\nport p (a, ref) z = 50\n${parts}\n}` });
/** A one-port file from a closed form for S11's real part. */
const reflection = (of, count = 40) =>
  readTouchstone(
    `# MHz S RI R 50\n${Array.from({ length: count }, (_, k) => `${1 + (29 * k) / count} ${of(k)} 0`).join('\n')}`,
    'x.s1p',
  ).network;
const resistor = shunt('r = 20 ohm', 'resistor r (a, ref) r');

describe('a fit to a known design', () => {
  it('recovers it from noisy data, starting a factor of three away', () => {
    const progress: number[] = [];
    const result = fitDesign(rough, noisy, { pins, vary, onProgress: (done, total) => progress.push(done / total) });
    for (const { name, value, uncertainty } of result.parameters) {
      expect(Math.abs(value - TRUTH[name]), name).toBeLessThan(3 * Number(uncertainty));
      expect(Number(uncertainty) / value, name).toBeLessThan(0.03);
    }
    expect(result.rmsError / (NOISE * Math.SQRT2)).toBeCloseTo(1, 1);
    expect(result.rmsError).toBeCloseTo(compare(known.with({ set: result.values }), noisy, { pins }).rmsError, 12);
    expect(result.diagnostics).toEqual([]);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  it('recovers it to the last digits from exact data', () => {
    const { values } = fitDesign(rough, exact, { pins, vary, restarts: 1 });
    for (const name of vary) expect(values[name] / TRUTH[name], name).toBeCloseTo(1, 6);
  });

  it('gets out of the false minimum of a long line, the same way each time', () => {
    const frequencies = Array.from({ length: 201 }, (_, k) => 1e6 + 1.5e6 * k);
    const measured = withNoise(sweep(known.with({ set: { length: 2 } }), { pins, frequencies }), NOISE);
    const run = (restarts?) => fitDesign(known, measured, { pins, vary: ['length'], restarts });
    expect(codesOf(run(0).diagnostics)).toContain('poor-fit');
    expect(run().values.length).toBeCloseTo(2, 3);
    expect(run().values).toEqual(run().values);
  });

  it("names what the data can't tell apart and what it doesn't see", () => {
    const start = known.with({ set: { length: 0.5 } });
    const result = fitDesign(start, noisy, { pins, vary: [...vary, 'vf', 'spare'], restarts: 3 });
    expect(result.confounded).toEqual([['length', 'vf']]);
    expect(result.unseen).toEqual(['spare']);
    expect(codesOf(result.diagnostics)).toEqual(['fit-confounded', 'fit-unseen']);
    expect(result.values.length / result.values.vf).toBeCloseTo(0.68 / 0.7, 2);
    expect(result.values.spare).toBe(3);
    expect(result.parameters.at(-1)?.uncertainty).toBeNull();
  });

  it('stops at the most that the language allows, and fits the rest', () => {
    const start = known.with({ set: { length: 1, z0: 60 } });
    const [free, held] = [
      fitDesign(start, noisy, { pins, vary: ['vf', 'z0'], restarts: 2 }),
      fitDesign(start.with({ set: { vf: 1 } }), noisy, { pins, vary: ['z0'], restarts: 0 }),
    ];
    expect(free.parameters[0]).toMatchObject({ value: 1, atBound: 'high' });
    expect(free.values.z0).toBeCloseTo(held.values.z0, 1);
    expect(codesOf(free.diagnostics)).toContain('fit-at-bound');
  });
});

describe('uncertainty', () => {
  // At 150 ohm S11 is 0.5, and dS11/dR = 100/(R + 50)^2 = 1/400.
  const SLOPE = 1 / 400;

  it('is that of the closed form for noise, and covers the truth', () => {
    const fits = Array.from({ length: 40 }, (_, seed) => {
      const measured = withNoise(
        reflection(() => 0.5),
        NOISE,
        seed,
      );
      return fitDesign(resistor, measured, { vary: ['r'], restarts: 0 }).parameters[0];
    });
    const mean = fits.reduce((sum, { uncertainty }) => sum + Number(uncertainty), 0) / fits.length;
    expect(mean / (NOISE / SLOPE / Math.sqrt(40))).toBeGreaterThan(0.95);
    expect(mean / (NOISE / SLOPE / Math.sqrt(40))).toBeLessThan(1.25);
    expect(
      fits.filter(({ value, uncertainty }) => Math.abs(value - 150) < 2 * Number(uncertainty)).length,
    ).toBeGreaterThan(35);
  });

  it('does not shrink with more points where the error is a smooth misfit', () => {
    const [few, many] = [40, 2000].map((count) => {
      const measured = reflection((k) => 0.49 + (0.02 * k) / count, count);
      return Number(fitDesign(resistor, measured, { vary: ['r'], restarts: 0 }).parameters[0].uncertainty);
    });
    expect(many / few).toBeCloseTo(1, 1);
  });

  it('is not given for two resistors of which only the sum shows', () => {
    const design = shunt('r1 = 10 ohm, r2 = 10 ohm', 'resistor r1 (a, b) r1\nresistor r2 (b, ref) r2');
    const { values, parameters, confounded } = fitDesign(
      design,
      reflection(() => 0.5),
      { vary: ['r1', 'r2'] },
    );
    expect(values.r1 + values.r2).toBeCloseTo(150, 4);
    expect(parameters.map(({ uncertainty }) => uncertainty)).toEqual([null, null]);
    expect(confounded).toEqual([['r1', 'r2']]);
  });
});

describe('what is varied', () => {
  const ohms150 = reflection(() => 0.5);

  it('keeps within its bounds, wherever it starts', () => {
    const { parameters } = fitDesign(resistor, ohms150, { vary: ['R'], bounds: { r: { low: 30, high: '0.1 kohm' } } });
    expect(parameters).toMatchObject([{ name: 'r', value: 100, start: 30, atBound: 'high', unit: 'ohm' }]);
  });

  it.each(['c = 0', 'c = 0 pF', 'c = 0.001 pF'])('can grow from %s, and fall to zero', (parameter) => {
    const design = shunt(parameter, 'resistor r (a, ref) 150\ncapacitor c (a, ref) c');
    const measured = sweep(design.with({ set: { c: '22 pF' } }));
    const grown = fitDesign(design, measured, { vary: ['c'] });
    expect(grown.parameters[0].text).toBe('22 pF');
    expect(fitDesign(grown.transformer, ohms150, { vary: ['c'] }).values.c).toBeLessThan(1e-18);
  });

  it('may be negative, a bare number of ohms, or have no default', () => {
    const negative = shunt('r = -60', 'resistor r (a, ref) value = -r');
    expect(fitDesign(negative, ohms150, { vary: ['r'] }).values.r).toBeCloseTo(-150, 5);
    const text = 'transformer T(size) {\nport p (a, ref) z = 50\nresistor r (a, ref) size * 1 ohm/m\n}';
    const unset = compile({ text }, { set: { size: '60 m' } });
    expect(fitDesign(unset, ohms150, { vary: ['size'] }).values.size).toBeCloseTo(150, 5);
  });

  it.each([
    [{ vary: [] }, ['nothing-to-vary']],
    [{ vary: ['lenght', 'cable', 'stack'] }, ['vary-unknown', 'vary-not-a-number', 'vary-in-steps']],
    [{ vary: ['z0', 'Z0'] }, ['duplicate-argument']],
    [{ vary: ['z0'], bounds: { z0: { low: 90, high: 80 } } }, ['vary-bounds']],
    [{ vary: ['z0'], bounds: { z0: { low: Number.NaN } } }, ['no-finite-value']],
    [{ vary: ['length'], bounds: { length: { low: '3' } } }, ['wrong-type']],
    [{ vary: ['vf'], bounds: { vf: { low: 2, high: 3 } } }, ['impossible-value']],
    [{ vary: ['z0'], bounds: { cp: { low: 0 } } }, ['conflicting-options']],
    [{ vary: ['z0'], restarts: 1e9 }, ['impossible-value']],
    [{ vary: ['z0'], only: ['S41'] }, ['not-measured']],
    [{ vary: ['z0', 'cp'], only: ['s11'], band: { low: 1e6, high: 1e6 } }, ['too-little-data']],
  ])('is refused for %j', (options, codes) => {
    expect(codesOf(faultsOf(() => fitDesign(known, noisy, { pins, ...options })))).toEqual(codes);
  });
});

it("keeps a fixture's strays from spoiling a small transmission", () => {
  const text = `transformer T(cp = 1 pF, stray = 0 pF) {
    band 1 MHz to 30 MHz
    port a (a, ref) z = 50
    port b (b, ref) z = 50
    resistor r (a, b) 5 kohm
    capacitor cp (a, b) cp
    capacitor ca (a, ref) stray
    capacitor cb (b, ref) stray
  }`;
  const design = compile({ text });
  const measured = sweep(design.with({ set: { cp: 2e-12, stray: 3e-12 } }));
  const [usual, equal, alone] = [{}, { weight: 'equal' }, { only: ['S21'] }].map((options) =>
    fitDesign(design, measured, { vary: ['cp'], ...options }),
  );
  expect([usual, equal, alone].map(({ diagnostics }) => codesOf(diagnostics))).toEqual([
    ['fit-reweighted'],
    ['fit-misses-entry'],
    [],
  ]);
  expect(equal.rmsError).toBeLessThan(usual.rmsError);
  for (const { values } of [usual, alone]) expect(values.cp / 2e-12).toBeCloseTo(1, 1);
});

it.each([
  [113.573, 0.37, 'ohm', '113.6 +/- 0.4 ohm'],
  [2.5756e-12, 1.4e-13, 'F', '2.58 +/- 0.14 pF'],
  [0, 3.2e-8, 'H', '0 +/- 32 nH'],
  [-0.784, 0.023, '', '-0.78 +/- 0.02'],
  [0.093, 0.0047, 'dB/m', '0.093 +/- 0.005 dB/m'],
  [0.5, null, 'm', '500 mm (not determined)'],
])('writes %d with the uncertainty %s', (value, uncertainty, unit, text) => {
  expect(withUncertainty({ value, uncertainty, unit })).toBe(text);
});
