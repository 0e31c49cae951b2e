import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { type CheckResult, check, compile, fittedSource, optimize, showLibrary } from '../../../src/index.js';
import { scratch, tlt } from '../../support/tools.js';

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
  ['a complex load', MATCH, 'c', { loads: { high: { re: 150, im: 80 } } }],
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

const SPLIT = `transformer Split(c = 20 pF) {
  band 3 MHz to 4 MHz
  port low (in, gnd) z = 50
  capacitor c1 (in, gnd) c
  for i in 1 to 2 {
    port out[i] (o[i], gnd) z = 100
    load out[i] = "100-j20"
    inductor l[i] (in, o[i]) 1 uH
  }
  require vswr(low) <= 9 }`;

test.each(['out[2]=150+j80', 'out_2=open', 'OUT_1=short', 'out[1]=antenna.s1p'])(
  'with --load %s, a plain check of the written file judges what optimize did',
  (load) => {
    mkdirSync(`${folder}/best`, { recursive: true });
    writeFileSync(`${folder}/split.tlt`, SPLIT);
    writeFileSync(`${folder}/antenna.s1p`, '# MHz S RI R 50\n3 0.2 0.3\n4 0.4 -0.1\n');
    const run = (...words: string[]): CheckResult => JSON.parse(tlt([...words, '--json'], { cwd: folder }).stdout);
    const found = run('optimize', 'split.tlt', '--vary', 'c', '--load', load, '--write', 'best/b.tlt');
    expect(run('check', 'best/b.tlt').requirements[0].worst / found.requirements[0].worst).toBeCloseTo(1, 8);
  },
);

test('a load that is written again takes the place of the old one', () => {
  const original = MATCH.replace('  inductor', '  load HIGH = "open"\n  inductor');
  const found = optimize(compile(original), { vary: ['c'], loads: { high: { re: 150, im: -80 } } });
  expect(fittedSource(found, { original }).match(/load .*/g)).toEqual(['load high = "150-j80"']);
});
