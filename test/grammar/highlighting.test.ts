import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Lexer } from 'chevrotain';
import { beforeAll, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { parseFile } from '../../grammar/parse.js';
import { Keyword, Numeral, TOKENS } from '../../grammar/tokens.js';
import { listLibrary } from '../../src/index.js';
import { CHOICES } from '../../src/language/compiler/choices.js';

const FILE = 'grammar/tlt.tmLanguage.json';
let grammar: textmate.IGrammar;

beforeAll(async () => {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
  grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(readFileSync(FILE, 'utf8'), FILE),
  }).loadGrammar('source.tlt');
});

/** The pieces of text whose scope matches, in order. */
function scoped(text, scope) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scope.test(scopes.at(-1)))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
  });
}

const keywords = (text) => scoped(text, /^keyword\.(?!operator)/);

const EVERY_STATEMENT = `import "parts.tlt" as parts
let size = 2 in
transformer All(n = 2) {
  band 1 MHz to 30 MHz
  port p (a, b) z = 50 ohm
  pin tap
  core k al = 1 uH
  for i in 1 to n {
    line t[i] (a, b) -> (c, d) cable, length = size
  }
  winding w (a, b) core = k
  resistor r (a, b) value = 1
  capacitor c (a, b) value = 1 pF
  inductor l (a, b) value = 1 nH
  block f (a, b) file = "f.s1p"
  use u (a, b) Other()
  require vswr(p) <= 2 from 2 MHz to 3 MHz
  require vswr(p) <= 1.2 at 2 MHz
  allow "long-line"
  assert n > 1 and not n == 3 or true, "why"
  if n > 2 {
    join (a, c)
  } else {
  }
  load low = "open"
  mounting none
  rating 5 W
}`;

test.each([EVERY_STATEMENT, EVERY_STATEMENT.toUpperCase()])("it knows exactly the parser's keywords", (text) => {
  expect(parseFile(text, 'all.tlt')).toHaveLength(3);
  expect(new Set(keywords(text).map((word) => word.toLowerCase()))).toEqual(new Set(Object.keys(Keyword)));
});

test.each(Object.keys(Keyword))('%s is no keyword where it is a name', (word) => {
  const text = `line ${word} (${word}, b) -> (c, ${word}) ${word},\n  ${word} = 2 * ${word},\n  ${word}, ${word}s\nlet ${word} = ${word} + 1`;
  expect(keywords(text)).toEqual(['line', 'let']);
});

test("it knows the language's choices", () => {
  const choices = Object.values(CHOICES).flat();
  expect(scoped(`let a = [${choices.join(', ')}, unbalanced2]`, /^constant\.language/)).toEqual(choices);
});

test('numbers, units, comments and text are told apart', () => {
  const text = `let a1 = f(1.8MHz, 5.8e7 S/m, 50 \u2126, 2 µH, 3 in, 5 %, "x # 1.csv") // 7 "m"\nfor i in 1 to 2 { # to`;
  expect(scoped(text, /^constant\.numeric/)).toEqual(['1.8', '5.8e7', '50', '2', '3', '5', '1', '2']);
  expect(scoped(text, /unit/)).toEqual(['MHz', 'S/m', '\u2126', 'µH', 'in', '%']);
  expect(scoped(text, /^string/)).toEqual(['"x # 1.csv"']);
  expect(scoped(text, /^comment/)).toEqual(['// 7 "m"', '# to']);
  expect(scoped(text, /^entity\.name\.function/)).toEqual(['f']);
});

const statementKinds = (body) => body.flatMap(({ kind, body: inner = [] }) => [kind, ...statementKinds(inner)]);

test.each([...new Set(listLibrary().map(({ file }) => file))])(
  'in %s it finds the statements and numbers that the parser does',
  (file) => {
    const text = readFileSync(file, 'utf8');
    const numerals = new Lexer(TOKENS).tokenize(text).tokens.filter(({ tokenType }) => tokenType === Numeral);
    expect(scoped(text, /^constant\.numeric/)).toEqual(numerals.map(({ image }) => image));
    expect(keywords(text).filter((word) => !['in', 'from', 'to', 'and'].includes(word))).toEqual(
      statementKinds(parseFile(text, file)),
    );
  },
);
