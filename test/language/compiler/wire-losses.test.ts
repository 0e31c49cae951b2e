import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, compile } from '../../../src/index.js';

const SOURCE = readFileSync('test/fixtures/faults/resistive-wire.tlt', 'utf8');
const checked = (cable) => check(compile(SOURCE.replace('pair(wire = W, er = 2)', cable)));
const lossOf = (cable) => checked(cable).requirements[0].worst;

test('a pair of resistive wire loses what the field solution of its bundle does', () => {
  expect(lossOf('pair(wire = W, er = 2)') / lossOf('bundle(wire = W, count = 2)')).toBeCloseTo(1, 1);
});

test.each(['pair(er = 2', 'twisted(er = 3.5, pitch = 4 mm'])(
  "%s) takes its wire's sigma and tand, unless it has its own",
  (start) => {
    const bare = `${start}, wire = 0.5 mm, jacket = 0.56 mm`;
    expect(lossOf(`${start}, wire = W)`)).toBe(lossOf(`${bare}, sigma = 1e6 S/m, tand = 0.05)`));
    expect(lossOf(`${start}, wire = W, sigma = 5.8e7 S/m, tand = 0)`)).toBe(lossOf(`${bare})`));
  },
);

test("a datasheet's pair says that it leaves out its wire's resistance", () => {
  const codesOf = (more) => checked(`pair(z0 = 50, vf = 0.7, wire = W${more})`).diagnostics.map(({ code }) => code);
  expect([codesOf(''), codesOf(', rdc = 10 ohm/m')]).toEqual([['ignored-argument'], []]);
});
