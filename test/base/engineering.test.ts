import { expect, test } from 'vitest';
import { besideLimit, describeBand } from '../../src/base/diagnostics/engineering.js';

test.each([
  [0.0134, '0.013'],
  [0.0351, '0.035'],
  [0.02041, '0.0204'],
  [0.020003, '0.020003'],
])('%f beside a limit of 0.02 reads %s', (value, text) => {
  expect(besideLimit(value, 0.02)).toBe(text);
});

test('a band of one frequency is that frequency', () => {
  expect(describeBand({ low: 7e6, high: 7e6 })).toBe('7 MHz');
});
