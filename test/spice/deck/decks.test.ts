import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { build, compile, memoryHost, power, runDeck, runPage, stepDeck, writeRaw } from '../../../src/index.js';
import { readRawFile } from '../../../src/spice/ngspice/raw-file.js';
import { hasProgram, scratch, tlt } from '../../support/tools.js';

const unun = compile({ library: 'Ruthroff4' });
const heatAt100W = (set = {}): number => power(unun.with({ set }), { power: 100, frequencies: [7e6] }).dissipated[0];
const BENCH = 'V1 s 0 SIN(0 200 7meg)\nRs s in 50\nRl out 0 200\n';
const PLAIN = `A bench\n${BENCH}X1 in 0 out Ruthroff4\n.tran 3n 2u\n`;

const run = (files: Record<string, string | Uint8Array>, options = {}) =>
  runDeck({ file: 'deck.cir' }, { host: memoryHost(files), ...options });
const faultsOf = (files: Record<string, string>, options = {}) =>
  run(files, options).then(
    () => [],
    ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error'),
  );
const expectHeat = ({ dissipated }, set = {}): void => expect(dissipated / heatAt100W(set)).toBeCloseTo(1, 1.8);

const EXPORTS = {
  KiCad: `.title KiCad schematic\n.include "/home/ann/amp/unun.lib"\n.save all\n.probe alli\n.probe p(R1)\n.tran 3n 2u\nV1 Net-_R1-Pad1_ GND DC 0 SIN( 0 200 7Meg 0 0 0 ) AC 1\nR1 Net-_R1-Pad1_ /in 50\nXT1 /in GND /out Ruthroff4\nR2 /out GND 200\n.end\n`,
  xschem: `** sch_path: /home/ann/amp.sch\n**.subckt amp\nV1 s GND sin(0 200 7Meg)\n.save i(v1)\nR1 s net1 50 m=1\nx1 net1 GND out Ruthroff4\nR2 out GND 200 m=1\n**** begin user architecture code\n\n.control\nsave all\ntran 3n 2u\nlinearize\nplot v(out)\n.endc\n\n**** end user architecture code\n**.ends\n.GLOBAL GND\n.end\n`,
  LTspice: Buffer.from(
    `* C:\\Users\\Ann\\amp.asc\r\nV1 N001 0 SINE(0 200 7Meg) Rser=50\r\nX§U1 N001 0 out Ruthroff4\r\nR1 out 0 200\r\n.model NMOS NMOS\r\n.lib C:\\Users\\Ann Lee\\AppData\\Local\\LTspice\\lib\\cmp\\standard.mos\r\n.tran 0 2µ 0 3n\r\n.meas TRAN volts RMS V(out) FROM 1µ TO 2µ\r\n.lib unun.lib\r\n.backanno\r\n.end\r\n`,
    'latin1',
  ),
};

describe.each([...(hasProgram('ngspice') ? ['ngspice'] : []), 'embedded'])('on %s', (ngspice) => {
  const library = build(unun).text;

  it.each(ngspice === 'embedded' ? ['LTspice'] : Object.keys(EXPORTS))('runs what %s exports', async (program) => {
    const { instances, measures, diagnostics } = await run(
      { 'deck.cir': EXPORTS[program], 'unun.lib': library },
      { ngspice },
    );
    expect(diagnostics.filter(({ code }) => code === 'deck-warning')).toEqual([]);
    expectHeat(instances[0]);
    // 100 W in 200 ohm, less the unun's loss.
    if (program === 'LTspice') expect(measures.volts / Math.sqrt(200 * 100)).toBeCloseTo(0.99, 1.5);
  });

  it("names the user's own file and line in an error of ngspice's", async () => {
    const files = { 'deck.cir': `${PLAIN}.include parts.inc\n`, 'parts.inc': '* parts\n\nM1 out in 0 0\n+ nomodel\n' };
    expect(await faultsOf(files, { ngspice })).toMatchObject([{ code: 'ngspice-error', file: 'parts.inc', line: 3 }]);
  });
});

it('follows includes, sections, parameters and subcircuits to each transformer', async () => {
  const { instances, measures } = await run({
    'deck.cir': `Two ununs\r\n.PARAM n = 3  Long={2 * 400m}\r\n.LIB "lib/all.lib" Typical\r\n${BENCH}XA in out Stage\r\n+ PARAMS: t={2*N} ; six\r\nRs2 s in2 50\r\nRl2 out2 0 200\r\nXB in2 out2 STAGE\r\n.control\r\ntran 3n 2u\r\nmeas tran top MAX v(s)\r\nquit\r\n.endc\r\n.END\r\n`,
    'lib/all.lib': '.lib fast\nnonsense\n.endl\n.lib typical\n.inc stage.inc\n.endl\n',
    'lib/stage.inc':
      '.include ../mine.tlt\n.subckt stage a b t=9\nx1 a 0 b ruthroff4 turns={t} length={long} material=Mine\n.ends\n',
    'mine.tlt': 'let Mine = Mix31\n',
  });
  expect(instances.map(({ name }) => name)).toEqual(['XA.x1', 'XB.x1']);
  for (const [index, turns] of [6, 9].entries())
    expectHeat(instances[index], { turns, length: 0.8, material: 'Mix31' });
  expect(measures.top).toBeCloseTo(200, 0);
});

