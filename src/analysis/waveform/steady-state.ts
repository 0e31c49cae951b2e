// Which stretch of a record stands for the signal, and whether the circuit had settled by then.
import { indexAt, largestSwing, levelsOf, type Recording, type Stretch, stretchOf, timeAt } from './recording.js';
import { spectrumOf } from './spectrum.js';

/** A rate at which one of the circuit's sources repeats, in Hz. */
export interface Repetition {
  frequency: number;
  /** A pulse may gate a carrier, or be a single step. */
  isPulse: boolean;
}

/** One whole period; a window on tones that share none; or all of a record that starts and ends at rest. */
export type SignalKind = 'periodic' | 'tones' | 'burst';

export interface SteadyState {
  kind: SignalKind;
  stretch: Stretch;
  /** Many periods, where the record has them. Energy that a slow ringing stores in one period is given back in others. */
  span?: Stretch;
}

/** The record is shorter than `needed` s, or still changes by the share `drift`, or has too many points to a period. */
export type Unsettled = { needed: number } | { drift: number } | { points: number };

/** The most that a level may change over the last fifth of a run. It is 1 % in heat. */
const SETTLED = 0.005;
const LOOK_BACK = 0.2;
/** What is left of a burst, over its swing. */
const AT_REST = 0.02;
const TAIL = 0.05;
/** How far a period's end may be from its start, over the largest rms value. */
const SEAM = 0.1;
/** In cycles: how near to whole each source must come in a common period. */
const WHOLE = 2e-3;
/** The share of a record that is windowed, and the beats in it that tell two tones apart. */
const WINDOW = { share: 0.6, beats: 4, points: 1 << 16 };
const SPAN_POINTS = 1 << 15;
const MOST_POINTS = 1 << 20;
const MOST_CYCLES = 1e6;
const ENVELOPE_PROBES = 24;

type Levels = ReturnType<typeof levelsOf>;
const strongest = (levels: Levels): number => Math.max(...levels.map(({ rms }) => rms));

/**
 * A mean counts by its heat, so that a faint slow ringing is no obstacle. But one that has only grown through `history`,
 * which runs back in time, counts by its size: it may be a bias on its way to saturating a core.
 */
function driftBetween(before: Levels, after: Levels, history: Levels[] = [before]): number {
  const direct = Math.max(...after.map(({ mean }) => Math.abs(mean)));
  const scale = Math.max(strongest(before), strongest(after), 1e-5 * direct, 1e-9);
  return Math.max(
    ...after.flatMap(({ mean, rms }, channel) => {
      const earlier = before[channel].mean;
      const size = Math.max(scale, Math.abs(mean), direct / 100);
      const means = [after, ...history].map((levels) => levels[channel].mean * Math.sign(mean));
      const isGrowing = means.every((own, age) => own > -SETTLED * size && !(own > means[age - 1]));
      const weight = isGrowing ? 1 : (Math.abs(mean) + Math.abs(earlier)) / (2 * size);
      return [Math.abs(rms - before[channel].rms) / scale, (weight * Math.abs(mean - earlier)) / size];
    }),
  );
}

/** The shortest time in which each makes whole cycles; infinite where there is none. Two sines, however close, must beat. */
function commonPeriod(sources: Repetition[]): number {
  const frequencies = sources.map(({ frequency }) => frequency);
  const sines = [...new Set(sources.flatMap(({ frequency, isPulse }) => (isPulse ? [] : frequency.toPrecision(9))))];
  const lowest = Math.min(...frequencies);
  for (let cycles = 1; cycles <= MOST_CYCLES && frequencies.length; cycles++) {
    const period = cycles / lowest;
    if (!frequencies.every((f) => Math.abs(f * period - Math.round(f * period)) < WHOLE)) continue;
    if (new Set(sines.map((f) => Math.round(Number(f) * period))).size === sines.length) return period;
  }
  return Number.POSITIVE_INFINITY;
}

class Search {
  readonly start: number;
  readonly end: number;
  readonly length: number;

  constructor(private readonly recording: Recording) {
    this.start = timeAt(recording, 0);
    this.end = timeAt(recording, recording.points - 1);
    this.length = this.end - this.start;
  }

  fits(length: number): boolean {
    return length <= this.length * 1.001;
  }

  pointsIn(length: number): number {
    return this.recording.points - indexAt(this.recording, this.end - length);
  }

  last(length: number, before = 0): Stretch {
    return stretchOf(this.recording, this.end - before - length, length);
  }

  /** The stretch, if it has the levels that it had a while earlier. */
  settled(kind: 'periodic' | 'tones', length: number): SteadyState | Unsettled {
    const points = this.pointsIn(length);
    if (points > MOST_POINTS) return { points };
    const stretch = this.last(length);
    const levels = levelsOf(stretch, kind === 'tones');
    // Half of what there is, at most, since the record may open with the start-up.
    const back = Math.max(0, Math.min((this.length - length) / 2, LOOK_BACK * this.end));
    const history = [0.618, 1, 1.5, 2].map((share) => levelsOf(this.last(length, share * back), kind === 'tones'));
    const drifts = history.slice(0, 2).map((before) => driftBetween(before, levels, history));
    const [, ...ends] = this.recording.read(this.recording.points - 1, 1);
    const seam = Math.max(...ends.map(([end], channel) => Math.abs(end - stretch.channels[channel][0])));
    const scale = strongest(levels);
    if (kind === 'periodic' && scale > 1e-6 && seam > SEAM * scale) drifts.push(seam / scale);
    const drift = Math.max(...drifts);
    if (drift > SETTLED) return { drift };
    const span = Math.min(2 * LOOK_BACK * this.length, (length * SPAN_POINTS) / points);
    return { kind, stretch, span: span > 2 * WINDOW.beats * length ? this.last(span) : undefined };
  }

