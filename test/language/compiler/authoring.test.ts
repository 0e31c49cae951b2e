import { describe, expect, test } from 'vitest';
import { build, check, compile, format, instructions, memoryHost, sAt, sweep } from '../../../src/index.js';
import { Program } from '../../../src/language/compiler/program.js';
import { writeValue } from '../../../src/language/compiler/value.js';
import { faultsOf } from '../../support/tools.js';

const PORTS = 'band 1 MHz to 30 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 50';
const THROUGH = 'resistor r (in, out) 10';
const inside = (body, header = '') => `transformer T${header} {\n${PORTS}\n${body}\n}`;
const compiled = (text, files = {}, options = {}) =>
  compile({ text, file: 'main.tlt' }, { host: memoryHost(files), ...options });
const marked = ({ code, excerpt, column, length }) => `${code}: ${excerpt?.substr(column - 1, length) ?? ''}`;
const errorsIn = (...given) =>
  faultsOf(() => compiled(...given))
    .filter(({ severity }) => severity === 'error')
    .map(marked);
const s21 = (transformer) => sAt(sweep(transformer, { frequencies: [1e6] }), 0, 1, 0);
/** In ohms: what lies between the two ports of 50 ohm, from S21 = 100 / (100 + R). */
const seriesOhms = (transformer) => 100 / s21(transformer).re - 100;

const DEFINED = `let turns = [9, 10, [11, 12]]
let gcd(a, b) = if(b == 0, a, gcd(b, a - b * floor(a / b)))
let less(a, b = a / 2) = a - b
let max = max(1, 2)
let b = 1
let exp(x) = 7`;

test.each([
  ['1 < 2 and 2 <= 2 and 3 > 2 and 3 >= 3 and 1 != 2 and 1 ≠ 2', 'true'],
  ['[2 < 2, 2 > 2, 1 >= 2, 2 <= 1, 2 != 2]', '[false, false, false, false, false]'],
  ['[12 in == 1 ft, 0.1 + 0.2 <= 0.3, 0.1 + 0.2 > 0.3, 1 fF == 2 fF, 1 pF > 0]', '[true, true, false, false, true]'],
  ['[1 <= 2 <= 3, 1 <= 4 <= 3]', '[true, false]'],
  ['[true or true and false, not false and false, not 1 > 2, not not true]', '[true, false, true, true]'],
  ['[false and 1 / 0 > 1, true or nothing, if(true, 1, 1 / 0)]', '[false, true, 1]'],
  ['[FT240 == FT140, FT240-43 == FT240-43, RG316 != RG400, "a" == "a"]', '[false, true, true, true]'],
  ['[close == close, close == spread, 1 pF == none, [1, [2]] == [1, [2]]]', '[true, false, false, true]'],
  ['[turns[1], turns[3][2], turns[3, 1], count(turns), count([]), [5, 6][2]]', '[9, 12, 11, 3, 0, 6]'],
  ['[max(turns[3]), min([3, 4], 2), max]', '[12, 2, 2]'],
  ['[gcd(1071, 462), less(8), less(b = 1, a = 5), less(a = 3, b), exp(0)]', '[21, 4, 4, 2, 7]'],
])('%s is %s', (text, expected) => {
  expect(writeValue(new Program({ text: DEFINED }).evaluate(text, 'test'))).toBe(expected);
});

