import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { statedUse } from '../../../src/analysis/power/power.js';
import { compile, power, readTouchstone } from '../../../src/index.js';
import { CASES } from '../../support/cases.js';

const imbalance = (flow) =>
  Math.max(
    ...flow.frequencies.map((_, k) =>
      Math.abs((flow.delivered[k] + flow.reflected[k] + flow.dissipated[k]) / flow.power - 1),
    ),
  );

const EVERYTHING = compile({
  text: `transformer Everything {
    band 100 kHz to 300 MHz
    port a (ap, an) z = 100 ohm, mode = balanced
    port b (bp, bn) z = 75 ohm, mode = floating
    port c (cp, ref) z = 50 ohm
    core k shape = FT140, material = Mix43, stack = 2
    line t1 (ap, an) -> (bp, bn) cable = RG316, length = 70 cm, core = k, turns = 5, zcm = 200 ohm, cp = 2 pF
    line t2 (ap, ref) -> (x, bn) cable = Pair100, length = 40 cm, zcm = 300 ohm
    line t3 (x, ref) -> (cp, y) cable = RG58, length = 3 m, zcm = 150 ohm
    winding w (y, ref) core = k, turns = -2, wire = AWG20, cp = 1 pF
    resistor r (x, bp) value = 330 ohm
    capacitor c1 (cp, ref) value = 47 pF, q = 200, at = 10 MHz
    capacitor c0 (cp, x) value = 0
    inductor l1 (an, ref) value = 3 uH, q = 40, at = 10 MHz
  }`,
});

const ohms = fc.double({ min: -3, max: 6, noNaN: true }).map((exponent) => 10 ** exponent);
const reactance = fc.tuple(ohms, fc.constantFrom(-1, 0, 1)).map(([size, sign]) => size * sign);
const lossyLoad = fc.record({ re: ohms, im: reactance });
const anyLoad = fc.oneof(lossyLoad, fc.record({ re: fc.constant(0), im: reactance }), fc.constantFrom(0, 1e12));

describe.each(CASES)('$id', ({ compiled, stored }) => {
  test('balances from every port, and agrees with the stored S-parameters', () => {
    const transformer = compiled();
    for (const [column, { name: port }] of transformer.ports.entries()) {
      const flow = power(transformer, { power: 100, port, frequencies: stored.frequencies });
      expect(imbalance(flow)).toBeLessThan(1e-9);
      for (const [point, matrix] of stored.s.entries()) {
        for (const [row, { power: out, commonMode }] of flow.ports.entries()) {
          const [re, im] = matrix[row][column];
          expect(out[point] - commonMode[point]).toBeCloseTo(100 * (re * re + im * im), 3);
        }
      }
    }
  });
});

test.each([...CASES, { id: 'every kind of part', compiled: () => EVERYTHING }])(
  '$id balances for any load and source',
  ({ compiled }) => {
    const transformer = compiled();
    const { ports, band } = transformer;
    const frequencies = [band.low, Math.sqrt(band.low * band.high), band.high];
    const loadSets = fc.array(anyLoad, { minLength: ports.length, maxLength: ports.length });
    fc.assert(
      fc.property(fc.nat(ports.length - 1), loadSets, lossyLoad, (driven, chosen, source) => {
        const loads = Object.fromEntries(ports.map(({ name }, k) => [name, k === driven ? source : chosen[k]]));
        const flow = power(transformer, { power: 1500, port: ports[driven].name, loads, frequencies });
        expect(imbalance(flow)).toBeLessThan(1e-6);
      }),
      { seed: 6, numRuns: Number(process.env.POWER_RUNS ?? 40) },
    );
  },
);

test('balances into a measured load, with a tuner and without', () => {
  const { network } = readTouchstone('# MHz S MA R 50\n0.1 1 0\n10 0.3 -100\n100 0.95 170\n300 1 180\n', 'load.s1p');
  for (const tuned of [false, true]) {
    const use = { power: 100, loads: { b: network }, tuned };
    // `power` also searches the band for each other use, which has no bearing on the balance.
    expect(imbalance(statedUse(EVERYTHING, use))).toBeLessThan(1e-6);
    expect(imbalance(power(EVERYTHING, { ...use, frequencies: [1e5, 1e7, 3e8] }))).toBeLessThan(1e-6);
  }
});

test("a balanced termination's common mode is delivered, or on the driven port reflected", () => {
  // One leg of the balanced port is wired to the other port, and the second leg to nothing else.
  const oneLeg = compile({
    text: `transformer OneLeg { band 1 MHz to 2 MHz
      port single (p, ref) z = 50 ohm
      port both (q, n) z = 100 ohm, mode = balanced
      resistor link (p, q) value = 1e-6 ohm
      resistor leak (n, ref) value = 1e9 ohm
    }`,
  });
  const forward = power(oneLeg, { power: 100, frequencies: [1e6] });
  expect(forward.delivered[0]).toBeCloseTo(100, 4);
  expect(forward.ports[1].commonMode[0]).toBeCloseTo(50, 4);
  const back = power(oneLeg, { power: 100, frequencies: [1e6], port: 'both' });
  expect(back.delivered[0]).toBeCloseTo(50, 4);
  expect(back.reflected[0]).toBeCloseTo(50, 4);
  expect(back.ports[1].commonMode[0]).toBeCloseTo(25, 4);
});
