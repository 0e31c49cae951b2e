import { expect, test } from 'vitest';
import { safePower } from '../../../src/apps/web/worker/safe-power.js';
import { compile, design, power, report } from '../../../src/index.js';
import { tlt } from '../../support/tools.js';
import { BALUN } from './designs.js';

const USE = { mode: 'ft8', duration: 600, enclosure: 'box', ambient: 313.15 };
const WORDS = /FT8 at 50 % duty, for 10 min from cold, in a closed box in air at 40 °?C/;
/** Without markup, comment signs or line breaks. */
const plain = (text: string): string => text.replace(/<[^>]*>|\n#/g, ' ').replace(/\s+/g, ' ');

test('the command states the load, the bias and any raised limit, between its verdict and its limits', () => {
  const flags = '--mode ft8 --for 10min --enclosure box --ambient 40C --load high=60-j5 --dc in=1A --dc outp=-1A';
  const words = `power Choke --power 9kW --freq 7MHz ${flags} --rise 60K --cable-temperature 90C --tuned`;
  const { stdout, stderr } = tlt(words.split(' '));
  const [verdict] = plain(stdout).match(/Safe power.*The lowest limits/);
  for (const text of [verdict, stderr.match(/.*\[over-safe-power]/)[0]]) {
    expect(text).toMatch(WORDS);
    expect(text).toMatch(/through a tuner.*60 - j5 ohm on high.*1 A DC into in.*rise of 60 K.*allowed 90 C/);
  }
});

test('the usual conditions are stated too', () => {
  expect(power(compile(BALUN), { power: 1, frequencies: [7e6] }).conditions).toBe(
    'a carrier at 100 % duty, with no time limit, in open air at 25 C',
  );
});

test("each of a report's verdicts, plots and limits carries them, so that it can be printed alone", () => {
  const { html, figures } = report(compile(BALUN), { points: 5, power: { power: 100, ...USE } });
  const verdicts = html.match(/<li class="(pass|fail|open)">.*/g).filter((item) => / k?W\b/.test(item));
  const plots = figures.filter(({ id }) => id.startsWith('power-')).map(({ svg }) => svg);
  const [limits] = html.match(/<caption>The lowest limits.*?<caption>/s);
  expect([verdicts.length, plots.length]).toEqual([2, 4]);
  for (const text of [...verdicts, ...plots, limits]) expect(plain(text)).toMatch(WORDS);
});

test("so does the playground's figure", () => {
  const use = { mode: 'ft8', duration: '10 min', enclosure: 'box', ambient: '40', band: '40m' };
  expect(safePower({ file: 'a.tlt', text: BALUN, settings: {}, files: {}, use }).verdict).toMatch(WORDS);
});

test('so does each figure of a proposal, of its file and of a refusal', () => {
  const request = { from: 50, to: 200, band: { low: 7e6, high: 7.3e6 }, have: ['FT140-43'], ...USE };
  const { proposals, text } = design({ ...request, power: 50 });
  const refusals = design({ ...request, power: 5000 }).diagnostics.map(({ message }) => message);
  const ratings = plain([text, ...proposals.map(({ summary }) => summary), ...refusals].join(' '))
    .split(/(?=safe to |than the safe )/)
    .slice(1);
  expect(ratings.length).toBeGreaterThan(3);
  for (const rating of ratings) expect(rating.slice(0, 220)).toMatch(WORDS);
});

test.each([
  ['matched', {}],
  ['into a load behind a tuner', { load: { re: 4000, im: 500 }, tuned: true }],
])("a designed file gives a capacitor's highest voltage and current: %s", (_, more) => {
  const band = { low: 3.5e6, high: 29.7e6 };
  const { text } = design({ from: 50, to: 2450, band, power: 50, mode: 'ssb', vswr: 2, loss: 1.2, ...more });
  const [, volts, amperes] = plain(text).match(/up to ([\d.]+) V peak across it and ([\d.]+) A peak/);
  const uses = [
    { tuned: false, loads: { output: 2450 } },
    ...(more.load ? [{ tuned: true, loads: { output: more.load } }] : []),
  ];
  const found = uses.map((use) => power(compile(text), { power: 50, points: 500, ...use }).lumped[0]);
  const [voltage, current] = ['voltage', 'current'].map((key) => found.flatMap((part) => part[key]));
  for (const share of [volts / Math.max(...voltage), amperes / Math.max(...current)]) {
    expect(share).toBeGreaterThanOrEqual(1);
    expect(share).toBeLessThan(1.011);
  }
});

test('a file that was designed for a temperature says so above its figures', () => {
  const request = { from: 50, to: 200, band: { low: 7e6, high: 7.3e6 }, have: ['FT140-43'], temperature: 333.15 };
  expect(plain(design(request).text)).toContain('Caution: its figures are for copper and cores at 60 C');
});
