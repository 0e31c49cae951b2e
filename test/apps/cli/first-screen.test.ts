import { expect, test } from 'vitest';
import { COMMANDS } from '../../../src/apps/cli/commands/index.js';
import { check, compile } from '../../../src/index.js';
import { tlt } from '../../support/tools.js';

const run = (words) => tlt(words.split(' '));

test.each([
  ['power Guanella4 --power 1kW', /^.*\n\nSafe power/],
  ['tolerance Guanella4 --runs 20', /^Yield/],
  ['sweep Guanella4', /^Ports/],
  ['info Guanella16', /Line t_1, t_2, t_3, t_4:/],
  ['list', /^Transformers\n {2}Choke, .*Mix43/s],
])('%s fits a screen, with its answer first', (words, answer) => {
  const { stdout } = run(words);
  const lines = stdout.trimEnd().split('\n');
  expect(stdout).toMatch(answer);
  expect(lines.length).toBeLessThanOrEqual(40);
  expect(lines.filter(({ length }) => length > 120)).toEqual([]);
});

test("power's summary has the largest of each part's figures, and --detail has them all", () => {
  const words = 'power Guanella4 --power 1kW --freq 1.8MHz,7MHz,54MHz';
  const { cores } = run(`${words} --json`).json();
  expect(run(words).stdout).toMatch(new RegExp(`\nk2 +${Number(Math.max(...cores[1].loss).toPrecision(4))} W`));
  expect(run(`${words} --detail`).stdout).toMatch(/Core k2.*\n.*\n( .* K\n){3}/);
});

test('help keeps a long example on one line', () => {
  const { stdout } = run('design --help');
  for (const [words] of COMMANDS.find(({ name }) => name === 'design').examples)
    expect(stdout).toContain(`\n  tlt ${words}\n`);
});

test.each([
  ['info FT240-43', 'tlt info Choke --set shape=FT240-43'],
  ['info RG316', 'tlt show RG316'],
  ['compare docs/examples/synthetic-core.s1p Choke', '[not-a-design]'],
  ['sweep Choke --freq 40m', '--band takes amateur bands'],
])('%s says what was meant', (words, advice) => {
  expect(run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
});

test('a symmetric design has no imbalance to show', () => {
  const symmetric = compile(`transformer T {
    band 1 MHz to 30 MHz
    port low (in, ref) z = 50 ohm
    port high (a, b) z = 200 ohm, mode = balanced
    core k shape = FT140-43
    winding primary (in, ref) core = k, turns = 5, wire = AWG20
    winding upper (a, ref) core = k, turns = 5, wire = AWG20
    winding lower (ref, b) core = k, turns = 5, wire = AWG20
    require imbalance(low, high) <= 0.1 dB
  }`);
  expect(check(symmetric).requirements[0].worstText).toBe('0 dB');
});

test.each(['check', 'tolerance --runs 5', 'optimize --vary turns=3:4'])(
  "%s says in its verdict that no requirement covers the band, and gives the band's figures",
  (words) => {
    const [command, ...options] = words.split(' ');
    const { status, stdout } = tlt([command, 'EndFed49', '--band', '10m', ...options]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^(EndFed49: |Yield: )?no requirement covers 28 MHz to 29.7 MHz, .*vswr\(low\) is 9\.7/m);
  },
);
