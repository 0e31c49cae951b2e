import { describe, expect, it } from 'vitest';
import { compile, stepped } from '../../../src/index.js';
import { faultsOf, scratch, tlt } from '../../support/tools.js';

const { write } = scratch();
const LOAD = 'transformer T(r) {\nband 1 MHz to 2 MHz\nport a (in, gnd) z = 50\nresistor load (in, gnd) value = r\n}';
const file = write('load.tlt', LOAD);
const sweep = (...words) => tlt(['sweep', file, '--freq', '1MHz', ...words]);

describe('sweep --step', () => {
  it('gives each value its own result, in each format', () => {
    const { parameter, steps } = sweep('--step', 'r=25ohm,max(100ohm,75ohm),0.15kohm', '--json').json();
    expect([parameter, ...steps.map(({ value }) => value)]).toEqual(['r', 25, 100, 150]);
    for (const { value, s } of steps) expect(s[0][0][0][0]).toBeCloseTo((value - 50) / (value + 50), 12);
    const rows = sweep('--step', 'r=149:150', '--format', 'csv').stdout.trim().split(/\r?\n/);
    expect(rows.map((row) => row.split(',')[0])).toEqual(['r', '149', '150']);
    expect(Number(rows[2].split(',')[2])).toBeCloseTo(0.5, 9);
    expect(sweep('--step', 'r=100,150').stdout).toMatch(/^r = 100\n.* 2\.000\n\nr = 150\n.* 3\.000\n/s);
  });

  it.each([
    [['r=1,2', '--format', 'touchstone'], 'step-in-one-network'],
    [['r=1,2', '--set', 'r=3'], 'conflicting-options'],
    [['r=1,,2'], 'bad-option'],
    [['r=1:999999999'], 'limit-exceeded'],
  ])('refuses --step %j', (words, code) => {
    expect(sweep('--step', ...words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(code) });
  });

  it('names the value that the design refuses', () => {
    const faults = faultsOf(() => stepped(compile(LOAD, { set: { r: 1 } }), { parameter: 'r', values: [1, '2 pF'] }));
    expect(faults.map(({ code }) => code)).toEqual(['wrong-unit', 'step-refused']);
    expect(faults[1].message).toContain('r = 2 pF');
  });
});
