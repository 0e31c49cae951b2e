import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { basename, extname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasBrowser } from '../../support/browser.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { scratch, tlt } from '../../support/tools.js';
import { drop, editorOf, inState, press, requirementsOn, retype, textOf, visitor } from './page.js';
import { startPlayground } from './server.js';

const { folder, write } = scratch();
const LOAD =
  'import "parts.tlt"\ntransformer Load {\n  port p (a, gnd) z = 50\n  resistor r (a, gnd) R\n  require vswr(p) <= 3\n}\n';

describe.skipIf(!hasBrowser())('work in the playground', () => {
  const visit = visitor();
  let site: Server;
  let url: string;
  beforeAll(async () => {
    expect(tlt(['playground', '--export', join(folder, 'site')]).status).toBe(0);
    const types = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };
    site = createServer((request, response) => {
      // The browser sometimes asks for this of its own accord, though the page names another icon.
      if (request.url === '/favicon.ico') return void response.writeHead(204).end();
      const name = request.url.endsWith('/') ? 'index.html' : basename(request.url);
      response.setHeader('Content-Type', types[extname(name)] ?? 'text/plain');
      response.end(readFileSync(join(folder, 'site', name)));
    });
    await new Promise((resolve) => site.listen(0, '127.0.0.1', resolve));
    url = `http://127.0.0.1:${site.address().port}/some/where/`;
  });
  afterAll(() => site.close());

  it.runIf(RUNS_SLOW)('outlasts the gallery and the design form, on a phone and on another web server', async () => {
    const page = await visit(url, { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
    await inState(page, 'current');
    expect(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)).toBe(
      0,
    );
    await retype(page, '# <i>mine</i>');
    await press(page, 'Library');
    await page.getByRole('searchbox').fill('guanella9');
    await press(page, 'Guanella9');
    await page.reload();
    await inState(page, 'current');
    expect(await page.locator('#verdict').textContent()).toContain('Guanella9');

    await press(page, 'Design for me');
    await page.getByLabel('An end-fed').check();
    await page.getByLabel('Or the ratio').fill('64:1');
    const watts = page.locator('#design-form').getByLabel('Power (W)');
    await watts.fill('1,500');
    await page.reload();
    await press(page, 'Design for me');
    const output = page.getByLabel('Output (Ω)');
    expect([await output.inputValue(), await output.getAttribute('placeholder')]).toEqual(['', String(64 * 50)]);
    await press(page, 'Design');
    await page.getByText(/Power \(W\).*the comma in 1,500 could be a decimal comma/).waitFor();
    await watts.fill('');
    // Both in one turn, so that the search can't end between them.
    await page.evaluate(() => {
      for (const id of ['run-design', 'cancel-design']) document.getElementById(id).click();
    });
    await page.locator('#design-progress').waitFor({ state: 'hidden' });
    expect(await page.locator('#proposals li').count()).toBe(0);
    // A click fails on a button that something covers.
    await drop(page, { 'photo.s1p': '\0\0\0\0' }, page.locator('#design-form'));
    expect(await page.locator('#notices li').textContent()).toContain('photo.s1p');
    await press(page, 'Dismiss');
    await press(page, 'Close');

    await press(page, 'My designs');
    expect(await page.locator('#design-list li').count()).toBe(1);
    expect(await page.locator('#design-list').textContent()).toContain('# <i>mine</i>');
    await press(page, 'Guanella4.tlt');
    expect(await textOf(page)).toBe('# <i>mine</i>');
  });

  it('opens what version 1 stored, leaves a newer record alone, and follows another tab', async () => {
    const stored = JSON.parse(readFileSync('test/fixtures/playground/storage-v1.json', 'utf8'));
    stored['tlt-playground/design/newer'] = '{"format":2}';
    const localStorage = Object.entries(stored).map(([name, value]) => ({ name, value }));
    const page = await visit(url, {
      storageState: { cookies: [], origins: [{ origin: new URL(url).origin, localStorage }] },
    });
    await inState(page, 'current');
    const { text } = JSON.parse(stored['tlt-playground/design/0123456789abcdef']);
    expect(await textOf(page)).toBe(text);
    expect(await page.getByRole('textbox', { name: 'length' }).inputValue()).toBe('70 cm');
    expect(await page.getByRole('checkbox', { name: 'outn' }).isChecked()).toBe(true);
    expect(await page.locator('#notices').textContent()).toContain('1 stored record is');
    expect(await page.evaluate(() => ({ ...window.localStorage }))).toEqual(stored);

    const other = await page.context().newPage();
    await other.goto(page.url());
    await inState(other, 'current');
    await editorOf(other).press('ControlOrMeta+End');
    await other.keyboard.insertText('# from the other tab');
    await editorOf(page).getByText('# from the other tab').waitFor();
    await drop(page, { 'load.tlt': LOAD, 'parts.tlt': 'let R = 100 ohm' });
    await page.getByRole('heading', { name: 'load.tlt' }).waitFor();
    expect((await requirementsOn(page))[0]).toMatch(/^pass .* 2 at /);
  });

  it('opens a FILE with errors, and keeps the edit when the FILE changes on disk', async () => {
    write('parts.tlt', 'let R = 75 ohm');
    const server = await startPlayground([write('load.tlt', `${LOAD}}`)]);
    onTestFinished(() => server.stop());
    const page = await visit(server.url);
    await inState(page, 'failed');
    expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual(['}']);
    await retype(page, LOAD);
    expect((await requirementsOn(page))[0]).toContain(' 1.5 at ');

    write('load.tlt', LOAD.replace('z = 50', 'z = 30'));
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await page.getByText('changed on disk').waitFor();
    expect((await requirementsOn(page))[0]).toContain(' 2.5 at ');
    await press(page, 'Open the edited one');
    await page.reload();
    expect((await requirementsOn(page))[0]).toContain(' 1.5 at ');
    expect(await textOf(page)).toBe(LOAD);
  });
});
