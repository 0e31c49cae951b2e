import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build, check, compile, info, memoryHost, sweep } from '../../../src/index.js';
import { CASES, caseNamed } from '../../support/cases.js';
import { portabilityFaults } from '../../support/portable-spice.js';
import { faultsOf, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const clean = `# 25 \u00b0C, caf\u00e9\n${readFileSync(caseNamed('cascade').path, 'utf8').replaceAll('1075 nH', '1.075 \u00b5H')}`;
const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${clean}`)],
  ['UTF-16', utf16],
  ['big-endian UTF-16 with no mark', Buffer.from(utf16).swap16().subarray(2)],
  ['Latin-1', Buffer.from(clean, 'latin1')],
  ['Windows-1252 with an en dash', Buffer.from(clean.replace('-6', '\x966'), 'latin1')],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['CR', clean.replaceAll('\n', '\r')],
  ['tabs', clean.replaceAll(' ', '\t')],
  ['no-break spaces', clean.replaceAll(' ', '\u00a0')],
  ['a typographic minus', clean.replaceAll('-', '\u2212')],
  ['lower case', clean.toLowerCase()],
  ['capitals', clean.toUpperCase()],
])('a design saved with %s gives the same result', (_, text) => {
  expect(sweep(compile({ text })).s).toEqual(sweep(compile(clean)).s);
});

test('the built command reads typographic quotes round a path with spaces, accents and backslashes', () => {
  mkdirSync(join(folder, 'mes pi\u00e8ces'));
  write('mes pi\u00e8ces/c\u00e2ble \u2013 1.tlt', 'let Mine = coax(z0 = 61 \u03a9, vf = 66 %, shield = 2 mm)');
  const design = write('balun \u00e0 moi.tlt', 'import \u201cmes pie\u0300ces\\ca\u0302ble \u2013 1.tlt\u201d');
  expect(tlt(['info', design, '--top', 'Choke', '--set', 'cable=Mine', '--json']).json().lines[0].z0).toBeCloseTo(
    61,
    9,
  );
});

test("no path, name or comment of a user's adds a line or a command to a subcircuit", () => {
  const hostile = 'a*# shell rm {x} $y ; `z` \u00e9\u2603 .control.csv';
  const table = "Hz,u',u''\n1e5,100,1\n1e6,99,10\n1e7,50,50\n1e8,1,10";
  const text = `# *# shell\ntransformer T(note = "${hostile}", material = table("${hostile}")) {\nband 1 MHz to 30 MHz\nport p (a, b) z = 50\ncore k shape = FT37, material\nwinding w (a, b) core = k\n}`;
  const subcircuit = build(compile({ text, file: 'x\n.end.tlt' }, { host: memoryHost({ [hostile]: table }) })).text;
  expect(portabilityFaults(subcircuit, 'wideband')).toEqual([]);
  expect(subcircuit).toContain('shell rm');
  expect(subcircuit).not.toMatch(/[#{}$;`]/);
});

const SOURCES = [...CASES.map(({ path }) => path), 'docs/examples/balun.tlt', 'docs/examples/push-pull.tlt'].map(
  (path) =>
    readFileSync(path, 'utf8')
      .split(/(\s+|[(),=[\]])/)
      .filter(Boolean),
);
const WORDS = [
  ...new Set(SOURCES.flat()),
  '0',
  '-1',
  '1e-24',
  '1e17',
  '1e308',
  '^',
  '*',
  '/',
  '"',
  '{',
  '}',
  '\u0000',
  '\ud800',
  'gnd',
  'Mix43',
  'FT23',
  'Guanella4',
];
const EXTREMES = ['0', '-1', '1e-20', '1e-9', '0.001', '1000', '1e9', '1e16'];
const edit = fc.record({
  place: fc.nat(),
  word: fc.constantFrom('', ...WORDS),
  extreme: fc.constantFrom(...EXTREMES),
  onNumber: fc.boolean(),
});

test('a design changed at random gives finite results, or an error with a place', () => {
  const mutant = fc
    .tuple(fc.constantFrom(...SOURCES), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([source, edits]) => {
      const words = [...source];
      const numbers = [...words.keys()].filter((index) => /^\d/.test(words[index]));
      for (const { place, word, extreme, onNumber } of edits) {
        if (onNumber) words[numbers[place % numbers.length]] = extreme;
        else words[place % words.length] = word;
      }
      return words.join('');
    });
  const noNan = (_, value) => {
    if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
    if (typeof value === 'string') expect(value).not.toMatch(/NaN|Infinity|undefined/);
    return value;
  };
  fc.assert(
    fc.property(
      fc.oneof({ weight: 5, arbitrary: mutant }, { weight: 1, arbitrary: fc.string({ unit: 'binary' }) }),
      (text) => {
        const faults = faultsOf(() => {
          const transformer = compile(text);
          JSON.stringify(
            [check(transformer), info(transformer), sweep(transformer, { points: 3 }).metrics(), build(transformer)],
            noNan,
          );
        });
        JSON.stringify(faults, noNan);
        for (const { code, file } of faults)
          if (!['unsolvable', 'accuracy-not-met'].includes(code)) expect(file).toBeDefined();
      },
    ),
    {
      seed: Number(process.env.TLT_SEED ?? 1944),
      numRuns: 250 * Number(process.env.TLT_EFFORT ?? 1),
      endOnFailure: true,
    },
  );
});
