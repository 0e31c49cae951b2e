import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import { ONE_THREAD, type Pool } from '../../base/numeric/shared-work.js';
import { KINDS, kindOf, writeQuantity } from '../../language/compiler/dimension.js';
import { displacesPrediction } from '../../language/compiler/estimates.js';
import { valuesOf } from '../../language/compiler/options.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { partsOf } from '../../model/circuit/design.js';
import { type CheckedRequirement, type CheckResult, checkAsLoaded, orderWarnings } from '../checks/check.js';
import { portable } from '../checks/compile.js';
import type { Uncovered } from '../checks/coverage.js';
import { USE_OPTIONS, type Use } from '../checks/safe-power.js';
import type { FoundParameter } from '../measurement/fit-result.js';
import { type Bounds, unknownsOf } from '../measurement/fit-unknowns.js';
import type { Conditions } from '../measurement/written-conditions.js';
import type { LoadOptions } from '../solver/loads.js';
import { type Axis, axisOf } from './axes.js';
import { marginOf, powerMarginOf } from './margin.js';
import { MOST_AXES, search } from './search.js';
import { designWith, MOST_PARTS, type Trial, taskRunner } from './trial.js';

export interface OptimizeOptions extends LoadOptions, Use {
  /** The parameters to choose. */
  vary: string[];
  /** By parameter name. By default from a third of its value to three times it. */
  bounds?: Record<string, Bounds>;
  /** More threads, as from `new ThreadPool()`. */
  pool?: Pool;
  onProgress?: Progress;
}

/** Its `start` is the design's own value. */
export interface OptimizedParameter extends FoundParameter {
  /** Whether only whole numbers were tried. */
  whole: boolean;
}

export interface Margins {
  /** Whether every requirement holds. */
  pass: boolean;
  /** The least of the requirements' margins. */
  margin: number;
  /** A `margin` is the share of the allowance that is left: 1 is perfect, 0 is on the limit, and less fails. */
  requirements: (CheckedRequirement & { margin: number })[];
}

export interface Optimum extends Margins {
  transformer: Transformer;
  /** What the values were chosen for, which `fittedSource` writes with them. */
  conditions: Conditions;
  /** By parameter name, in SI units. */
  values: Record<string, number>;
  parameters: OptimizedParameter[];
  /** What of the band the requirements leave unjudged, and so took no part in the choice. */
  uncovered: Uncovered | null;
  /** With the design's own values. */
  before: Margins;
  /** How many sets of values were tried, and how many of those could not be built. */
  tried: number;
  skipped: number;
  /** Whether every possible set was tried. */
  exhaustive: boolean;
  diagnostics: Diagnostic[];
}

const DIGITS = 12;

function marginsOf({ design }: Transformer, { pass, requirements }: CheckResult): Margins {
  const judged = requirements.map((one, index) => ({
    ...one,
    margin: one.unit === 'W' ? powerMarginOf(one) : marginOf(design.requirements[index], one.worst),
  }));
  return { pass, margin: Math.min(...judged.map(({ margin }) => margin)), requirements: judged };
}

const refusalOf = (axes: Axis[], { values, refusal = '' }: Trial): { settings: string; reason: string } => ({
  settings: axes.map(({ name, dimension }, index) => `${name} = ${writeQuantity(values[index], dimension)}`).join(', '),
  reason: refusal,
});

/** The values that leave the most margin on the design's `require` lines. The same inputs always give the same ones. */
export function optimize(transformer: Transformer, options: OptimizeOptions): Optimum {
  const { loads, pool = ONE_THREAD, onProgress } = options;
  const use = valuesOf(USE_OPTIONS, options);
  if (options.vary.length > MOST_AXES)
    fail('limit-exceeded', { what: 'this search', limit: `${MOST_AXES} parameters to vary` });
  if (partsOf(transformer.design).length > MOST_PARTS)
    fail('limit-exceeded', { what: 'a design to optimize', limit: `${MOST_PARTS} parts` });
  const asked = unknownsOf(transformer, options, axisOf);
  const held = transformer.parameters.filter(
    ({ name }) => asked.some((axis) => axis.name === name) && displacesPrediction(transformer, name),
  );
  const axes = asked.filter((axis) => !held.some(({ name }) => name === axis.name));
  if (!transformer.design.requirements.length && !transformer.design.powerRequirements)
    fail('nothing-to-optimize', { name: transformer.name });
  // This refuses a bad load, which the search would only skip.
  const before = marginsOf(transformer, checkAsLoaded(transformer, { ...use, loads }));
  const problem = { axes, loads, use };
  const runAll = pool.share(
    'optimize',
    { ...problem, design: portable(transformer) },
    taskRunner(transformer, problem),
  );
  const { best, refused, ...tally } = search(axes, runAll, onProgress);
  if (best.refusal) fail('no-usable-values', { ...tally, ...refusalOf(axes, best) });

  const parameters = axes.map(({ name, dimension, low, high, whole }, index): OptimizedParameter => {
    const [value, kind] = [best.values[index], kindOf(dimension)];
    const start = transformer.parameters.find((own) => own.name === name)?.value as number;
    const text = writeQuantity(value, dimension, DIGITS);
    return { name, value, unit: kind ? KINDS[kind].symbol : '', text, start, low, high, whole };
  });
  const found = designWith(transformer, axes, best.values);
  const checked = checkAsLoaded(found, { ...use, loads });
  // Nothing lies below none of a thing, or below one of what is counted.
  const atBounds = parameters.filter(
    ({ value, low, high, whole }) => value === high || (value === low && low !== Number(whole)),
  );
  return {
    ...marginsOf(found, checked),
    values: Object.fromEntries(parameters.map(({ name, value }) => [name, value])),
    parameters,
    uncovered: checked.uncovered,
    before,
    ...tally,
    diagnostics: [
      ...transformer.diagnostics.filter(({ code }) => code === 'assumed-band'),
      ...held.map((parameter) => diagnostic('vary-idle', parameter)),
      ...checked.diagnostics,
      ...orderWarnings(found, { loads }),
      ...(refused ? [diagnostic('values-skipped', { ...tally, ...refusalOf(axes, refused) })] : []),
      ...atBounds.map(({ name, text, value, low }) =>
        diagnostic('best-at-bound', { name, text, isLow: value === low }),
      ),
    ],
    transformer: found,
    conditions: { band: transformer.band, loads },
  };
}
