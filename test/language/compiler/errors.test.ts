import { describe, expect, test } from 'vitest';
import { catalogue } from '../../../src/base/diagnostics/catalogue/index.js';
import { compile, memoryHost } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const PORTS = 'port a (in, ref) z = 50\nport b (out, ref) z = 50';
const LINE = 'line t (in, ref) -> (out, ref)';
const inside = (body) => `transformer T {\nband 1 MHz to 30 MHz\n${body}\n}`;
const withLine = (args, more = '') => inside(`${PORTS}\n${LINE} ${args}\n${more}`);
const withCable = (cable) => withLine(`cable = ${cable}, length = 1 m`);
const withMore = (more) => withLine('cable = RG316, length = 1 m', more);

/** Each error as `code: the text that its caret underlines`. */
function errorsIn(text, files = {}, options = {}) {
  return faultsOf(() =>
    compile({ text, file: 'main.tlt' }, { host: memoryHost({ ...files, 'main.tlt': text }), ...options }),
  )
    .filter(({ severity }) => severity === 'error')
    .map(({ code, excerpt, column, length }) => `${code}: ${excerpt?.substr(column - 1, length) ?? ''}`);
}

const adviceOn = (text) =>
  faultsOf(() => compile(text))
    .map(({ message, fix }) => `${message}; ${fix}`)
    .join('\n');

