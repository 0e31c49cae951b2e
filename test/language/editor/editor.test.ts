import { describe, expect, it } from 'vitest';
import { showLibrary } from '../../../src/index.js';
import { PARTS } from '../../../src/language/compiler/statements/index.js';
import { suggestionsAt } from '../../../src/language/editor/complete.js';
import { spansOf } from '../../../src/language/editor/highlight.js';
import { filesNamedIn, transformersIn } from '../../../src/language/editor/outline.js';
import { withPaths } from '../../../src/language/editor/rewrite.js';

const BODY = 'transformer A(turns = 3) {\n  port low (in, ref) z = 50\n  core k1 al = 1 uH\n  ';
const offered = (text) => suggestionsAt(`${text}\n}`, text.length).map(({ label }) => label);

describe('completion', () => {
  it.each([
    ['', ['import', 'transformer'], ['line']],
    [BODY, ['line', 'require'], ['import']],
    [`${BODY}line t (`, ['in', 'ref'], ['cable']],
    [`${BODY}line t (in, ref) -> (a, b) `, ['cable', 'zcm'], ['RG316']],
    [`${BODY}line t (in, ref) -> (a, b) turns, length = max(1 m, 2 m),\n    `, ['cable', 'core'], ['turns', 'length']],
    [`${BODY}line t (in, ref) -> (a, b) cable = `, ['RG316', 'coax'], ['FT240']],
    [`${BODY}line t (in, ref) -> (a, b) core = `, ['k1'], ['Mix43']],
    [`${BODY}line t (in, ref) -> (a, b) length = 60 `, ['cm', 'in'], ['MHz']],
    [`${BODY}core k2 shape = FT240, material = `, ['Mix43'], ['FT240']],
    [`${BODY}port p (a, b) mode = `, ['balanced'], ['series']],
    [`${BODY}require `, ['vswr', 'cmrr'], ['low']],
    [`${BODY}require max(vswr(low), 2 * `, ['vswr', 'turns'], ['low', 'RG316']],
    [`${BODY}require vswr(low) <= `, ['turns'], ['vswr']],
    [`${BODY}require vswr(`, ['low'], ['in']],
    [`${BODY}use u (a, b, c, d) `, ['Guanella4'], ['RG316']],
    [`${BODY}use u (a, b, c, d) Guanella4(`, ['turns', 'material'], ['z0']],
    ['let c = coax(z0 = 50, ', ['vf', 'shield'], ['z0']],
    [`${BODY}line t (in, ref) -> (a, b) length = , turns = 3 4, cable = `, ['RG316'], ['FT240']],
    [`${BODY}line t (in, ) -> (a, b) length = (2 + `, ['turns', 'sqrt'], ['RG316']],
    [`${BODY}line t (tap[1], ref) -> (a, b) cable = coax(z0 = 50), `, ['length'], ['cable', 'vf']],
    [`${BODY}for i `, ['in'], ['to', 'turns']],
    [`${BODY}for i in 1 to 3 {\n line t[`, ['i', 'turns'], ['ref']],
    [`${BODY}band 1 `, ['MHz', 'to'], ['cm', 'from']],
    [`${BODY}require vswr(low) <= 2 `, ['from'], ['to']],
    [`${BODY}\ntransformer B(n = 1) {\n use u (`, [], ['in', 'ref']],
    [`${BODY}}\ntransformer B(n = 1) {\n use u (a, b) `, ['A'], ['turns']],
    [`${BODY}}\ntransformer B(n = 1) {\n use u (a, b) A(turns = `, ['n'], ['turns']],
    [`${BODY}}\n`, ['import'], ['line']],
    ['transformer A(cable = ', ['RG316'], ['Guanella4']],
  ])('after %j', (text, wanted, unwanted) => {
    const labels = offered(text);
    expect(labels).toEqual(expect.arrayContaining(wanted));
    expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
  });

  it.each(Object.entries(PARTS))('offers every argument in the table of %s', (kind, { parameters }) => {
    const heads = ['x (a, b) -> (c, d)', 'x (a, b)', 'x'].map((head) => offered(`${BODY}${kind} ${head} `));
    expect(heads).toContainEqual(Object.keys(parameters));
  });

  it('keeps quiet in comments, in text and for a new name', () => {
    expect([offered(`${BODY}# see `), offered('import "'), offered(`${BODY}line `)]).toEqual([[], [], []]);
  });
});

it('highlights a keyword only where it is one', () => {
  const line = 'line core (in, to) -> (a, b) core = k, cable = RG316, length = 3\u00a0in # "no"';
  expect(spansOf(line).map(({ from, to, style }) => `${style} ${line.slice(from, to).trim()}`)).toEqual([
    'keyword line',
    'declared core',
    'argument core',
    'argument cable',
    'library RG316',
    'argument length',
    'number 3',
    'number in',
    'comment # "no"',
  ]);
});

it('highlights a continued line as part of its statement, and reads on past a fault', () => {
  const text = 'line t (T50, b) -> (c, @) length = ,\r\n  core, cable = coax(z0 = 50 ohm)';
  expect(spansOf(text).map(({ from, to, style }) => `${style} ${text.slice(from, to)}`)).toEqual([
    'keyword line',
    'declared t',
    'argument length',
    'argument cable',
    'library coax',
    'argument z0',
    'number 50',
    'number ohm',
  ]);
});

describe('the outline', () => {
  it.each(['', '@', '3 +', '3 4', 'max(1, )', '"open', '= ='])('keeps the parameters that follow `a = %s`', (value) => {
    const [{ name, parameters }] = transformersIn(`transformer T(a = ${value}, b = 2 cm, c) {`);
    expect([name, ...parameters.map(({ name }) => name), parameters[1].fallback.text]).toEqual([
      'T',
      'a',
      'b',
      'c',
      '2 cm',
    ]);
  });

  it('finds the files that a faulty text names', () => {
    const text =
      'import "a.tlt"\nlet m = table("µ – 1.csv"\ncore k measured = "k.s1p",,\nallow "x"\nlet note = "private.txt" # "no.csv"';
    expect(filesNamedIn(text)).toEqual([
      { path: 'a.tlt', isImport: true },
      { path: 'µ – 1.csv', isImport: false },
      { path: 'k.s1p', isImport: false },
    ]);
  });
});

it('answers at every point in the typing of a design, and on text nested beyond the limit', () => {
  const source = showLibrary('Guanella4').source.replace(/#.*\n/g, '');
  const typed = [...source.matchAll(/(?<=[=,({] ?)|$/g)].map(({ index }) => source.slice(0, index));
  const deep = ['f(', '['].map((opener) => `let a = ${opener.repeat(1000)}`);
  for (const text of [...typed, ...deep]) {
    const spans = spansOf(text);
    expect(spans.every(({ from, to }, at) => from < to && to <= (spans[at + 1]?.from ?? text.length))).toBe(true);
    expect(suggestionsAt(text, text.length).every(({ label }) => label)).toBe(true);
    expect(transformersIn(text).length).toBe(/transformer \w/.test(text) ? 1 : 0);
  }
});

it("a part's label and its dealer's name are not files", () => {
  const text = 'let A = wire(diameter = 1 mm, label = "a.csv")\nlet B = shape(ae = 1 mm^2, le = 1 mm, order = "b.csv")';
  expect(filesNamedIn(`${text}\nlet C = table(file = "c.csv")`)).toEqual([{ path: 'c.csv', isImport: false }]);
  expect(withPaths(`${text}\nlet D = "d.csv"`, (path) => `../${path}`)).toBe(`${text}\nlet D = "../d.csv"`);
});
