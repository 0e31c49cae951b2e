import { expect, test } from 'vitest';
import { cableNamed } from './compiled-parts.js';

test("a twisted pair's heat crosses the jacket of one wire", () => {
  const cable = cableNamed('twisted(wire = 0.5 mm, jacket = 0.8 mm, er = 3, pitch = 5 mm)');
  const { insulation } = cable.kind.thermalSection(cable, false);
  // Conduction through a tube, at 0.2 W/m·K.
  expect(insulation).toBeCloseTo(Math.log(0.8 / 0.5) / (2 * Math.PI * 0.2), 6);
});
