import { describe, expect, test } from 'vitest';
import { simulate, sweep, verify } from '../../../src/index.js';
import { CASES, caseNamed, distance, LOSSLESS_CASES } from '../../support/cases.js';
import { hasProgram } from '../../support/tools.js';

const ENGINES = hasProgram('ngspice') ? ['ngspice', 'embedded'] : ['embedded'];

test('there are thirteen cases, ten of them lossless', () => {
  expect([CASES.length, LOSSLESS_CASES.length]).toEqual([13, 10]);
});

test.each(CASES)('the solver gives the stored S-parameters of $id', ({ compiled, stored }) => {
  const transformer = compiled();
  const solved = sweep(transformer, { frequencies: stored.frequencies });
  expect([transformer.name, transformer.pins, solved.ports]).toEqual([stored.name, stored.pins, stored.ports]);
  expect(distance(solved, stored.s)).toBeLessThan(1e-5);
});

describe.each(ENGINES)('in %s', (ngspice) => {
  test.each(LOSSLESS_CASES)(
    'tline gives the stored S-parameters of $id, with no complaint',
    async ({ compiled, stored }) => {
      const options = { model: 'tline', ngspice };
      expect(
        distance(await simulate(compiled(), { ...options, frequencies: stored.frequencies }), stored.s),
      ).toBeLessThan(1e-4);
      expect(await verify(compiled(), options)).toMatchObject({
        pass: true,
        complaints: [],
        engine: ngspice === 'embedded' ? ngspice : 'native',
      });
    },
  );

  test.each(CASES)('wideband gives the stored S-parameters of $id', async ({ compiled, stored }) => {
    expect(distance(await simulate(compiled(), { ngspice, frequencies: stored.frequencies }), stored.s)).toBeLessThan(
      1e-3,
    );
  });
});

test.each(CASES)(
  '$id meets an accuracy of 1e-4, and the error in its header is what ngspice finds',
  async ({ compiled }) => {
    const { maxError, pass, built } = await verify(compiled(), { accuracy: 1e-4 });
    expect(maxError).toBeLessThan(1e-4);
    expect(pass).toBe(true);
    expect(maxError / built.error.size).toBeGreaterThan(0.7);
    expect(maxError / built.error.size).toBeLessThan(1.02);
  },
);

test.each(CASES)('$id passes in transient', async ({ compiled }) => {
  const { transient, complaints } = await verify(compiled(), { tran: true });
  expect(transient.sines.map(({ error }) => error < 2e-3)).toEqual([true, true, true]);
  expect([transient.pulse.pass, complaints]).toEqual([true, []]);
});

test.each(['inverter-pair', 'cascade'])('%s passes in transient as tline, whose steps must be short', async (id) => {
  expect((await verify(caseNamed(id).compiled(), { model: 'tline', tran: true })).pass).toBe(true);
});
