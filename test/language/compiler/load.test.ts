import { expect, test } from 'vitest';
import { check, compare, compile, expectedReadings, power, readNetwork, sweep } from '../../../src/index.js';
import { scratch, tlt } from '../../support/tools.js';

const { write } = scratch();
const through = (statement: string): string => `transformer Through(load = 0 ohm) {
  band 1 MHz to 2 MHz
  port low (in, gnd) z = 50
  port high (load, gnd) z = 50
  resistor r (in, load) load
  ${statement}
  require vswr(low) <= 2
}`;
const loaded = compile(through('load high = "150"'));

test('a stated load is judged, and a given one overrides it', () => {
  expect(check(loaded).requirements[0].worst).toBeCloseTo(150 / 50, 6);
  expect(check(loaded, { loads: { HIGH: 100 } }).requirements[0].worst).toBeCloseTo(100 / 50, 6);
});

test('a rating names the stated load', () => {
  expect(power(loaded, { power: 1 }).conditions).toContain('with 150 ohm on high');
});

test("an analyser's bench has none of it on a measured port", () => {
  const plain = compile(through(''));
  expect(expectedReadings(loaded)).toEqual(expectedReadings(plain));
  expect(compare(loaded, sweep(plain, { points: 3 })).maxError).toBeLessThan(1e-9);
});

test('the command names it, and writes the network that has it on', () => {
  const path = write('through.tlt', through('load high = "150"'));
  expect(tlt(['check', path]).stdout).toContain('Through with high=150');
  const { network } = readNetwork(tlt(['sweep', path, '--format', 'touchstone']).stdout, 'through.s1p');
  expect(network.s[0]).toBeCloseTo((150 - 50) / (150 + 50), 6);
  expect(compare(loaded, network).maxError).toBeLessThan(1e-6);
});

test.each([
  ['load hihg = "50"', 'unknown-element', 8],
  ['load high = "fifty"', 'bad-option', 15],
  ['load high = "absent.s1p"', 'missing-file', 15],
])('%s is refused at its place', (statement, code, column) => {
  const diagnostics = [expect.objectContaining({ code, line: 6, column })];
  expect(() => compile(through(statement))).toThrow(expect.objectContaining({ diagnostics }));
});
