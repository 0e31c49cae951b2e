import { expect, test } from 'vitest';
import { readBand } from '../../../src/language/compiler/quantities.js';

test.each([
  ['40m', 7e6, 7.3e6],
  ['160m:10m', 1.8e6, 29.7e6],
  ['10m:160m', 1.8e6, 29.7e6],
  ['80 m to 6 m', 3.5e6, 54e6],
  ['80-10m', 3.5e6, 29.7e6],
  ['2m-70cm', 144e6, 450e6],
  ['160m:30MHz', 1.8e6, 30e6],
  ['500kHz:40m', 0.5e6, 7.3e6],
  ['1MHz:9MHz', 1e6, 9e6],
])('%s is %d to %d Hz', (text, low, high) => {
  expect(readBand(text)).toEqual({ low, high });
});

test.each([
  ['41m', /the amateur bands 2200m, 630m, 160m/],
  ['7MHz', /two frequencies/],
  ['80m:40m:20m', /two frequencies/],
  ['', /two frequencies/],
])('"%s" is refused', (text, message) => {
  expect(() => readBand(text)).toThrow(message);
});
