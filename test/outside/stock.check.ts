import { expect, test } from 'vitest';
import { goalOf } from '../../src/advice/synthesis/goal/specification.js';
import { coresFor } from '../../src/advice/synthesis/parts/cores.js';
import { readData } from './data.js';

function rows(file) {
  const [header, ...lines] = new TextDecoder().decode(readData('cores', file)).trim().split(/\r?\n/);
  return lines.map((line) => Object.fromEntries(header.split(',').map((name, at) => [name, line.split(',')[at]])));
}

test("every core that design may choose is in a maker's list, in that mix and within 4 % of that size", () => {
  const ring = (mix, sizes, scale) => ({ mix, sizes: sizes.map((size) => size * scale) });
  const made = [
    ...['ferrite_toroids_fair-rite.csv', 'iron_powder_toroids_micrometals.csv']
      .flatMap(rows)
      .map((row) => ring(row.mix, [row.od_mm, row.id_mm, row.height_mm], 1e-3)),
    ...rows('ferrite_toroids_amidon.csv').map((row) => ring(row.mix, [row.od_in, row.id_in, row.height_in], 0.0254)),
    ...rows('binoculars_amidon.csv').map((row) => ring(row.mix, [row.A_width_mm, row.B_length_mm], 1e-3)),
  ];
  const cores = coresFor(goalOf({ from: 50, to: 200, band: { low: 1e5, high: 1e6 } }));
  const unlisted = cores.filter(({ body, material }) => {
    const own = body.form === 'toroid' ? [body.outer, body.hole, body.height] : [body.width, body.length];
    const isSame = ({ mix, sizes }) =>
      mix === material.name.match(/\d+/)[0] &&
      sizes.length === own.length &&
      sizes.every((size, at) => Math.abs(size / own[at] - 1) < 0.04);
    return !made.some(isSame);
  });
  expect(cores.length).toBeGreaterThan(100);
  // The sleeve of the measured 49:1 transformer, whose builder gives its part number.
  expect(unlisted.map(({ orderName }) => orderName)).toEqual(['Fair-Rite 2643625002']);
});
