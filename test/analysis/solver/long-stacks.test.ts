import { beforeAll, describe, expect, test } from 'vitest';
import { Solver } from '../../../src/analysis/solver/solver.js';
import { logarithmicGrid } from '../../../src/base/numeric/grid.js';
import { compile, type Network, simulate, sweep } from '../../../src/index.js';
import { distance, nested } from '../../support/cases.js';

const RISING = logarithmicGrid(1e3, 1e6, 80);
const FALLING = [...RISING].reverse();
const FEW = RISING.filter((_, k) => k % 16 === 0);

// Elimination along a stack of lossy, weakly choked lines can multiply its rounding errors at every line.
describe.each([40, 100])('a Guanella of %d lines agrees with ngspice', (n) => {
  const transformer = compile(
    { library: 'Guanella' },
    { set: { n, turns: 1, length: 0.5 }, band: { low: 1e3, high: 1e6 } },
  );
  let expected: Network;
  beforeAll(async () => {
    expected = await simulate(transformer, { frequencies: FEW, accuracy: 1e-4 });
  }, 120_000);

  test('at each frequency alone', () => {
    const solved = FEW.flatMap((f) => nested(sweep(transformer, { frequencies: [f] })));
    expect(distance(expected, solved)).toBeLessThan(1e-4);
  });

  test.each([
    ['rising', FEW],
    ['falling', [...FEW].reverse()],
    ['rising, among many', RISING],
    ['falling, among many', FALLING],
  ])('%s', (_, frequencies) => {
    const all = nested(sweep(transformer, { frequencies }));
    const solved = FEW.map((f) => all[frequencies.indexOf(f)]);
    expect(distance(expected, solved)).toBeLessThan(1e-4);
  });
});

test("a stack's steps of elimination grow in step with its lines", () => {
  const [few, many] = [100, 1000].map((n) => {
    const { design } = compile({ library: 'Guanella' }, { set: { n } });
    const solver = new Solver(design);
    solver.tune(design.band.low);
    return solver.system.plan.targets.length;
  });
  expect(many / few).toBeLessThan(12);
});
