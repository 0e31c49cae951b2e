import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, compile, fittedSource, optimize, showLibrary } from '../../src/index.js';
import { scratch, tlt } from '../support/tools.js';

const { folder } = scratch();
const TEN_METRES = { low: 28e6, high: 29.7e6 };

const MATCH = `transformer Match(c = 20 pF, z = 200 ohm) {
  band 3 MHz to 4 MHz # for 80 m
  port low (in, gnd) z = 50
  port high (out, gnd) z = max(z, 2 * 50 ohm), mode = unbalanced
  inductor l1 (in, out) value = 0.5 uH, q = 20
  capacitor c1 (out, gnd) c
  require vswr(low) <= 1.5
  require loss(low, high) <= 1 dB
}`;

test.each([
  ['a band', showLibrary('Choke').source, 'turns', { band: TEN_METRES }],
  ['a load', showLibrary('Choke').source, 'turns', { loads: { HIGH: { re: 53, im: 0 } } }],
  ['both, beside a q', MATCH, 'c', { band: TEN_METRES, loads: { high: 300, low: 75 } }],
  ['a band that it lacked', MATCH.replace(/ {2}band.*\n/, '').replaceAll('\n', '\r\n'), 'c', { band: TEN_METRES }],
  ['a band that follows the parameter', MATCH.replace('to 4 MHz', 'to c * 1 MHz / 1 pF'), 'c', {}],
])('the written design checks as the optimum did, with %s', (_, original, name, { band, loads }) => {
  const found = optimize(compile(original, { band }), { vary: [name], loads });
  const written = compile(fittedSource(found, { original }));
  expect(written.band).toEqual(found.transformer.band);
  for (const [index, { worst }] of check(written).requirements.entries())
    expect(worst / found.requirements[index].worst).toBeCloseTo(1, 8);
});

test('the command writes the band, and names a load that no z can stand for', () => {
  const path = `${folder}/best.tlt`;
  const run = tlt([
    'optimize',
    'Choke',
    '--vary',
    'turns=6:12',
    '--band',
    '10m',
    '--load',
    'high=50+j2',
    '--write',
    path,
  ]);
  expect(run.stderr).toContain('load-not-written');
  expect(readFileSync(path, 'utf8')).toMatch(/^# .* --load "high=50\+j2"\n/);
  expect(tlt(['check', path]).status).toBe(0);
});
