import { describe, expect, test } from 'vitest';
import { check, compile } from '../../../src/index.js';
import { caseNamed } from '../../support/cases.js';
import { C0 } from '../../support/closed-forms.js';

const warningsOf = (transformer) => [
  ...new Set(transformer.diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code)),
];
const cable = (z0) => `cable = pair(z0 = ${z0}, vf = 0.7, wire = 1 mm, spacing = 1.6 mm)`;

function guanella({
  band = '2 MHz to 100 MHz',
  z0 = 100,
  second = '60 cm',
  mode = 'balanced',
  cores = ['k1', 'k2'],
  turns = [8, 8],
  more = '',
} = {}) {
  return compile(`transformer G {\nband ${band}\nport low (in, ref) z = 50\nport high (p, n) z = 200, mode = ${mode}
    ${[...new Set(cores)].map((name) => `core ${name} al = 1 uH, rp = 50`).join('\n')}
    line t1 (in, ref) -> (p, m) ${cable(z0)}, length = 60 cm, core = ${cores[0]}, turns = ${turns[0]}
    line t2 (in, ref) -> (m, n) ${cable(z0)}, length = ${second}, core = ${cores[1]}, turns = ${turns[1]}\n${more}\n}`);
}

const onePart = (body, band = '2 MHz to 30 MHz') =>
  compile(`transformer T {\nband ${band}\nport a (in, ref) z = 50\n${body}\n}`);
const choke = (args) =>
  onePart(
    `port b (p, n) z = 50, mode = balanced\ncore k shape = FT140, material = Mix43\nline t (in, ref) -> (p, n) core = k, ${args}`,
  );
const ruthroff = (band) =>
  onePart(
    `port b (out, ref) z = 200\ncore k al = 1 uH\nline t (in, ref) -> (out, in) ${cable(100)}, length = 60 cm, core = k, turns = 8`,
    band,
  );

test.each([
  ['an equal-delay design past an eighth of a wave', () => guanella(), []],
  ['a Ruthroff short of an eighth of a wave', () => ruthroff('2 MHz to 30 MHz'), []],
  ['a Ruthroff past it', () => ruthroff('2 MHz to 60 MHz'), ['long-line']],
  ['f_L inside the band', () => guanella({ band: '100 kHz to 30 MHz' }), ['low-frequency-limit']],
  ['a line with no common-mode voltage and no core', () => caseNamed('lossy-ratio-2.25').compiled(), []],
  ['Z0 near the optimum', () => guanella({ z0: 93, band: '2 MHz to 30 MHz' }), []],
  ['Z0 far from it', () => guanella({ z0: 50, band: '2 MHz to 30 MHz' }), ['line-impedance']],
  ['unequal delays', () => guanella({ second: '30 cm', band: '2 MHz to 30 MHz' }), ['unequal-delays']],
  [
    'lines of different lengths that meet at one end only',
    () => compile({ library: 'Hybrid180' }, { set: { length2: '45 cm' } }),
    [],
  ],
  ['a cascade of different lengths', () => caseNamed('cascade').compiled(), []],
  ['one core into a floating load', () => guanella({ cores: ['k', 'k'], turns: [8, -8], mode: 'floating' }), []],
  [
    'one core, wound in the wrong sense',
    () => guanella({ cores: ['k', 'k'], mode: 'floating', band: '2 MHz to 30 MHz' }),
    ['fighting-windings'],
  ],
  [
    'one core into a grounded centre tap',
    () => guanella({ cores: ['k', 'k'], turns: [8, -8], band: '2 MHz to 30 MHz' }),
    ['fighting-windings'],
  ],
  [
    'a flux-coupled transformer',
    () =>
      onePart(
        'port b (p, n) z = 200, mode = floating\ncore k al = 1 uH\nwinding w1 (in, ref) core = k, turns = 5\nwinding w2 (p, n) core = k, turns = 10',
      ),
    [],
  ],
  ['turns that fit', () => choke('cable = RG316, turns = 12'), []],
  ['turns that do not', () => choke('cable = RG213, turns = 6'), ['turns-do-not-fit']],
  ['a line too short for its turns', () => choke('cable = RG316, turns = 12, length = 10 cm'), ['line-too-short']],
  [
    'turns on nothing',
    () => onePart('port b (p, ref) z = 50\nline t (in, ref) -> (p, ref) cable = RG58, length = 1 m, turns = 8'),
    ['ignored-argument'],
  ],
  ['a core with nothing on it', () => guanella({ more: 'core spare al = 1 uH' }), ['unused-core']],
  [
    'a loose twist',
    () => guanella({ more: 'let x = twisted(wire = 1 mm, spacing = 1.1 mm, er = 3, pitch = 50 mm)' }),
    ['twist-angle'],
  ],
  ['a warning that is allowed', () => guanella({ band: '100 kHz to 30 MHz', more: 'allow "low-frequency-limit"' }), []],
])('%s', (_, make, expected) => {
  expect(warningsOf(make())).toEqual(expected);
});

