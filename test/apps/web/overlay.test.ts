import { expect, test } from 'vitest';
import { solve } from '../../../src/apps/web/worker/solve.js';

const TEXT = `transformer Pad {
  band 1 MHz to 30 MHz
  port a (in, ref) z = 50 ohm
  port b (out, ref) z = 50 ohm
  resistor r (in, out) value = 100 ohm
}`;
// Between 50 Ω ports, the resistor reflects a half and passes a half.
const FILES = {
  'two.s2p': '# MHz S RI R 50\n7 0.5 0 0.5 0 0.5 0 0.5 0\n',
  'one.s1p': '# MHz Z RI R 1\n3 999 0\n7 250 0\n',
  '(load)/antenna.s1p': '# MHz Z RI R 1\n6 150 0\n8 150 0\n',
};

test.each([
  ['is left off the ports that were measured', { file: 'two.s2p' }, '150', {}],
  ['is left off the pins that were measured', { file: 'two.s2p', pins: ['in', 'out'] }, '150', {}],
  ['is on a port that was not, within the band', { file: 'one.s1p' }, '150', { band: '40m' }],
  ['counts only where it was itself measured', { file: 'one.s1p', pins: ['in'] }, 'antenna.s1p', {}],
])("the page's load %s", (_, measurement, load, use) => {
  const draft = { file: 'a.tlt', text: TEXT, settings: {}, files: FILES, measurement, loads: { b: load }, use };
  expect(solve(draft, () => {}).solved.overlay.mismatch.maxError).toBeLessThan(1e-9);
});
