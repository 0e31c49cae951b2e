import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TltError } from '../../../src/base/diagnostics/diagnostic.js';
import { readNetwork } from '../../../src/model/formats/network-file.js';
import { readPermeabilityTable } from '../../../src/model/formats/table/permeability.js';
import { decodeText } from '../../../src/model/formats/text.js';
import { readTouchstone } from '../../../src/model/formats/touchstone/read.js';

const RUNS = { seed: Number(process.env.TLT_SEED ?? 1959), numRuns: 2000 * Number(process.env.TLT_EFFORT ?? 1) };
const PIECES = [
  ...'\n\r\t ,;"\'#![]-.0eµ−\0',
  '1e999',
  '1e308',
  '1e-320',
  '-inf',
  'MHz',
  'Z',
  'DB',
  '[End]',
  '\n0 0 0',
];
const TABLES = [
  "mix,,\nFrequency(Hz),µ',µ''\n1e4,800.5,10\n1e6,700,200\n3e7,100,250\n",
  "f (MHz);u'';u'\n30;250,5;100\n1;200;700\n",
  '1e4 800 10\n3e7 100 250\n',
];
const SHEETS = [
  '#Frequency(MHz);R;X\n1.0,50.5,-20\n2.0,60,10\n3.0,70,40\n',
  '!CSV\nBEGIN CH1_DATA\nFreq(Hz),S11(DB),S11(DEG),S21(MAG),S21(DEG)\n1e6,-3,10,0.5,5\n2e6,-4,20,0.4,9\nEND\n',
  'MHz,SWR,|Z|,-Phase\n1,1.5,75,0\n2,2,25,0\n',
  'f/MHz;re(S11);im(S11);|Z|;phase\n1;0,2;0;75;0\n2;0,2;0;75;0\n',
  '1000000; 1.0e-01; 2.0e-01\n2000000; 1.0e-01; -2.0e-01\n',
];
const NETWORKS = [
  '# MHz S RI R (50+5j)\n1 0.1 0\n! Port Impedance 60 3\n2 0.2 0\n! Port Impedance 70 -3\n',
  '[Version] 2.0\n# MHz S RI\n[Number of Ports] 2\n[Mixed-Mode Order] D1,2 C1,2\n[Network Data]\n1 .1 0 0 0 0 0 1 0\n',
  '! a\n# MHz S DB R 50\n1 -3 10\n! Port Impedance 50 0\n2 -4 20\n',
  '# Hz Y RI R 75\n1 1 0 2 0 3 0 4 0\n2 1 1 2 2 3 3 4 4\n1 1 1 1 1\n',
  '[Version] 2.0\n# Z MA\n[Number of Ports] 2\n[Reference] 50\n75\n[Matrix Format] Lower\n[Network Data]\n1 5 0\n2 0 9 0\n[End]',
];

function damaged(samples) {
  const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...PIECES));
  const edited = fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((text, [at, cut, piece]) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + piece + text.slice(start + cut);
    }, sample),
  );
  return fc.oneof({ weight: 9, arbitrary: edited }, { weight: 1, arbitrary: fc.uint8Array({ maxLength: 60 }) });
}

/** Every input gives a sound result or a TltError, and both outcomes are common. */
function holds(inputs, read, check) {
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(inputs, (input) => {
    try {
      check(read(input));
      outcomes.read++;
    } catch (error) {
      if (!(error instanceof TltError)) throw error;
      expect(error.diagnostics[0].file).toBeDefined();
      expect(error.message).not.toMatch(/undefined|NaN/);
      outcomes.refused++;
    }
  });
  fc.assert(property, RUNS);
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(RUNS.numRuns / 20);
}

const rises = (values) => values.every((value, at) => at === 0 || value > values[at - 1]);

test('the decoder', () => {
  const inputs = fc.oneof(fc.uint8Array({ maxLength: 200, size: 'max' }), fc.string({ unit: 'binary' }));
  holds(
    inputs,
    (input) => decodeText(input, 'f'),
    (text) => expect(text).not.toMatch(/[^\P{Cc}\t\n]|[\u2028\u00a0\ufeff]/u),
  );
});

test('the table reader', () => {
  holds(
    damaged(TABLES),
    (input) => readPermeabilityTable(input, 'f.csv').table,
    ({ frequencies, mu }) => {
      expect([...frequencies, ...mu.flat()].every(Number.isFinite) && rises([0, ...frequencies])).toBe(true);
      expect(mu).toHaveLength(frequencies.length);
    },
  );
});

test.each([
  ['Touchstone', NETWORKS, readTouchstone, ['f.ts', 'f.txt', 'f.s1p', 'f.s2p']],
  ['CSV', SHEETS, readNetwork, ['f.csv', 'f.txt']],
])('the %s reader', (_, samples, read, names) => {
  holds(
    fc.tuple(damaged(samples), fc.constantFrom(...names)),
    ([input, file]) => read(input, file).network,
    ({ frequencies, references, s }) => {
      expect([...frequencies, ...references, ...s].every(Number.isFinite) && rises(frequencies)).toBe(true);
      expect(s).toHaveLength(2 * frequencies.length * references.length ** 2);
      expect(s.length).toBeGreaterThan(0);
    },
  );
});
