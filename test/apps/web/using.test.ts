import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { inPrint } from '../../../src/apps/report/wording.js';
import { check, compile, instructions, power, report, showLibrary, sweep } from '../../../src/index.js';
import { hasBrowser } from '../../support/browser.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { scratch, tlt } from '../../support/tools.js';
import { downloaded, drop, inState, press, requirementsIn, requirementsOn, visitor } from './page.js';
import { type Playground, startPlayground } from './server.js';

const { write } = scratch();
// A series circuit of 150 Ω, 10 µH and 50 pF, which resonates at 7.1 MHz.
const ANTENNA = `# MHz Z RI R 1\n${[6.8, 7, 7.1, 7.2, 7.4].map((f) => `${f} 150 ${2 * Math.PI * f * 10 - 1e6 / (2 * Math.PI * f * 50)}\n`).join('')}`;
const antenna = write('dipole.s1p', ANTENNA);

async function enter(page, label, text) {
  const field = page.getByLabel(label, { exact: true }).filter({ visible: true });
  await field.fill(text);
  await field.press('Enter');
}

async function headlineOn(page) {
  await page.waitForSelector('#power[data-state=current]');
  return page.locator('#verdict').textContent();
}

/** Presses a button of the design form, and gives the verdict and the first proposal. */
async function searched(page, button = 'Design') {
  await press(page, button);
  await page.waitForSelector('#proposals li, #design-messages li');
  return (await page.locator('#design-verdict, #proposals li:first-child .about').allTextContents()).join(' | ');
}

async function designText(page) {
  await press(page, 'Download');
  const { text } = await downloaded(page, 'Design');
  await press(page, 'Close');
  return text;
}

async function expectSafePower(page, expected) {
  await page.waitForSelector('#power[data-state=current]');
  const [, figure, kilo] = (await page.locator('#safe-power').textContent()).match(/^([\d.]+) (k?)W /);
  const share = (figure * (kilo ? 1e3 : 1)) / expected;
  expect([share <= 1, share > 0.99]).toEqual([true, true]);
}

