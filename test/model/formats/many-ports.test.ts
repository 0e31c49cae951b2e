import { expect, test } from 'vitest';
import { networkCsv } from '../../../src/apps/cli/text/network.js';
import { readNetwork } from '../../../src/index.js';

test.each([9, 10, 11, 15])("tlt's own CSV of %i ports reads back whole", (count) => {
  const ports = Array.from({ length: count }, (_, port) => `${port + 1}`);
  const s = Float64Array.from({ length: 4 * count ** 2 }, (_, index) => (index + 1) * 1e-5);
  const network = { ports, references: ports.map((port) => 50 + Number(port)), frequencies: [1e6, 2e6], s };
  expect(readNetwork([...networkCsv(network)].join(''), 'own.csv').network).toEqual(network);
});
