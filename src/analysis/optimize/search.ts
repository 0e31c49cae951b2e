import type { Progress } from '../../base/numeric/progress.js';
import type { Batch } from '../../base/numeric/shared-work.js';
import { type Axis, along, shareOf } from './axes.js';
import { betterFirst } from './margin.js';
import type { SimplexEffort } from './simplex.js';
import type { Outcome, Task, Trial } from './trial.js';

/** Up to so many sets of whole numbers are all tried. Otherwise the survey takes so many points for each axis. */
const SURVEY = { exhaustive: 1000, perAxis: 100 };
/** So many of the survey's best points are improved on, each at least this share of some axis from the others. */
const STARTS = { count: 8, apart: 0.2, finalists: 2 };
const ROUGH = { reach: 0.1, tolerance: 2e-3, stepsPerAxis: 30 };
const FINE = { reach: 0.02, tolerance: 1e-6, stepsPerAxis: 80 };
const MOST_ROUNDS = { walk: 40, fine: 4 };
/** A margin that may be given up for a value with fewer digits, and that is not worth another round. */
const NEGLIGIBLE = 1e-5;
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8];
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

export const MOST_AXES = PRIMES.length;

export interface Found {
  best: Trial;
  /** The first set that was skipped, if the survey met one. */
  refused?: Trial;
  tried: number;
  skipped: number;
  exhaustive: boolean;
}

const ranked = <T extends Trial>(trials: T[]): T[] => trials.toSorted((a, b) => betterFirst(a.score, b.score));
const unique = (points: number[][]): number[][] => [...new Map(points.map((one) => [String(one), one])).values()];
const combinations = (levels: number[][]): number[][] =>
  levels.reduce<number[][]>((sets, own) => sets.flatMap((set) => own.map((level) => [...set, level])), [[]]);

/** Halton's low-discrepancy sequence, which fills a cube evenly however many points are taken. */
const radicalInverse = (index: number, base: number): number =>
  index && ((index % base) + radicalInverse(Math.floor(index / base), base)) / base;

function surveyOf(axes: Axis[]): { points: number[][]; exhaustive: boolean } {
  const size = axes.reduce((all, { whole, low, high }) => all * (whole ? high - low + 1 : Number.POSITIVE_INFINITY), 1);
  const exhaustive = size <= SURVEY.exhaustive;
  const points = exhaustive
    ? combinations(axes.map(({ low, high }) => Array.from({ length: high - low + 1 }, (_, step) => low + step)))
    : Array.from({ length: SURVEY.perAxis * axes.length }, (_, index) =>
        axes.map((axis, place) => along(axis, radicalInverse(index, PRIMES[place]))),
      );
  // The design's own values come first, and so win a tie.
  return { points: unique([axes.map(({ start }) => start), ...points]), exhaustive };
}

function startsAmong(axes: Axis[], surveyed: Trial[]): Trial[] {
  const isApart = (one: Trial, other: Trial): boolean =>
    axes.some((axis, index) => {
      const gap = Math.abs(shareOf(axis, one.values[index]) - shareOf(axis, other.values[index]));
      return gap > (axis.whole ? STARTS.apart / 4 : STARTS.apart);
    });
  const starts: Trial[] = [];
  for (const trial of ranked(surveyed))
    if (!trial.refusal && starts.length < STARTS.count && starts.every((other) => isApart(trial, other)))
      starts.push(trial);
  return starts;
}

/** A step in one whole number, or in two together, since more cores want fewer turns. A long axis has long steps too. */
function neighboursOf(axes: Axis[], values: number[]): number[][] {
  const whole = [...axes.keys()].filter((index) => axes[index].whole);
  const moved = (from: number[], index: number, size = 1): number[][] =>
    [-size, size].map((step) => from.with(index, from[index] + step));
  return whole
    .flatMap((index) => [
      ...[1, 4, 16, 64].flatMap((size) =>
        size === 1 || 8 * size < axes[index].high - axes[index].low ? moved(values, index, size) : [],
      ),
      ...whole.flatMap((other) => (other > index ? moved(values, index).flatMap((one) => moved(one, other)) : [])),
    ])
    .filter((point) => isWithin(axes, point));
}

