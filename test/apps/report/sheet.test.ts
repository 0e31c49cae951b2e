import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, readNetwork, report, windingPictures } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';
import { parseSvg } from './read-diagram.js';

const design = (body, parameters = '') =>
  compile(`transformer T${parameters} {\nband 1 MHz to 10 MHz\nport a (in, ref) z = 50\n${body}\n}`);
const sectionOf = (html, id) =>
  html.match(new RegExp(`<section id="${id}".*?</section>`, 's'))[0].replace(/<svg.*?<\/svg>/gs, '');
const cellsOf = (section) => [...section.matchAll(/<td>(.*?)<\/td>/g)].map(([, cell]) => cell);
const divider = design(
  'port b (out, ref) z = 50\nresistor r1 (in, out) value = r\nrequire vswr(a) <= 2',
  '(r = 25 ohm)',
);

test('the readings of a series resistor are its sums', () => {
  const cells = cellsOf(sectionOf(report(divider, { points: 5 }).html, 'test'));
  expect(cells.slice(0, 4).map((cell) => cell.replace('−', '+'))).toEqual([
    '1.50',
    '75.0 + j0.0',
    'open',
    '25.0 + j0.0',
  ]);
});

test('each step has its curve and its verdict, with the load', () => {
  const step = { parameter: 'R', values: [25, '75 ohm'] };
  const { html, figures, pass } = report(divider, { points: 5, step, loads: { b: 60 } });
  expect([cellsOf(sectionOf(html, 'steps')), pass]).toEqual([['✓ 1.7', '✗ 2.7'], true]);
  expect(figures.find(({ id }) => id === 'vswr-stepped').svg).toMatch(/r = 25 ohm.*r = 75 ohm/s);
  const many = { parameter: 'r', values: [1, 2, 3, 4, 5, 6, 7] };
  expect(faultsOf(() => report(divider, { step: many }))[0].code).toBe('limit-exceeded');
});

test("the sheet opens with the design's cautions and the band that it is judged on, and no other value's warnings", () => {
  const headOf = (source, options) =>
    report(compile(source), { points: 5, range: false, ...options }).html.match(/<header>.*<\/header>/s)[0];
  expect(headOf({ library: 'EndFed49' })).toMatch(/gets hot.*For 3.5 MHz to 14.35 MHz, and plotted over/s);
  const wrapped = `transformer T {\nband 2 MHz to 30 MHz\nport a (in, ref) z = 50\nport b (p, n) z = 200, mode = floating
    use x (in, ref, p, n) Guanella4OneCore\n}`;
  expect(headOf(wrapped)).toMatch(/It uses Guanella4OneCore:.*so use Guanella4 there/s);
  const step = { parameter: 'turns', values: [12, 60] };
  const { html, diagnostics } = report(compile({ library: 'Choke' }), { points: 5, range: false, step });
  expect(diagnostics.some(({ message }) => message.includes('turns = 60'))).toBe(true);
  expect(sectionOf(html, 'steps')).toContain('warning:');
  expect(html.match(/<header>.*<\/header>/s)[0]).not.toContain('turns = 60');
});

test.each([
  ['al = 1 uH', 7, 7],
  ['shape = FT82-43', -2.5, 3],
  ['shape = BN-73-202', 4, 4],
  ['shape = FB2401, material = 73, stack = 50', 1, 0],
])('a core without a layout is drawn with its leads: %s', (core, turns, drawn) => {
  const wound = design(`core k ${core}\nwinding w (in, ref) core = k, turns = ${turns}`);
  const picture = parseSvg(windingPictures(wound)[0].svg);
  expect(picture.querySelectorAll('[data-turn]')).toHaveLength(drawn);
  expect([...picture.querySelectorAll('text[font-style]')].map(({ textContent }) => textContent).sort()).toEqual([
    'in',
    'ref',
  ]);
  expect(report(wound, { points: 5 }).html).not.toMatch(/NaN|undefined|Infinity/);
});

test('a measurement in a fixture is drawn, and said to be so', () => {
  const { network } = readNetwork(readFileSync('docs/examples/synthetic-choke.csv'), 'choke.csv');
  const { html, figures } = report(compile({ library: 'Choke' }), {
    points: 5,
    measurement: { network, fixture: 'series' },
  });
  expect(sectionOf(html, 'measurement')).toContain('in a series fixture.');
  expect(figures.map(({ id }) => id)).toContain('measured-transmission');
});