describe.each([
  [
    'syntax',
    [
      [inside('port a (in ref) z = 50'), 'syntax: ref'],
      [inside('line t (a, b) (c, d) cable'), 'syntax: ('],
      [inside('let x = 1 +'), 'syntax: '],
      [inside('prot a (in, ref) z = 50'), 'unknown-statement: prot'],
      [inside('let x = 5;'), 'stray-character: ;'],
      [inside('let x = (1 + 2\nlet y = 3'), 'unclosed: ('],
      ['import "parts.tlt', 'unclosed: "'],
      ['transformer T {\nport a (in, ref) z = 50', 'unclosed: {'],
      ['}', 'unopened-block: }'],
      ['band 1 MHz to 2 MHz', 'misplaced: band'],
      [inside('import "x.tlt"'), 'misplaced: "x.tlt"'],
      ['transformer T {\nband 1,8 MHz to 30 MHz\n}', 'decimal-comma: 1,8'],
      [withCable('coax(z0 = 50, vf = 0,66)'), 'decimal-comma: 0,66'],
      ['let x = max(0,5 m, 1 m)', 'decimal-comma: 0,5'],
      ['# nothing', 'no-transformer: # nothing'],
    ],
  ],
  [
    'units',
    [
      [withLine('cable = RG316, length = 50 ohm'), 'wrong-unit: 50 ohm'],
      [withLine('cable = RG316, length = 60'), 'missing-unit: 60'],
      [withLine('cable = RG316, length = 60 cn'), 'unknown-unit: cn'],
      [withLine('cable = RG316, length = 1 m + 2 pF'), 'mixed-units: 1 m + 2 pF'],
      [withMore('resistor r (in, out) value = 1 MOHM'), 'ambiguous-unit: MOHM'],
      [withMore('resistor r (in, out) value = 1 \u039c\u03a9'), 'ambiguous-unit: \u039c\u03a9'],
      [withMore('require loss(a, b) <= 0.3'), 'missing-unit: 0.3'],
      [withMore('require efficiency(a, b) >= 95'), 'missing-unit: 95'],
      [withMore('let x = ln(3 m)'), 'wrong-unit: ln(3 m)'],
      [withMore('let x = 1 / 0'), 'no-finite-value: 1 / 0'],
      [withMore('let x = sqrt(-1)'), 'no-finite-value: sqrt(-1)'],
      [withMore('let x = 1e999'), 'no-finite-value: 1e999'],
    ],
  ],
  [
    'names',
    [
      [withCable('RG361'), 'unknown-name: RG361'],
      [withCable('RG-3166'), 'hyphenated-name: RG-3166'],
      [withCable('coxa(z0 = 50)'), 'unknown-function: coxa'],
      [withCable('constructor'), 'unknown-name: constructor'],
      [withCable('Mix43'), 'wrong-type: Mix43'],
      [withLine('cable = RG316, lenght = 1 m'), 'unknown-argument: lenght'],
      [withLine('cable = RG316, length = 1 m, __proto__ = 2'), 'unknown-argument: __proto__'],
      [withLine('cable = RG316, 1 m'), 'unnamed-argument: 1 m'],
      [withLine('cable = RG316, length = 1 m, LENGTH = 2 m'), 'duplicate-argument: LENGTH'],
      [withLine('cable = RG316'), 'missing-argument: t'],
      [withMore('resistor T (in, out) value = 5'), 'duplicate-name: T'],
      [withMore('band 1 MHz to 2 MHz'), 'duplicate-name: band'],
      [withMore('let x = y\nlet y = x'), 'value-cycle: x'],
      [withMore('require vswr(c) <= 2'), 'unknown-element: c'],
      [withMore('require swr(a) <= 2'), 'unknown-element: swr'],
      [withMore('require loss(a) <= 1 dB'), 'argument-count: loss'],
      [withMore('require cmrr(a, b) >= 20 dB'), 'not-balanced: b'],
      [withMore('allow "long-lines"'), 'unknown-element: "long-lines"'],
      [withMore('resistor r1 (in, n[1]) value = 5\nresistor r2 (n_1, out) value = 5'), 'node-spelling: n_1'],
      [withMore('use u (in, ref) T'), 'use-cycle: T'],
      [withMore('use u (in, ref) Choke'), 'pin-count: u'],
    ],
  ],
  [
    'values',
    [
      [withCable('coax(z0 = 50, vf = 1.2)'), 'impossible-value: 1.2'],
      [withCable('coax(inner = 2 mm, dielectric = 1 mm, shield = 3 mm, er = 2)'), 'impossible-value: 1 mm'],
      [withCable('pair(wire = 2 mm, spacing = 1 mm, er = 1)'), 'impossible-value: 1 mm'],
      [withCable('pair(l = 1 nH/m, c = 1 pF/m)'), 'impossible-value: pair(l = 1 nH/m, c = 1 pF/m)'],
      [withCable('coax(z0 = 50, vf = 0.7, loss = 0.01 dB/m, at = 1 GHz, tand = 0.01)'), 'impossible-value: 0.01 dB/m'],
      [withCable('coax(z0 = 50, vf = 0.7, loss = 1 dB/m)'), 'missing-argument: coax(z0 = 50, vf = 0.7, loss = 1 dB/m)'],
      [withCable('coax(z0 = 50, vf = 0.7, er = 2)'), 'unused-argument: 2'],
      [withLine('cable = RG316, length = 0'), 'impossible-value: 0'],
      [withMore('for i in 1 to 2.5 {\n}'), 'impossible-value: 2.5'],
      [withMore('require vswr(a) <= 2 from 9 MHz to 3 MHz'), 'backward-band: 9 MHz'],
      [
        withMore(
          'let m = material(mu = 1, terms = [relaxation(weight = 9, at = 1 MHz), relaxation(weight = -5, at = 9 MHz)])',
        ),
        /^active-material/,
      ],
    ],
  ],
  [
    'wiring',
    [
      [withMore('resistor r (in, oot) value = 5'), 'loose-node: oot'],
      [withMore('port c (out, reff) z = 50'), 'loose-node: reff'],
      [withMore('pin tap'), 'loose-node: tap'],
      [withMore('port c (in, in) z = 50, mode = floating'), 'shorted-port: c'],
      [withMore('port c (ref, gnd) z = 50'), 'shorted-port: c'],
      [withMore('port c (out, ref) z = 50, mode = balanced'), 'grounded-balanced-port: c'],
      [
        withMore('resistor r (x, ref) value = 5\ncapacitor c (x, ref) value = 1 pF'),
        'unreached-part: r',
        'unreached-part: c',
      ],
      [withMore('pin gnd'), 'ground-pin: pin'],
      [inside(''), 'no-ports: T'],
    ],
  ],
])('faults of %s', (_, examples) => {
  test.each(examples.map(([text, ...expected]) => ({ text, expected })))('$expected', ({ text, expected }) => {
    expect(errorsIn(text)).toEqual(
      expected.map((entry) => (entry instanceof RegExp ? expect.stringMatching(entry) : entry)),
    );
  });
});

