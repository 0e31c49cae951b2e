// A simulator's record, at its own uneven times. It is read a stretch at a time, since it may be far larger than memory.
import { powerOfTwoFrom } from '../../base/numeric/fourier-series.js';

export interface Recording {
  points: number;
  /** The times in s, and then each channel, for so many points from the first. */
  read(first: number, count: number): Float64Array[];
}

/** Each channel at even times, from `start` up to but not including `start + length`. */
export interface Stretch {
  start: number;
  length: number;
  /** How many of the record's own points lie in it. */
  points: number;
  channels: Float64Array[];
}

const CHUNK = 1 << 14;
/** Where one step is this many times its neighbour, the simulator met a corner, which no curve should round. */
const CORNER = 3;
/** Up to this many samples there are four to each point, so that uneven steps lose nothing. */
const OVERSAMPLED = 1 << 16;

export const timeAt = (recording: Recording, index: number): number => recording.read(index, 1)[0][0];

/** The last point at or before a time, or else the first. */
export function indexAt(recording: Recording, time: number): number {
  let [low, high] = [0, recording.points - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (timeAt(recording, middle) <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Half the range of the channel that ranges most, over the whole record. */
export function largestSwing(recording: Recording): number {
  const ranges: [number, number][] = [];
  for (let first = 0; first < recording.points; first += CHUNK) {
    const [, ...channels] = recording.read(first, Math.min(CHUNK, recording.points - first));
    for (const [channel, values] of channels.entries()) {
      let [low, high] = ranges[channel] ?? [values[0], values[0]];
      for (let at = 0; at < values.length; at++) {
        if (values[at] < low) low = values[at];
        if (values[at] > high) high = values[at];
      }
      ranges[channel] = [low, high];
    }
  }
  return Math.max(...ranges.map(([low, high]) => (high - low) / 2));
}

/** The points to interpolate between `at` and the next. Straight lines would lose 1.6 % of a sine's power at 20 steps a cycle. */
function neighbours(times: Float64Array, at: number): number[] {
  const step = times[at + 1] - times[at];
  const isSmooth = (index: number): boolean => CORNER * (times[index + 1] - times[index]) > step;
  const found = [at, at + 1];
  for (let index = at - 1; step && index >= at - 2 && isSmooth(index); index--) found.push(index);
  for (let index = at + 1; step && index <= at + 2 && isSmooth(index); index++) found.push(index + 1);
  return step ? found : [at];
}

/** By Lagrange's polynomial through up to six points. */
export function stretchOf(recording: Recording, start: number, length: number): Stretch {
  const [from, to] = [indexAt(recording, start), indexAt(recording, start + length)];
  const first = Math.max(0, from - 2);
  const [times, ...recorded] = recording.read(first, Math.min(recording.points, to + 4) - first);
  const points = to - from;
  const count = powerOfTwoFrom(Math.max(64, points, Math.min(OVERSAMPLED, 4 * points)));
  const channels = recorded.map(() => new Float64Array(count));
  let at = 0;
  let used = neighbours(times, at);
  for (let sample = 0; sample < count; sample++) {
    const time = start + (length * sample) / count;
    const before = at;
    while (at < times.length - 2 && times[at + 1] <= time) at++;
    if (at !== before) used = neighbours(times, at);
    for (const point of used) {
      let weight = 1;
      for (const other of used) if (other !== point) weight *= (time - times[other]) / (times[point] - times[other]);
      for (let channel = 0; channel < channels.length; channel++)
        channels[channel][sample] += weight * recorded[channel][point];
    }
  }
  return { start, length, points, channels };
}

/** Hann's window at one of so many samples. Its mean is a half, and its mean square 3/8. */
export const hann = (sample: number, count: number): number => Math.sin((Math.PI * sample) / count) ** 2;

/** The mean of a function of the sample. A stretch that is no whole period is weighted by the square of Hann's window. */
export function meanOver({ channels }: Stretch, isWindowed: boolean, value: (sample: number) => number): number {
  const count = channels[0].length;
  let sum = 0;
  for (let sample = 0; sample < count; sample++)
    sum += value(sample) * (isWindowed ? (8 / 3) * hann(sample, count) ** 2 : 1);
  return sum / count;
}

/** Each channel's mean, and its rms value about that. */
export function levelsOf(stretch: Stretch, isWindowed = false): { mean: number; rms: number }[] {
  return stretch.channels.map((values) => {
    const mean = meanOver(stretch, isWindowed, (sample) => values[sample]);
    return { mean, rms: Math.sqrt(meanOver(stretch, isWindowed, (sample) => (values[sample] - mean) ** 2)) };
  });
}
