import { expect, test } from 'vitest';
import { compile, design, instructions, listLibrary, report, windingPictures } from '../../../src/index.js';
import { parseSvg } from '../../apps/report/read-diagram.js';

/** In m: where a toroid's picture puts each end, by the end's name, at the scale that the core's own size gives. */
function drawnEnds(svg, { outer }) {
  const picture = parseSvg(svg);
  const ring = picture.querySelector('[fill-rule]');
  if (!ring) return [];
  const scale = outer / (2 * Number(ring.getAttribute('d').match(/^M-([\d.]+)/)[1]));
  return [...picture.querySelectorAll('g > circle')].map((mark) => ({
    name: mark.nextElementSibling.textContent,
    at: ['cx', 'cy'].map((axis) => scale * Number(mark.getAttribute(axis))),
  }));
}

/** For each two ends on one toroid that the sheet solders together: how much they have in hand, in m. */
function spareAtJoints(transformer) {
  const { cuts, steps } = instructions(transformer);
  const { cores, lines, windings } = transformer.design;
  const offCore = (name) => {
    const { finished, tail } = cuts.find(({ names }) => names.includes(name));
    const path = [...lines, ...windings].find((one) => one.name === name);
    const { shape, stack } = cores.find((core) => core.name === path.core);
    const { outer, hole, height } = shape.body;
    const thickness = path.cable?.outline.thickness ?? path.wire.insulated;
    const turns = Math.abs(path.turns);
    const snug = turns < 2 ? height * stack : turns * (2 * height * stack + outer - hole + Math.PI * thickness);
    return (finished - snug) / 2 + tail;
  };
  const rows = steps.at(-1).items;
  return windingPictures(transformer).flatMap(({ title, svg }) => {
    const body = cores.find(({ name }) => title === `Core ${name}, as wound`)?.shape.body;
    const ends = body ? drawnEnds(svg, body) : [];
    return ends.flatMap((one, index) =>
      ends
        .slice(0, index)
        .filter((other) => rows.some((row) => [one, other].every(({ name }) => row.includes(` ${name}`))))
        .map((other) => {
          const apart = Math.hypot(one.at[0] - other.at[0], one.at[1] - other.at[1]);
          return offCore(one.name.split(' ')[0]) + offCore(other.name.split(' ')[0]) - apart;
        }),
    );
  });
}

function expectReach(transformer) {
  const { lines, windings } = transformer.design;
  for (const spare of spareAtJoints(transformer)) expect(spare).toBeGreaterThan(0);
  for (const { names, finished } of instructions(transformer).cuts)
    expect(finished, names.join()).toBe([...lines, ...windings].find(({ name }) => name === names[0]).length);
}

test.each(listLibrary('transformers').map(({ name }) => name))(
  'every joint of %s reaches in its picture, with the length that its model has',
  (library) => expectReach(compile({ library })),
);

test.each([
  ['Trifilar9', { turns: 4, shape: 'FT290' }],
  ['Ruthroff4', { turns: 14, shape: 'FT140', cable: 'RG316' }],
  ['Guanella4OneCore', { turns: 4 }],
  ['Guanella', { n: 6 }],
])('and so does %s with %o', (library, set) => expectReach(compile({ library }, { set })));

test('designed files reach too, and their sheets give the rating for their own use', () => {
  const { proposals } = design({ from: 50, to: 200, band: { low: 3.5e6, high: 30e6 }, power: 400, mode: 'ssb' });
  const transformers = proposals.map(({ text }) => compile(text));
  expect(transformers.flatMap(spareAtJoints).length).toBeGreaterThan(0);
  for (const transformer of transformers) expectReach(transformer);
  for (const options of [{}, { power: { power: 400 } }]) {
    const { html, pass } = report(transformers[0], { points: 5, range: false, ...options });
    expect(pass).toBe(true);
    expect(html.match(/<header>.*<\/header>/s)[0]).toMatch(/Designed for 50 ohm.*✓ 400 W is within.*SSB at 25 % duty/s);
  }
});

test("so does an amplifier's output, whose three cores all meet", () => {
  const request = { from: 5.56, to: 50, supply: true, band: { low: 1.8e6, high: 54e6 }, power: 600, mode: 'ssb' };
  for (const { text } of design({ ...request, have: ['4 x FT240-43', 'RG316', 'RG400', '12 AWG'] }).proposals)
    expectReach(compile(text));
});

test('a line that is too short is cut to reach, and the report gives the length to write', () => {
  const short = compile({ library: 'Trifilar9' }, { set: { length: '395 mm' } });
  const [{ finished }] = instructions(short).cuts;
  // The first and the last of seven turns over 300 degrees are 103 degrees apart, which is 47 mm on the bare core.
  expect(spareAtJoints(short)).toHaveLength(1);
  expect(spareAtJoints(short)[0]).toBeGreaterThan(0);
  expect(finished - 0.395 + 0.02).toBeGreaterThan(0.047);
  const warned = (transformer) =>
    report(transformer, { points: 5, range: false }).diagnostics.find(({ code }) => code === 'too-short-to-join');
  const [length] = warned(short).fix.match(/\d+ mm/);
  expect(warned(short.with({ set: { length } }))).toBeUndefined();
});
