import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../../src/index.js';
import { format } from '../../../src/language/editor/format.js';
import { randomDesign } from '../../support/random-designs.js';
import { faultsOf } from '../../support/tools.js';

const TIDY = `# Résumé – a note
let a = -2^2 + max(1, -3) * (4 - 1)
let r = 0.25 ohm/m  // per metre
let s = 0.25 ohm / m + 158 mm^2 * 3 m/s

transformer T(n = 2, list = [
  1,
  # between
  2,
],
  z = 50 Ω) {
  for i in 1 to n {
    line t[i - 1] (in, 0) -> (x[i], ref) cable,
      turns = -n
  }
  require zcm(a.t[1]) >= 2 kohm from 1 MHz to 5 % * 1 GHz
}
`;

test('the style', () => {
  const untidy = `\n\n  # Résumé – a note \nLET a=- 2 ^ 2+max (1,- 3)*( 4-1 )\nlet r=0.25ohm/m// per metre\nlet s=0.25 ohm /m+158mm ^ 2*3m/s\n\n\n
Transformer T (n=2,list=[\n1,\n# between\n2 ,\n],\nz=50Ω)\n{\n\n\tfor i IN 1 to n{line t [i-1](in,0)->(x[ i ],ref)cable,\nturns=- n}
require zcm(a . t[1])>=2kohm from 1MHz to 5%*1GHz\n\n}`;
  expect(format(untidy)).toBe(TIDY);
  expect(format(TIDY)).toBe(TIDY);
});

test("a part's name stays as its catalogue writes it", () => {
  const parts = 'let a = [FT240-43, BN-73-202, RG-58A/U, ';
  expect(format(`${parts}n-43, FT240 -43]\n`)).toBe(`${parts}n - 43, FT240 - 43]\n`);
});

const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (one) => one.codePointAt(0)).buffer);
test.each([
  ['UTF-8 with a mark, and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-32', (text) => utf32(`\ufeff${text}`)],
  ['Windows-1252, with CR and Ctrl-Z', (text) => Buffer.from(`${text.replaceAll('\n', '\r')}\x1a`, 'latin1')],
  ['another code page', (text) => Buffer.from(text.replace('é', '\x81\x93\x8f'), 'latin1')],
  ['an invisible character', (text) => Buffer.from(`let  b\u200b=1\n${text}`)],
])('%s stays so', (_, save) => {
  const formatted = format(save('let a=1µH #café\nlet c=2\n'));
  expect(Buffer.from(formatted)).toEqual(save('let a = 1 µH  #café\nlet c = 2\n'));
});

test('a file that does not parse is refused, with its line', () => {
  expect(faultsOf(() => format('let a = (1', 'a.tlt'))).toMatchObject([{ code: 'unclosed', excerpt: 'let a = (1' }]);
});

const CASES = readdirSync('test/fixtures/cases').filter((name) => name.endsWith('.tlt'));
const MODELS = readdirSync('models/transformers').map((name) => `models/transformers/${name}`);
const WRITTEN = [...CASES.map((name) => `test/fixtures/cases/${name}`), ...MODELS].map((file) =>
  readFileSync(file, 'utf8'),
);

/** Other space at each place that has some, and comments and line breaks wherever the language allows them. */
function disturbed(source, picks) {
  let next = 0;
  const pick = (...choices) => choices[picks[next++ % picks.length] % choices.length];
  return source.replace(/#.*|".*?"|\n|, | = | -> | /g, (found) => {
    if ('#"'.includes(found[0])) return found;
    if (found === '\n') return pick('\n', '\n\n\n', `\n# ${next} Ω,{\n`, ' \r\n\t', `\n //${next}\n`);
    if (found === ', ') return pick(', ', ' , ', ',\n', `, # ${next} "\n\n`);
    return found === ' ' ? pick(' ', '  ', '\t', '\u00a0') : pick(found, found.trim());
  });
}

test('any design keeps its circuit and its comments, and formatting again changes nothing', () => {
  const circuitOf = (text) => JSON.stringify(compile(text).design, (key, value) => (key === 'at' ? undefined : value));
  const commentsOf = (text) => text.match(/(?:#|\/\/).*/g)?.map((comment) => comment.trimEnd());
  const designs = fc.oneof(randomDesign({ lossy: true }), fc.constantFrom(...WRITTEN));
  const property = fc.property(designs, fc.array(fc.nat(59), { minLength: 7, maxLength: 40 }), (clean, picks) => {
    const source = disturbed(clean, picks);
    const formatted = format(source);
    expect(circuitOf(formatted)).toBe(circuitOf(clean));
    expect(commentsOf(formatted)).toEqual(commentsOf(source));
    expect(format(formatted)).toBe(formatted);
  });
  fc.assert(property, {
    seed: Number(process.env.TLT_SEED ?? 1944),
    numRuns: 100 * Number(process.env.TLT_EFFORT ?? 1),
  });
});

test("the library and the manual's examples are formatted", () => {
  const filesIn = (folder, ending) =>
    readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(ending) ? [`${folder}/${name}`] : []));
  const designs = [...filesIn('models', '.tlt'), ...filesIn('docs', '.tlt')].map((file) => [
    file,
    readFileSync(file, 'utf8'),
  ]);
  const examples = ['README.md', ...filesIn('docs', '.md')].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/^```tlt\n(.*?)^```/gms)].map(([, source]) => [page, source]),
  );
  expect(examples.length).toBeGreaterThan(5);
  for (const [file, source] of [...designs, ...examples])
    expect.soft(source, `Format ${file} with tlt fmt`).toBe(format(source, file));
});
