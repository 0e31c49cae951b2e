import { describe, expect, test } from 'vitest';
import { build, compile, listLibrary } from '../../src/index.js';
import { DRIVERS } from '../../src/spice/netlist/stage.js';
import { voltsForFlux } from '../support/stages.js';
import { ENGINES, faultInStage } from './trial.js';

const STEPS_PER_CYCLE = [70, 350, 1400];
/** In T: more than any of the library's ferrites can carry, and ten times the flux that `power` allows from 500 kHz up. */
const OVERDRIVEN = 0.6;

describe.each(listLibrary('transformer').map(({ name }, index) => ({ name, index })))('$name', ({ name, index }) => {
  const transformer = compile({ library: name });
  const { low, high } = transformer.band;
  const bands = [low, Math.sqrt(low * high), high];

  /** Each run is a stage and its options, and is made in both engines. */
  async function expectToRun(subcircuit, runs) {
    for (const ngspice of ENGINES)
      for (const [kind, options] of runs)
        expect
          .soft(
            await faultInStage(kind, transformer, subcircuit, { ...options, ngspice }),
            JSON.stringify([ngspice, kind, options]),
          )
          .toBeUndefined();
  }

  // The stages take turns, so that each meets every band and every step.
  test.each(['wideband', 'lowfreq'])('runs at three steps in three bands, on %s', (model) =>
    expectToRun(
      build(transformer, { model }),
      bands.flatMap((frequency, band) =>
        STEPS_PER_CYCLE.map((stepsPerCycle, step) => [
          DRIVERS[(index + band + step) % 3],
          { frequency, stepsPerCycle },
        ]),
      ),
    ),
  );

  test('runs in every stage with saturation, and far beyond its safe flux', () =>
    expectToRun(build(transformer, { saturation: true }), [
      ...DRIVERS.map((kind, turn) => [kind, { frequency: bands[(index + turn) % 3], stepsPerCycle: 350 }]),
      ...[0.1, 1].map((share) => [
        'generator',
        { frequency: low, stepsPerCycle: 70, volts: voltsForFlux(transformer, share * OVERDRIVEN) },
      ]),
    ]));
});
