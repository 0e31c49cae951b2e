import { expect, test } from 'vitest';
import { attenuation, seriesImpedance } from '../../src/model/physics/cable.js';
import { cableNamed, coreOf } from '../model/physics/compiled-parts.js';

// Fair-Rite's figures, as OpenMagnetics/MAS lists them: the Curie point in C, and saturation in T at 25 C.
test.each([
  [31, 130, 0.35],
  [43, 130, 0.35],
  [52, 250, 0.4],
  [61, 300, 0.247],
  ['61LF', 300, 0.247],
  [67, 450, 0.25],
  [73, 160, 0.42],
  [75, 140, 0.48],
  [77, 200, 0.517],
])("the limits of mix %s are within the maker's", (mix, curie, saturation) => {
  const { material } = coreOf('FT240', `Mix${mix}`);
  expect(material.curieTemperature).toBeLessThanOrEqual(curie + 273.15);
  expect(material.saturation).toBeLessThanOrEqual(saturation + 1e-12);
});

// Seven strands of steel, clad to 40 % of copper's conductivity, and a braid that adds about a tenth.
test.each([
  ['RG174', 0.16e-3],
  ['RG179', 0.102e-3],
])('%s has the DC resistance of its conductors', (name, strand) => {
  const centre = 1 / (0.4 * 5.8e7 * 7 * Math.PI * (strand / 2) ** 2);
  const ratio = seriesImpedance(cableNamed(name), 1).re / centre;
  expect([ratio > 1, ratio < 1.2]).toEqual([true, true]);
});

test("RG174 keeps Belden's 3.3 dB per 100 ft at 10 MHz", () => {
  const loss = attenuation(cableNamed('RG174'), 10e6) * 8.68589 * 30.48;
  expect(Math.abs(loss / 3.3 - 1)).toBeLessThan(0.1);
});
