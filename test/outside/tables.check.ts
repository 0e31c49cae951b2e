import { expect, test } from 'vitest';
import { readPermeabilityTable } from '../../src/model/formats/table/permeability.js';
import { readData } from './data.js';

const read = (name) => readPermeabilityTable(readData('materials', name), name);

test.each([
  ['31-Material-Fair-Rite.csv', 49],
  ['43-Material-publish.csv', 207],
  ['52-Material-Fair-Rite.csv', 87],
  ['61-Material-Fair-Rite.csv', 198],
  ['61-Material-from-10kHz.csv', 106],
  ['67-Material-Fair-Rite.csv', 174],
  ['73-Material-Fair-Rite.csv', 28],
  ['75-Material-Fair-Rite.csv', 108],
  ['77-Material-Fair-Rite.csv', 56],
])('%s gives its last %i lines, with no warning', (name, count) => {
  const lines = Buffer.from(readData('materials', name))
    .toString('latin1')
    .trim()
    .split(/[\r\n]+/);
  const rows = lines.slice(-count).map((line) => line.split(',').map(Number));
  expect(lines.at(-count - 1)).toMatch(/^Frequency/);
  expect(read(name)).toEqual({
    table: { frequencies: rows.map(([f]) => f), mu: rows.map(([, ...mu]) => mu) },
    diagnostics: [],
  });
});

test('a table of something else is refused', () => {
  expect(() => read('iron_powder_mixes.csv')).toThrow('iron_powder_mixes.csv:1:1: this is not a permeability table');
});
