import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, compile } from '../../../src/index.js';

const [coupler, mixed, tandem] = ['coupler', 'mixed-gauge', 'shielded-coupler'].map((name) =>
  readFileSync(`test/fixtures/faults/${name}.tlt`, 'utf8'),
);
const warningsOf = (text, set = {}) =>
  check(compile(text, { set })).diagnostics.filter(({ severity }) => severity === 'warning');
const SAMPLE = '  port c (f, ref) z = 50 ohm\n';

test.each([
  ['a current transformer', coupler, {}],
  ['one of 14 dB', coupler, { n: 7 }],
  ['one whose sample is the first port', coupler.replace(SAMPLE, '').replace('  port a', `${SAMPLE}  port a`), {}],
  ['one of two gauges in a layer', mixed, {}],
  ['the same, crossed over', mixed.replace('spread', 'crossover'), {}],
  ['the same, laid automatically', mixed.replace('spread', 'auto'), { n: 30 }],
  ['a tandem coupler', tandem, {}],
  ['one of 6 turns', tandem, { n: 6 }],
  ['one that requires nothing', tandem.replace(/require.*/, ''), { n: 24 }],
  [
    'a capacitive tap',
    coupler.replace(
      / {2}core[^}]*/,
      'resistor link (in, out) 0\ncapacitor up (in, f) 5 pF\ncapacitor down (f, ref) 300 pF\n',
    ),
    {},
  ],
])('%s has no warning', (_, text, set) => {
  expect(warningsOf(text, set)).toEqual([]);
});

test('a sample that leads nowhere is still warned of, and no reflection is blamed', () => {
  const dead = coupler
    .replace('sec (ref, f)', 'sec (x, f)')
    .replace('  core k', '  pin x\n  resistor r (in, out) 0\n  core k');
  expect(warningsOf(dead)).toMatchObject([{ code: 'little-passes', message: expect.stringContaining('other ports') }]);
});

test('a tandem coupler on too weak a core is still told to add turns', () => {
  // Ten turns on FT82-61 have about 8 uH, and so 50 ohm of reactance near 1 MHz.
  const weak = tandem.replaceAll('FT82-43', 'FT82-61').replace('band 1.8 MHz', 'band 0.3 MHz');
  expect(warningsOf(weak).map(({ code }) => code)).toContain('low-frequency-limit');
});

test('a directivity that rests on an exact match of the cores has a note', () => {
  const codesOf = (text) => check(compile(text)).diagnostics.map(({ code }) => code);
  expect(codesOf(tandem)).toEqual(['exact-null']);
  expect(codesOf(tandem.replace('kv shape = FT82-43', 'kv shape = FT82-43, scale = 1.1'))).toEqual([]);
});
