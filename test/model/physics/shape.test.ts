import { test } from 'vitest';
import { holeFill, permeance, shapeOf } from '../../../src/model/physics/shape.js';
import { near } from '../../analysis/power/designs.js';
import { MU0 } from '../../support/closed-forms.js';

const ring = { form: 'toroid', outer: 0.061, hole: 0.0356, height: 0.0127 };

test("a ring's permeance and area are those of thin rings side by side", () => {
  const count = 2000;
  const width = (ring.outer - ring.hole) / 2 / count;
  const paths = Array.from({ length: count }, (_, i) => 2 * Math.PI * (ring.hole / 2 + (i + 0.5) * width));
  const [first, second] = [1, 2].map((n) => paths.reduce((sum, path) => sum + (ring.height * width) / path ** n, 0));
  near(permeance(shapeOf(ring)), MU0 * first, 1e-6);
  // The effective area is the one over which the flux has its mean density, weighted by flux.
  near(shapeOf(ring).area, first ** 2 / second, 1e-6);
});

test('two turns fill a hole that is twice as wide as their cable', () => {
  const outline = { width: ring.hole / 2, thickness: ring.hole / 2 };
  near(holeFill(ring, [{ turns: 2, outline }]), 1);
  near(holeFill(ring, [{ turns: 1, outline }]), 0.5);
});
