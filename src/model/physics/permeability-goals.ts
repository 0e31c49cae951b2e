import { logarithmicGrid } from '../../base/numeric/grid.js';
import type { RationalProblem } from '../../base/numeric/rational-fit.js';
import type { Goal } from '../../base/numeric/rational-terms.js';
import { magnitudeOf, type Sample, sampleAt, scatterOf } from './permeability-samples.js';

/** The residuals that count as one unit of error at HF. μ″ is judged by its own size, because heat depends on it. */
const TOLERANCE = 0.012;
const LOSS_TOLERANCE = 0.04;
/** Loss tangents: what stands in for a loss of zero or less, and how far that may be out. */
const LEAST_LOSS = 1e-4;
const UNKNOWN_LOSS = 1e-3;
/** The share of the table's loss that a fit must keep everywhere, so that it is passive with room to spare. */
const LOSS_MARGIN = 0.05;
const USUAL_DAMPING = 0.2;
const LEAST_DAMPING = 0.001;

export interface PermeabilityProblem extends RationalProblem {
  /** The goals begin with this many that come from the data: μ′ and μ″ for each sample. */
  dataGoals: number;
  /** From each goal's error, the residual of each data goal: that of complex μ, or of μ″ where it is the greater. */
  residualSizes: (errors: number[]) => number[];
  /** Where |μ| is greatest, which is where a winding's self-resonance would be. */
  peakFrequency: number;
  /** The bound that keeps the fit passive at one frequency. */
  lossBound: (frequency: number) => Goal;
}

/** What a fit to these samples should achieve, and the bounds that keep it physical. */
export function permeabilityProblem(measured: Sample[]): PermeabilityProblem {
  const samples = measured.map((sample) => ({
    ...sample,
    loss: sample.loss > 0 ? sample.loss : LEAST_LOSS * magnitudeOf(sample),
  }));
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const peak = samples.reduce((a, b) => (magnitudeOf(b) > magnitudeOf(a) ? b : a));
  const frequencyRange: [number, number] = [first.frequency / 3, last.frequency * 5];
  const lossBound = (frequency: number): Goal => {
    const beyond = Math.min(1, frequency / first.frequency, last.frequency / frequency);
    return bound(frequency, 'lag', LOSS_MARGIN * beyond * sampleAt(samples, frequency).loss);
  };
  // A resonance lifts |μ| by about 1/(2·damping), so only data with a tall peak can call for a sharp one.
  const rise = magnitudeOf(peak) / Math.max(...samples.slice(0, 2).map(magnitudeOf));
  const data = dataGoals(samples, measured);
  return {
    goals: [
      ...data,
      ...gapGoals(samples),
      ...settlingGoals(first),
      ...logarithmicGrid(frequencyRange[0] / 30, frequencyRange[1] * 30, 8).map(lossBound),
      bound(0, 'real', 0.5 * magnitudeOf(first)),
      bound(last.frequency * 1e9, 'real', 0.01 * magnitudeOf(last)),
    ],
    dataGoals: data.length,
    residualSizes: (errors) =>
      data.map(({ tolerance }, i) => {
        const real = i - (i % 2);
        const whole = Math.hypot(errors[real], errors[real + 1]) / Math.max(tolerance, data[real].tolerance);
        return Math.max(whole, Math.abs(errors[i]) / tolerance);
      }),
    peakFrequency: peak.frequency,
    frequencyRange,
    dampingRange: () => [rise < 1.5 ? USUAL_DAMPING : Math.max(LEAST_DAMPING, USUAL_DAMPING / rise), 1],
    largeCoefficient: ({ frequency, damping = 1 }) =>
      2 * Math.max(damping, USUAL_DAMPING) ** 2 * magnitudeOf(sampleAt(samples, frequency / 2)),
    lossBound,
  };
}

const bound = (frequency: number, part: Goal['part'], value: number): Goal => ({
  frequency,
  part,
  values: [value],
  tolerance: value / 2,
  atLeast: true,
});

/**
 * Poles are spent first on 1.5 to 60 MHz, where most transformers work. Towards 1 GHz a table shows its test
 * fixture's resonance as much as the material, and is often not causal.
 */
function slackAt(frequency: number): number {
  const below = Math.max(Math.min(2, (1.5e6 / frequency) ** 0.7), Math.min(10, 2 * (1e5 / frequency) ** 0.7));
  return Math.max(1, below, (frequency / 60e6) ** 0.9, 3 * (frequency / 200e6) ** 1.3);
}

function goalsAt(sample: Sample, slack: number, realFloor = 0, lossFloor = 0): Goal[] {
  const { frequency, real, loss } = sample;
  const tolerance = slack * TOLERANCE * magnitudeOf(sample);
  const lossTolerance = Math.min(tolerance, slack * LOSS_TOLERANCE * Math.max(loss, LEAST_LOSS * magnitudeOf(sample)));
  return [
    { frequency, part: 'real', values: [real], tolerance: Math.max(tolerance, realFloor) },
    { frequency, part: 'lag', values: [loss], tolerance: Math.max(lossTolerance, lossFloor) },
  ];
}

const leastSlack = (samples: Sample[]): number => Math.min(...samples.map(({ frequency }) => slackAt(frequency)));

function dataGoals(samples: Sample[], measured: Sample[]): Goal[] {
  const least = leastSlack(samples);
  const [realScatter, lossScatter] = [scatterOf(measured, 'real'), scatterOf(measured, 'loss')];
  return samples.flatMap((sample, i) => {
    // A loss below zero is an error of measurement, and shows how far the rows around it can be trusted.
    const gain = Math.max(...measured.slice(Math.max(0, i - 3), i + 4).map(({ loss }) => -loss));
    const doubt = gain >= 0 ? 2 * gain + UNKNOWN_LOSS * magnitudeOf(sample) : 0;
    const floors = [realScatter[i], lossScatter[i]].map((scatter) => Math.max(doubt, 2 * scatter));
    return goalsAt(sample, slackAt(sample.frequency) / least, ...floors);
  });
}

/** Below the table a material is taken to settle: the less loss at the first row, the less μ′ can still change. */
function settlingGoals(first: Sample): Goal[] {
  const tolerance = 0.03 * magnitudeOf(first) + 3 * first.loss;
  return [0, first.frequency / 6, first.frequency / 3, first.frequency / 1.7].flatMap((frequency): Goal[] => [
    { frequency, part: 'real', values: [first.real], tolerance },
    { frequency, part: 'lag', values: [(first.loss * frequency) / first.frequency], tolerance: tolerance / 2 },
  ]);
}

/** Loose goals between distant rows, so that the fit has no bumps where the table has no say. */
function gapGoals(samples: Sample[]): Goal[] {
  const least = leastSlack(samples);
  return samples.slice(1).flatMap(({ frequency: high }, i) => {
    const low = samples[i].frequency;
    const looseness = 2 + 30 * Math.log10(high / low) ** 2;
    return logarithmicGrid(low, high, 6)
      .slice(1, -1)
      .flatMap((frequency) => goalsAt(sampleAt(samples, frequency), (looseness * slackAt(frequency)) / least));
  });
}
