import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, fitDesign, readNetwork } from '../../../src/index.js';

const fixture = (name) => readFileSync(`test/fixtures/faults/${name}`, 'utf8');
const { network } = readNetwork(fixture('transmission-only.s2p'), 'transmission-only.s2p');
const fitted = (set, options) =>
  fitDesign(compile(fixture('back-to-back.tlt'), { set }), network, {
    fixture: 'back-to-back',
    vary: ['z0', 'length', 'scale'],
    ...options,
  });

// The file was made with 120 ohm. A line mismatches as much at the optimum's square over that, which is 83 ohm.
test.each([
  [{}, {}],
  [{ z0: 70 }, { restarts: 0 }],
  [{ z0: 140 }, { restarts: 0, only: ['S21'] }],
])('a transmission alone gives both impedances, from %j with %j', (set, options) => {
  const { values, alternatives, diagnostics } = fitted(set, options);
  const [low, high, ...more] = [values, ...alternatives.map((other) => other.values)]
    .map(({ z0 }) => z0)
    .sort((a, b) => a - b);
  expect([low / (100 ** 2 / 120), high / 120, more]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1), []]);
  expect(diagnostics.map(({ code }) => code)).toContain('fit-ambiguous');
});

test('bounds choose between them', () => {
  const { values, alternatives } = fitted({ z0: 110 }, { bounds: { z0: { low: 100 } }, restarts: 0 });
  expect([values.z0 / 120, alternatives]).toEqual([expect.closeTo(1, 1), []]);
});
