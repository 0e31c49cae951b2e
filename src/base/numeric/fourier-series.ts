// Between a period's samples and its harmonics. A phasor A at harmonic k stands for Re(A·e^(2πjkt/T)).
import { Complex } from 'complex.js';
import FFT from 'fft.js';
import { memoize } from './memoize.js';

const transformOf = memoize((size: number) => new FFT(size));
/** Samples to a cycle of the strongest harmonic. A parabola through three of them finds a crest within 0.1 %. */
const SAMPLES_PER_CYCLE = 16;
const MOST_SAMPLES = 1 << 20;
const LEVELS = 32;

export const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** The phasor at each harmonic below half the count of samples, which is a power of two. */
export function harmonicsOf(samples: Float64Array): (harmonic: number) => Complex {
  const { length } = samples;
  const bins = new Float64Array(2 * length);
  transformOf(length).realTransform(bins, samples);
  return (harmonic) => new Complex((2 * bins[2 * harmonic]) / length, (2 * bins[2 * harmonic + 1]) / length);
}

/** Over one period, as pairs: the waveform, and the same with each harmonic a quarter of a cycle late. */
function analyticSignal(phasors: Complex[], harmonics: number[]): Float64Array {
  const wanted = Math.min(MOST_SAMPLES, Math.max(256, SAMPLES_PER_CYCLE * harmonics[0]));
  const size = powerOfTwoFrom(Math.max(wanted, 2 * Math.max(...harmonics)));
  const [bins, samples] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  for (const [line, { re, im }] of phasors.entries()) bins.set([re * size, im * size], 2 * harmonics[line]);
  transformOf(size).inverseTransform(samples, bins);
  return samples;
}

/** The largest size of a sum of sines on an offset, strongest first. Without `harmonics` their crests all meet. */
export function peakOfSum(phasors: Complex[], harmonics: number[] | undefined, offset = 0): number {
  if (!harmonics || phasors.length < 2) return phasors.reduce((sum, one) => sum + one.abs(), Math.abs(offset));
  const samples = analyticSignal(phasors, harmonics);
  const at = (index: number): number => Math.abs(samples[(index + samples.length) % samples.length] + offset);
  let top = 0;
  for (let index = 2; index < samples.length; index += 2) if (at(index) > at(top)) top = index;
  const [before, here, after] = [at(top - 2), at(top), at(top + 2)];
  return here + ((after - before) ** 2 / (8 * (2 * here - before - after)) || 0);
}

/** The levels that the sum's envelope takes, over its highest, each with its share of the period. */
export function envelopeLevels(phasors: Complex[], harmonics: number[]): { level: number; share: number }[] {
  const samples = analyticSignal(phasors, harmonics);
  const squares = new Float64Array(samples.length / 2).map((_, at) => samples[2 * at] ** 2 + samples[2 * at + 1] ** 2);
  const highest = squares.reduce((most, square) => Math.max(most, square), 0);
  if (!highest) return [];
  const bins = Array.from({ length: LEVELS + 1 }, () => ({ count: 0, sum: 0 }));
  for (const square of squares) {
    const bin = bins[Math.round(LEVELS * Math.sqrt(square / highest))];
    bin.count++;
    bin.sum += square / highest;
  }
  return bins
    .filter(({ sum }) => sum)
    .map(({ count, sum }) => ({ level: Math.sqrt(sum / count), share: count / squares.length }));
}
