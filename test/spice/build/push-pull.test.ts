import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build, check, compileFile } from '../../../src/index.js';
import { runDeck } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

test.runIf(hasProgram('ngspice'))('the push-pull example gives what its square-law devices should', () => {
  const transformer = compileFile('docs/examples/push-pull.tlt');
  expect(check(transformer)).toMatchObject({ pass: true, diagnostics: [] });
  const deck = readFileSync('docs/examples/push-pull.cir', 'utf8').replace(
    '.include push-pull.lib',
    build(transformer).text,
  );
  const run = runDeck(deck);
  expect([run.status, run.trouble]).toEqual([0, []]);

  const drainCurrent = (phase) => Math.max(0, 0.1 + 1.4 * Math.sin(phase)) ** 2;
  const phases = Array.from({ length: 1000 }, (_, step) => (2 * Math.PI * step) / 1000);
  const mean = (wave) => phases.reduce((sum, phase) => sum + wave(phase), 0) / phases.length;
  // Half the difference of the drain currents flows from drain to drain, and half of that in the load.
  const loadRms = 50 * Math.sqrt(mean((phase) => ((drainCurrent(phase) - drainCurrent(phase + Math.PI)) / 4) ** 2));
  expect(run.value('load_rms') / loadRms).toBeCloseTo(1, 1);
  expect(-run.value('supply_current') / (2 * mean(drainCurrent))).toBeCloseTo(1, 1.7);
  // The blocking capacitors are still settling, which moves the two drains in opposite ways.
  expect((run.value('drain1_mean') + run.value('drain2_mean')) / 2).toBeCloseTo(13.8, 1);
  expect(run.value('drain_peak')).toBeLessThan(2 * 13.8);
});
