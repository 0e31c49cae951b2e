import { readFileSync } from 'node:fs';
import { Complex } from 'complex.js';
import { describe, expect, it } from 'vitest';
import { FERRITES, ferriteTable, materialsFile } from '../../scripts/library/materials.js';
import { permeabilityAt } from '../../src/model/physics/permeability.js';
import { distanceFromTable } from '../../src/model/physics/permeability-distance.js';
import { fitPermeability } from '../../src/model/physics/permeability-fit.js';
import { activeFrequency } from '../../src/model/physics/permeability-passivity.js';
import { dataPath } from './data.js';
import { measuredImpedances } from './measured-impedance.js';

const HF = { low: 1.8e6, high: 54e6 };
const elementsOf = ({ relaxations, resonances }) =>
  relaxations.reduce((sum, { weight }) => sum + (weight < 0 ? 3 : 2), 1 + 5 * resonances.length);

describe("Fair-Rite's tables", () => {
  it.each(FERRITES)('$name is fitted closely, and is passive', ({ name, file }) => {
    const table = ferriteTable(dataPath(), file);
    const fit = fitPermeability(table);
    const [error, lossError] = name === 'Mix52' ? [0.05, 0.2] : [0.03, 0.1];
    expect(distanceFromTable(fit, table, HF).error).toBeLessThan(error);
    expect(distanceFromTable(fit, table, HF).lossError).toBeLessThan(lossError);
    expect(distanceFromTable(fit, table, { low: 1e5, high: 2e8 }).error).toBeLessThan(0.12);
    expect(Math.abs(permeabilityAt(fit, 0).re / table.mu[0][0] - 1)).toBeLessThan(0.08);
    expect(activeFrequency(fit)).toBeUndefined();
    expect(elementsOf(fit)).toBeLessThanOrEqual(34);
  });

  it('give the materials in the library', () => {
    expect(readFileSync('models/parts/materials.tlt', 'utf8')).toBe(materialsFile(dataPath()));
  });
});

describe('measured cores', () => {
  it.each([
    ['ft37-43-torroid.s1p', 0.02],
    ['nus-w358/05.s2p', 0.02],
    ['ft240-43.s1p', 0.04],
  ])('%s is fitted within %d at HF', (file, tolerance) => {
    const points = measuredImpedances(file);
    const mu = points.map(({ f, z }) => z.div(new Complex(0, f * 1e-8))).map(({ re, im }) => [re, -im]);
    const table = { frequencies: points.map(({ f }) => f), mu };
    expect(distanceFromTable(fitPermeability(table), table, HF).error).toBeLessThan(tolerance);
  });
});
