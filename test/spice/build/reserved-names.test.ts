import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build, compile, verify } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const splitter = readFileSync('test/fixtures/faults/null-pin.tlt', 'utf8');

test.each(['null', 'value', 'table', 'poly', 'polyester', 'temper', 'ac', 'time', '01'])(
  'a node named %s simulates, as a pin and inside',
  async (name) => {
    const inside = `resistor r (a, ${name}) value = 40\n resistor r2 (${name}, b) value = 60`;
    const sources = [
      splitter.replaceAll('null', name),
      splitter
        .replace(/resistor.*/, inside)
        .replaceAll('(null, ref', '(a, ref')
        .replace('(null, s', '(a, s'),
    ];
    for (const source of sources)
      for (const plain of [false, true]) expect((await verify(compile(source), { plain })).pass).toBe(true);
  },
);

test('a renamed pin keeps its place, and takes no name of the designer', () => {
  const { text, pins } = build(compile(splitter.replaceAll(/\bb\b/g, 'n_null')));
  expect(pins).toEqual(['s', 'ref', 'null', 'n_null']);
  expect(text).toMatch(/^\.subckt Splitter s ref n_null_1 n_null$.*Pin 3, null \(here n_null_1/ms);
});

test.each(['gnd', 'Temper'])('%s is refused as the name of a subcircuit', (name) => {
  expect(faultsOf(() => build(compile(splitter), { name })).map(({ code }) => code)).toEqual([
    'reserved-subcircuit-name',
  ]);
});
