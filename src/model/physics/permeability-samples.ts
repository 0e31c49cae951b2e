import type { PermeabilityTable } from './permeability.js';

/** μ′ and μ″ at one frequency. */
export interface Sample {
  frequency: number;
  real: number;
  loss: number;
}

const BINS_PER_DECADE = 24;
const MOST_SAMPLES = 200;
/** A bin whose halves differ by more than this holds a sharp feature, and is divided. */
const SHARP_CHANGE = 0.12;
const MOST_DIVISIONS = 5;
/** A row whose μ″ is this far below zero, as a share of |μ|, says nothing about a passive core. */
const MOST_GAIN = 0.3;

export const magnitudeOf = ({ real, loss }: Sample): number => Math.hypot(real, loss);

/** A table's usable rows, with close neighbours averaged: that thins a long sweep and takes out much of its noise. */
export function thinnedSamples({ frequencies, mu }: PermeabilityTable): Sample[] {
  const rows = frequencies
    .map((frequency, row) => ({ frequency, real: mu[row][0], loss: mu[row][1] }))
    .filter((row) => row.frequency > 0 && magnitudeOf(row) > 0 && Number.isFinite(row.frequency + magnitudeOf(row)))
    .filter((row) => row.loss > -MOST_GAIN * magnitudeOf(row))
    .sort((a, b) => a.frequency - b.frequency)
    .filter((row, i, all) => !isGlitch(all[i - 1], row, all[i + 1]));
  if (rows.length === 0) return [];
  const decades = Math.log10(rows[rows.length - 1].frequency / rows[0].frequency);
  const width = 10 ** (Math.min(1, decades / 2) / BINS_PER_DECADE);
  const bins: Sample[][] = [];
  for (const row of rows) {
    const bin = bins.at(-1);
    if (bin && row.frequency <= bin[0].frequency * width) bin.push(row);
    else bins.push([row]);
  }
  for (let divisions = MOST_DIVISIONS; ; divisions--) {
    const samples = bins.flatMap((bin) => averaged(bin, divisions));
    if (samples.length <= MOST_SAMPLES || divisions === 0) return samples.filter((sample) => magnitudeOf(sample) > 0);
  }
}

const separation = (a: Sample, b: Sample): number => Math.hypot(a.real - b.real, a.loss - b.loss);

/** One row far from close neighbours that agree with each other, as where an analyser changes range. */
function isGlitch(below: Sample | undefined, row: Sample, above: Sample | undefined): boolean {
  if (!below || !above || above.frequency > 2 * below.frequency) return false;
  return separation(row, below) > 5 * separation(below, above) + 0.2 * magnitudeOf(below);
}

function averaged(bin: Sample[], divisions: number): Sample[] {
  if (bin.length === 1 || divisions === 0) return [mean(bin)];
  const halves = [bin.slice(0, bin.length >> 1), bin.slice(bin.length >> 1)];
  const [first, second] = halves.map(mean);
  const isSharp = second.frequency > first.frequency && separation(first, second) > SHARP_CHANGE * magnitudeOf(first);
  return isSharp ? halves.flatMap((half) => averaged(half, divisions - 1)) : [mean(bin)];
}

function mean(rows: Sample[]): Sample {
  const of = (key: keyof Sample): number => rows.reduce((sum, row) => sum + row[key], 0) / rows.length;
  return { frequency: of('frequency'), real: of('real'), loss: of('loss') };
}

/** A value between samples, with log |μ| and the log of the loss angle straight in log f. Every loss must be positive. */
export function sampleAt(samples: Sample[], frequency: number): Sample {
  const next = samples.findIndex((sample) => sample.frequency > frequency);
  if (next <= 0) return samples[next === 0 ? 0 : samples.length - 1];
  const [below, above] = [samples[next - 1], samples[next]];
  const share = Math.log(frequency / below.frequency) / Math.log(above.frequency / below.frequency);
  const between = (of: (sample: Sample) => number): number => of(below) ** (1 - share) * of(above) ** share;
  const magnitude = between(magnitudeOf);
  const angle = between(({ real, loss }) => Math.atan2(loss, real));
  return { frequency, real: magnitude * Math.cos(angle), loss: magnitude * Math.sin(angle) };
}

/** The scatter of μ′ or μ″ near each sample: the median distance of its neighbours from the line through theirs. */
export function scatterOf(samples: Sample[], part: 'real' | 'loss'): number[] {
  const kinks = samples.map((sample, i) => {
    const [below, above] = [samples[i - 1], samples[i + 1]];
    if (!below || !above || above.frequency > 2 * below.frequency) return 0;
    const share = (sample.frequency - below.frequency) / (above.frequency - below.frequency || 1);
    return sample[part] - below[part] - share * (above[part] - below[part]);
  });
  // Curvature bends neighbouring kinks the same way, while noise alternates them.
  const noise = kinks.map((kink, i) => Math.abs(kink - (kinks[i + 1] ?? kink)) / 2);
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  // The quieter side counts, since the two may come from different instruments.
  return noise.map((_, i) => Math.min(median(noise.slice(Math.max(0, i - 6), i + 1)), median(noise.slice(i, i + 7))));
}
