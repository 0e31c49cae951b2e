// Writing one part as several changes nothing on the bench, so it may change next to nothing in the model.
import { Complex } from 'complex.js';
import { expect, test } from 'vitest';
import { commonModeImpedance } from '../../../src/analysis/solver/metrics.js';
import { build, compile, power, sweep } from '../../../src/index.js';
import { turnImpedance } from '../../../src/model/physics/core.js';

const entry = ({ s }, point: number, index: number) =>
  new Complex(s[8 * point + 2 * index], s[8 * point + 2 * index + 1]);
const normalised = (reflection: Complex) => reflection.add(1).div(Complex.ONE.sub(reflection));
const distance = (one: Complex, other: Complex) => one.div(other).sub(1).abs();

function endFed(layout: string, pieces: number[]) {
  const node = (index: number) => (index ? (index < pieces.length ? `m${index}` : 'out') : 'in');
  const rest = pieces.map(
    (turns, at) => `winding r${at} (${node(at)}, ${node(at + 1)}) wire = AWG16, core = k, turns = ${turns}`,
  );
  return compile(`transformer T {
    band 1.8 MHz to 30 MHz
    port low (in, ref) z = 50 ohm
    port high (out, ref) z = 2450 ohm
    core k shape = FT240, material = Mix43, layout = ${layout}
    winding p (ref, in) wire = AWG16, core = k, turns = 3
    ${rest.join('\n')}
  }`);
}

test.each(['close', 'spread', 'crossover', 'none'])(
  'unused taps move no impedance by a hundredth, with layout = %s',
  (layout) => {
    const whole = sweep(endFed(layout, [18]), { points: 15 });
    for (const pieces of [[9, 9], [1, 17], [17, 1], [5, 6, 7], Array(9).fill(2)]) {
      const cut = sweep(endFed(layout, pieces), { points: 15 });
      for (const point of whole.frequencies.keys())
        for (const index of [0, 3])
          expect(distance(normalised(entry(cut, point, index)), normalised(entry(whole, point, index)))).toBeLessThan(
            0.01,
          );
    }
  },
);

test("a laid coil's choking is what an S21 fixture reads, with its inner modes", () => {
  const coil = compile(`transformer T {
    band 1 MHz to 60 MHz
    port p (in, gnd) z = 50 ohm
    port q (out, gnd) z = 50 ohm
    core k shape = FT240, material = Mix43, layout = spread
    winding w (in, out) wire = AWG16, core = k, turns = 20
  }`);
  const [winding] = coil.design.windings;
  expect(winding.laid.modes.length).toBeGreaterThan(1);
  const network = sweep(coil, { frequencies: [50e6] });
  const [s11, s12, s21, s22] = [0, 1, 2, 3].map((index) => entry(network, 0, index));
  const arm = s11.add(1).mul(s22.add(1)).sub(s12.mul(s21)).div(s21).mul(25);
  expect(distance(commonModeImpedance(coil.design, winding, 50e6), arm)).toBeLessThan(1e-4);
});

const beads = compile(`transformer Gp(parts = 1, length = 70 mm) {
  band 30 MHz to 512 MHz
  port u (a[0], b[0]) z = 50 ohm
  port b (a[parts], b[parts]) z = 50 ohm, mode = balanced
  for i in 1 to parts {
    core k[i] shape = FB2401, material = Mix61, stack = 14 / parts
    line t[i] (a[i - 1], b[i - 1]) -> (a[i], b[i]) cable = UT141, core = k[i], length = length / parts, zcm = 60 ohm, vfcm = 0.6
  }
}`);

test.each([30e6, 150e6, 512e6])('beads over a ground plane are a lossy line, at %d Hz', (f) => {
  const covered = 14 * beads.design.cores[0].shape.body.height;
  const { design } = beads.with({ set: { length: covered } });
  const [line] = design.lines;
  const series = turnImpedance(design.cores[0], f).add(0, 2 * Math.PI * f * line.outer.inductance * covered);
  const shunt = new Complex(0, 2 * Math.PI * f * line.outer.capacitance * covered);
  const shorted = series.div(shunt).sqrt().mul(series.mul(shunt).sqrt().tanh());
  expect(distance(commonModeImpedance(design, line, f), shorted)).toBeLessThan(0.02);
});

test.each([2, 7, 14])('a beaded line in %d pieces chokes within a twenty-fifth of the whole', (parts) => {
  const [whole, cut] = [beads, beads.with({ set: { parts } })].map(
    (design) =>
      sweep(design, { points: 7, metrics: ['zcm(u, b)'] })
        .metrics()
        .find(({ isAskedFor }) => isAskedFor).values,
  );
  for (const [point, ohms] of whole.entries()) expect(Math.abs(cut[point] / ohms - 1)).toBeLessThan(0.04);
});

test('the flux and the loss of a string of beads are those of the beads one by one', () => {
  const [whole, cut] = [beads, beads.with({ set: { parts: 14 } })].map(
    (design) => power(design, { power: 50, frequencies: [512e6] }).cores,
  );
  expect(whole[0].loss[0] / cut.reduce((sum, { loss }) => sum + loss[0], 0)).toBeCloseTo(1, 1);
  expect(whole[0].flux[0] / Math.max(...cut.map(({ flux }) => flux[0]))).toBeCloseTo(1, 1);
});

test.each([{}, { plain: true }, { saturation: true }])('the subcircuit %o has the beads spread too', (options) => {
  expect(build(beads, options).error.size).toBeLessThan(0.002);
});