describe('statements', () => {
  const branching = inside(
    `if n == 1 {\nresistor r (in, out) 10\n} else if n == 2 { resistor r (in, out) 20 }\nelse {
    let big = 30\nresistor r (in, out) big\nport c (out, ref) z = 1e15\nrequire vswr(a) <= limit(n)\n}`,
    '(n = 1)',
  ).replace(/^/, 'let limit(n) = if(n > 3, 2, 1.5)\n');

  test.each([1, 2, 3])('an if takes branch %d', (n) => {
    const transformer = compiled(branching, {}, { set: { n } });
    expect(seriesOhms(transformer)).toBeCloseTo(10 * n, 8);
    expect(transformer.ports).toHaveLength(n === 3 ? 3 : 2);
  });

  test('a requirement may stand in a branch, and call functions', () => {
    // 80 ohm on 50 is a VSWR of 1.6.
    expect([3, 4].map((n) => check(compiled(branching, {}, { set: { n } })).pass)).toEqual([false, true]);
    const chosen = inside(`${THROUGH}\nrequire if(false, nothing(a), vswr(b)) <= count([1, 2])`);
    expect(check(compiled(chosen)).requirements[0].text).toBe('vswr(b) <= 2');
  });

  test('a setting may be a list or a boolean', () => {
    const text = inside(
      'for x in parts {\nresistor r[x] (in, out) if(doubled, 2 * x, x)\n}',
      '(parts = [6], doubled = false)',
    );
    for (const doubled of [true, 'true']) {
      const transformer = compiled(text, {}, { set: { parts: '[3, 6]', doubled } });
      expect(seriesOhms(transformer)).toBeCloseTo(4, 9);
      expect(transformer.parameters.map((parameter) => parameter.text)).toEqual(['[3, 6]', 'true']);
    }
  });

  test('a transformer may use itself, until a condition ends that', () => {
    const body =
      'if n == 0 {\nresistor r (in, out) 1\n} else {\nuse x (in, ref, mid) T(n = n - 1)\nuse y (mid, ref, out) T(n = n - 1)\n}';
    expect(seriesOhms(compiled(inside(body, '(n = 4)')))).toBeCloseTo(16, 9);
  });

  test('a join leaves no part behind, but for a link between two pins', () => {
    const inner = `transformer Wire {\npin p, q\njoin (p, q)\n}\n`;
    const merged = compiled(inner + inside('resistor r (in, x) 10\nuse w (x, y) Wire\njoin (y, z, out)\njoin (z, y)'));
    expect(merged.design.lumped.map(({ nodes }) => nodes)).toEqual([['in', 'out']]);
    const linked = compiled(inner + inside('use w (in, out) Wire\njoin (ref, gnd)'));
    expect(linked.pins).toEqual(['in', 'ref', 'out']);
    expect(s21(linked).sub(1).abs()).toBeLessThan(1e-9);
  });

  test('a quarter wave with open ends is a short circuit, in an instance too', () => {
    const stub = 'cable = coax(z0 = 50, vf = 1), length = 299.792458 m / 4';
    const inner = `transformer Stub {\npin p, q, r, s\nline t (p, q) -> (r, s) ${stub}\n}\n`;
    for (const body of [`line t (out, ref) -> (-, -) ${stub}`, 'use s (out, ref, -, -) Stub']) {
      const transformer = compiled(inner + inside(`${THROUGH}\n${body}`));
      expect(transformer.pins).toEqual(['in', 'ref', 'out']);
      expect(s21(transformer).abs()).toBeLessThan(1e-9);
      expect(instructions(transformer).steps.at(-1).items.at(-1)).toMatch(/t finish shield: leave it unconnected/);
      expect(build(transformer, { model: 'tline' }).text).toMatch(/^\.subckt T in ref out$/m);
    }
  });
});

