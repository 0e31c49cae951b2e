import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { compile, power } from '../../../src/index.js';
import { hasBrowser } from '../../support/browser.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { hasProgram, scratch, tlt } from '../../support/tools.js';
import {
  downloaded,
  drop,
  editorOf,
  inState,
  press,
  requirementsIn,
  requirementsOn,
  retype,
  textOf,
  visitor,
} from './page.js';
import { type Playground, startPlayground } from './server.js';

const BALUN = `transformer HfBalun(cable = Pair100, length = 60 cm, turns = 10) {
  band 1.8 MHz to 54 MHz
  port low (in, ref) z = 50 ohm
  port high (outp, outn) z = 200 ohm, mode = balanced
  core k1 shape = FT240, material = Mix43
  core k2 shape = FT240, material = Mix43
  line t1 (in, ref) -> (outp, mid) cable, length, turns, core = k1
  line t2 (in, ref) -> (mid, outn) cable, length, turns, core = k2
  require vswr(low) <= 1.5
  require loss(low, high) <= 0.3 dB from 3.5 MHz to 30 MHz
}
`;
const { write } = scratch();
const file = write('balun.tlt', BALUN);

describe.skipIf(!hasBrowser())('the playground', () => {
  const visit = visitor();
  let server: Playground;
  beforeAll(async () => {
    server = await startPlayground([file]);
  });
  afterAll(() => server.stop());

  it("follows an edit and the controls, to the command line's numbers, and keeps both over a reload", async () => {
    const page = await visit(server.url);
    const before = await requirementsOn(page);
    const plots = await page.locator('#plots').innerHTML();
    const edited = BALUN.replace('60 cm', '90 cm');
    await retype(page, edited);
    const editedFile = write('edited.tlt', edited);
    const after = await requirementsOn(page);
    expect(after).toEqual(requirementsIn(tlt(['check', editedFile])));
    expect(after).not.toEqual(before);
    expect(await page.locator('#plots').innerHTML()).not.toBe(plots);

    await page.getByRole('slider', { name: 'turns' }).press('ArrowLeft');
    await page.getByLabel('cable', { exact: true }).selectOption('RG316');
    const tuned = requirementsIn(tlt(['check', editedFile, '--set', 'turns=9', '--set', 'cable=RG316']));
    expect(tuned[0]).toMatch(/^FAIL vswr/);
    expect(await requirementsOn(page)).toEqual(tuned);
    for (const id of ['wiring', 'power', 'pulse']) await page.waitForSelector(`#${id}[data-state=current]`);
    const { safePower } = power(compile({ text: edited }, { set: { turns: 9, cable: 'RG316' } }), { power: 100 });
    const shown = Number((await page.locator('#safe-power').textContent()).match(/^([\d.]+) W /)[1]);
    expect([shown <= safePower, shown > 0.99 * safePower]).toEqual([true, true]);
    expect(await page.locator('#diagram').textContent()).toContain('RG316');

    // Plots are patched in place, and must come out as if they were drawn afresh.
    const drawing = () =>
      page.locator('#plots svg *').evaluateAll((all) =>
        all.map((one) => {
          const attributes = Object.fromEntries([...one.attributes].map(({ name, value }) => [name, value]));
          return [one.tagName, attributes, one.childElementCount || one.textContent];
        }),
      );
    const patched = await drawing();
    await page.reload();
    expect(await requirementsOn(page)).toEqual(tuned);
    await page.waitForSelector('#plots path[data-range]', { state: 'attached' });
    expect(await drawing()).toEqual(patched);
    expect(await textOf(page)).toBe(edited);
    await press(page, 'Write into the text');
    expect(await requirementsOn(page)).toEqual(tuned);
    expect(await textOf(page)).toContain('HfBalun(cable = RG316, length = 90 cm, turns = 9)');
  });

  it('marks an error as it is typed, hides the old verdicts, offers the fix, and completes a name', async () => {
    const page = await visit(server.url);
    await inState(page, 'current');
    await retype(page, BALUN.replace('core = k2', 'cor = k2'));
    await inState(page, 'failed');
    expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual(['cor']);
    expect(await page.locator('#problems').textContent()).toMatch(/line 8 .*did you mean core\?/);
    expect(await page.locator('#verdict').textContent()).toContain('out of date');
    expect(await page.getByText('✓ pass').first().isVisible()).toBe(false);
    expect(await page.getByRole('slider').count()).toBe(2);
    await press(page, 'Write core');
    await inState(page, 'current');
    expect([await textOf(page), await page.locator('.cm-lintRange-error').count()]).toEqual([BALUN, 0]);

    await editorOf(page).press('ControlOrMeta+End');
    await page.keyboard.type('let c = RG31');
    await page.getByRole('option', { name: /^RG316 ?cable/ }).click();
    expect(await textOf(page)).toBe(`${BALUN}let c = RG316`);
  });

  it.runIf(RUNS_SLOW)("formats the text, and shows a line's figures on hover", async () => {
    const page = await visit(server.url);
    await retype(page, BALUN.replaceAll(' = ', '=').replaceAll('\n  ', '\n'));
    await press(page, 'Format');
    await page.reload();
    await inState(page, 'current');
    expect(await textOf(page)).toBe(BALUN);
    await page.locator('.tlt-declared', { hasText: 't1' }).hover();
    expect(await page.locator('.cm-library-note').textContent()).toMatch(/t1: Z0 10\d.* delay .* f_L .* 600 mm/);
  });

  it.skipIf(!hasProgram('ngspice'))('downloads what the sliders show, and ngspice runs the subcircuit', async () => {
    const page = await visit(server.url);
    await page.getByRole('slider', { name: 'turns' }).press('Home');
    await press(page, 'Download');
    const [design, subcircuit] = [await downloaded(page, 'Design'), await downloaded(page, 'Subcircuit')];
    expect(design).toEqual({ name: 'balun.tlt', text: BALUN.replace('turns = 10', 'turns = 1') });
    expect(subcircuit.name).toBe('HfBalun.lib');
    const words = ['--subcircuit', write(subcircuit.name, subcircuit.text), '--ngspice', 'ngspice', '--json'];
    expect(tlt(['verify', file, '--set', 'turns=1', ...words]).json()).toMatchObject({ pass: true, engine: 'native' });
    expect(tlt(['verify', file, ...words]).json().pass).toBe(false);
    expect((await downloaded(page, 'LTspice symbol')).text).toBe(tlt(['build', file, '--symbol', 'ltspice']).stdout);
    expect((await downloaded(page, 'KiCad symbol')).name).toBe('HfBalun.kicad_sym');
    expect((await downloaded(page, 'S-parameters')).text).toMatch(/\[Reference]\s+50\s+200/);
    await page.getByRole('combobox', { name: 'Model' }).selectOption('textbook');
    expect((await downloaded(page, 'Subcircuit')).text).toMatch(/^\.subckt HfBalun .* params: .*turns=1\b/m);
  });

  it('lays a Touchstone file over the model, by drop or by keyboard, on the pins that are chosen', async () => {
    const measured = tlt([
      'sweep',
      file,
      '--set',
      'turns=7',
      '--pins',
      'in,outp,outn',
      '--format',
      'touchstone',
    ]).stdout;
    const path = write('bench.s3p', measured);
    const page = await visit(server.url);
    await inState(page, 'current');
    await drop(page, { '<img src=x>.s3p': measured });
    await page.getByText('Say which pin').waitFor();
    expect(await page.locator('#measured-file').textContent()).toBe('<img src=x>.s3p');
    for (const [index, pin] of ['in', 'outp', 'outn'].entries()) {
      await page.getByLabel(`Port ${index + 1} on`).selectOption(pin);
      await inState(page, 'current');
    }
    const { rmsError } = tlt(['compare', file, path, '--pins', 'in,outp,outn', '--json']).json();
    await page.reload();
    await inState(page, 'current');
    expect(await page.locator('#mismatch').textContent()).toContain(`${Number(rmsError.toPrecision(3))} RMS`);
    expect(await page.locator('#measured-plots svg').count()).toBeGreaterThan(0);
    expect(await textOf(page)).toBe(BALUN);

    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.locator('#add-measurement').press('Enter'),
    ]);
    await chooser.setFiles(write('bad.s2p', '# MHz S RI R 50\n1 <script>x</script>\n'));
    await page.waitForSelector('#measured-messages .error');
    expect(await page.locator('#measured-plots svg, #measured script').count()).toBe(0);
    expect(await requirementsOn(page)).toHaveLength(2);
  });

  it.runIf(RUNS_SLOW)('replaces a worker that is stuck, and meanwhile shows nothing as current', async () => {
    const page = await visit(server.url);
    const usual = await requirementsOn(page);
    const ladder = `transformer Ladder {
  band 1 MHz to 1 GHz
  port p (n[0], gnd) z = 50
  port q (n[4000], gnd) z = 50
  for i in 1 to 4000 {
    line t[i] (n[i - 1], gnd) -> (n[i], gnd) cable = RG316, length = 10 m
  }
  require loss(p, q) <= 1 dB
}`;
    const ended = new Promise((resolve) => page.workers()[0].on('close', resolve));
    await retype(page, ladder);
    await page.locator('#working').waitFor();
    await retype(page, BALUN);
    await ended;
    expect(await requirementsOn(page)).toEqual(usual);
  });
});
