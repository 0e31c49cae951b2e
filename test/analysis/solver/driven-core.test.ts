import { expect, test } from 'vitest';
import { drivenCore } from '../../../src/analysis/solver/driven-core.js';
import { singlePole } from '../../../src/model/physics/core.js';
import { MU0 } from '../../support/closed-forms.js';

const [mu, area, path] = [1000, 1e-4, 0.1];
const permeance = (MU0 * area) / path;
const voltsOn = (permeability, drive) =>
  drivenCore({ permeance, material: { permeability } }, { initial: mu, saturation: 0.3, area, path }, drive).volts;

test('far from saturation, a core of one pole takes a ramp as an inductor beside a resistor does', () => {
  const [resistance, step] = [4, 1e-8];
  const inductance = mu * permeance;
  const parallel = 2 * Math.PI * 1e6 * inductance;
  // 1 mV a microsecond. The generator stops once the run is over, which must not matter.
  const generator = (time) => (time < 2e-6 ? 1e3 * time : 0);
  const volts = voltsOn(singlePole(mu, 1e6), { generator, resistance, step, steps: 100 });
  const timeConstant = inductance * (1 / resistance + 1 / parallel);
  for (const index of [1, 10, 50, 100]) {
    const expected = ((1e3 * inductance) / resistance) * -Math.expm1((-index * step) / timeConstant);
    expect(volts[index] / expected).toBeCloseTo(1, 3);
  }
});

test('a core at its resonance settles to the resistance that its damping gives', () => {
  const [frequency, damping] = [1e6, 0.4];
  const omega = 2 * Math.PI * frequency;
  // There μ = −j·mu/(2·damping), so a source of this resistance loses half of its volts.
  const resistance = (omega * permeance * mu) / (2 * damping);
  const permeability = { limit: 0, relaxations: [], resonances: [{ weight: mu, slope: 0, frequency, damping }] };
  const generator = (time) => 1e-3 * Math.sin(omega * time);
  const step = 1 / (400 * frequency);
  const volts = voltsOn(permeability, { generator, resistance, step, steps: 2400 });
  for (const index of [2050, 2100, 2250]) expect(volts[index] / generator(index * step)).toBeCloseTo(0.5, 3);
});
