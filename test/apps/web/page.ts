import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { IS_FIREFOX, launchBrowser, watchedPage } from '../../support/browser.js';

let downloads: string;

/** One browser for a suite. After each test, its pages must have logged nothing and stayed on their own origin. */
export function visitor() {
  let browser: Browser;
  const visits = [];
  beforeAll(async () => {
    downloads = mkdtempSync(join(tmpdir(), 'tlt-downloads-'));
    browser = await launchBrowser(downloads);
  });
  afterAll(async () => {
    await browser.close();
    rmSync(downloads, { recursive: true, force: true });
  });
  afterEach(async () => {
    for (const { context, messages, requests, url } of visits.splice(0)) {
      await context.close();
      expect(messages).toEqual([]);
      expect(requests).toContain(new URL('worker.js', url).href);
      expect(requests.filter((request) => !request.startsWith(new URL('.', url).href))).toEqual([]);
    }
  });
  return async (url, options = {}) => {
    const watched = await watchedPage(browser, { viewport: { width: 1400, height: 900 }, ...options });
    visits.push({ ...watched, url });
    watched.context.setDefaultTimeout(90_000);
    await watched.page.goto(url);
    return watched.page;
  };
}

export const inState = (page, state) => page.waitForSelector(`#results[data-state=${state}]`);
export const editorOf = (page) => page.getByRole('textbox', { name: 'The design' });
export const textOf = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export async function retype(page, text) {
  await editorOf(page).press('ControlOrMeta+a');
  if (!IS_FIREFOX) return page.keyboard.insertText(text);
  // WebDriver BiDi would type it a key at a time, and the editor would close each bracket itself. So it is pasted.
  await editorOf(page).evaluate((editor, pasted) => {
    const paste = new Event('paste', { bubbles: true, cancelable: true });
    editor.dispatchEvent(Object.assign(paste, { clipboardData: { getData: () => pasted } }));
  }, text);
}

/** Each requirement's row, once the results are current. */
export async function requirementsOn(page) {
  await inState(page, 'current');
  const rows = await page.locator('#requirement-rows tr').all();
  return Promise.all(
    rows.map(async (row) => (await row.locator('td').allTextContents()).slice(0, 4).join(' ').slice(2)),
  );
}

/** The same rows, from what `tlt check` prints. */
export const requirementsIn = ({ stdout }) =>
  stdout
    .split('\n')
    .filter((line) => /^(pass|FAIL) /.test(line))
    .map((line) => line.replace(/ +/g, ' ').replace(' worst', ''));

/** Playwright hears of no download from a link in Firefox, so the file is looked for on disk. */
function savedFile() {
  const [name, ...others] = readdirSync(downloads);
  const text = readFileSync(join(downloads, name), 'utf8');
  if (others.length || !text || name.endsWith('.part')) throw new Error('The download is not finished');
  rmSync(join(downloads, name));
  return { name, text };
}

/** With the dialog of downloads open. */
export async function downloaded(page, label) {
  if (IS_FIREFOX) return press(page, label).then(() => vi.waitFor(savedFile, 60_000));
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, label)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

export async function drop(page, files, target = editorOf(page)) {
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(given)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await target.dispatchEvent('drop', { dataTransfer });
}
