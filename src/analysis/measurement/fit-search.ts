import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { clamp, descend, meanSquareAt, type Problem, type Solution } from '../../base/numeric/bounded-descent.js';
import { PRIOR_DEVIATION } from '../../base/numeric/fit-uncertainty.js';
import type { Progress } from '../../base/numeric/progress.js';
import { type Network, selectPoints } from '../../model/circuit/network.js';
import { alternativesAmong, type LocalMinimum, probesAround } from './fit-alternatives.js';
import { measuredEntries } from './measured-error.js';

export interface SearchOptions {
  /** How many more starts follow the given one. By default, until several have found the same best fit. */
  restarts?: number;
  seed?: number;
  onProgress?: Progress;
}

export interface Search extends Solution {
  /** How many starts were made, and how many of them ended as well as the best. */
  starts: number;
  agreeing: number;
  /** Other solutions that are as good. */
  alternatives: number[][];
}

/** Each start descends on few points; starts are ranked on more. */
const POINTS = { descent: 20, ranking: 160 };
const STARTS = { fewest: 8, most: 30, agreeing: 4 };
/** By default no start follows once the design has been solved this often, unless there have been only a few. */
const BUDGET = { solves: 4000, starts: 4 };
/** An rms residual near a bench's own error. Where every start ends there, further ones are not worth their time. */
const GOOD_FIT = 0.01;
const DRAWS_PER_START = 6;
const MOST_PROBES = 16;
/** A restart lies within a factor of e to this power of the given start. */
const REACH = { near: 1.2, far: 2.3 };
/** The shares of the highest frequency up to which a staged start fits, before it takes the whole band. */
const STAGES = [1 / 27, 1 / 9, 1 / 3];
const ROUGH = { tolerance: 2e-3, steps: 30 };
const FINE = { tolerance: 1e-6, steps: 60 };
/** Two starts agree where their rms errors differ by less than this share, or by less than any analyser could show. */
const AGREEMENT = { share: 0.02, floor: 1e-5 };
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** At most `count` of the first `among` points. They are unevenly spaced, since even ones would alias a long line. */
export function thinned(network: Network, count: number, among = network.frequencies.length): Network {
  const kept = Math.min(count, among);
  const edge = (index: number): number => Math.floor((index * among) / kept);
  const pick = (index: number): number =>
    edge(index) + Math.floor(((index * GOLDEN_RATIO) % 1) * (edge(index + 1) - edge(index)));
  return selectPoints(
    network,
    Array.from({ length: kept }, (_, index) => pick(index)),
  );
}

/** The best of a few random points around the start. */
function restartPoint(problem: Problem, start: number[], reach: number, random: () => number): number[] {
  const draws = Array.from({ length: DRAWS_PER_START }, () =>
    start.map((own, i) => {
      const [low, high] = [own - reach, own + reach].map((end) => clamp(end, problem.low[i], problem.high[i]));
      return low + (high - low) * random();
    }),
  );
  const costs = draws.map((point) => meanSquareAt(problem, point));
  return draws[costs.indexOf(Math.min(...costs))];
}

/**
 * Tikhonov regularisation: a faint pull on each unknown toward its start. That shifts nothing that the data determines,
 * and keeps correlated unknowns from running far along their valley after noise.
 */
function regularised(problem: Problem, start: number[], weight: number): Problem {
  const residuals: Problem['residuals'] = (point) => {
    const own = problem.residuals(point);
    return own && Float64Array.from([...own, ...point.map((moved, i) => weight * (moved - start[i]))]);
  };
  return { ...problem, residuals };
}

/** A restart leaves an unknown that has no effect at a random value. This puts it back. */
function withIdleRestored(problem: Problem, point: number[], start: number[]): number[] {
  const limit = meanSquareAt(problem, point) * (1 + 1e-6);
  return start.reduce(
    (best, own, i) => (meanSquareAt(problem, best.with(i, own)) <= limit ? best.with(i, own) : best),
    point,
  );
}

/**
 * Multi-start least squares. A line that starts far too long or short leads to a local minimum, but not at
 * frequencies where it is short, so every other start takes the low ones first.
 */
