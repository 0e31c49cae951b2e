import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { attenuation, nominalImpedance } from '../../src/model/physics/cable.js';
import { permeabilityAt } from '../../src/model/physics/permeability.js';
import { cableNamed, coreOf } from '../model/physics/compiled-parts.js';

/** Each part's name and the first line of its description. */
const partsIn = (...files) =>
  files
    .flatMap((file) => [...readFileSync(`models/parts/${file}.tlt`, 'utf8').matchAll(/# (.*)\n(?:#.*\n)+let (\w+)/g)])
    .map(([, summary, name]) => ({ name, summary }));

describe('parts are what their descriptions say', () => {
  it.each(partsIn('coax', 'semi-rigid', 'pairs'))('$name has its impedance', ({ name, summary }) => {
    const stated = Number(summary.match(/([\d.]+) ohm/)[1]);
    expect(Math.abs(nominalImpedance(cableNamed(name)) / stated - 1)).toBeLessThan(0.03);
  });

  it.each(partsIn('materials'))('$name has its permeability', ({ name, summary }) => {
    const stated = name === 'Mix61LF' ? 125 : Number(summary.match(/permeability ([\d.]+)/)[1]);
    const { permeability } = coreOf('FT240', name).material;
    expect(Math.abs(permeabilityAt(permeability, 0).re / stated - 1)).toBeLessThan(0.1);
  });

  it.each(partsIn('toroids', 'sleeves', 'binoculars'))("$name's Ae/le suits its dimensions", ({ name }) => {
    const { area, path, body } = coreOf(name, 'Mix43').shape;
    const [outer, length] = body.form === 'toroid' ? [body.outer, body.height] : [body.height, 2 * body.length];
    const ideal = (length * Math.log(outer / body.hole)) / (2 * Math.PI);
    // Rounded edges, paint and a binocular's shared centre all take ferrite away.
    expect(area / path / ideal).toBeGreaterThan(body.form === 'toroid' ? 0.8 : 0.6);
    expect(area / path / ideal).toBeLessThan(1.1);
  });

  it.each(partsIn('wire'))('$name has the diameter of its gauge', ({ name, summary }) => {
    const [, size, unit] = summary.match(/([\d.]+) (AWG|mm|square mm)/);
    const sizes = { AWG: 0.127 * 92 ** ((36 - size) / 39), mm: size, 'square mm': Math.sqrt((4 * size) / Math.PI) };
    const diameter = sizes[unit] / 1000;
    const { resistance } = cableNamed(`pair(wire = ${name}, er = 2)`);
    expect(Math.abs((resistance * 5.8e7 * Math.PI * diameter ** 2) / 8 - 1)).toBeLessThan(0.015);
  });

  it('Coax25 loses about 0.1 dB a foot at 500 MHz', () => {
    expect(attenuation(cableNamed('Coax25'), 5e8) * 8.686 * 0.3048).toBeCloseTo(0.1, 2);
  });
});
