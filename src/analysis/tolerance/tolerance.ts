import { type Diagnostic, diagnostic, fail, TltError, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { significant } from '../../base/diagnostics/engineering.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { checkSeed, checkWhole } from '../../base/diagnostics/whole-number.js';
import { DISTRIBUTIONS, type Distribution, deviates } from '../../base/numeric/deviates.js';
import { groupsOf } from '../../base/numeric/groups.js';
import type { Progress } from '../../base/numeric/progress.js';
import { ONE_THREAD, type Pool } from '../../base/numeric/shared-work.js';
import { settingLike } from '../../language/compiler/estimates.js';
import type { ParameterValue } from '../../language/compiler/program.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, partsOf } from '../../model/circuit/design.js';
import { metricsIn } from '../../model/circuit/requirement.js';
import { type Factor, PART_PROPERTIES, partFactors, withVariedParts } from '../../model/circuit/variations.js';
import { temperatureWarnings } from '../../model/circuit/warmed.js';
import { type PortableDesign, portable, recompiled } from '../checks/compile.js';
import { type Uncovered, uncoveredBy } from '../checks/coverage.js';
import { acrossTemperatures, type Temperatures } from '../checks/temperatures.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import { assess, type Bench, benchOf, type MonteCarlo, monteCarlo, worstAssessment } from './monte-carlo.js';

export interface ToleranceOptions extends LoadOptions {
  /** Each core's, as a fraction either way; by default 0.2. Zero holds it still. */
  permeability?: number;
  /** Each line's; by default 0.05, but none for a bundle. */
  z0?: number;
  /** Each line's; by default 0.02. */
  length?: number;
  /** Each bundle's, though its wires come no nearer than touching; by default 0.1. */
  spacing?: number;
  /** Of the air between each core that has a layout and its turns; by default 0.5. */
  gap?: number;
  /** Of the printed lines, which share one board: each strip's width in m, by default 25 µm; its height, by default 0.1; and its permittivity, by default 0.03. */
  etching?: number;
  height?: number;
  er?: number;
  /** By parameter name: a fraction either way, or an amount in the parameter's SI unit. */
  vary?: Record<string, number | { amount: number }>;
  /** By default `uniform`. With `normal` a tolerance is 3σ, where the distribution is truncated. */
  distribution?: Distribution;
  /** All parts share one draw for each property. By default each has its own. */
  together?: boolean;
  /** Judges each run at whichever of these temperatures is worst for each figure. */
  temperatures?: Temperatures;
  /** By default 1000. */
  runs?: number;
  /** By default 1. */
  seed?: number;
  /** More threads, as from `new ThreadPool()`. */
  pool?: Pool;
  onProgress?: Progress;
}

export interface ToleranceResult extends MonteCarlo {
  runs: number;
  seed: number;
  distribution: Distribution;
  together: boolean;
  factors: Factor[];
  /** What of the band the requirements, and so the yield, leave unjudged. Its figures are the nominal design's. */
  uncovered: Uncovered | null;
  diagnostics: Diagnostic[];
}

const MOST_RUNS = 1_000_000;
/** Runs times the design's parts and requirements. */
const MOST_WORK = 10_000_000;

function checkedFraction(name: string, fraction: number): number {
  if (fraction >= 0 && fraction < 1) return fraction;
  const found = `${significant(100 * fraction)} %`;
  return fail('impossible-value', { what: `the tolerance of ${name}`, rule: 'from 0 to less than 100 %', found });
}

/** @internal A parameter that is a number, by its name in any letter case. */
export function quantityParameter(transformer: Transformer, name: string): ParameterValue & { value: number } {
  const known = transformer.parameters.map((parameter) => parameter.name);
  const found =
    transformer.parameters[known.findIndex((other) => other.toLowerCase() === name.toLowerCase())] ??
    fail('unknown-argument', { name, owner: transformer.name, known, suggestion: nearest(name, known) });
  const { value = fail('tolerance-of-no-number', { name: found.name, text: found.text }) } = found;
  return { ...found, value };
}

function parameterFactors(transformer: Transformer, vary: ToleranceOptions['vary'] = {}): Factor[] {
  const factors = Object.entries(vary).map(([given, by]): Factor => {
    const { name, value } = quantityParameter(transformer, given);
    if (typeof by === 'number' && by > 0 && value === 0) fail('tolerance-of-zero', { name });
    const amount = typeof by === 'number' ? checkedFraction(name, by) * Math.abs(value) : by.amount;
    if (!(amount >= 0 && Number.isFinite(amount)))
      fail('impossible-value', { what: `the tolerance of ${name}`, rule: 'zero or more', found: String(amount) });
    return { name, kind: 'parameter', parts: [], tolerance: amount };
  });
  const repeated = factors.find(({ name }, index) => factors.findIndex((other) => other.name === name) < index);
  if (repeated) fail('duplicate-argument', { name: repeated.name });
  return factors.filter((factor) => factor.tolerance > 0);
}

/** The same text for designs that differ only in their values. */
const topologyOf = (design: Design): string =>
  JSON.stringify([
    [...design.ports, ...design.cores, ...partsOf(design)].map(({ name }) => name),
    design.requirements.map(({ metric }) => metricsIn(metric)),
  ]);

/** Gives the design with its parameters as drawn. */
function designSampler(transformer: Transformer, parameters: Factor[]): (draws: number[]) => Design {
  if (!parameters.length) return () => transformer.design;
  const nominal = parameters.map(({ name }) => quantityParameter(transformer, name));
  const topology = topologyOf(transformer.design);
  return (draws) => {
    const values = nominal.map(({ value }, index) => value + parameters[index].tolerance * draws[index]);
    const settings = (): string =>
      nominal.map(({ name, unit = '' }, index) => `${name} = ${significant(values[index])} ${unit}`.trim()).join(', ');
    let design: Design;
    try {
      // The band is the nominal design's, even where it is picked from the design's own limits.
      const set = Object.fromEntries(
        nominal.map((parameter, index) => [parameter.name, settingLike(transformer, parameter, values[index])]),
      );
      design = transformer.with({ set, band: transformer.band }).design;
    } catch (thrown) {
      if (!(thrown instanceof TltError)) throw thrown;
      throw new TltError([diagnostic('draw-refused', { settings: settings() }), ...thrown.diagnostics]);
    }
    return topologyOf(design) === topology ? design : fail('draw-changes-parts', { settings: settings() });
  };
}

/** Whether the design is the same at both ends of a parameter's tolerance, as where an estimate gives way to a prediction. */
function isIdle(transformer: Transformer, factor: Factor): boolean {
  const expand = designSampler(transformer, [factor]);
  // A laid path keeps what its prediction replaced. Wherever that still counts, it shows in the predicted matrices.
  const inUse = (key: string, value: unknown): unknown => (key === 'unpredicted' ? undefined : value);
  const [nominal, ...ends] = [0, -1, 1].map((draw) => unlessRefused(() => JSON.stringify(expand([draw]), inUse)));
  return nominal !== undefined && ends.every((end) => end === nominal);
}

interface Setup extends Bench {
  /** The parameters come first. */
  factors: Factor[];
  temperatures?: Temperatures;
}

type Assessor = (draws: number[]) => ReturnType<typeof assess>;

const designsOf = (transformer: Transformer, temperatures?: Temperatures): Transformer[] =>
  temperatures ? acrossTemperatures(transformer, temperatures) : [transformer];

function assessor(transformer: Transformer, { factors, temperatures, ...bench }: Setup): Assessor {
  const parameters = factors.filter(({ kind }) => kind === 'parameter');
  const samplers = designsOf(transformer, temperatures).map((own) => designSampler(own, parameters));
  return (draws) => {
    const all = samplers.map((expand) => assess(withVariedParts(expand(draws), factors, draws), bench));
    return worstAssessment(all, transformer.design, bench);
  };
}

/** @internal */
export const buildJob = (setup: Setup & { design: PortableDesign }): Assessor =>
  assessor(recompiled(setup.design), setup);

/** Seeded Monte Carlo: the spread of each metric, the yield against the requirements, and what matters most. */
export function tolerance(transformer: Transformer, options: ToleranceOptions = {}): ToleranceResult {
  const { design } = transformer;
  const {
    runs = 1000,
    seed = 1,
    distribution = 'uniform',
    together = false,
    loads,
    temperatures,
    onProgress,
  } = options;
  checkWhole('the number of runs', runs, 1, MOST_RUNS);
  checkSeed(seed);
  if (!DISTRIBUTIONS.includes(distribution))
    fail('impossible-value', { what: 'the distribution', rule: DISTRIBUTIONS.join(' or '), found: distribution });
  const designs = designsOf(transformer, temperatures);
  if (runs * designs.length * (partsOf(design).length + design.cores.length + design.requirements.length) > MOST_WORK) {
    fail('limit-exceeded', {
      what: 'this tolerance analysis',
      limit: `${withThousands(MOST_WORK)} runs times parts and requirements`,
      fix: 'ask for fewer runs',
    });
  }
  for (const kind of PART_PROPERTIES) checkedFraction(kind, options[kind] ?? 0);
  const asked = parameterFactors(transformer, options.vary);
  const idle = asked.filter((factor) => isIdle(transformer, factor));
  const factors = [...asked.filter((factor) => !idle.includes(factor)), ...partFactors(design, options, together)];
  const bench = benchOf(design, loads);
  const setup = { design: portable(transformer), factors, temperatures, ...bench };
  const assessAll = (options.pool ?? ONE_THREAD).share('tolerance', setup, assessor(transformer, setup));
  const outcome = monteCarlo(design, {
    runs,
    factors,
    ...bench,
    nominal: worstAssessment(
      designs.map((own) => assess(own.design, bench)),
      design,
      bench,
    ),
    draw: deviates(seed, distribution),
    assessAll,
    onProgress,
  });

  const diagnostics = idle.map(({ name }) => diagnostic('vary-idle', quantityParameter(transformer, name)));
  // Whether a material's data covers the range shows at its two ends.
  const unknown = (temperatures ? designs.slice(0, 2) : []).flatMap((own) =>
    temperatureWarnings(own.design, () => own.design.temperature as number),
  );
  for (const [, [found]] of groupsOf(unknown, ({ message }) => message))
    if (!design.allowed.includes(found.code)) diagnostics.push(transformer.program.withExcerpt(found));
  if (!design.requirements.length) diagnostics.push(diagnostic('nothing-required', { name: design.name }));
  if (design.powerRequirements) diagnostics.push(diagnostic('safepower-not-varied', {}));
  if (!factors.length) diagnostics.push(diagnostic('nothing-varied', {}));
  const uncovered = uncoveredBy(new LoadedSolver(design, loads));
  return { ...outcome, runs, seed, distribution, together, factors, uncovered, diagnostics };
}
