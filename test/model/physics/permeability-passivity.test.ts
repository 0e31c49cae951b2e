import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { permeabilityAt } from '../../../src/model/physics/permeability.js';
import { activeFrequency } from '../../../src/model/physics/permeability-passivity.js';

const material = (relaxations, resonances = []) => ({
  limit: 1,
  relaxations: relaxations.map(([weight, frequency]) => ({ weight, frequency })),
  resonances: resonances.map(([weight, slope, frequency, damping]) => ({ weight, slope, frequency, damping })),
});

const expectActive = (mu) => expect(permeabilityAt(mu, activeFrequency(mu)).im).toBeGreaterThan(0);

describe('the proof of passivity', () => {
  it('passes a constant, and a negative term that others outweigh', () => {
    expect(activeFrequency(material([]))).toBeUndefined();
    expect(
      activeFrequency(
        material([
          [100, 1e6],
          [-9.99, 1e7],
        ]),
      ),
    ).toBeUndefined();
  });

  it('finds gain on either asymptote, far from every term', () => {
    // The loss tends to Σ weight·frequency / f above the terms, and to f·Σ weight / frequency below them.
    expectActive(
      material([
        [100, 1e6],
        [-10.0000001, 1e7],
      ]),
    );
    expectActive(
      material([
        [100, 1e7],
        [-10.0000001, 1e6],
      ]),
    );
  });

  it('finds a dip too narrow for any sweep', () => {
    // At 1.234567 MHz the relaxation's loss is 50, and the resonance takes away weight / (2·damping).
    const dip = (depth) => material([[100, 1.234567e6]], [[-depth * 2e-7, 0, 1.234567e6, 1e-7]]);
    expectActive(dip(50.01));
    expect(activeFrequency(dip(49.99))).toBeUndefined();
  });

  it('allows a slope of up to 2·damping·weight, typed in decimals', () => {
    expect(activeFrequency(material([], [[3, 4.2, 1e6, 0.7]]))).toBeUndefined();
    expectActive(material([], [[3, 4.2001, 1e6, 0.7]]));
    expectActive(material([], [[3, -0.001, 1e6, 0.7]]));
  });

  it('counts a resonance without damping as active', () => {
    expect(activeFrequency(material([], [[1, 0, 5e6, 0]]))).toBe(5e6);
  });

  it('agrees with a dense sweep', () => {
    const weight = fc.integer({ min: -30, max: 100 });
    const frequency = fc.integer({ min: 40, max: 90 }).map((tenths) => 10 ** (tenths / 10));
    const damping = fc.integer({ min: 1, max: 30 }).map((tenths) => tenths / 10);
    const terms = [fc.tuple(weight, frequency), fc.tuple(weight, weight, frequency, damping)];
    const sweep = Array.from({ length: 600 }, (_, i) => 10 ** (2 + i / 60));
    const property = fc.property(...terms.map((term) => fc.array(term, { maxLength: 4 })), (first, second) => {
      const mu = material(first, second);
      if (activeFrequency(mu) !== undefined) expectActive(mu);
      else expect(Math.max(...sweep.map((f) => permeabilityAt(mu, f).im))).toBeLessThan(1e-10);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
