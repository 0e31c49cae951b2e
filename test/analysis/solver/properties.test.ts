import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { build, compile, sAt, sweep, verify } from '../../../src/index.js';
import { distance, matrixAt } from '../../support/cases.js';
import { portabilityFaults } from '../../support/portable-spice.js';
import { randomDesign } from '../../support/random-designs.js';
import { RUNS_SLOW } from '../../support/slow.js';

const runs = (numRuns) => ({
  seed: Number(process.env.TLT_SEED ?? 20050701),
  numRuns: numRuns * Number(process.env.TLT_EFFORT ?? 1),
  endOnFailure: true,
});
const solved = (text) => sweep(compile({ text }), { frequencies: [1e3, 1e6, 13e6, 100e6, 3e9] });

/** The power gains of S: the eigenvalues of S^H·S, from its real form. */
function gains(network, point) {
  const size = network.ports.length;
  const real = Matrix.zeros(2 * size, 2 * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const { re, im } = sAt(network, point, row, column);
      real
        .set(row, column, re)
        .set(row + size, column + size, re)
        .set(row, column + size, -im)
        .set(row + size, column, im);
    }
  }
  return new EigenvalueDecomposition(real.transpose().mmul(real), { assumeSymmetric: true }).realEigenvalues;
}

test('any network is reciprocal and passive', () => {
  fc.assert(
    fc.property(randomDesign({ lossy: true }), (text) => {
      const network = solved(text);
      for (const point of network.frequencies.keys()) {
        for (const row of network.ports.keys()) {
          for (const column of network.ports.keys())
            expect(
              sAt(network, point, row, column)
                .sub(sAt(network, point, column, row))
                .abs(),
            ).toBeLessThan(1e-7);
        }
        expect(Math.max(...gains(network, point))).toBeLessThan(1 + 1e-7);
      }
    }),
    runs(100),
  );
});

test('a lossless network without balanced ports gives back all that it is given', () => {
  fc.assert(
    fc.property(randomDesign({ lossy: false }), (text) => {
      const network = solved(text.replaceAll('= balanced', '= floating'));
      for (const point of network.frequencies.keys())
        for (const gain of gains(network, point)) expect(gain).toBeCloseTo(1, 5);
    }),
    runs(100),
  );
});

test.each([
  ['tline', false],
  ['wideband', false],
  ['wideband', true],
])('ngspice agrees with the solver on %s (lossy: %s)', async (model, lossy) => {
  await fc.assert(
    fc.asyncProperty(randomDesign({ lossy }), async (text) => {
      const { maxError, complaints } = await verify(compile({ text }), { model });
      expect(complaints).toEqual([]);
      expect(maxError).toBeLessThan(1e-3);
    }),
    runs(RUNS_SLOW ? 25 : 10),
  );
});

test.each(['wideband', 'tline', 'lowfreq'])('any %s subcircuit keeps to the portable subset', (model) => {
  fc.assert(
    fc.property(fc.oneof(randomDesign({ lossy: true }), randomDesign({ lossy: false })), (text) => {
      expect(portabilityFaults(build(compile({ text }), { model }).text, model)).toEqual([]);
    }),
    runs(RUNS_SLOW ? 30 : 10),
  );
});

test('a long sweep gives what each of its points gives alone', () => {
  fc.assert(
    fc.property(fc.oneof(randomDesign({ lossy: true }), randomDesign({ lossy: false })), (text) => {
      const transformer = compile({ text }, { band: { low: 100, high: 3e9 } });
      const whole = sweep(transformer, { points: 3000 });
      const points = Array.from({ length: 97 }, (_, index) => 31 * index + 7);
      const alone = sweep(transformer, { frequencies: points.map((point) => whole.frequencies[point]) });
      const among = points.map((point) => matrixAt(whole, point));
      expect(distance(alone, among)).toBeLessThan(1e-8);
    }),
    runs(RUNS_SLOW ? 40 : 15),
  );
});
