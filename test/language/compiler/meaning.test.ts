import { describe, expect, test } from 'vitest';
import { StatementParser } from '../../../grammar/parser.js';
import { build, compile, info, memoryHost, sweep } from '../../../src/index.js';
import { caseNamed, distance, nested } from '../../support/cases.js';
import { MU0 } from '../../support/closed-forms.js';

const BODY = 'band 1 MHz to 30 MHz\nport p (a, b) z = 50\nresistor r (a, b) value = 50';
const evaluated = (expression, more = '') =>
  compile(`${more}\ntransformer T(x = ${expression}) {\n${BODY}\n}`).parameters[0];
const lineWith = (args, more = '') =>
  info(
    compile(
      `transformer T {\nband 1 MHz to 30 MHz\nport p (a, b) z = 50\nport q (c, d) z = 50, mode = floating\n${more}\nline t (a, b) -> (c, d) ${args}\n}`,
    ),
  );

test("the grammar passes Chevrotain's own checks", () => {
  expect(new StatementParser(true).errors).toEqual([]);
});

test.each([
  ['60 cm', 0.6, 'm'],
  ['1.8MHz', 1.8e6, 'Hz'],
  ['1.8 mhz', 1.8e6, 'Hz'],
  ['2 megHz', 2e6, 'Hz'],
  ['1075 nH', 1075e-9, 'H'],
  ['3 \u00b5H + 1 \u03bcH + 1 UH', 5e-6, 'H'],
  ['10 PF', 1e-11, 'F'],
  ['1 k\u03a9 + 1 Ohm + 2 ohms + 5', 1008, 'ohm'],
  ['1 mOhm', 1e-3, 'ohm'],
  ['1 M\u2126', 1e6, 'ohm'],
  ['4.7k', 4700, ''],
  ['2 ms', 2e-3, 's'],
  ['2 mS', 2e-3, 'S'],
  ['1 ft + 2 in + 10 mil', 0.355854, 'm'],
  ['158 mm^2', 158e-6, 'm^2'],
  ['158 mm\u00b2', 158e-6, 'm^2'],
  ['(3 mm)^2', 9e-6, 'm^2'],
  ['0.25 ohm/m', 0.25, 'ohm/m'],
  ['0.25 ohm / m', 0.25, 'ohm/m'],
  ['1 ohm / 0.25 ohm/m', 4, 'm'],
  ['29 pF/ft', 29e-12 / 0.3048, 'F/m'],
  ['8.3 dB / 100 ft', 8.3 / 30.48, 'dB/m'],
  ['66 %', 0.66, ''],
  ['5\u00b0', 5, 'deg'],
  ['1.5 kW', 1500, 'W'],
  ['(100 V)^2 / 50 ohm', 200, 'W'],
  ['1 / (2 * pi * sqrt(1 uH * 1 nF))', 5032921.210448704, 'Hz'],
  ['sqrt(50 ohm * 200 ohm)', 100, 'ohm'],
  ['-2^2 + 2^-1 + 2^3^2', 508.5, ''],
  ['8 / 2 / 2 - 1 - 1', 0, ''],
  ['min(3 m, 20 cm, 1 ft) + max(0, -1 m) + abs(-1 m)', 1.2, 'm'],
  ['round(2.5) + floor(0.3 / 0.1) + ceil(1.1) + ln(exp(2)) + log10(1000)', 13, ''],
  ['awg(18)', 1.0237e-3, 'm'],
])('%s', (expression, value, unit) => {
  const found = evaluated(expression);
  expect(found.unit).toBe(unit);
  expect(Math.abs(found.value - value)).toBeLessThanOrEqual(
    Math.abs(value) * (expression.startsWith('awg') ? 1e-4 : 1e-12),
  );
  expect(Math.abs(evaluated(found.text).value - value)).toBeLessThanOrEqual(Math.abs(value) * 1e-4);
});

test('a value of that name comes before a unit after a spaced slash', () => {
  expect(evaluated('50 ohm / m', 'let m = 2')).toMatchObject({ value: 25, unit: 'ohm' });
});

