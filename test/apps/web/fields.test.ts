import { expect, test } from 'vitest';
import { SPECIFICATION_OPTIONS } from '../../../src/advice/synthesis/goal/options.js';
import { bandIn, driveIn, plainShare, valuesIn } from '../../../src/apps/web/fields.js';
import { withLoad } from '../../../src/apps/web/page/files.js';
import { inPageWords } from '../../../src/apps/web/page-words.js';
import { safePower } from '../../../src/apps/web/worker/safe-power.js';
import { BALUN } from '../../analysis/power/designs.js';
import { faultsOf } from '../../support/tools.js';

test.each([
  ['1.8 to 30', 1.8e6, 30e6],
  ['3,5-30 MHz', 3.5e6, 30e6],
  ['500kHz:7MHz', 5e5, 7e6],
  ['80-10m', 3.5e6, 29.7e6],
])('the band %s', (text, low, high) => {
  expect(bandIn(text, 'Band')).toEqual({ low, high });
});

test("a figure is in its label's unit, unless it has its own", () => {
  expect(['40', '4 cm', '40,0'].map((text) => valuesIn(SPECIFICATION_OPTIONS, { maxSize: text }).maxSize)).toEqual([
    0.04, 0.04, 0.04,
  ]);
  expect(
    driveIn({ power: '1.5k', duration: '2min', duty: '40', ambient: '0', rise: '30', cableTemperature: '100' }),
  ).toEqual({
    power: 1500,
    duration: 120,
    duty: 0.4,
    ambient: 273.15,
    rise: 30,
    cableTemperature: 373.15,
  });
});

test.each([
  ['0.4', 0.4],
  [' ,4', 0.4],
  ['1', 1],
  ['40', 0.4],
  ['40%', 0.4],
  ['0.4 %', 0.004],
  ['1.5', 0.015],
])('a duty that is typed as %s is %f', (typed, duty) => {
  expect(driveIn({ duty: plainShare(typed).trim() }).duty).toBeCloseTo(duty, 12);
});

test('a duty that was stored as 0.4 is still 0.4 %, with a warning', () => {
  const use = { duty: '0.4', band: '40m' };
  const { verdict, diagnostics } = safePower({ file: 'a.tlt', text: BALUN, settings: {}, files: {}, use });
  expect(verdict).toContain('at 0.4 % duty');
  expect(diagnostics[0].code).toBe('duty-in-percent');
});

test.each(['1,500', '1,500 W', '5 V', '1'.repeat(5001)])('a power that is unclear names its field (%#)', (power) => {
  expect(JSON.stringify(faultsOf(() => driveIn({ power })))).toContain('Power (W)');
});

test('a fix names the fields that the page has, and leaves other flags', () => {
  expect(inPageWords('leave out --tuned, give --for or --band, or use --set')).toBe(
    'leave out “Through a tuner”, give “Time on the air” or “Band”, or use --set',
  );
});

test('two ports keep two files of one name apart, and a file outlasts its load', () => {
  const one = withLoad({ files: { 'a.s1p': 'data' } }, 'Left', { name: 'a.s1p', text: 'first' });
  const both = withLoad(one, 'right', { name: 'a.s1p', text: 'second' });
  expect(['left', 'right'].map((port) => both.files[`(load)/${both.loads[port]}`])).toEqual(['first', 'second']);
  expect(withLoad(withLoad(both, 'left', '50'), 'right', '')).toEqual({
    loads: { left: '50' },
    files: { 'a.s1p': 'data', '(load)/a.s1p': 'first', '(load)/right a.s1p': 'second' },
  });
});
