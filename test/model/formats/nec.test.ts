import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Complex } from 'complex.js';
import { expect, test } from 'vitest';
import { compile, sAt, sweep, writeNec } from '../../../src/index.js';
import { faultsOf, hasProgram, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const frequencies = [6.5e6, 7.1e6, 14.2e6, 21.2e6];
const DIPOLE = 'CE\nGW 1 21 0 -10.2 0 0 10.2 0 0.001\n';

/** The impedance at the source, at each frequency. */
function feedImpedances(deck) {
  // nec2c reads further than the 80 columns of NEC-2's Fortran.
  const cut = deck.replace(/^(.{80}).+/gm, '$1');
  spawnSync('nec2c', [`-i${write('a.nec', `${cut}EN\n`)}`, `-o${folder}/a.out`], { timeout: 60_000 });
  const tables = readFileSync(`${folder}/a.out`, 'utf8').split('ANTENNA INPUT PARAMETERS').slice(1);
  return tables.map((table) => new Complex(...table.split('\n')[3].trim().split(/\s+/).slice(6, 8).map(Number)));
}

test.skipIf(!hasProgram('nec2c', '-v')).each(['Choke', 'Guanella4', 'Guanella9', 'Ruthroff4'])(
  'a dipole in nec2c, fed through the cards of %s, has the impedance that a sweep into it gives',
  (library) => {
    const bare = feedImpedances(
      `${DIPOLE}GE 0\nEX 0 1 11 0 1 0\n${frequencies.map((f) => `FR 0 1 0 0 ${f / 1e6} 0\nXQ 0\n`).join('')}`,
    );
    const transformer = compile({ library });
    const segments = [
      [99, 1],
      [1, 11],
    ];
    const cards = writeNec(sweep(transformer, { frequencies }), { segments });
    const fed = feedImpedances(`${DIPOLE}GW 99 1 0 0 1000 0 0.02 1000 0.0001\nGE 0\nEX 0 99 1 0 1 0\n${cards}`);
    for (const [point, f] of frequencies.entries()) {
      const loaded = sweep(transformer, { frequencies: [f], loads: { high: bare[point] } });
      const s11 = sAt(loaded, 0, 0, 0);
      const expected = s11.add(1).div(Complex.ONE.sub(s11)).mul(loaded.references[0]);
      expect(fed[point].div(expected).sub(1).abs()).toBeLessThan(0.01);
    }
  },
);

test.skipIf(!hasProgram('nec2c', '-v'))('what one card has no room for goes on a second, and nec2c adds them', () => {
  const nearlyIdeal = compile(`transformer T {
    band 7 MHz to 8 MHz
    port a (in, gnd) z = 50
    port b (out, gnd) z = 150
    core k al = 2 uH
    resistor r (in, top) 0.0001 ohm
    winding p (top, gnd) core = k, turns = 1
    winding s (out, gnd) core = k, turns = sqrt(3), lcm = 0.003 nH
  }`);
  const cards = writeNec(sweep(nearlyIdeal, { frequencies: [7.1e6] }), {
    segments: [
      [99999, 1],
      [1, 11],
    ],
  });
  expect(cards.match(/^NT/gm)).toHaveLength(2);
  const [bare] = feedImpedances(`${DIPOLE}GE 0\nEX 0 1 11 0 1 0\nFR 0 1 0 0 7.1 0\nXQ 0\n`);
  const [fed] = feedImpedances(`${DIPOLE}GW 99999 1 0 0 1000 0 0.02 1000 0.0001\nGE 0\nEX 0 99999 1 0 1 0\n${cards}`);
  const expected = bare
    .inverse()
    .mul(3)
    .add(new Complex(0, 2 * Math.PI * 7.1 * 2).inverse())
    .inverse();
  expect(fed.div(expected).sub(1).abs()).toBeLessThan(0.002);
});

test('several frequencies come with a word on xnec2c', () => {
  const notes = (list) => tlt(['sweep', 'Choke', '--format', 'nec', '--segments', '99:1,1:11', '--freq', list]).stderr;
  expect([notes('7MHz'), notes('7MHz,14MHz')]).toEqual(['', expect.stringContaining('xnec2c')]);
});

test.each([
  ['nec-ports', 'Hybrid0', undefined],
  [
    'duplicate-argument',
    'Choke',
    [
      [1, 1],
      [1, 1],
    ],
  ],
])('%s', (code, library, segments) => {
  expect(faultsOf(() => writeNec(sweep(compile({ library }), { points: 2 }), { segments }))).toMatchObject([{ code }]);
});

test('the cards never replace an antenna model', () => {
  const model = write('dipole.nec', DIPOLE);
  expect(tlt(['sweep', 'Choke', '-o', model])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds an antenna model'),
  });
});
