import { expect, test } from 'vitest';
import { scratch, tlt } from '../../support/tools.js';
import { BALUN } from './designs.js';

const balun = scratch().write('balun.tlt', BALUN);

test('power gives its JSON keys, by frequency and in SI units', () => {
  const options = '--power 1.5kW --duty 25% --ambient 40C --freq 2MHz,7MHz --load high=150+j80 --json'.split(' ');
  const { status, json } = tlt(['power', balun, ...options]);
  const pair = [expect.any(Number), expect.any(Number)];
  const core = { loss: pair, flux: pair, temperatureRise: pair };
  expect(status).toBe(0);
  expect(json()).toMatchObject({ power: 1500, duty: 0.25, ambient: 313.15, frequencies: [2e6, 7e6] });
  expect(json().cores).toMatchObject(['k1', 'k2'].map((name) => ({ name, ...core })));
  const { delivered, reflected, dissipated } = json();
  expect(delivered[1] + reflected[1] + dissipated[1]).toBeCloseTo(1500, 6);
});

test('power says what sets the limit, and that heat is an estimate', () => {
  const { stdout, stderr } = tlt(['power', balun, '--power', '1kW']);
  expect(stdout).toMatch(/1 kW is TOO MUCH; give t2 thicker.*\n.*\n.*\n.* rating +the heating of t2/);
  expect(stdout).toMatch(/at 1\.8 MHz +rule of thumb +the flux in k2/);
  expect(stdout).toContain('Only one temperature has been measured');
  expect(stderr).toContain('[over-safe-power]');
});

test('tolerance gives the yield, and fails below the least that is asked for', () => {
  const { status, json } = tlt(['tolerance', balun, ...'--runs 30 --vary cp=1pF --min-yield 99% --json'.split(' ')]);
  expect(status).toBe(1);
  expect(json().yield).toBe(json().passed / 30);
  expect(json().factors[0]).toMatchObject({ name: 'cp', tolerance: 1e-12 });
});

test('tolerance states its distribution, and how the parts vary', () => {
  const { status, stdout } = tlt(['tolerance', balun, '--runs', '20', '--z0', '0', '--vary', 'turns=5%']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/uniform\n +permeability +\+\/- 20 % +each core independently\n +length /);
  expect(stdout).toMatch(/Yield: .* with 95 % confidence/);
});

test.each([
  ['power', 'power-not-given'],
  ['power --power 1W --duty 40', 'bad-option'],
  ['power --power 1W --ambient 40', 'bad-option'],
  ['tolerance --vary turns=5', 'bad-option'],
])('%s is refused', (words, code) => {
  const [command, ...options] = words.split(' ');
  const { status, stderr } = tlt([command, balun, ...options]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`[${code}]`)]);
});

test('power takes drives, a mode, a time, a box and direct current', () => {
  const run = (words) => tlt(['power', ...words.split(' '), '--freq', '7MHz', '--json']).json();
  expect(run('Hybrid0 --drive left=1kW --drive right=300W@-10deg --mode cw --for 5min --enclosure box')).toMatchObject({
    power: 1300,
    drives: [{ phase: 0 }, { port: 'right', power: 300, phase: -10 }],
    duty: 0.44,
    duration: 300,
    enclosure: 'box',
  });
  const { lines } = run('PushPull --power 1W --dc bias=20A --dc inp=-11000mA --dc inn=-9A');
  expect(lines.map(({ directCurrent }) => Math.round(directCurrent))).toEqual([9, 11, 0]);
});