const isWithin = (axes: Axis[], values: number[]): boolean =>
  axes.every(({ low, high }, index) => values[index] >= low && values[index] <= high);

/** The values with the most margin: a quasi-random survey, Nelder-Mead from its best points, then an integer local search. */
export function search(axes: Axis[], runAll: Batch<Task, Outcome>, onProgress?: Progress): Found {
  const tally = { tried: 0, skipped: 0 };
  const smoothCount = axes.filter(({ whole }) => !whole).length;
  const { points, exhaustive } = surveyOf(axes);
  let done = 0;
  /** `share` is how much of the progress that is left this batch takes. */
  const run = (all: number[][], share: number, effort?: SimplexEffort): Outcome[] => {
    const [from, span] = [done, share * (1 - done)];
    const tasks = all.map((values) => ({ values, effort }));
    const outcomes = runAll(tasks, (count, total) => onProgress?.(from + (span * count) / total, 1));
    done += span;
    for (const { tried, skipped } of outcomes)
      [tally.tried, tally.skipped] = [tally.tried + tried, tally.skipped + skipped];
    return outcomes;
  };
  const valuesOf = (trials: Trial[]): number[][] => trials.map(({ values }) => values);

  const surveyed = run(points, exhaustive ? 1 : 0.3);
  const refused = surveyed.find(({ refusal }) => refusal);
  let [best]: Trial[] = ranked(surveyed);
  if (exhaustive || best.refusal) return { best, refused, ...tally, exhaustive };

  let climbed = ranked(run(valuesOf(startsAmong(axes, surveyed)), 0.4, ROUGH));
  const walkedFrom = new Set<Trial>();
  const wholesOf = (values: number[]): string => String(values.filter((_, index) => axes[index].whole));
  const walkedTo = new Set<string>();
  for (let round = 0; round < MOST_ROUNDS.walk && !walkedFrom.has(climbed[0]); round++) {
    walkedFrom.add(climbed[0]);
    walkedTo.add(wholesOf(climbed[0].values));
    const next = neighboursOf(axes, climbed[0].values).filter((values) => !walkedTo.has(wholesOf(values)));
    for (const values of next) walkedTo.add(wholesOf(values));
    climbed = ranked([...climbed, ...run(next, 0.3, ROUGH)]);
  }
  [best] = climbed;
  if (!smoothCount) return { best, refused, ...tally, exhaustive };

  const candidates = climbed.filter(
    ({ values, refusal }, index) =>
      !refusal && climbed.findIndex((other) => wholesOf(other.values) === wholesOf(values)) === index,
  );
  [best] = ranked(run(valuesOf(candidates.slice(0, STARTS.finalists)), 0.6, FINE));
  // A simplex can stall on a ridge, and a new one goes on from there.
  for (let round = 0, gain = 1; smoothCount > 1 && round < MOST_ROUNDS.fine && gain > NEGLIGIBLE; round++) {
    const [next] = run([best.values], 0.5, FINE);
    [best, gain] = [next, next.score[0] - best.score[0]];
  }

  const top = best.score;
  const isAsGood = ({ score }: Trial): boolean =>
    score.length === top.length && score[0] >= top[0] - NEGLIGIBLE && score[0] >= 0 === top[0] >= 0;
  for (const [index, axis] of axes.entries()) {
    if (axis.whole) continue;
    const value = best.values[index];
    const ends = [axis.low, axis.high].filter(
      (end) => Math.abs(shareOf(axis, end) - shareOf(axis, value)) < ROUGH.tolerance,
    );
    const shorter = [...ends, ...DIGITS.map((digits) => Number(value.toPrecision(digits)))];
    const tidied = unique(shorter.map((each) => best.values.with(index, each))).filter((each) => isWithin(axes, each));
    best = run(tidied, 0.5).find(isAsGood) ?? best;
  }
  return { best, refused, ...tally, exhaustive };
}