describe('requirements', () => {
  const worst = (transformer) => check(transformer).requirements.map((result) => result.worst);

  test('give each metric its worst value, and fail where it misses', () => {
    // A series 100 ohm between 50 ohm ports: S11 = S21 = 1/2.
    const result = check(
      onePart(
        'port b (out, ref) z = 50\nresistor r (in, out) 100\nrequire vswr(a) <= 3\nrequire returnloss(a) >= 10 dB\nrequire loss(a, b) >= 6 dB\nrequire efficiency(a, b) >= 30 %',
      ),
    );
    expect(result.requirements.map(({ pass, worst }) => [pass, Number(worst.toFixed(4))])).toEqual([
      [true, 3],
      [false, 6.0206],
      [true, 6.0206],
      [true, 0.3333],
    ]);
    expect([result.pass, result.diagnostics.map(({ code, line }) => [code, line])]).toEqual([
      false,
      [['requirement-missed', 7]],
    ]);
  });

  test('measure balance as a choke of known impedance sets it', () => {
    // With the shield's far end held to ground through Z, the legs are 25 ohm and 25 ohm in parallel with Z.
    const x = 2 * Math.PI * 2e6 * 10e-6;
    const balun = onePart(
      'port b (p, n) z = 50, mode = balanced\nline t (in, ref) -> (p, n) cable = coax(z0 = 50, vf = 1), length = 1 um, lcm = 10 uH\nrequire imbalance(a, b) <= 1 dB\nrequire phase_imbalance(a, b) <= 1 deg\nrequire cmrr(a, b) >= 1 dB\nrequire zcm(t) >= 1\nrequire rcm(t) >= 0',
    );
    const expected = [
      10 * Math.log10(1 + (25 / x) ** 2),
      (Math.atan(25 / x) * 180) / Math.PI,
      10 * Math.log10(1 + ((2 * x) / 25) ** 2),
      x,
      0,
    ];
    for (const [index, value] of worst(balun).entries()) expect(value).toBeCloseTo(expected[index], 4);
  });

  test("see an outer line's choking as a shorted stub's", () => {
    const sleeve = onePart(
      'port b (p, n) z = 50, mode = balanced\nline t (in, ref) -> (p, n) cable = RG58, length = 50 cm, zcm = 180\nrequire zcm(t) >= 1 from 100 MHz to 140 MHz',
    );
    expect(worst(sleeve)[0]).toBeCloseTo(180 * Math.tan((2 * Math.PI * 100e6 * 0.5) / C0), 6);
  });

  test('find a narrow notch between the points of any grid', () => {
    const trap = onePart(
      'port b (in, ref) z = 50\ninductor l (in, x) 1 mH\ncapacitor c (x, y) 0.2 pF\nresistor r (y, ref) 25\nrequire loss(a, b) <= 1 dB',
    );
    const [result] = check(trap).requirements;
    expect(result.worst).toBeCloseTo(20 * Math.log10(2), 3);
    expect(result.frequency * 2 * Math.PI * Math.sqrt(1e-3 * 0.2e-12)).toBeCloseTo(1, 5);
  });
});