  /** One period of a gate whose carrier keeps a time of its own. It is cut where the signal is weakest. */
  gated(period: number): SteadyState | undefined {
    if (!this.fits(2 * period) || this.pointsIn(period) > MOST_POINTS) return undefined;
    const slice = period / ENVELOPE_PROBES;
    const slices = Math.max(1, Math.min(ENVELOPE_PROBES, Math.floor((this.length - 2 * period) / slice)));
    const levels = Array.from({ length: slices }, (_, index) => strongest(levelsOf(this.last(slice, index * slice))));
    const before = slices > 1 ? (levels.indexOf(Math.min(...levels)) + 0.5) * slice : 0;
    const stretch = this.last(period, before);
    const drift = driftBetween(levelsOf(this.last(period, before + period)), levelsOf(stretch));
    return drift <= SETTLED ? { kind: 'periodic', stretch } : undefined;
  }

  /** Whether something happened, and all is again as it was at first. */
  endsAtRest(tail: number): boolean {
    const swing = largestSwing(this.recording);
    const [, ...firsts] = this.recording.read(0, 1);
    const levels = levelsOf(this.last(tail));
    const isAtRest = ({ mean, rms }: Levels[number], channel: number): boolean =>
      Math.hypot(rms, mean - firsts[channel][0]) < AT_REST * swing;
    return swing > 1e-6 && levels.every(isAtRest);
  }

  /** Whether the signal was there, went and came back, as it does behind a gate that no source tells of. */
  isGated(period: number): boolean {
    const room = this.length - period;
    if (room < ENVELOPE_PROBES * period) return false;
    const levels = Array.from({ length: ENVELOPE_PROBES }, (_, probe) =>
      strongest(levelsOf(this.last(period, room * ((0.618 * probe) % 1)))),
    );
    const byAge = [...levels.keys()].sort((a, b) => ((0.618 * a) % 1) - ((0.618 * b) % 1)).map((at) => levels[at]);
    const gap = byAge.findIndex((level) => level < 0.5 * byAge[0]);
    return gap > 0 && byAge.slice(gap).some((level) => level > 0.9 * byAge[0]);
  }

  /** The window on a long record is cut short, but never below `least` s. */
  window(least: number): number {
    const { recording } = this;
    const bounded = this.end - timeAt(recording, Math.max(0, recording.points - WINDOW.points));
    return Math.min(WINDOW.share * this.length, Math.max(bounded, 2 * least));
  }
}

/** The period of tones that are all harmonics of the lowest. */
function periodOf(stretch: Stretch): number | undefined {
  const found = spectrumOf(stretch, true).filter(({ share }) => share > 1e-5);
  const frequencies = found.map(({ frequency }) => frequency).filter((f) => f * stretch.length > 2);
  if (!frequencies.length) return undefined;
  const period = Math.round(frequencies[0] / Math.min(...frequencies)) / frequencies[0];
  const isHarmonic = (f: number): boolean => Math.abs(f * period - Math.round(f * period)) < 0.01;
  return frequencies.every(isHarmonic) ? period : undefined;
}

/** The channels are in like units. The sources suggest a period, and the record must bear it out. */
export function steadyStateOf(recording: Recording, sources: Repetition[]): SteadyState | Unsettled {
  const search = new Search(recording);
  const repeating = sources.filter(({ frequency, isPulse }) => !isPulse || search.fits(1 / frequency));
  const frequencies = [...new Set(repeating.map(({ frequency }) => frequency))].sort((a, b) => a - b);
  const period = commonPeriod(repeating);
  const gate = Math.max(0, ...repeating.map(({ frequency, isPulse }) => (isPulse ? 1 / frequency : 0)));
  const beat = Math.max(0, ...frequencies.map((f, index) => 1 / (f - (frequencies[index - 1] ?? 0))));
  const needed = Math.min(2 * period, (WINDOW.beats * beat) / WINDOW.share);
  if (recording.points < 16) return { needed: Math.max(needed, 2 * search.length) };

  const tail = Math.max(Math.min(TAIL * search.length, search.window(0)), search.fits(period) ? period : gate);
  if (search.pointsIn(tail) <= MOST_POINTS && search.endsAtRest(tail)) {
    const { points } = recording;
    return points > MOST_POINTS ? { points } : { kind: 'burst', stretch: search.last(search.length) };
  }

  let refusal: Unsettled | undefined;
  if (search.fits(period) && !search.isGated(period)) {
    const found = search.settled('periodic', period);
    if ('kind' in found) return found;
    refusal = found;
  }
  if (gate && gate < period && frequencies.every((f) => f * gate < 1.001 || f * gate > 10)) {
    const found = search.gated(gate);
    if (found) return found;
  }
  const window = search.window(WINDOW.beats * beat);
  if (window < WINDOW.beats * beat) return refusal ?? { needed };
  const tones = search.settled('tones', window);
  if (!('kind' in tones)) return refusal ?? tones;
  const own = periodOf(tones.stretch);
  const periodic = own === undefined ? tones : search.settled('periodic', own);
  return 'kind' in periodic ? periodic : tones;
}
