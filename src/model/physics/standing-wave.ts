import type { Complex } from 'complex.js';
import { highestPoint } from '../../base/numeric/peak.js';
import { type Medium, seriesImpedance, shuntAdmittance } from './cable.js';

/** The differential voltage at one end of a line, and the current into that end. */
export interface LineEnd {
  voltage: Complex;
  current: Complex;
}

/** The ripple is sampled this often in each half wavelength, and its crests are then followed. */
const SAMPLES = 8;
const EFFORT = { peaks: 2, steps: 14 };

function wavesOf(medium: Medium, f: number, ends: [LineEnd, LineEnd]): Record<'z0' | 'gamma' | 'a' | 'b', Complex> {
  const rootZ = seriesImpedance(medium, f).sub(medium.shieldResistance).sqrt();
  const rootY = shuntAdmittance(medium, f).sqrt();
  const z0 = rootZ.div(rootY);
  const [a, b] = ends.map(({ voltage, current }) => voltage.add(z0.mul(current)).div(2));
  return { z0, gamma: rootZ.mul(rootY), a, b };
}

/** β in rad/m, and the voltage and the onward current at x metres from the first end. */
export function standingWave(
  medium: Medium,
  length: number,
  f: number,
  ends: [LineEnd, LineEnd],
): { beta: number; at: (x: number) => LineEnd } {
  const { z0, gamma, a, b } = wavesOf(medium, f, ends);
  const at = (x: number): LineEnd => {
    const [onward, back] = [a.mul(gamma.mul(-x).exp()), b.mul(gamma.mul(x - length).exp())];
    return { voltage: onward.add(back), current: onward.sub(back).div(z0) };
  };
  return { beta: gamma.im, at };
}

/**
 * The largest voltage and current anywhere along a line, in the units of those at its ends. With the waves that enter,
 * A = (V1 + Z0·I1)/2 and B = (V2 + Z0·I2)/2, V and Z0·I are A·e^(−γx) ± B·e^(−γ(l − x)). Their squares are a convex
 * curve plus a ripple of half a wavelength, so the largest lies within half a wavelength of an end.
 */
export function standingWaveMaxima(
  medium: Medium,
  length: number,
  f: number,
  ends: [LineEnd, LineEnd],
): { voltage: number; current: number } {
  const { z0, gamma, a, b } = wavesOf(medium, f, ends);
  const { re: alpha, im: beta } = gamma;
  const [sizeA, sizeB, phase] = [a.abs(), b.abs(), a.arg() - b.arg()];
  const ripple = 2 * sizeA * sizeB * Math.exp(-alpha * length);

  const span = Math.min(length, Math.PI / beta);
  const steps = Math.max(2, Math.ceil((SAMPLES * span * beta) / Math.PI));
  const grids = (span < length ? [0, length - span] : [0]).map((start) =>
    Array.from({ length: steps + 1 }, (_, step) => start + (span * step) / steps),
  );
  const largest = (sign: number): number => {
    const square = (x: number): number =>
      sizeA ** 2 * Math.exp(-2 * alpha * x) +
      sizeB ** 2 * Math.exp(-2 * alpha * (length - x)) +
      sign * ripple * Math.cos(phase + beta * (length - 2 * x));
    return Math.sqrt(Math.max(0, ...grids.map((grid) => highestPoint(grid, grid.map(square), square, EFFORT).value)));
  };
  return { voltage: largest(1), current: largest(-1) / z0.abs() };
}