test('keywords name anything, case is ignored, and statements go on after a comma or inside brackets', () => {
  const { stored } = caseNamed('ruthroff4');
  const transformer = compile(`LET line = Pair(Z0 = 100, vf = 0.7, // a comment
      wire = 1 mm, spacing = (
        1.6 mm),
    )
    Transformer transformer(to = 8, for = LINE)
    {
      BAND 0.1 MHz TO 300 MHz
      line line (IN, Core) -> (to, in) cable = for, length = 40 cm,

        core, turns = TO
      port port (in, core) z = 50
      port let (To, core) z = 200
      core core al = 1075 nH, rp = 45
    }`);
  expect(transformer.pins).toEqual(['in', 'core', 'To']);
  expect(distance(sweep(transformer, { frequencies: stored.frequencies }), stored.s)).toBeLessThan(1e-5);
});

test('pins come in order of first appearance, and ground is never one', () => {
  const transformer = compile(
    'transformer T {\npin tap[-1]\nport p (a[1][2], GND) z = 50\nport q (7, 0) z = 50\nresistor r (a[1, 2], tap[-1]) 5\nresistor s (7, tap[-1]) 5\n}',
  );
  expect(transformer.pins).toEqual(['tap_m1', 'a_1_2', '7']);
  expect(build(transformer).text).toContain('.subckt T tap_m1 a_1_2 7\n');
});

describe('imports', () => {
  const files = {
    'lib/parts.tlt':
      'import "../base.tlt"\nlet RG316 = coax(z0 = ohms, vf = 0.5, shield = 2 mm)\ntransformer Length(cable = RG316) {\nport p (a, b) z = 1\nport q (c, d) z = 1, mode = floating\nrequire vswr(p) <= 0\nline t (a, b) -> (c, d) cable, length = 1 m\n}',
    'base.tlt': 'let ohms = 33',
  };
  const text =
    'import "lib/parts.tlt"\nimport "base.tlt"\ntransformer First {\nport p (a, b) z = ohms\nuse u (a, b, a, b) Length\n}\ntransformer Last {\nport p (a, b) z = 50\nuse u[1] (a, b, a, b) Length(cable = RG58)\nrequire zcm(u[1].t) >= 1\n}';
  const compiled = (options) => compile({ text }, { host: memoryHost(files), ...options });

  test("the design is the file's last transformer, and an instance's ports and requirements stay behind", () => {
    expect(compiled()).toMatchObject({ name: 'Last', ports: [{ name: 'p' }] });
    expect(compiled().design.requirements.map(({ metric }) => metric)).toEqual([{ name: 'zcm', subjects: ['u_1.t'] }]);
  });

  test("a user's name hides the library's", () => {
    expect(info(compiled({ top: 'first' })).lines[0].z0).toBeCloseTo(33, 9);
  });
});

test('settings are expressions, or numbers in the unit of the default, and later defaults follow them', () => {
  const transformer = compile(`let Short = 5 cm\ntransformer T(a = 1 m, b = 2 * a, n = 3) {\n${BODY}\n}`, {
    set: { A: 'Short * 2' },
  });
  const values = (compiled) => compiled.parameters.map(({ text }) => text);
  expect(values(transformer)).toEqual(['100 mm', '200 mm', '3']);
  expect(values(transformer.with({ set: { a: 0.25, n: 4 } }))).toEqual(['250 mm', '500 mm', '4']);
});

test('without a band, one is picked and named', () => {
  const transformer = compile(
    'transformer T {\nport p (a, b) z = 50\nport q (b2, b) z = 50\nline t (a, b) -> (b, b2) cable = coax(z0 = 50, vf = 0.5, shield = 2 mm), length = 50 cm, lcm = 10 uH\n}',
  );
  expect(transformer.band).toEqual({ low: 800e3, high: 75e6 });
  expect(transformer.diagnostics[0].message).toContain('800 kHz to 75 MHz');
});

