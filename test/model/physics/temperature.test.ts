import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { build, check, compile, info, power, sweep, TltError, tolerance } from '../../../src/index.js';
import { turnImpedance } from '../../../src/model/physics/core.js';
import { sectionFactor } from '../../../src/model/physics/thick-section.js';

const kelvin = (celsius: number) => celsius + 273.15;
const coil = (core: string, celsius?: number, wire = '1 mm') =>
  compile(
    `transformer T {
      band 200 kHz to 30 MHz
      port p (in, gnd) z = 50 ohm
      core k ${core}
      winding w (in, gnd) core = k, turns = 2, wire = ${wire}
    }`,
    { temperature: celsius === undefined ? undefined : kelvin(celsius) },
  );
const impedanceOf = (design, f: number): Complex => {
  const reflection = new Complex(...sweep(design, { frequencies: [f] }).s);
  return reflection.add(1).div(Complex.ONE.sub(reflection)).mul(50);
};
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const own = (figures: string) => `shape = FT50, material = material(mu = 800, cutoff = 6 MHz, ${figures})`;
const faultOf = (work: () => unknown): string => {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof TltError) return thrown.diagnostics[0].code;
  }
  return 'none';
};

describe('a thick section', () => {
  const FT240 = 'shape = FT240, material = Mix77';

  test("in a lossy slab follows Maxwell's tanh(x)/x", () => {
    const [f, mu, side, conductivity] = [2e6, 2000, 0.01, 5];
    const section = { sides: [side, 1000 * side], permittivity: 1e-9, conductivity, share: 1 };
    const resistivity = 1 / conductivity + 0.04;
    const x = new Complex(0, (2 * Math.PI * f * 4e-7 * Math.PI * mu) / resistivity).sqrt().mul(side / 2);
    expect(sectionFactor(section, new Complex(mu, 0), f).div(x.tanh().div(x)).sub(1).abs()).toBeLessThan(0.002);
  });

  test('of an FT240-77 has the 47 ohm at 7.3 MHz and the peak at 1.4 MHz that ZR1JT measured', () => {
    const design = coil(FT240);
    expect(impedanceOf(design, 7.28e6).div(new Complex(47.3, -2.8)).sub(1).abs()).toBeLessThan(0.25);
    const frequencies = Array.from({ length: 50 }, (_, step) => 0.5e6 + 0.1e6 * step);
    const sizes = frequencies.map((f) => impedanceOf(design, f).abs());
    expect(Math.abs(frequencies[sizes.indexOf(Math.max(...sizes))] - 1.4e6)).toBeLessThan(0.15e6);
    expect(build(design).error.size).toBeLessThan(0.001);
  });

  test("is each core's own in a stack", () => {
    const [one, three] = ['', ', stack = 3'].map((more) => turnImpedance(coil(FT240 + more).design.cores[0], 5e6));
    expect(three.div(one).sub(3).abs()).toBeLessThan(1e-9);
  });

  test.each([
    [FT240, true],
    ['shape = FT140, material = Mix75', true],
    ['shape = FT240, material = material(mu = 2000, cutoff = 2 MHz, er = 1e5)', true],
    ['shape = FT50, material = Mix77', false],
    ['shape = FT240, material = Mix31', false],
    ['shape = FT240, material = Mix43', false],
  ])('is warned of for %s: %s', (core, isWarned) => {
    expect(codesOf(coil(core)).includes('thick-section')).toBe(isWarned);
  });
});