export function search(
  measurement: Network,
  problemOn: (points: Network) => Problem,
  start: number[],
  { restarts, seed = 1, onProgress }: SearchOptions,
): Search {
  const { frequencies } = measurement;
  let solves = 0;
  const onPoints = (count: number, among?: number): Problem => {
    const problem = problemOn(thinned(measurement, count, among));
    const residuals: Problem['residuals'] = (point) => {
      solves++;
      return problem.residuals(point);
    };
    return { ...problem, residuals };
  };
  const [few, ranking] = [onPoints(POINTS.descent), onPoints(POINTS.ranking)];
  const stages = STAGES.map((share) => frequencies.findIndex((f) => f > share * frequencies[frequencies.length - 1]))
    .filter((among) => among >= 3)
    .map((among) => onPoints(POINTS.descent / 2, among));
  const generator = mersenne(seed);
  const most = restarts === undefined ? STARTS.most : restarts + 1;
  // The last descent is given as much of the progress as three starts.
  const report = (done: number): void => onProgress?.(done, most + 3);

  const endFrom = (from: number[]): LocalMinimum => {
    const point = descend(few, from, ROUGH)?.point ?? start;
    return { point, rms: Math.sqrt(meanSquareAt(ranking, point)) };
  };
  const ends: LocalMinimum[] = [];
  let agreeing = ends;
  while (ends.length < most) {
    const index = ends.length;
    report(index);
    const reach = index % 4 < 2 || index < 4 ? REACH.near : REACH.far;
    let point =
      index < (stages.length ? 2 : 1) ? start : restartPoint(few, start, reach, () => uniformFloat64(generator));
    for (const stage of index % 2 ? stages : []) point = descend(stage, point, { ...ROUGH, steps: 6 })?.point ?? point;
    ends.push(endFrom(point));
    const best = Math.min(...ends.map(({ rms }) => rms));
    agreeing = ends.filter(({ rms }) => rms <= best * (1 + AGREEMENT.share) + AGREEMENT.floor);
    const isBeyondDoubt = best < GOOD_FIT && agreeing.length === ends.length;
    const agreed = agreeing.length >= STARTS.agreeing && (isBeyondDoubt || ends.length >= STARTS.fewest);
    if (restarts === undefined && (agreed || (solves > BUDGET.solves && ends.length >= BUDGET.starts))) break;
  }

  // Of equally good ends, the one nearest the start keeps the designer's word on what the data leaves free.
  const distance = ({ point }: { point: number[] }): number => Math.hypot(...point.map((own, i) => own - start[i]));
  const [nearest] = agreeing.toSorted((first, second) => distance(first) - distance(second));
  const [lowest] = agreeing.toSorted((first, second) => first.rms - second.rms);
  const refine = (problem: Problem, from: number[], onStep?: (step: number) => void): Solution | undefined => {
    const weight = Math.sqrt(meanSquareAt(problem, from)) / PRIOR_DEVIATION;
    return descend(regularised(problem, start, weight), from, { ...FINE, onStep });
  };
  const [near, other] = [...new Set([nearest, lowest])].map(({ point }) =>
    refine(ranking, withIdleRestored(ranking, point, start)),
  );
  const refined = other && (!near || other.cost < near.cost * (1 - 1e-3) - 1e-12) ? other : near;
  const whole = problemOn(measurement);
  const solution =
    refine(whole, refined?.point ?? start, (step) => report(most + (3 * step) / (step + 3))) ??
    (refine(whole, start) as Solution);
  // A reflection tells which side of a match a value lies on. Without one, the other side must be looked at.
  const isBlind = measuredEntries(measurement).every(({ row, column }) => row !== column);
  const probes = isBlind ? probesAround(few, solution.point).slice(0, MOST_PROBES).map(endFrom) : [];
  const alternatives = alternativesAmong(ranking, solution.point, [...ends, ...probes]).map(({ point }) => point);
  report(most + 3);
  return { ...solution, starts: ends.length, agreeing: agreeing.length, alternatives };
}
