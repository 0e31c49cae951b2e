import { Complex } from 'complex.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { permeabilityAt } from '../../../src/model/physics/permeability.js';
import { distanceFromTable } from '../../../src/model/physics/permeability-distance.js';
import { fitPermeability } from '../../../src/model/physics/permeability-fit.js';
import { activeFrequency } from '../../../src/model/physics/permeability-passivity.js';

const EVERYWHERE = { low: 0, high: Number.POSITIVE_INFINITY };
const HF = { low: 1.8e6, high: 54e6 };

const sweep = (low, high, points) => Array.from({ length: points }, (_, i) => low * (high / low) ** (i / (points - 1)));
const tabulate = (curve, frequencies) => ({ frequencies, mu: frequencies.map((f) => [curve(f).re, -curve(f).im]) });
const debye = (f) => new Complex(799).div(new Complex(1, f / 6e6)).add(1);
// Cole-Cole dispersion is causal but not rational, so no fit can be exact.
const coleCole = (f) => new Complex(2000).div(new Complex(0, f / 2e6).pow(0.75).add(1)).add(1);
const polesOf = ({ relaxations, resonances }) => relaxations.length + 2 * resonances.length;

function withNoise({ frequencies, mu }, share) {
  let state = 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
  return { frequencies, mu: mu.map((row) => row.map((part) => part + share * Math.hypot(...row) * next())) };
}

function expectPhysical(fit) {
  expect(activeFrequency(fit)).toBeUndefined();
  expect(fit.limit).toBeGreaterThanOrEqual(0);
  expect(permeabilityAt(fit, 0).re).toBeGreaterThan(0);
  expect(sweep(1e-3, 1e15, 400).filter((f) => !(permeabilityAt(fit, f).im <= 0))).toEqual([]);
}

describe('fitting a permeability table', () => {
  it('recovers a single relaxation with one pole', () => {
    const fit = fitPermeability(tabulate(debye, sweep(1e4, 1e9, 60)));
    expect(polesOf(fit)).toBe(1);
    expect(fit.relaxations[0].frequency / 6e6).toBeCloseTo(1, 2);
    expect(fit.relaxations[0].weight / 799).toBeCloseTo(1, 2);
  });

  it('follows a Cole-Cole curve, the same on every run', () => {
    const table = tabulate(coleCole, sweep(1e4, 1e9, 100));
    const fit = fitPermeability(table);
    expectPhysical(fit);
    expect(distanceFromTable(fit, table, HF).error).toBeLessThan(0.02);
    expect(distanceFromTable(fit, table, HF).lossError).toBeLessThan(0.05);
    expect(fitPermeability(table)).toEqual(fit);
  });

  it('stays on the curve between rows a decade apart', () => {
    const fit = fitPermeability(tabulate(debye, [1e5, 1e6, 1e7, 1e8]));
    expect(distanceFromTable(fit, tabulate(debye, sweep(1e5, 1e8, 100)), EVERYWHERE).error).toBeLessThan(0.03);
  });

  it('passes through a single row', () => {
    const table = { frequencies: [7e6], mu: [[400, 350]] };
    const fit = fitPermeability(table);
    expectPhysical(fit);
    expect(distanceFromTable(fit, table, EVERYWHERE).error).toBeLessThan(0.01);
  });

  it('gives a constant for a table without loss', () => {
    const fit = fitPermeability({ frequencies: [1e6, 1e7, 1e8], mu: Array(3).fill([10, 0]) });
    expect(polesOf(fit)).toBe(0);
    expect(fit.limit).toBeCloseTo(10, 2);
  });

  it('sees through the noise and a glitch in a long sweep', () => {
    const frequencies = Array.from({ length: 5000 }, (_, i) => 1e5 + 2e4 * i);
    const noisy = withNoise(tabulate(coleCole, frequencies), 0.05);
    noisy.mu[150] = [1e5, 1e5];
    const fit = fitPermeability(noisy);
    expectPhysical(fit);
    expect(distanceFromTable(fit, tabulate(coleCole, frequencies), HF).error).toBeLessThan(0.02);
  });

  it('keeps the inductance of a low-loss core whose measured loss dips below zero', () => {
    const truth = tabulate((f) => new Complex(10, -0.02 - f / 3e8), sweep(1e5, 3e7, 800));
    const fit = fitPermeability(withNoise(truth, 0.01));
    expectPhysical(fit);
    expect(distanceFromTable(fit, truth, EVERYWHERE).error).toBeLessThan(0.01);
  });

  it.each([2, 10, 100])('follows a self-resonance with a Q of %d', (q) => {
    const table = tabulate(
      (f) => new Complex(10).div(new Complex(1 - (f / 2e7) ** 2, f / 2e7 / q)),
      sweep(1e6, 6e7, 2000),
    );
    const fit = fitPermeability(table);
    expectPhysical(fit);
    expect(distanceFromTable(fit, table, EVERYWHERE).error).toBeLessThan(0.03);
  });

  it('is physical whatever the rows hold', () => {
    const row = fc.tuple(fc.integer({ min: -200, max: 3000 }), fc.integer({ min: -20, max: 3000 }));
    const property = fc.property(fc.array(row, { minLength: 1, maxLength: 12 }), (rows) => {
      const mu = [[500, 5], ...rows];
      expectPhysical(fitPermeability({ frequencies: sweep(1e5, 1e8, mu.length), mu }));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  }, 30_000);

  it.each([[[]], [[[0, 0]]], [[[-50, 3]]], [[[100, -90]]]])('refuses %j, which is no core', (mu) => {
    expect(() => fitPermeability({ frequencies: mu.map(() => 1e6), mu })).toThrow(/no passive core/);
  });
});

describe('distance from a table', () => {
  const relaxation = { limit: 0, relaxations: [{ weight: 200, frequency: 1e6 }], resonances: [] };
  const table = {
    frequencies: [1e6, 1e7],
    mu: [
      [60, 80],
      [1, 1],
    ],
  };

  it('is relative to the rows in the band', () => {
    const { error, lossError } = distanceFromTable(relaxation, table, { low: 1e6, high: 2e6 });
    expect(error).toBeCloseTo(Math.hypot(40, 20) / 100, 12);
    expect(lossError).toBeCloseTo(0.25, 12);
  });

  it('is undefined where there are none', () => {
    expect(distanceFromTable(relaxation, table, { low: 2e6, high: 3e6 })).toBeUndefined();
  });
});

it('follows a table whose permeability is under 1, as that of a brass slug is', () => {
  const brass = (f) => new Complex(0.5).div(new Complex(1, f / 6e6)).add(0.4);
  const fit = fitPermeability(tabulate(brass, sweep(1e5, 1e8, 31)));
  for (const f of [1e3, 1e6, 1e7, 5e7]) expect(permeabilityAt(fit, f).div(brass(f)).sub(1).abs()).toBeLessThan(0.01);
});