it("steps an instance's parameter, or a .param", async () => {
  const text = PLAIN.replace('Ruthroff4', 'Ruthroff4 turns={n}\n.param n=9');
  for (const parameter of ['x1.turns', 'N']) {
    const steps = await stepDeck({ text }, { parameter, values: [6, '8'] });
    for (const [index, turns] of [6, 8].entries()) expectHeat(steps[index].instances[0], { turns });
  }
});

it('gives no verdict on a built subcircuit that is no longer its design', async () => {
  const stale = build(unun.with({ set: { turns: 5 } })).text.replace('turns = 5', 'turns = 9');
  const { pass, diagnostics } = await run({ 'deck.cir': `${PLAIN}.include old.lib\n`, 'old.lib': stale });
  expect([pass, ...diagnostics.map(({ code }) => code)]).toEqual([null, 'subcircuit-not-rated']);
});

it.each([
  ['X2 in 0 out Ruthrof4', 'unknown-subcircuit'],
  ['X2 in out Ruthroff4', 'wrong-pin-count'],
  ['X2 in 0 out Ruthroff4 turn=3', 'unknown-argument'],
  ['X2 in 0 out Ruthroff4 turns={n}', 'unknown-deck-value'],
  ['X2 in 0 out Ruthroff4 length=40cm', 'not-a-spice-number'],
  ['.include nothing.lib', 'missing-include'],
  ['.include deck.cir', 'import-cycle'],
  ['.step param n 1 2 1', 'step-in-deck'],
  ['R9 in 0 {unknown}', 'ngspice-error'],
])('refuses %s at its line', async (line, code) => {
  const [fault] = await faultsOf({ 'deck.cir': `*\n${line}\n${BENCH}.tran 3n 2u\n` });
  expect(fault).toMatchObject({ code, file: 'deck.cir', line: 2 });
});

it("says which line the embedded ngspice can't take", async () => {
  const faults = await faultsOf({ 'deck.cir': `${PLAIN}A1 in x gain\n` }, { ngspice: 'embedded' });
  expect(faults).toMatchObject([{ code: 'ngspice-embedded-cannot', line: 7 }]);
});

it('ends where the embedded ngspice would wait for a key', async () => {
  const faults = await faultsOf({ 'deck.cir': `${PLAIN}R9 in 0 {unknown}\n` }, { ngspice: 'embedded', timeout: 20 });
  expect(faults).toMatchObject([{ code: 'ngspice-error', line: 7 }]);
});

it('gives the record as a raw file and a page', async () => {
  const result = await run({ 'deck.cir': PLAIN }, { record: true });
  const [{ vectors }] = readRawFile(Buffer.from(writeRaw(result.plots.map((plot) => ({ ...plot, title: 'T' })))));
  const [source, pin, current] = ['v(s)', 'v(x1:in)', 'i(x1:in)'].map((name) => vectors.get(name).re[300]);
  expect(current).toBeCloseTo((source - pin) / 50, 4);
  expect([...vectors.keys()].filter((name) => /tlt|\.[abx]_/.test(name))).toEqual([]);
  expect(runPage([result]).match(/<svg/g)).toHaveLength(3);
});

it('names on its page what could not be checked', async () => {
  const design = `transformer Blocked {
    band 1 MHz to 30 MHz
    port low (in, ref) z = 50 ohm
    port high (out, ref) z = 200 ohm
    capacitor series (in, mid) value = 1 nF
    use unun (mid, ref, out) Ruthroff4
  }`;
  const deck = `${PLAIN.replace('Ruthroff4', 'Blocked')}.include blocked.tlt\n`;
  const page = runPage([await run({ 'deck.cir': deck, 'blocked.tlt': design })]);
  expect(page).toContain('series (no rating)');
});

it('as a command, exits 1 for too much, and leaves the deck and its folder as they were', () => {
  const { folder, write } = scratch();
  const text = PLAIN.replace('200 7meg', '2000 7meg');
  const { status, stdout } = tlt(['run', write('hot.cir', text), '-o', join(folder, 'hot.csv')]);
  expect([status, stdout]).toEqual([1, expect.stringContaining('TOO MUCH')]);
  expect(readFileSync(join(folder, 'hot.csv'), 'utf8')).toMatch(/^time,.*v\(out\)/);
  expect(readFileSync(join(folder, 'hot.cir'), 'utf8')).toBe(text);
  expect(readdirSync(folder)).toEqual(['hot.cir', 'hot.csv']);
});