describe.skipIf(!hasBrowser())('a design in use, in the playground', () => {
  const visit = visitor();
  let server: Playground;
  beforeAll(async () => {
    server = await startPlayground(['Guanella4']);
  });
  afterAll(() => server.stop());

  it.runIf(RUNS_SLOW)('makes a subcircuit of a dropped file, with the data over its fit', async () => {
    const page = await visit(server.url);
    await drop(page, { 'synthetic-transformer.s3p': readFileSync('docs/examples/synthetic-transformer.s3p', 'utf8') });
    await press(page, 'Make a subcircuit of it');
    await page.waitForFunction(() =>
      /against the model: 0\.000\d/.test(document.querySelector('#mismatch').textContent),
    );
    expect(await page.locator('#measured-plots svg').count()).toBeGreaterThan(0);
    await press(page, 'Download');
    expect((await downloaded(page, 'Subcircuit')).text).toMatch(/^\.subckt synthetic_transformer p1 p2 p3 ref$/m);
  });

  it.runIf(RUNS_SLOW)('shades the likely range after each change, with the figures that check gives', async () => {
    const page = await visit(server.url);
    await enter(page, 'Load on high', '180');
    await page.waitForSelector('#loaded-plots path[data-range]');
    const { requirements } = check(compile({ library: 'Guanella4' }), { loads: { high: 180 }, range: true });
    expect(await page.locator('#requirement-rows td:nth-child(5)').allTextContents()).toEqual(
      requirements.map(({ range }) => expect.stringContaining(` ${range.worstText} at `)),
    );
  });

  it('is judged on a load, at a power, mode and time, as the command does, and all that is in the report', async () => {
    const page = await visit(server.url);
    await enter(page, 'Load on high', '150 + k80');
    await inState(page, 'failed');
    expect(await page.locator('#use-messages').textContent()).toContain('Load on high takes ohms');
    await enter(page, 'Load on high', '150 + j80');
    await enter(page, 'Band', '80-10m');
    await enter(page, 'Power (W)', '5 kW');
    await enter(page, 'Time on the air', '2 min');
    await page.locator('#drive').getByLabel('Mode').selectOption('cw');
    await page.reload();
    const checked = tlt(['check', 'Guanella4', '--load', 'high=150+j80', '--band', '3.5MHz:29.7MHz']);
    expect(await requirementsOn(page)).toEqual(requirementsIn(checked));
    expect(await page.locator('#loaded-plots svg').count()).toBeGreaterThan(1);
    const transformer = compile(
      { text: showLibrary('Guanella4').source, file: 'Guanella4.tlt' },
      { band: { low: 3.5e6, high: 29.7e6 } },
    );
    const [loads, drive] = [{ high: { re: 150, im: 80 } }, { power: 5000, mode: 'cw', duration: 120 }];
    await expectSafePower(page, power(transformer, { ...drive, loads }).safePower);
    expect(await page.locator('#power-verdicts').textContent()).toContain('✗ 5 kW is too much');
    expect(await headlineOn(page)).toMatch(/^✗ Guanella4, loaded: safe to only [\d.]+ k?W of the 5 kW asked; /);

    await page.waitForSelector('#loaded-plots path[data-range]');
    await page.locator('#loaded-plots svg[aria-label^=VSWR]').hover();
    const [, megahertz, vswr] = (await page.locator('#readout').innerText()).match(/^([\d.]+) MHz\n.*: ([\d.]+)/);
    const [re, im] = sweep(transformer, { loads, frequencies: [megahertz * 1e6] }).s;
    expect(Number(vswr)).toBeCloseTo((1 + Math.hypot(re, im)) / (1 - Math.hypot(re, im)), 2);

    await press(page, 'Download');
    const { name, text } = await downloaded(page, 'Report');
    // The pictures and the subcircuit have digits that each engine's arithmetic may round its own way.
    const words = (html) => html.replace(/<(svg|pre)\b.*?<\/\1>|<[^>]*>/gs, '');
    expect([name, words(text)]).toEqual(['Guanella4.html', words(report(transformer, { loads, power: drive }).html)]);
    await press(page, 'Close');

    await page.getByRole('slider', { name: 'turns', exact: true }).press('ArrowRight');
    await page.waitForSelector('#sheet[data-state=current] #build :text("13 turns on k1")');
    const rewound = compile({ library: 'Guanella4' }, { band: transformer.band, set: { turns: 13 } });
    const { parts, steps } = instructions(rewound);
    const shown = await page.locator('#build').textContent();
    for (const line of [...parts, ...steps.flatMap(({ text, items }) => [text, ...items])])
      expect(shown).toContain(inPrint(line));
    expect(await page.locator('#winding').textContent()).toContain('t1: 13 turns');
  });

  it("takes an antenna's file that is dropped on the load or elsewhere, and says where it was measured", async () => {
    const page = await visit(server.url);
    const usual = await requirementsOn(page);
    const words = ['check', 'Guanella4', '--load', `high=${antenna}`, '--band', '6.8MHz:7.4MHz'];
    const loaded = requirementsIn(tlt(words));
    await drop(page, { 'dipole.s1p': ANTENNA }, page.getByLabel('Load on high', { exact: true }));
    await page.getByText('the load was measured only from 6.8 MHz to 7.4 MHz').waitFor();
    await page.reload();
    expect(await requirementsOn(page)).toEqual(loaded);
    await enter(page, 'Load on high', '');
    expect(await requirementsOn(page)).toEqual(usual);
    await page.reload();
    await press(page, 'Put dipole.s1p on high');
    expect(await requirementsOn(page)).toEqual(loaded);
    await enter(page, 'Load on high', '');
    await press(page, 'Remove dipole.s1p');
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('dipole.s1p');

    await drop(page, { 'dipole.s1p': ANTENNA });
    await press(page, 'It is an antenna: make it the load on high');
    expect(await requirementsOn(page)).toEqual(loaded);
    expect(await page.locator('#measured').isVisible()).toBe(false);
  });

  it('is compared with a measurement under its load, its band and its choice of S-parameters', async () => {
    const page = await visit(server.url);
    const expectErrors = async (file, ...flags) => {
      await inState(page, 'current');
      const { rmsError, entries } = tlt(['compare', 'Guanella4', file, ...flags, '--json']).json();
      const short = (value) => String(Number(value.toPrecision(3)));
      expect(await page.locator('#mismatch').textContent()).toContain(`: ${short(rmsError)} RMS`);
      const cells = await page.locator('#measured-entries td:nth-child(-n+2)').allTextContents();
      expect(cells).toEqual(entries.flatMap((entry) => [entry.name, short(entry.rmsError)]));
    };
    const onePort = 'docs/examples/synthetic-balun.s1p';
    await drop(page, { 'bench.s1p': readFileSync(onePort, 'utf8') });
    await enter(page, 'Load on high', '200');
    await expectErrors(onePort, '--load', 'high=200');
    await page.getByLabel('Measured at').selectOption('pins');
    await page.getByLabel('Port 1 on').selectOption('in');
    await enter(page, 'Band', '80m:20m');
    await expectErrors(onePort, '--pins', 'in', '--load', 'high=200', '--band', '80m:20m');

    // The analyser was on the loaded port, and so the load was not.
    const twoPort = '# MHz S RI R 50\n7 0.1 0 0.8 0 0.7 0 0.6 0\n';
    await drop(page, { 'bench.s2p': twoPort });
    await enter(page, 'Compare only', 's21, S22');
    await page.reload();
    await expectErrors(write('bench.s2p', twoPort), '--only', 'S21,S22');
  });

  it('reads a duty of 0.4 as the command does, and says where no requirement covers the band', async () => {
    const page = await visit(`${server.url}#library=EndFed49`);
    await enter(page, 'Band', '10m');
    await page.locator('#drive summary').click();
    await enter(page, 'Duty (%)', '0.4');
    await page.reload();
    const flags = ['EndFed49', '--band', '10m'];
    await expectSafePower(page, tlt(['power', ...flags, '--power', '1W', '--duty', '0.4', '--json']).json().safePower);
    expect(await page.locator('#safe-power').textContent()).toContain('at 40 % duty');
    // ngspice gives 9.7133 at 29.7 MHz, on the subcircuit that is built for this band to an accuracy of 0.0005.
    expect(await page.locator('#verdict').textContent()).toMatch(
      /^\? EndFed49: no requirement covers 28 MHz.* is 9\.713 /,
    );
  });

  it('is designed as each kind of part from an untouched form, which shows the fields of that kind alone', async () => {
    const page = await visit(server.url);
    await press(page, 'Design for me');
    const form = page.locator('#design-form');
    const inView = () =>
      form.locator('#design-fields [name]:visible').evaluateAll((all) => all.map(({ name }) => name).join(' '));
    expect(await inView()).toBe('');
    for (const [kind, fields, part] of [
      ['A choke', 'choke from', '1:1 choke:'],
      ['A balun', 'from to ratio', '1:4 [^:]*balun:'],
      ['An unun', 'from to ratio', '1:9 [^:]*(unun|autotransformer):'],
      ['An end-fed', 'from to ratio', '1:49 autotransformer: [^;]* on [12] × '],
      ["An amplifier's output", 'from to supply supplyVoltage', '1:4 .* a DC feed '],
    ]) {
      await form.getByLabel(kind).check();
      expect(await inView()).toBe(`${fields} band power mode`);
      expect(await searched(page)).toMatch(new RegExp(`^✓ [^|]*\\| ${part}`));
    }

    // The form is on another kind, and the file is for 150 Ω.
    await drop(page, { 'dipole.s1p': ANTENNA }, form);
    await form.getByLabel('Load', { exact: true }).fill('75');
    await page.reload();
    await press(page, 'Design for me');
    await press(page, 'Design for dipole.s1p');
    await form.getByLabel('Through a tuner').check();
    await form.locator('summary').click();
    await form.getByLabel('Loss at most').fill('1');
    expect(await searched(page)).toMatch(/^✓ [^|]*\| 1:(2\.\d+|3\.\d+|4) /);
    await press(page, 'Open the best');
    expect(await headlineOn(page)).toMatch(/^✓ \w+, behind a tuner: (\d) of \1 requirements met; 100 W is within/);
    const file = write('tuned.tlt', await designText(page));
    const loaded = ['--load', `output=${antenna}`, '--tuned'];
    // That is 1 dB.
    expect((await requirementsOn(page)).join()).toContain('efficiency(input, output) >= 79.43 %');
    expect(await requirementsOn(page)).toEqual(requirementsIn(tlt(['check', file, ...loaded])));
    await expectSafePower(page, tlt(['power', file, ...loaded, '--power', '100W', '--json']).json().safePower);
  });

  it('opens a nearest miss as a failure, and gives advice in its own fields that then succeeds', async () => {
    const page = await visit(server.url);
    await press(page, 'Design for me');
    const form = page.locator('#design-form');
    await form.getByLabel('A choke').check();
    await form.locator('summary').click();
    const typed = {
      'Choking (Ω)': '1k',
      Band: '40m',
      'Power (W)': '1.5 kW',
      'Time on the air': '5 min',
      'Largest core (mm)': '40',
      'Loss at most (dB)': '0,8',
    };
    for (const [label, text] of Object.entries(typed)) await form.getByLabel(label, { exact: true }).fill(text);
    await form.getByLabel('Only the parts').fill('1 x FT140-43\n\nRG174\n');
    expect(await searched(page)).toMatch(/^✗ /);
    expect(await page.locator('#design-dialog').textContent()).not.toContain('--');
    await press(page, 'Open the nearest miss');
    expect(await headlineOn(page)).toMatch(/^✗ \w+: .*safe to only [\d.]+ k?W of the 1\.5 kW asked; /);
    const text = await designText(page);
    const [, command] = text.match(/Written by: tlt design (.*)/);
    for (const flag of [
      '--choke 1kohm',
      '--band 7MHz:7.3MHz',
      '--for 300s',
      '--max-size 40mm',
      '--loss 0.8dB',
      '--have "RG174"',
    ])
      expect(command).toContain(flag);
    expect(text).not.toMatch(/^# (PARTS|WINDING)/m);

    await press(page, 'Design for me');
    await page.locator('#advice li', { hasText: 'Set “Power” to' }).getByRole('button').click();
    await page.locator('#design-verdict', { hasText: '✓' }).waitFor();
  });
});