describe('faults', () => {
  const PART = `let half(x) = x / 2 + 1 cm
transformer Part(n = 2, span = 1 m, list = [1, 2], on = true) {
pin p, q, r
assert n >= 2 and count(list) >= n, "n is from 2 to the count"
assert list[n] > 0
for i in 1 to n {
line t[i] (p, r) -> (q, r) cable = RG316, length = span
}
if on { }
}
transformer Outer(size = 1 m) {
pin p, q, r
use part (p, q, r) Part(span = size)
}\n`;
  const using = (call) => PART + inside(`use x (in, out, ref) ${call}`);
  const withLet = (value, more = '') => `${more}\n${inside(`${THROUGH}\nlet v = ${value}`)}`;

  test.each([
    [using('Part(n = 1)'), 'assertion-failed: 1'],
    [using('Part(n = 1e9)'), 'assertion-failed: 1e9'],
    [using('Part(n = 2, list = [5])'), 'assertion-failed: [5]'],
    [using('Part(span = 5 ohm)'), 'wrong-unit: 5 ohm'],
    [using('Part(on = 1)'), 'wrong-type: 1'],
    [using('Part(list = 3)'), 'wrong-type: 3'],
    [using('Outer(size = 7 Hz)'), 'wrong-unit: 7 Hz'],
    [using('Part(span = half(3 pF))'), 'mixed-units: 3 pF'],
    [inside('use x (in, ref, out, gnd) Choke(turns = 3 cm)'), 'wrong-unit: 3 cm'],
    [inside(`${THROUGH}\nassert n > 1`, '(n = 0.5)'), 'assertion-failed: 0.5'],
    [withLet('f(1 m, 2 s)', 'let f(a, b) = a + b'), 'mixed-units: f(1 m, 2 s)'],
    [withLet('f(1, 2)', 'let f(a) = a'), 'too-many-arguments: 2'],
    [withLet('f()', 'let f(a) = a'), 'missing-argument: f()'],
    [withLet('f(1, a = 2)', 'let f(a) = a'), 'duplicate-argument: a'],
    [withLet('f', 'let f(a) = a'), 'not-a-value: f'],
    [withLet('1', 'let not(a) = a'), 'function-called-not: not'],
    [withLet('1 m < 2 s'), 'mixed-units: 1 m < 2 s'],
    [withLet('RG316 == 1'), 'incomparable: RG316 == 1'],
    [withLet('1 and true'), 'wrong-type: 1'],
    [withLet('if(true, 1)'), 'argument-count: if(true, 1)'],
    [withLet('[1, 2][0]'), 'no-such-item: [1, 2][0]'],
    [withLet('[1, 2][1.5]'), 'impossible-value: 1.5'],
    [withLet('max([])'), 'impossible-value: max([])'],
    [withLet('vswr(a) > 1'), 'metric-outside: vswr'],
    [inside('if 1 = 1 {\n}'), 'single-equals: ='],
    [inside('if true {\n} else {\n} else {\n}'), 'stray-else: else'],
    [inside(`${THROUGH}\nfor i in 3 {\n}`), 'wrong-type: 3'],
    [inside(`${THROUGH}\nport c (in, -) z = 50`), 'misplaced-open-end: -'],
    [inside(`${THROUGH}\njoin (in)`), 'lone-join: join'],
    [inside(`${THROUGH}\njoin (out, otu)`), 'loose-node: otu'],
    [inside(`${THROUGH}\njoin (out, ref)`), 'shorted-port: b'],
  ])('%#: %2$s', (text, expected) => expect(errorsIn(text)).toEqual([expected]));

  test("a failed assert is in the author's words, and shows both places", () => {
    const [fault] = faultsOf(() => compiled(PART, {}, { top: 'Part', set: { n: 3 } }));
    expect(fault).toMatchObject({ message: 'n is from 2 to the count', file: '--set n', excerpt: '3' });
    expect(marked({ code: '', ...fault.refusedAt })).toBe(': count(list) >= n');
  });

  test.each([
    ['the chain of calls', withLet('f(1)', 'let f(n) = f(n + 1)')],
    ['the arithmetic', withLet('f(50)', 'let f(n) = if(n == 0, 1, f(n - 1) + f(n - 1))')],
    ['this list', withLet('f([1], 50)', 'let f(a, n) = if(n == 0, a, f([a, a], n - 1))')],
    ['the chain of instances', inside('if true {\nuse x (in, ref, out) T\n}')],
  ])('%s has a limit', (what, text) => {
    const [fault, ...others] = faultsOf(() => compiled(text));
    expect([fault.code, fault.message.startsWith(what), others]).toEqual(['limit-exceeded', true, []]);
  });
});

