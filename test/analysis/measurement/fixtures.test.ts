import { Complex } from 'complex.js';
import { expect, test } from 'vitest';
import { compare, compile, fitDesign, readTouchstone, sweep } from '../../../src/index.js';
import { faultOf } from '../../model/formats/faults.js';

const MHZ = [1, 2, 4, 7, 14, 21, 30];
const CHOKE = `transformer T(al = 1000 nH, cp = 2 pF) {
  band 1 MHz to 30 MHz
  port a (in, ref) z = 50
  port b (out, ret) z = 50, mode = floating
  core k al, rp = 40
  line t (in, ref) -> (out, ret) cable = coax(z0 = 50, vf = 0.7), length = 1 mm, core = k, turns = 10, cp, lcm = 0
}`;
/** 100 µH, 4 kΩ and 2 pF in parallel. */
const chokeAt = (f) => new Complex(1 / 4000, 2e6 * Math.PI * f * 2e-12 - 1 / (2e6 * Math.PI * f * 1e-4)).inverse();
const fileOf = (s21) =>
  readTouchstone(`# MHz S RI\n${MHZ.map((f) => `${f} 0.5 0 ${s21(f).re} ${s21(f).im} 0 0 0 0\n`).join('')}`, 'a.s2p')
    .network;
const SERIES = fileOf((f) => chokeAt(f).add(100).inverse().mul(100));

test.each([
  ['series', SERIES],
  ['shunt', fileOf((f) => chokeAt(f).div(chokeAt(f).add(25)))],
])('a choke in a %s fixture is its common-mode impedance, read from S21 alone', (fixture, measured) => {
  const { entries, maxError } = compare(compile({ text: CHOKE }), measured, { fixture });
  expect(entries.map(({ name }) => name)).toEqual(['S21']);
  expect(maxError).toBeLessThan(1e-5);
});

test('a fit finds the choke from S21', () => {
  const start = compile({ text: CHOKE }, { set: { al: '600 nH', cp: '5 pF' } });
  const { values } = fitDesign(start, SERIES, { fixture: 'series', vary: ['al', 'cp'] });
  expect(values.al / 1e-6).toBeCloseTo(1, 3);
  expect(values.cp / 2e-12).toBeCloseTo(1, 3);
});

test.each([
  ['Guanella4', 'in, ref, p, n', 'back, ref, p, n'],
  ['Ruthroff4', 'in, ref, p', 'back, ref, p'],
])('two of %s back to back are as the pair that is wired out', (library, first, second) => {
  const text = `transformer Pair {
    port a (in, ref) z = 50
    port b (back, ref) z = 75
    use one (${first}) ${library}
    use two (${second}) ${library}
  }`;
  const measured = sweep(compile({ text }), { frequencies: MHZ.map((f) => f * 1e6) });
  expect(compare(compile({ library }), measured, { fixture: 'back-to-back' }).maxError).toBeLessThan(1e-8);
});

test.each([
  ['fixture-ports', 'Choke', readTouchstone('# MHz S RI\n1 0 0\n', 'a.s1p').network, {}],
  ['fixture-not-a-choke', 'Ruthroff4', SERIES, {}],
  ['fixture-ends', 'Hybrid0', SERIES, {}],
  ['conflicting-options', 'Choke', SERIES, { pins: ['in', 'ref'] }],
])('%s', (code, library, measured, options) => {
  expect(faultOf(() => compare(compile({ library }), measured, { fixture: 'series', ...options })).code).toBe(code);
});
