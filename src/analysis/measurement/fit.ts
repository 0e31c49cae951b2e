import { diagnostic, fail, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { checkSeed, checkWhole } from '../../base/diagnostics/whole-number.js';
import { jacobian, type Problem } from '../../base/numeric/bounded-descent.js';
import { uncertaintyOf } from '../../base/numeric/fit-uncertainty.js';
import { KINDS, kindOf, writeQuantity } from '../../language/compiler/dimension.js';
import { displacesPrediction } from '../../language/compiler/estimates.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Network } from '../../model/circuit/network.js';
import { type CompareOptions, compare } from './compare.js';
import type { Fit, FittedParameter } from './fit-result.js';
import { type SearchOptions, search, thinned } from './fit-search.js';
import {
  type Bounds,
  coordinateOf,
  settingsOf,
  type Unknown,
  unknownOf,
  unknownsOf,
  valueAt,
  withValues,
} from './fit-unknowns.js';
import { missedTransmission, POOR_FIT, warningsOf } from './fit-warnings.js';
import { solveAsMeasured } from './measured-bench.js';
import { measuredEntries, relativeWeights, residualsOf } from './measured-error.js';

export interface FitOptions extends CompareOptions, SearchOptions {
  /** The parameters to adjust. Each starts from the value that it has in the design. */
  vary: string[];
  /** By parameter name. By default a value stays within a factor of 100, or goes down to zero where that is allowed. */
  bounds?: Record<string, Bounds>;
  /**
   * `equal` gives the least rms |ΔS|; `relative` divides each transmission's errors by its size. By default `equal`,
   * unless that misses a small transmission which `relative` gets right.
   */
  weight?: 'equal' | 'relative';
}

const MOST = { unknowns: 40, restarts: 1000, entries: 100_000 };
/** In search coordinates, where it is a ratio. */
const BESIDE_BOUND = 1e-6;

const valuesAt = (unknowns: Unknown[], point: number[]): number[] =>
  unknowns.map((unknown, i) => valueAt(unknown, point[i]));

function problemOf(
  transformer: Transformer,
  unknowns: Unknown[],
  measured: Network,
  options: FitOptions,
  weights?: number[],
): Problem {
  const entries = measuredEntries(measured);
  // Giving the band spares a design without one from choosing it again at each trial.
  const expand = (point: number[]): Transformer =>
    transformer.with({ set: settingsOf(unknowns, valuesAt(unknowns, point)), band: transformer.band });
  return {
    low: unknowns.map((unknown) => coordinateOf(unknown, unknown.low)),
    high: unknowns.map((unknown) => coordinateOf(unknown, unknown.high)),
    allows: (point) => !!unlessRefused(() => expand(point)),
    residuals: (point) =>
      unlessRefused(() =>
        residualsOf(solveAsMeasured(expand(point).design, measured, options), measured, entries, weights),
      ),
  };
}

function boundReached(problem: Problem, point: number[], i: number): 'low' | 'high' | undefined {
  const [below, above] = [point[i] - BESIDE_BOUND, point[i] + BESIDE_BOUND];
  if (below < problem.low[i] || !problem.allows(point.with(i, below))) return 'low';
  return above > problem.high[i] || !problem.allows(point.with(i, above)) ? 'high' : undefined;
}

function fitWeighted(transformer: Transformer, measured: Network, unknowns: Unknown[], options: FitOptions): Fit {
  const { weight = 'equal' } = options;
  const designWith = (values: number[]): Transformer => withValues(transformer, unknowns, values);
  // The search's own digits are dropped, unless that takes a value past what the design allows.
  const rounded = (values: number[], digits: number): number[] | undefined => {
    const short = values.map((value) => Number(value.toPrecision(digits)));
    return unlessRefused(() => designWith(short)) && short;
  };
  const quietly = { ...options, onProgress: undefined };
  const before = compare(designWith(unknowns.map(({ start }) => start)), measured, quietly);
  const total = before.measurement.frequencies.length;
  const numbers = 2 * total * before.entries.length;
  if (numbers <= unknowns.length) fail('too-little-data', { numbers, unknowns: unknowns.length });
  const data = thinned(before.measurement, Math.ceil(MOST.entries / before.entries.length));
  const used = data.frequencies.length;

  const start = unknowns.map((unknown) => coordinateOf(unknown, unknown.start));
  const weights = weight === 'relative' ? relativeWeights(data) : undefined;
  const problemOn = (points: Network): Problem => problemOf(transformer, unknowns, points, options, weights);
  const { point, converged, starts, agreeing, ...found } = search(data, problemOn, start, options);
  const problem = problemOn(data);
  const residuals = problem.residuals(point) as Float64Array;
  const errors = uncertaintyOf(jacobian(problem, point, residuals, true), residuals, used);

  const exact = valuesAt(unknowns, point);
  const values = rounded(exact, 9) ?? exact;
  const digits = rounded(values, 6) ? 6 : 17;
  const parameters = unknowns.map(({ name, dimension, knee, ...range }, i): FittedParameter => {
    const [value, kind, atBound] = [values[i], kindOf(dimension), boundReached(problem, point, i)];
    const deviation = errors.deviations[i] * Math.hypot(value, knee);
    return {
      name,
      value,
      uncertainty: Number.isFinite(deviation) ? deviation : null,
      unit: kind ? KINDS[kind].symbol : '',
      text: writeQuantity(value, dimension, digits),
      ...range,
      ...(atBound ? { atBound } : {}),
    };
  });
  const fitted = designWith(values);
  const alternatives = found.alternatives.map((alternative) => {
    const others = valuesAt(unknowns, alternative);
    const { rmsError } = compare(designWith(others), measured, quietly);
    return { values: Object.fromEntries(unknowns.map(({ name }, i) => [name, others[i]])), rmsError };
  });
  const result: Fit = {
    ...compare(fitted, measured, quietly),
    transformer: fitted,
    values: Object.fromEntries(parameters.map(({ name, value }) => [name, value])),
    parameters,
    confounded: errors.confounded.map((group) => group.map((i) => unknowns[i].name)),
    unseen: errors.unseen.map((i) => unknowns[i].name),
    alternatives,
    weight,
    startError: before.rmsError,
    starts,
    agreeing,
  };
  if (used < total) result.diagnostics.push(diagnostic('fit-thinned', { used, total }));
  if (!converged) result.diagnostics.push(diagnostic('fit-unsettled', {}));
  for (const { name } of unknowns)
    if (displacesPrediction(transformer, name))
      result.diagnostics.push(diagnostic('fit-displaces-prediction', { name }));
  result.diagnostics.push(...warningsOf(result));
  return result;
}

/** Adjusts parameters for the least sum of |ΔS|² against a measurement. The same inputs always give the same fit. */
export function fitDesign(transformer: Transformer, measured: Network, options: FitOptions): Fit {
  if (options.restarts !== undefined) checkWhole('the number of restarts', options.restarts, 0, MOST.restarts);
  if (options.seed !== undefined) checkSeed(options.seed);
  if (options.vary.length > MOST.unknowns)
    fail('limit-exceeded', { what: 'this fit', limit: `${MOST.unknowns} parameters to vary` });
  const unknowns = unknownsOf(transformer, options, unknownOf);
  const first = fitWeighted(transformer, measured, unknowns, options);
  const missed = options.weight || first.rmsError > POOR_FIT ? undefined : missedTransmission(first);
  if (!missed) return first;
  const second = fitWeighted(transformer, measured, unknowns, { ...options, weight: 'relative' });
  if (missedTransmission(second) || second.rmsError > POOR_FIT) return first;
  second.diagnostics.push(diagnostic('fit-reweighted', { ...missed, rmsError: first.rmsError }));
  return second;
}