describe("the article's figures", () => {
  test('(18), (19), (25), (26) and (28), in its own units', () => {
    const [line] = lineWith(
      'cable = coax(inner = 1 mm, dielectric = 3 mm, shield = 4 mm, er = 2.1), length = 30 cm',
    ).lines;
    expect(line.c / ((55.6e-12 * 2.1) / Math.log(3))).toBeCloseTo(1, 2);
    expect(line.l).toBeCloseTo(0.2e-6 * Math.log(3), 15);
    expect(line.vf).toBeCloseTo(2.1 ** -0.5, 12);
    const lac = 2 * 30 * (Math.log(60 / 0.2) - 1) * 1e-9;
    expect(line.lac / lac).toBeCloseTo(1, 12);
    expect(line.lowFrequencyLimit / (line.z0 / (2 * Math.PI * lac))).toBeCloseTo(1, 12);
    expect(line.halfWaveFrequency * line.delay).toBeCloseTo(0.5, 12);
  });

  test('(27), for each line of 2:3', () => {
    expect(
      info(caseNamed('lossy-ratio-2.25').compiled()).lines.map(({ optimumZ0 }) => Math.round(optimumZ0 * 100) / 100),
    ).toEqual([75, 75, 75]);
  });

  test('a matched inverter is 3 dB down at half of f_L', () => {
    const { lines, bandEdges } = info(caseNamed('inverter-pair').compiled());
    expect(bandEdges[2].low / lines[0].lowFrequencyLimit).toBeCloseTo(0.5 / Math.sqrt(10 ** 0.3 - 1), 2);
  });

  test("a former gives Wheeler's inductance, and the length of its turns", () => {
    const [line] = lineWith(
      'cable = coax(z0 = 50, vf = 0.66, shield = 4 mm, jacket = 0.2 in), former = 4 in, turns = 20',
    ).lines;
    expect(line.lac / ((2 ** 2 * 20 ** 2 * 1e-6) / (9 * 2 + 10 * 4))).toBeCloseTo(1, 1.7);
    expect(line.length).toBeCloseTo(20 * Math.PI * 0.1016, 9);
  });

  test("a toroid gives its AL and its turns' length, with stack and scale", () => {
    const core =
      'core k shape = toroid(od = 60 mm, id = 40 mm, height = 10 mm), material = material(mu = 100), stack = 2, scale = 1.1';
    const { lines, cores } = lineWith('cable = coax(z0 = 50, vf = 0.7, shield = 2 mm), core = k, turns = -5', core);
    expect(cores[0].al / ((MU0 * 110 * 0.02 * Math.log(1.5)) / (2 * Math.PI))).toBeCloseTo(1, 12);
    expect(lines[0].length).toBeCloseTo(5 * (0.06 + Math.PI * 0.002), 12);
  });
});

test('a table is fitted, and gives the impedance of the material that made it', () => {
  const rows = [0.1, 0.3, 1, 2, 4, 7, 10, 20, 40, 100].map(
    (f) => `${f * 1e6},${800 / (1 + (f / 5) ** 2)},${(800 * f) / 5 / (1 + (f / 5) ** 2)}`,
  );
  const host = memoryHost({ 'mix.csv': `Frequency (Hz),u',u''\n${rows.join('\n')}` });
  const wound = (material) =>
    compile(
      `transformer T {\nband 1 MHz to 200 MHz\nport p (a, b) z = 50\ncore k shape = FT240, material = ${material}\nwinding w (a, b) core = k\n}`,
      { host },
    );
  const frequencies = [1e6, 5e6, 30e6];
  const fitted = wound('table("mix.csv")');
  expect(
    distance(
      sweep(fitted, { frequencies }),
      nested(sweep(wound('material(mu = 800, cutoff = 5 MHz)'), { frequencies })),
    ),
  ).toBeLessThan(5e-3);
  expect(fitted.diagnostics.map(({ code }) => code)).toEqual(['beyond-material-data', 'material-fit']);
});
