import { describe, expect, test } from 'vitest';
import { build, compile, listLibrary, simulate, verify } from '../../../src/index.js';
import { distance, nested } from '../../support/cases.js';
import { MU0 } from '../../support/closed-forms.js';
import { onBench, runDeck } from '../../support/raw-ngspice.js';
import { runStage, voltsForFlux } from '../../support/stages.js';
import { faultsOf, hasProgram } from '../../support/tools.js';

const [AREA, PATH, TURNS, MU, BSAT] = [80e-6, 0.09, 5, 800, 0.3];
const coilOn = (core) =>
  compile(
    `transformer Coil {\n band 100 kHz to 10 MHz\n port p (a, b) z = 50\n core k ${core}\n winding w (a, b) core = k, turns = ${TURNS}\n}`,
  );
const SHAPE = 'shape = shape(ae = 80 mm^2, le = 90 mm)';
const coil = coilOn(`${SHAPE}, material = material(mu = ${MU}, bsat = 300 mT, cutoff = 5 MHz)`);
const drive = (amperes) => (MU0 * (MU - 1) * TURNS * amperes) / (PATH * BSAT);
const inductanceAt = (amperes) =>
  ((MU0 * AREA * TURNS ** 2) / PATH) * (1 + (MU - 1) / (1 + drive(amperes) ** 2) ** 1.5);

describe.runIf(hasProgram('ngspice')).each([false, true])('in ngspice, with plain %s', (plain) => {
  const model = build(coil, { saturation: true, plain });

  test.each([0, 3, -10, 40, 500])("the inductance at %f A is the curve's slope", (amperes) => {
    const { rows, trouble } = runDeck(
      onBench(coil, model, () => `I1 0 a DC ${amperes} AC 1`, '.ac lin 1 1e4 1e4\n.save all\n.print ac vi(a)'),
    );
    expect(trouble).toEqual([]);
    expect(rows[0][1] / (2e4 * Math.PI) / inductanceAt(amperes)).toBeCloseTo(1, 2);
  });

  test('a pulse collapses at the time that the integral gives', () => {
    // With 100 V behind 2 Ω, t = ∫ L(i)/(100 − 2i) di, up to the 25 A at which half the voltage is left.
    const slices = Array.from({ length: 5000 }, (_, index) => (index + 0.5) / 200);
    const expected = slices.reduce((sum, amperes) => sum + inductanceAt(amperes) / (100 - 2 * amperes) / 200, 0);
    const source = 'V1 s 0 PULSE(0 100 0 1n 1n 1 2)\nR1 s a 2';
    const { value, trouble } = runDeck(
      onBench(coil, model, () => source, '.tran 10n 4u\n.meas tran half when v(a)=50 fall=1'),
    );
    expect(trouble).toEqual([]);
    expect(Math.abs(value('half') / expected - 1)).toBeLessThan(0.02);
  });
});

test("with no bias, small signals are the linear model's", async () => {
  const balun = compile({ library: 'Guanella4' });
  const [linear, saturating, inWaves] = await Promise.all(
    [{ plain: true }, { plain: true, saturation: true }, { saturation: true }].map((form) =>
      simulate(balun, { points: 5, ...form }),
    ),
  );
  expect(distance(saturating, nested(linear))).toBeLessThan(1e-8);
  // The conversion to waves may take 3 % of the accuracy.
  expect(distance(inWaves, nested(linear))).toBeLessThan(3e-5);
});

test.each(['Mix43', 'Mix75', 'Mix61'])('verify holds a core of %s against a direct integration', async (material) => {
  const transformer = compile({ library: 'Guanella4' }, { set: { material } });
  const { pass, saturation } = await verify(transformer, {
    saturation: true,
    ngspice: material === 'Mix75' ? 'embedded' : undefined,
  });
  expect([pass, saturation]).toMatchObject([true, [{ cores: ['k1', 'k2'] }]]);
  expect(saturation[0].peakFlux).toBeGreaterThan(0.8 * transformer.design.cores[0].material.saturation);
});

test('it passes a core of plain inductors, and fails a linear subcircuit or one with another bsat', async () => {
  expect((await verify(coil, { saturation: true })).pass).toBe(true);
  const other = coilOn(`${SHAPE}, material = material(mu = ${MU}, bsat = 330 mT, cutoff = 5 MHz)`);
  for (const { text } of [build(coil), build(other, { saturation: true })]) {
    const { pass, maxError, saturation } = await verify(coil, { saturation: true, subcircuit: { text } });
    expect([pass, maxError < 1e-3, saturation[0].pass]).toEqual([false, true, false]);
  }
});

// `npm run soak` runs them all.
const LIBRARY = listLibrary('transformer').filter((_, index) => index % 4 === 1);
test.each(LIBRARY)('$name runs in a stage while it saturates', async ({ name }) => {
  const transformer = compile({ library: name });
  const options = { frequency: transformer.band.low, stepsPerCycle: 70, volts: voltsForFlux(transformer, 0.6) };
  expect(await runStage('generator', transformer, build(transformer, { saturation: true }), options)).toBeLessThan(
    10 * options.volts,
  );
});

test.each([
  ['al = 1 uH', 'saturation-without-shape'],
  [`${SHAPE}, material = material(mu = 100)`, 'saturation-without-bsat'],
])('a core of %s is refused', (core, code) => {
  expect(faultsOf(() => build(coilOn(core), { saturation: true }))).toMatchObject([{ code, line: 4 }]);
});

test('the default subcircuit stays linear', () => {
  expect([false, true].map((saturation) => build(coil, { saturation }).text.includes('VALUE={'))).toEqual([
    false,
    true,
  ]);
});

test.each([35, 50, 66])('a core comes out of deep saturation at %i steps a cycle', async (stepsPerCycle) => {
  const choke = compile({ library: 'Choke' });
  const subcircuit = build(choke, { saturation: true });
  for (const flux of [0.6, 1.5]) {
    const options = { frequency: choke.band.low, stepsPerCycle, volts: voltsForFlux(choke, flux), cycles: 1 };
    expect(await runStage('generator', choke, subcircuit, options)).toBeLessThan(10 * options.volts);
  }
});

test.runIf(hasProgram('ngspice'))('a state that the network rules out keeps no design from the wave form', async () => {
  const input = compile(`transformer Input {
    band 1.8 MHz to 270 MHz
    port source (in, ref) z = 50
    port gates (g1, g2) z = 5.56, mode = balanced
    core k shape = BN202, material = Mix77, layout = auto
    winding p (in, ref) core = k, turns = 4, wire = AWG24
    winding s (a, b) core = k, turns = 1, wire = AWG22
    capacitor ca (a, g1) value = 2.57 nF
    capacitor cb (b, g2) value = 77.7 nF
  }`);
  const subcircuit = build(input, { saturation: true });
  expect(subcircuit.form).toBe('waves');
  expect((await verify(input, { subcircuit })).pass).toBe(true);
});