test.each([
  [withCable('RG361'), 'did you mean RG316?'],
  [withLine('cable = RG316, lenght = 1 m'), 'did you mean length?'],
  [withLine('cable = RG316, length = 60'), 'as in 60 mm'],
  [withMore('core k shape = FT-240-44'), 'write FT240'],
  [withMore('core k shape = FT240-43-1'), 'write FT240, with material = Mix43'],
  [withMore('resistor r (in, oot) value = 5'), 'did you mean out?'],
  [inside('port a (in, ref) z = 50, mode = balansed'), 'did you mean balanced?'],
])('the likely fix is named: %#', (text, advice) => {
  expect(adviceOn(text)).toContain(advice);
});

describe('one run reports every independent error, and none that follows from another', () => {
  test('in syntax', () => {
    expect(errorsIn(inside('port a (in ref) z = 50\nlet x = 1,\nline t (a, b) -> c\nlet y = @'))).toEqual([
      'syntax: ref',
      'syntax: ,',
      'syntax: c',
      'stray-character: @',
    ]);
  });

  test('in values, within a statement and across them', () => {
    const text = `let bad = coax(z0 = -5, vf = 2)\n${withLine('cable = bad, length = 3, cp = 1 nH', 'core k al = 5\nwinding w (in, out) core = k\nrequire zcm(t) >= 1\nrequire vswr(z) <= 2')}`;
    expect(errorsIn(text)).toEqual([
      'impossible-value: -5',
      'impossible-value: 2',
      'missing-unit: 5',
      'missing-unit: 3',
      'wrong-unit: 1 nH',
      'unknown-element: z',
    ]);
  });

  test('once, from a loop', () => {
    expect(errorsIn(withMore('for i in 1 to 50 {\nresistor r[i] (in, out) value = i * 1 pF\n}'))).toEqual([
      'wrong-unit: i * 1 pF',
    ]);
  });
});

describe('files', () => {
  test('a missing one', () => {
    expect(errorsIn(`import "gone.tlt"\n${withCable('FromThere')}`)).toEqual(['missing-file: "gone.tlt"']);
    expect(errorsIn(withMore('let m = table("gone.csv")'))).toEqual(['missing-file: "gone.csv"']);
  });

  test('a cycle of imports', () => {
    expect(errorsIn('import "a/b.tlt"', { 'a/b.tlt': 'import "../main.tlt"' })).toEqual([
      'import-cycle: "../main.tlt"',
    ]);
  });

  test('an error in an import is placed in that file', () => {
    const faults = faultsOf(() =>
      compile(
        { file: 'main.tlt' },
        { host: memoryHost({ 'main.tlt': 'import "lib/p.tlt"', 'lib/p.tlt': '\nlet x = 3 parsec' }) },
      ),
    );
    expect(faults[0]).toMatchObject({ file: 'lib/p.tlt', line: 2, column: 11, excerpt: 'let x = 3 parsec' });
  });

  test('a table of no inductive material is placed at its name', () => {
    expect(
      errorsIn(withMore('let m = table("t.csv")'), { 't.csv': "Hz,u',u''\n1e6,-5,1\n2e6,-5,1\n3e6,-5,1" }),
    ).toEqual([expect.stringMatching(/: "t.csv"$/)]);
  });
});

test('settings are checked too', () => {
  const text = withLine('cable = RG316, length').replace('T {', 'T(length = 1 m) {');
  expect(errorsIn(text, {}, { set: { lenth: '2 m' } })).toEqual(['unknown-argument: ']);
  expect(errorsIn(text, {}, { set: { length: '2 m m' } })).toEqual(['syntax: m']);
  expect(errorsIn(text, {}, { top: 'U' })).toEqual(['unknown-design: ']);
});

test('no code is in the catalogue twice', async () => {
  const areas = Object.entries(
    import.meta.glob('../../../src/base/diagnostics/catalogue/*.ts', { eager: true }),
  ).filter(([path]) => !path.endsWith('index.ts'));
  const codes = areas.flatMap(([, area]) =>
    Object.entries(area)
      .filter(([name]) => name.endsWith('Entries'))
      .flatMap(([, entries]) => Object.keys(entries)),
  );
  expect([...codes, 'limit-exceeded'].toSorted()).toEqual(Object.keys(catalogue).toSorted());
});
