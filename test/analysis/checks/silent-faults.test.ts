import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, compare, compile, power, sweep } from '../../../src/index.js';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');
const codes = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code);
const allowing = (text, code) => text.replace(/\}\s*$/, `allow "${code}"\n}`);
const part = (body, z = 50) => `transformer T {
  band 1.8 MHz to 30 MHz
  port low (in, ref) z = 50
  port high (p, n) z = ${z}, mode = balanced
  ${body}
}`;
const choke = (args, { mix = 31, ends = '(in, ref) -> (p, n)', z = 50, more = '' } = {}) =>
  part(`core k shape = FT240, material = Mix${mix}\nline t ${ends} cable = RG400, core = k, ${args}\n${more}`, z);

test.each([
  [
    'crossed outputs',
    fixture('faults/crossed-outputs.tlt'),
    'little-passes',
    /almost nothing reaches the port high.*swing together/,
  ],
  ['three windings', fixture('faults/three-windings.tlt'), 'windings-side-by-side', /bundle\(/],
  [
    'a line shorted at its far end',
    choke('turns = 12', { ends: '(in, ref) -> (p, p)', more: 'resistor r (n, ref) 0.1' }),
    'shorted-line',
    /second end/,
  ],
  [
    'a line shorted at its near end',
    choke('turns = 12', { ends: '(in, in) -> (p, n)', more: 'resistor r (n, ref) 1 kohm' }),
    'little-passes',
    /port high/,
  ],
  ['60 m in ten turns', choke('turns = 10, length = 60 m'), 'line-too-long', /60 m long, and its 10 turns/],
  [
    '60 m on a core of no shape',
    part('core k al = 1 uH\nline t (in, ref) -> (p, n) cable = RG400, core = k, turns = 10, length = 60 m'),
    'line-too-long',
    /any core/,
  ],
  // pi / asin(4.95 / (35.55 - 4.95)) = 19.3
  ['20 turns', choke('turns = 20'), 'second-layer', /about 19 fill one/],
  ['mix 61 at 1.8 MHz', choke('turns = 12', { mix: 61 }), 'reactive-choke', /at 1.8 MHz/],
  [
    'an air coil across HF',
    part('line t (in, ref) -> (p, n) cable = RG58, former = 10 cm, turns = 10'),
    'reactive-choke',
    /reactance/,
  ],
  [
    'a require beyond the data',
    choke('turns = 12', { more: 'require zcm(t) >= 1 from 1 kHz to 2 MHz' }),
    'beyond-material-data',
    /require/,
  ],
  [
    'a ratio that does not suit',
    part('core k al = 9 uH\nwinding a (in, ref) core = k, turns = 5\nwinding b (p, n) core = k, turns = 10', 500),
    'poor-match',
    /VSWR at low is 2.5 /,
  ],
])('%s is warned of, and can be allowed', (_, text, code, wording) => {
  const found = compile(text).diagnostics.find((one) => one.code === code);
  expect(`${found?.message} ${found?.fix}`).toMatch(wording);
  expect(codes(compile(allowing(text, code)))).not.toContain(code);
});

test.each([
  ['19 turns', choke('turns = 19')],
  ['a spare metre', choke('turns = 10, length = 1.7 m')],
  ['sleeves on a long feed line', choke('turns = 1, length = 10 m').replace('Mix31', 'Mix31, stack = 40')],
  ['windings with their leakage given', fixture('faults/three-windings.tlt').replaceAll('AWG18', 'AWG18, lcm = 10 nH')],
])('%s is sound', (_, text) => expect(codes(compile(text))).toEqual([]));

test('no case gets a warning for a design that does not work', () => {
  const found = readdirSync('test/fixtures/cases')
    .filter((name) => name.endsWith('.tlt'))
    .flatMap((name) => codes(compile(fixture(`cases/${name}`))));
  expect(found).toContain('long-line');
  expect(found.join()).not.toMatch(/little-|poor-match|shorted-line|too-long|second-layer|reactive|side-by-side/);
});

describe("frequencies beyond a material's data", () => {
  // The table of mix 61 starts at 1 MHz.
  const text = allowing(choke('turns = 12', { mix: 61 }), 'reactive-choke');
  const runs = {
    sweep: (design, frequencies) => sweep(design, { frequencies }),
    power: (design, frequencies) => power(design, { power: 1e-3, frequencies, tuned: true }),
    compare: (design, frequencies) => compare(design, sweep(design, { frequencies })),
  };
  test.each(Object.keys(runs))('are warned of by %s', (name) => {
    expect(codes(runs[name](compile(text), [5e5, 7e6]))).toEqual(['beyond-material-data']);
    expect(codes(runs[name](compile(text), [1e6, 7e6]))).toEqual([]);
    expect(codes(runs[name](compile(allowing(text, 'beyond-material-data')), [5e5]))).toEqual([]);
  });
});

test('a load that nothing is required of is still judged', () => {
  const design = compile(choke('turns = 12'));
  expect([55, 150, 5000].map((high) => codes(check(design, { loads: { high } })))).toEqual([
    [],
    ['poor-match'],
    ['little-passes'],
  ]);
});
