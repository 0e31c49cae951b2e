import type { Progress } from '../../base/numeric/progress.js';
import type { Batch } from '../../base/numeric/shared-work.js';
import { effectsOn, proportionInterval, type Spread, spreadOf } from '../../base/numeric/statistics.js';
import type { Design } from '../../model/circuit/design.js';
import {
  describeMetric,
  describeRequirement,
  type MetricUnit,
  type Requirement,
  unitOf,
  usualSizeOf,
} from '../../model/circuit/requirement.js';
import type { Factor } from '../../model/circuit/variations.js';
import type { Band } from '../../model/physics/core.js';
import { checkRequirements, type Effort } from '../checks/requirements.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import { sweepMetrics, usualMetrics } from '../solver/metrics.js';
import { searchGrid } from '../solver/resolved-grid.js';
import { type WorstSide, worstSideOf } from './worst-side.js';

export interface Influence {
  factor: string;
  /** The first-order sensitivity index: the share of the metric's variance that this factor alone explains. */
  share: number;
  /** 1 where the metric rises with the factor, −1 where it falls, and 0 where it mostly bends. */
  slope: -1 | 0 | 1;
}

/** The spread, over the Monte Carlo runs, of a metric's worst value in a band. */
export interface MetricSpread extends Spread {
  metric: string;
  /** A `%` is held as a fraction. */
  unit: MetricUnit;
  band: Band;
  /** Whether a run's worst value is its least in the band, or its most. */
  worst: WorstSide;
  /** With nothing varied. */
  nominal: number;
  /** Largest first. */
  influences: Influence[];
}

export interface RequirementSpread extends MetricSpread {
  /** As in `vswr(low) <= 1.5`. */
  text: string;
  limit: number;
  /** The share of runs that meet this one. */
  yield: number;
}

export interface MonteCarlo {
  /** The share of runs that meet every requirement. */
  yield: number;
  /** Its 95 % confidence interval. */
  yieldInterval: [number, number];
  passed: number;
  requirements: RequirementSpread[];
  /** Match, insertion loss and balance from the first port, across the design's band. */
  metrics: MetricSpread[];
  /** The largest influence on the requirement that is nearest to failing, or without one on the first metric. */
  mattersMost: (Influence & { metric: string }) | null;
}

interface Assessment {
  /** Each requirement's worst value, then each usual metric's. */
  worst: number[];
  passes: boolean[];
}

/** How every run is judged. */
export interface Bench extends LoadOptions {
  /** Of each usual metric. */
  sides: WorstSide[];
}

export interface Trials extends Bench {
  runs: number;
  factors: Factor[];
  /** With nothing varied. */
  nominal: Assessment;
  /** Gives a number from −1 to 1. */
  draw(): number;
  /** Assesses the design for each draw of all the factors. */
  assessAll: Batch<number[], Assessment>;
  onProgress?: Progress;
}

/** A check's search, from a coarser first grid. Unequal lines resonate where equal ones don't, so that is followed. */
const EFFORT: Effort = { density: 30, peaks: 3, steps: 12, followResonances: true };
/** A metric that moves by less than this share of its usual size is moved only by rounding. */
const STEADY = 1e-7;
const LEAST_SHARE = 0.01;
const RUNS_AT_ONCE = 2000;

export function benchOf(design: Design, loads: Bench['loads']): Bench {
  const solver = new LoadedSolver(design, loads);
  return { loads, sides: usualMetrics(design).map((metric) => worstSideOf(solver, metric)) };
}

export function assess(design: Design, { loads, sides }: Bench): Assessment {
  const solver = new LoadedSolver(design, loads);
  const checked = checkRequirements(solver, { ...EFFORT, through: solver.measuredAt });
  const grid = searchGrid(solver, design.band, EFFORT.density, solver.measuredAt);
  const usual = sweepMetrics(solver, usualMetrics(design), grid).map((values, index) =>
    values.reduce((one, other) => (sides[index] === 'least' ? Math.min : Math.max)(one, other)),
  );
  return { worst: [...checked.map(({ worst }) => worst), ...usual], passes: checked.map(({ pass }) => pass) };
}

/** One build's assessments, as at several temperatures: each figure at its worst. */
export function worstAssessment(all: Assessment[], { requirements }: Design, { sides }: Bench): Assessment {
  const isLeast = [
    ...requirements.map(({ comparison }) => comparison === '>='),
    ...sides.map((side) => side === 'least'),
  ];
  return all.reduce((one, other) => ({
    worst: one.worst.map((value, index) => (isLeast[index] ? Math.min : Math.max)(value, other.worst[index])),
    passes: one.passes.map((pass, index) => pass && other.passes[index]),
  }));
}

function mattersMost(requirements: RequirementSpread[], metrics: MetricSpread[]): MonteCarlo['mattersMost'] {
  const margin = ({ limit, mean, deviation }: RequirementSpread): number => Math.abs(limit - mean) / deviation;
  const moved = requirements.filter(({ influences }) => influences.length);
  const [tightest] = requirements.length
    ? moved.sort((a, b) => a.yield - b.yield || margin(a) - margin(b))
    : metrics.filter(({ influences }) => influences.length);
  return tightest ? { ...tightest.influences[0], metric: tightest.metric } : null;
}

export function monteCarlo(design: Design, trials: Trials): MonteCarlo {
  const { runs, factors, sides, draw, assessAll, onProgress } = trials;
  const nominal = trials.nominal.worst;
  const inputs = factors.map(() => new Float64Array(runs));
  const outcomes = nominal.map(() => new Float64Array(runs));
  const met = design.requirements.map(() => 0);
  let passed = 0;
  for (let first = 0; first < runs; first += RUNS_AT_ONCE) {
    const samples = Array.from({ length: Math.min(RUNS_AT_ONCE, runs - first) }, () => factors.map(() => draw()));
    const assessed = assessAll(samples, (done) => onProgress?.(first + done, runs));
    for (const [run, { worst, passes }] of assessed.entries()) {
      for (const [index, value] of samples[run].entries()) inputs[index][first + run] = value;
      for (const [index, value] of worst.entries()) outcomes[index][first + run] = value;
      for (const [index, pass] of passes.entries()) if (pass) met[index]++;
      if (!passes.includes(false)) passed++;
    }
  }

  const summary = (
    { metric, band }: Pick<Requirement, 'metric' | 'band'>,
    worst: WorstSide,
    index: number,
  ): MetricSpread => {
    const spread = spreadOf(outcomes[index]);
    const influences = (spread.deviation > STEADY * usualSizeOf(metric) ? effectsOn(outcomes[index], inputs) : [])
      .map((effect, factor) => ({ factor: factors[factor].name, ...effect }))
      .filter(({ share }) => share >= LEAST_SHARE)
      .sort((a, b) => b.share - a.share);
    const named = { metric: describeMetric(metric), unit: unitOf(metric), band: band ?? design.band, worst };
    return { ...named, nominal: nominal[index], ...spread, influences };
  };
  const requirements = design.requirements.map((requirement, index) => ({
    text: describeRequirement(requirement),
    limit: requirement.limit,
    yield: met[index] / runs,
    ...summary(requirement, requirement.comparison === '>=' ? 'least' : 'most', index),
  }));
  const metrics = usualMetrics(design).map((metric, index) =>
    summary({ metric }, sides[index], requirements.length + index),
  );
  return {
    yield: passed / runs,
    yieldInterval: requirements.length ? proportionInterval(passed, runs) : [1, 1],
    passed,
    requirements,
    metrics,
    mattersMost: mattersMost(requirements, metrics),
  };
}
