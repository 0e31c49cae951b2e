import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { wiringDiagram } from '../../../src/apps/report/diagram.js';
import { designPlots } from '../../../src/apps/report/plots.js';
import { type Report, report } from '../../../src/apps/report/report.js';
import { compile, listLibrary, sweep, windingPictures } from '../../../src/index.js';
import { hasBrowser, IS_FIREFOX, launchBrowser, watchedPage } from '../../support/browser.js';
import { scratch } from '../../support/tools.js';

const { write } = scratch();

/** Runs in the page: labels that leave their picture, touch each other, or lie across a wire. */
function clashes() {
  const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return [...document.querySelectorAll('svg')].flatMap((svg) => {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll('text')].map((label) => {
      // A text's box holds its line spacing, which has no ink.
      const { left, right, top, bottom, height } = label.getBoundingClientRect();
      return { text: label.textContent, left, right, top: top + 0.2 * height, bottom: bottom - 0.15 * height };
    });
    const ink = [...svg.querySelectorAll('path[stroke-width="1.5"]')].flatMap((path) =>
      Array.from({ length: path.getTotalLength() / 6 }, (_, step) => {
        const { x, y } = path.getPointAtLength(6 * step).matrixTransform(path.getScreenCTM());
        return { left: x, right: x, top: y, bottom: y };
      }),
    );
    return labels
      .filter(
        (label) =>
          label.left < frame.left ||
          label.right > frame.right ||
          label.top < frame.top ||
          label.bottom > frame.bottom ||
          [...labels, ...ink].some((other) => other !== label && touch(label, other)),
      )
      .map(({ text }) => `${svg.parentElement.id}, ${svg.getAttribute('aria-label')}: ${text}`);
  });
}

describe.skipIf(!hasBrowser())('in a browser', () => {
  let browser: Browser;
  let url: string;
  let whole: Report;
  beforeAll(async () => {
    browser = await launchBrowser();
    const transformer = compile({ library: 'Guanella4' });
    const pins = ['in', 'outp', 'outn'];
    const measurement = { network: sweep(transformer, { pins }), pins };
    whole = report(transformer, {
      measurement,
      power: { power: 100 },
      loads: { high: 300 },
      step: { parameter: 'turns', values: [8, 12] },
    });
    url = pathToFileURL(write('report.html', whole.html)).href;
  });
  afterAll(() => browser?.close());

  test('the page asks for nothing, fits a phone, and turns dark except in print', async () => {
    const { page, messages, requests } = await watchedPage(browser, {
      viewport: { width: 360, height: 700 },
      colorScheme: 'dark',
    });
    await page.goto(url);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const brightness = () =>
      page.evaluate(() =>
        ['#loss rect', '#loss text'].map(
          (part) => +getComputedStyle(document.querySelector(part)).fill.match(/\d+/)[0] > 128,
        ),
      );
    expect(await brightness()).toEqual([false, true]);
    await page.emulateMedia({ media: 'print' });
    expect(await brightness()).toEqual([true, false]);
    expect({ messages, requests }).toEqual({ messages: [], requests: [url] });
  });

  test("on a phone the requirements' columns all show", async () => {
    const { page } = await watchedPage(browser, { viewport: { width: 360, height: 700 } });
    await page.goto(url);
    const rights = await page
      .locator('#requirements td')
      .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().right));
    expect(Math.max(...rights)).toBeLessThanOrEqual(360);
  });

  test('a wide diagram lies whole within a phone, until it is asked for at full size', async () => {
    const { page } = await watchedPage(browser, { viewport: { width: 375, height: 700 } });
    await page.setContent(report(compile({ library: 'PushPull' }), { points: 11 }).html);
    const box = () => page.locator('#wiring svg').boundingBox();
    const { x, width, height } = await box();
    expect([x >= 0, x + width <= 375, height > 900]).toEqual([true, true, true]);
    await page.locator('#full-size').check();
    expect((await box()).width).toBeGreaterThan(900);
  });

  test.skipIf(IS_FIREFOX)(
    'the sheet prints on a few pages with the conditions of its rating, and the rest only when asked',
    async () => {
      const { page } = await watchedPage(browser);
      const pages = async () =>
        (await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g).length;
      await page.setContent(report(compile({ library: 'EndFed49' }), { points: 11 }).html);
      await page.emulateMedia({ media: 'print' });
      await page.setViewportSize({ width: 710, height: 970 });
      expect(await pages()).toBe(2);
      // 42 turns can be counted on a core that prints 45 mm across.
      expect((await page.locator('#winding [fill-rule]').boundingBox()).width).toBeGreaterThan((45 * 96) / 25.4);
      await page.setContent(whole.html);
      expect(await pages()).toBeLessThanOrEqual(3);
      expect(await page.locator('body').innerText()).toMatch(
        /estimated safe power is \d+.*100 W into low.*a carrier at 100 % duty.*open air at 25/,
      );
      await page.emulateMedia({ media: null });
      await page.locator('#print-all').check();
      expect(await pages()).toBeGreaterThan(4);
    },
  );

  test('the subcircuit is saved by keyboard, as it is shown', async () => {
    const { page } = await watchedPage(browser);
    await page.goto(url);
    const [download] = await Promise.all([page.waitForEvent('download'), page.locator('.save').press('Enter')]);
    const chunks = await (await download.createReadStream()).toArray();
    expect(download.suggestedFilename()).toBe('Guanella4.lib');
    expect(Buffer.concat(chunks).toString()).toBe(await page.locator('pre').textContent());
  });

  test('each figure is well-formed SVG on its own', async () => {
    const { page } = await watchedPage(browser);
    const faults = await page.evaluate(
      (figures) =>
        figures.filter(({ svg }) => new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('parsererror')),
      whole.figures,
    );
    expect(faults).toEqual([]);
  });

  test("no label of a library transformer's pictures is cut off or overlaps", async () => {
    const { page } = await watchedPage(browser);
    const transformers = listLibrary().filter(({ kind }) => kind === 'transformer');
    const sheets = transformers.map(({ name }, index) => {
      const transformer = compile({ library: name });
      // Plots differ little from one transformer to the next.
      const some = index % 4 ? [] : designPlots(transformer, { points: 41 });
      const plots = [...some, ...windingPictures(transformer)].map(({ svg }) => svg);
      return `<div id="${name}">${wiringDiagram(transformer)}${plots.join('')}</div>`;
    });
    // A small page is laid out far sooner.
    for (const sheet of [...sheets, whole.figures.map(({ svg }) => svg).join('')]) {
      await page.setContent(sheet);
      expect(await page.evaluate(clashes)).toEqual([]);
    }
  });
});