describe('at another temperature', () => {
  const inductanceRatio = (core: string, celsius: number) =>
    impedanceOf(coil(core, celsius), 1e4).im / impedanceOf(coil(core), 1e4).im;
  const factorRatio = (core: string, celsius: number) =>
    info(coil(core, celsius)).cores[0].al / info(coil(core)).cores[0].al;

  test("mix 77 follows its maker's curve, from 1936 at 25 C to 3134 at 70 C", () => {
    expect(Math.abs(inductanceRatio('shape = FT240, material = Mix77', 70) / (3134 / 1936) - 1)).toBeLessThan(0.04);
  });

  test.each([
    ['tempco = 0.5 %', 85, 1.3],
    ['tempco = -0.2 %', -25, 1.1],
    ['mucurve = [[85 C, 1400], [-15 C, 400]]', 55, 1100 / 800],
  ])('%s gives the inductance at %d C', (figure, celsius, ratio) => {
    expect(factorRatio(own(figure), celsius)).toBeCloseTo(ratio, 2);
  });

  test("a core's resistance at high frequency stays", () => {
    const [cold, hot] = [25, 85].map(
      (celsius) => turnImpedance(coil(own('tempco = 1 %'), celsius).design.cores[0], 1e9).re,
    );
    expect(hot / cold).toBeCloseTo(1, 3);
  });

  test("copper's resistance rises by 0.393 % for each kelvin, its skin effect by the root of that, and an alloy's not at all", () => {
    const wound = (celsius: number, wire: string, f: number) =>
      impedanceOf(coil('shape = FT240, material = material(mu = 1)', celsius, wire), f).re;
    expect(wound(125, '1 mm', 10) / wound(25, '1 mm', 10)).toBeCloseTo(1.393, 3);
    expect(wound(125, '1 mm', 1e8) / wound(25, '1 mm', 1e8)).toBeCloseTo(Math.sqrt(1.393), 2);
    const alloy = 'wire(diameter = 1 mm, insulated = 1.1 mm, er = 3, sigma = 1e6 S/m)';
    expect(wound(125, alloy, 10) / wound(25, alloy, 10)).toBeCloseTo(1, 6);
  });

  test.each(['Guanella4', 'Trifilar9', 'EndFed49'])('%s at 25 C is as it is without one', (library) => {
    const [plain, room] = [undefined, kelvin(25)].map((temperature) => compile({ library }, { temperature }));
    expect(sweep(room, { points: 3 }).s).toEqual(sweep(plain, { points: 3 }).s);
    expect(codesOf(room)).toEqual(codesOf(plain));
  });

  test.each([
    ['shape = FT50, material = Mix31', 'no-temperature-data'],
    ['al = 1 uH, shape = FT50', 'no-temperature-data'],
    ['shape = FT50, material = Mix43', 'beyond-temperature-data'],
  ])('%s says %s', (core, code) => {
    expect(codesOf(coil(core, 60))).toContain(code);
  });

  test.each([
    ['shape = FT50, material = Mix43', 135, 'past-curie'],
    [own('tempco = 2 %'), -40, 'past-curie'],
    [own('tempco = 1 %'), -200, 'impossible-value'],
    [own('tempco = 0.7'), 50, 'impossible-value'],
    [own('mucurve = [[25 C, 800]]'), 50, 'impossible-value'],
    [own('mucurve = [25 C, 800]'), 50, 'wrong-type'],
    [own('sigma = 1 S/m'), 25, 'missing-argument'],
  ])('%s at %d C is refused as %s', (core, celsius, code) => {
    expect(faultOf(() => coil(core, celsius))).toBe(code);
  });

  test('a subcircuit says what it is for', () => {
    expect(build(coil(own('tempco = 1 %'), 85)).text).toContain('* Temperature: 85 C');
  });

  test('power gives the match that the design has at the temperature that its core reaches', () => {
    const design = compile({ library: 'EndFed49' });
    const { warm } = power(design, { power: 100, frequencies: [3.5e6] });
    const reflection = new Complex(
      ...sweep(design.with({ temperature: warm.temperature[0] }), { frequencies: [3.5e6] }).s.slice(0, 2),
    ).abs();
    expect(warm.temperature[0]).toBeGreaterThan(kelvin(50));
    expect(warm.vswr[0]).toBeCloseTo((1 + reflection) / (1 - reflection), 2);
    expect(Math.abs(warm.vswr[0] - warm.coldVswr[0])).toBeGreaterThan(0.02);
    expect(power(design, { power: 2000, frequencies: [3.5e6] }).warm.vswr).toEqual([null]);
  });

  test("power takes the air to be at the part's temperature, unless it is told otherwise", () => {
    const hot = compile({ library: 'Guanella4' }, { temperature: kelvin(60) });
    const ambients = [undefined, 300].map((ambient) => power(hot, { power: 1, ambient, frequencies: [7e6] }).ambient);
    expect(ambients).toEqual([kelvin(60), 300]);
  });
});

describe('across a range of temperature', () => {
  const design = compile(`transformer T {
    band 1 MHz to 2 MHz
    port p (in, gnd) z = 50 ohm
    port q (in, gnd) z = 50 ohm
    core ring shape = FT50, material = material(mu = 100, mucurve = [[-40 C, 120], [12 C, 60], [25 C, 100], [85 C, 150]])
    winding w (in, gnd) core = ring, turns = 20
    require vswr(p) <= 1.5
  }`);
  const temperatures = { low: kelvin(-40), high: kelvin(85) };
  // A shunt reactance X between two ports of 50 ohm reflects 1/√(1 + (X/25)²).
  const reactance = 2 * Math.PI * 1e6 * 400 * info(design).cores[0].al * 0.604;
  const reflection = 1 / Math.hypot(1, reactance / 25);
  const worst = (1 + reflection) / (1 - reflection);

  test('check finds the worst, though it lies at neither end', () => {
    expect(check(design).pass).toBe(true);
    const { pass, requirements, diagnostics } = check(design, { temperatures });
    expect([pass, requirements[0]]).toMatchObject([
      false,
      { temperature: kelvin(12), worst: expect.closeTo(worst, 3) },
    ]);
    expect(diagnostics.filter(({ code }) => code === 'requirement-missed').map(({ message }) => message)).toEqual([
      expect.stringMatching(/^at 12 C, /),
    ]);
  });

  test('tolerance judges each run there', () => {
    const { passed, requirements } = tolerance(design, { temperatures, runs: 3, permeability: 0.001 });
    expect([passed, requirements[0].nominal, requirements[0].mean]).toEqual([
      0,
      expect.closeTo(worst, 3),
      expect.closeTo(worst, 2),
    ]);
  });

  test('one that runs backwards is refused', () => {
    expect(faultOf(() => check(design, { temperatures: { low: 350, high: 300 } }))).toBe('impossible-value');
  });
});
