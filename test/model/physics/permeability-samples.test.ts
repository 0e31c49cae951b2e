import { test } from 'vitest';
import { sampleAt } from '../../../src/model/physics/permeability-samples.js';
import { near } from '../../analysis/power/designs.js';

test('a permeability that falls as a power of frequency is met exactly between its rows', () => {
  const row = (frequency) => ({ frequency, real: 3e6 / frequency ** 0.7, loss: 4e6 / frequency ** 0.7 });
  const found = sampleAt([row(1e6), row(1e7)], 4e6);
  near(found.real, row(4e6).real, 1e-12);
  near(found.loss, row(4e6).loss, 1e-12);
});
