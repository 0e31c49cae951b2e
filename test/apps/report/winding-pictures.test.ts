import { expect, test } from 'vitest';
import { compile, report, windingPictures } from '../../../src/index.js';
import { parseSvg } from './read-diagram.js';

const picturesOf = (body) =>
  windingPictures(compile(`transformer T {\nband 1 MHz to 9 MHz\nport a (in, ref) z = 50\n${body}\n}`)).map(
    ({ svg }) => {
      expect(svg).not.toMatch(/NaN|undefined|Infinity/);
      return parseSvg(svg);
    },
  );
const all = (picture, selector) => [...picture.querySelectorAll(selector)];
const names = (picture) => all(picture, 'text[font-style]').map(({ textContent }) => textContent);
const coil = (core, turns) =>
  picturesOf(`core k ${core}\nwinding w (in, ref) core = k, wire = AWG24, turns = ${turns}`)[0];

/** Clockwise from the bottom, in degrees. */
const anglesOf = (picture) =>
  all(picture, '[data-turn]').map((turn) => {
    const [x, y] = turn
      .querySelector('path')
      .getAttribute('d')
      .match(/-?[\d.]+/g)
      .map(Number);
    return Math.round(((Math.atan2(-x, y) * 180) / Math.PI + 360) % 360);
  });

test('spread turns sit in the middles of equal shares, with the gap at the bottom', () => {
  const picture = coil('shape = FT240, material = Mix43, layout = spread, span = 240 deg', 4);
  expect([anglesOf(picture), names(picture)]).toEqual([
    [90, 150, 210, 270],
    ['in', 'ref'],
  ]);
  expect(all(picture, '[data-crossover]')).toEqual([]);
});

test('a crossover is drawn once, and its second half runs the other way', () => {
  const picture = coil('shape = FT240, material = Mix43, layout = crossover, span = 240 deg', 6);
  expect([anglesOf(picture), all(picture, '[data-crossover]').length]).toEqual([[50, 90, 130, 310, 270, 230], 1]);
});

test('a binocular has each turn, and reversed turns exchange its ends', () => {
  const [forward, reversed] = [3, -3].map((turns) => coil('shape = BN202, material = Mix73, layout = spread', turns));
  expect([all(forward, '[data-turn]').length, names(forward), names(reversed)]).toEqual([
    3,
    ['in', 'ref'],
    ['ref', 'in'],
  ]);
});

test('a cross-section is to scale, and names the nodes of each of eight wires', () => {
  const nodes = ['ref', 'in', 'a', 'b', 'c', 'd', 'e', 'f', 'ref'];
  const [picture] = picturesOf(
    `line t (${nodes.slice(0, 8)}) -> (${nodes.slice(1)}) cable = bundle(wire = AWG18, count = 8, spacing = 2.19 mm), length = 1 m`,
  );
  const wires = all(picture, '[data-wire]').map((wire) => ['cx', 'r'].map((name) => Number(wire.getAttribute(name))));
  expect((wires[7][0] - wires[0][0]) / wires[0][1] / 28).toBeCloseTo(1, 1);
  expect(names(picture)).toEqual(nodes.slice(1).map((node, wire) => `${nodes[wire]} → ${node}`));
});

test('the report has both pictures, and all of the nodes in its parts list', () => {
  const { html, figures } = report(compile({ library: 'Trifilar9' }));
  expect(figures.slice(0, 3).map(({ id }) => id)).toEqual(['wiring', 'wound-core', 'cross-section']);
  expect(html).toContain('(ref, in, mid) → (in, mid, out)');
});
