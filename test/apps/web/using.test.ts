import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { check, compile, power, report, showLibrary } from '../../../src/index.js';
import { hasBrowser } from '../../support/browser.js';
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

  it('makes a subcircuit of a dropped file, with the data over its fit', async () => {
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

  it('shades the likely range after each change, with the figures that check gives', async () => {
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

    await press(page, 'Download');
    const { name, text } = await downloaded(page, 'Report');
    // The pictures and the subcircuit have digits that each engine's arithmetic may round its own way.
    const words = (html) => html.replace(/<(svg|pre)\b.*?<\/\1>|<[^>]*>/gs, '');
    expect([name, words(text)]).toEqual(['Guanella4.html', words(report(transformer, { loads, power: drive }).html)]);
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
    expect(await page.locator('#verdict').textContent()).toMatch(
      /^\? EndFed49: no requirement covers 28 MHz.* is 9\.7/,
    );
  });

  it('is designed from the form as the command designs it, and opens with its load, its power and sliders', async () => {
    const page = await visit(server.url);
    await press(page, 'Design for me');
    const form = page.locator('#design-form');
    const typed = {
      'Output (Ω)': '',
      'Choking (Ω)': '1k',
      Band: '40m',
      'Power (W)': '100',
      'Time on the air': '5 min',
      'Largest core (mm)': '40',
      'VSWR at most': '2',
      'Loss at most (dB)': '0,8',
      'CMRR at least (dB)': '25',
    };
    for (const [label, text] of Object.entries(typed)) await form.getByLabel(label, { exact: true }).fill(text);
    await form.getByLabel('Only the parts').fill('2 x FT140-43\n\n18 AWG hook-up wire\n');
    await form.getByLabel('Mode', { exact: true }).selectOption('ssb');
    for (const label of ['Through a tuner', 'Isolated', 'Balanced input']) await form.getByLabel(label).check();
    await drop(page, { 'dipole.s1p': ANTENNA }, form);
    await expect.poll(() => form.getByLabel('Load', { exact: true }).inputValue()).toBe('dipole.s1p');
    await press(page, 'Design');
    await page.locator('#proposals button').first().click();
    const flags =
      '--from 50 --choke 1kohm --band 40m --power 100W --for 5min --max-size 40mm --vswr 2 --loss 0.8 --cmrr 25 --mode ssb --tuned --isolated --balanced --balanced-input';
    const have = ['--have', '2 x FT140-43', '--have', '18 AWG hook-up wire'];
    const { stdout } = tlt(['design', ...flags.split(' '), ...have, '--load', antenna]);
    const turns = page.getByRole('textbox', { name: 'turns', exact: true });
    const more = Number(await turns.inputValue()) + 1;
    await press(page, 'Download');
    // Where a figure is nothing, rounding decides at which frequency it is worst.
    const steady = (text) => text.replace(/( (?:0\.00|240\.0) \w+) at .*/g, '$1');
    expect(steady((await downloaded(page, 'Design')).text)).toBe(steady(stdout));
    await press(page, 'Close');

    await page.getByRole('slider', { name: 'turns', exact: true }).press('ArrowRight');
    const words = [write('designed.tlt', stdout), '--set', `turns=${more}`, '--load', `output=${antenna}`];
    const telling = (rows) => rows.filter((row) => !row.includes('imbalance'));
    expect(telling(await requirementsOn(page))).toEqual(telling(requirementsIn(tlt(['check', ...words]))));
    const drive = ['--power', '100W', '--mode', 'ssb', '--for', '5min', '--tuned', '--json'];
    await expectSafePower(page, tlt(['power', ...words, ...drive]).json().safePower);
  });
});
