import { expect, test } from 'vitest';
import { bandGrid } from '../../../src/analysis/solver/band-grid.js';
import { searchGrid } from '../../../src/analysis/solver/resolved-grid.js';
import { Solver } from '../../../src/analysis/solver/solver.js';
import { C0 } from '../../support/closed-forms.js';
import { between } from '../power/designs.js';

test('a response with no resonance is given no more points', () => {
  const { design } = between('inductor l (in, out) value = 1 uH');
  expect(searchGrid(new Solver(design), design.band, 20)).toEqual(bandGrid(design, design.band, 20));
});

test('a long line is looked at as often in each wavelength as was asked', () => {
  const { design } = between('line t (in, ref) -> (out, ref) cable = coax(z0 = 50, vf = 0.5), length = 50 m');
  const grid = bandGrid(design, design.band, 20);
  const widest = Math.max(...grid.slice(1).map((f, index) => f - grid[index]));
  expect(widest).toBeCloseTo((0.5 * C0) / 50 / 20, 0);
});
