import { describe, expect, test } from 'vitest';
import { build, compile, compileFile, deck, sAt, sweep, verify } from '../../../src/index.js';
import { CASES, caseNamed } from '../../support/cases.js';
import { portabilityFaults } from '../../support/portable-spice.js';
import { runDeck } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

const MODELS = ['wideband', 'tline', 'lowfreq'];
const ferrite = { id: 'docs/examples/balun.tlt', compiled: () => compileFile('docs/examples/balun.tlt') };

describe.each(MODELS)('%s', (model) => {
  test.each([...CASES, ferrite])('$id keeps to the portable subset', ({ compiled }) => {
    const [usual, plain] = [false, true].map((plain) => build(compiled(), { model, plain }).text);
    expect([portabilityFaults(usual, model), portabilityFaults(plain, model)]).toEqual([[], []]);
    if (model === 'tline') expect(usual).toBe(plain);
    else expect(usual).not.toMatch(/^[LVEFH]/m);
  });
});

test('the check itself finds what is not portable', () => {
  const { text } = build(caseNamed('ruthroff4').compiled(), { plain: true });
  const withCard = (card) => portabilityFaults(text.replace('.ends', `${card}\n.ends`), 'wideband');
  for (const card of [
    'Rx in out 1k',
    'Rx in out -1e0',
    'Lx in out 1e-6',
    'Cx in far 1e-9',
    'K1 La Lb 1',
    '*# shell ls',
    ' Rx in out 1e0',
    'Rx in gnd 1e0',
  ]) {
    expect(withCard(card), card).not.toEqual([]);
  }
});

test('long and clashing names still make a portable subcircuit that runs', async () => {
  const [long, other] = ['n'.repeat(64), `m${'n'.repeat(63)}`];
  const text = `transformer Part {\n port p (a, b) z = 50\n resistor r (a, x) value = 10\n resistor r_1 (x, b) value = 15\n}
    transformer ${'T'.repeat(64)} {\n band 1 MHz to 30 MHz\n port ${long} (${long}, time) z = 50\n port b (${other}, t_1) z = 50, mode = floating
    line t (${long}, time) -> (${other}, t_1) cable = pair(z0 = 50, vf = 0.7), length = 1 m\n use u (${long}, u_x) Part\n use U_ (u_x, time) Part\n}`;
  const transformer = compile({ text });
  for (const model of MODELS) expect(portabilityFaults(build(transformer, { model }).text, model)).toEqual([]);
  expect((await verify(transformer)).pass).toBe(true);
});

describe.runIf(hasProgram('ngspice')).each(['cascade', 'combiner', 'guanella4-two-cores', 'lossy-choke'])(
  'the decks of %s run as they are',
  (id) => {
    test('ac prints the gain that the solver gives', () => {
      const transformer = caseNamed(id).compiled();
      const run = runDeck(deck(transformer, 'ac'));
      expect([run.status, run.trouble]).toEqual([0, []]);
      const [f, decibels] = run.rows.at(-1);
      const last = transformer.ports.length - 1;
      const expected =
        sAt(sweep(transformer, { frequencies: [f] }), 0, last, 0).abs() *
        Math.sqrt(transformer.ports[last].z / transformer.ports[0].z);
      expect(Math.abs(10 ** (decibels / 20) - expected)).toBeLessThan(3e-3);
    });

    test.each(MODELS)('tran prints a sine of about a volt, on %s', (model) => {
      const transformer = caseNamed(id).compiled();
      const run = runDeck(deck(transformer, 'tran', build(transformer, { model })));
      expect([run.status, run.trouble]).toEqual([0, []]);
      expect(Math.max(...run.rows.slice(0, 1500).map(([, volts]) => volts))).toBeCloseTo(1, 0);
    });
  },
);

test('the header says what is modelled, the band, the error, and what is left out', () => {
  const header = build(ferrite.compiled()).text.split('.subckt')[0].replaceAll('\n* ', ' ');
  expect(header).toMatch(
    /Model: wideband.*Band: 1\.8 MHz to 54 MHz.*Measured error: \|dS\| is at most 0\.000\d+.*Material Mix43.*Left out: saturation, temperature/,
  );
});