describe('imports', () => {
  const files = {
    'one.tlt': 'let R = 10\nlet twice(x) = 2 * x',
    'two.tlt': 'let R = 20',
    'over.tlt': 'import "one.tlt"\nlet R = 30',
    'all.tlt': 'import "two.tlt" as inner\nimport "one.tlt"',
    'node_modules/kit/one.tlt': 'let R = 40',
  };
  const text = (imports, value) => `${imports}\n${inside(`resistor r (in, out) ${value}`)}`;

  test.each([
    ['import "one.tlt" as A\nimport "two.tlt" as b\nlet a = 1', 'a.twice(B.r) + a.R + a', 51, []],
    ['import "all.tlt" as all', 'all.inner.R + all.R', 30, []],
    ['import "kit/one.tlt"', 'R', 40, []],
    ['import "one.tlt"\nimport "two.tlt"', 'R', 20, ['hidden-name: R']],
    ['import "one.tlt"\nimport "two.tlt"', 'twice(1)', 2, []],
    ['import "one.tlt"\nimport "two.tlt"\nlet R = 5', 'R', 5, []],
    ['import "one.tlt"\nimport "over.tlt"', 'R', 30, []],
    ['import "one.tlt"\nimport "all.tlt"', 'R', 10, []],
  ])('%j gives %s', (imports, value, ohms, warnings) => {
    const transformer = compiled(text(imports, value), files);
    expect(seriesOhms(transformer)).toBeCloseTo(ohms, 9);
    expect(transformer.diagnostics.filter(({ code }) => code === 'hidden-name').map(marked)).toEqual(warnings);
  });

  test('a prefix is the only way to its names, and ./ is not searched for', () => {
    const [fault] = faultsOf(() => compiled(text('import "one.tlt" as one', 'R'), files));
    expect(fault).toMatchObject({ code: 'unknown-name', fix: 'did you mean one.R?' });
    expect(errorsIn(text('import "./kit/one.tlt"', '1'), files)).toEqual(['missing-file: "./kit/one.tlt"']);
    expect(errorsIn(text('import "one.tlt" as a\nimport "two.tlt" as A', '1'), files)).toEqual(['duplicate-name: A']);
  });
});

test.each('if else true false and or not as at count join assert block'.split(' '))(
  'a node, a part, a value or a transformer may be called %s',
  (word) => {
    const text = `transformer Inner(W = 2) {
      pin a, W
      resistor W (a, W) W
    }
    transformer T(W = 1, other = W + 1) {
      band W * 1 MHz to 30 MHz
      port a (in, ref) z = 50
      port W (out, ref) z = 50
      core W[1] al = 1 uH
      for i in W to -W + 2 {
        resistor r[i] (in,
          W) value = W - 1 + (W) * 3
      }
      winding w (W[1], ref) core = W[1],
        turns = W
      resistor load (W[1], in) 1e15
      use x (W, out) Inner(W = other)
      require vswr(W) >= W from 2 MHz to 3 MHz
    }
    transformer W {
    }`.replaceAll('W', word);
    for (const source of [text, format(text)]) {
      const transformer = compiled(source, {}, { top: 'T' });
      expect(seriesOhms(transformer)).toBeCloseTo(5, 8);
      expect(check(transformer).pass).toBe(true);
    }
  },
);

test('the formatter lays out every new form', () => {
  const tidy = `import "a.tlt" as a
let f(x, y = [1, [2]]) = if(not (x > 1) and y[2][1] != -1, a.g(x)[1], [])
transformer T(on = true) {
  assert on == true or 1 <= 2, "so"
  if (on) {
    join (a, b)
  } else if not on {
    use u (-, b, -) a.Other(on)
  } else {
    for x in [1, 2] {
    }
  }
}
`;
  const untidy = `IMPORT "a.tlt"AS a
let f (x,y=[1,[2]])=if(NOT(x>1)AND y [2] [1]!=-1,a . g (x) [1],[ ])
transformer T(on=true){
assert on==true OR 1<=2,"so"
If(on){join(a,b)}Else if not on{
use u(-,b,-)a.Other(on)
}
else
{ for x in[1,2]{} } }
`;
  expect([format(untidy), format(tidy)]).toEqual([tidy, tidy]);
});
