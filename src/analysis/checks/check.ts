import { type Diagnostic, diagnostic, placeOf } from '../../base/diagnostics/diagnostic.js';
import { celsius } from '../../base/diagnostics/engineering.js';
import { valuesOf } from '../../language/compiler/options.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { describeMetric, describeMetricValue, describeRequirement, unitOf } from '../../model/circuit/requirement.js';
import { type BiasOptions, type CoreBias, withBias } from '../solver/bias.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import type { LikelyRange } from '../solver/range.js';
import { sweep } from '../solver/sweep.js';
import { type CheckedRequirement, type Uncovered, uncoveredBy } from './coverage.js';
import { type DesignInfo, designInfo } from './info.js';
import { acrossRange } from './likely.js';
import { checkRequirements, shownWorst, THOROUGH } from './requirements.js';
import { checkSafePowers, USE_OPTIONS, type Use } from './safe-power.js';
import { acrossTemperatures, type Temperatures } from './temperatures.js';
import { transferWarnings } from './transfer-warnings.js';
import { usedDesigns } from './used-definitions.js';
import { betterOrders } from './wire-order.js';

/** In dB. No part that is built cancels so well. */
const EXACT_NULL = 120;

export type { CheckedRequirement };

export interface CheckResult {
  /** Whether every requirement holds. Warnings count against it only with `strict`. */
  pass: boolean;
  diagnostics: Diagnostic[];
  requirements: CheckedRequirement[];
  /** What of the band they leave unjudged, with its figures. It doesn't count against `pass`. */
  uncovered: Uncovered | null;
  /** With `dc`: each core's bias. */
  cores?: CoreBias[];
  /** With the option `range`: as `sweep` gives it across the band. */
  range?: LikelyRange;
  /** A tuner takes up the mismatch of the `loads`, so that they counted only for the safe power and the efficiency. */
  isBehindTuner?: boolean;
}

/** The use, such as `mode` or `ambient`, is what a `require safepower` is judged for. */
export interface CheckOptions extends BiasOptions, LoadOptions, Use {
  /** Fails on a warning too, and on the requirements of each definition that is used, with the arguments that it has there. */
  strict?: boolean;
  /** Also judges each requirement across the likely range, and warns of one that holds only for the nominal part. */
  range?: boolean;
  /** Judges each requirement at whichever of these temperatures is worst for it. */
  temperatures?: Temperatures;
}

/** The design's warnings, and every requirement but those of safe power. */
function checkSignals(transformer: Transformer, { loads = {}, dc, range }: CheckOptions): CheckResult {
  const { design, program } = transformer;
  const biased = transformer.explained(() => withBias(design, dc));
  const isBiased = biased.design !== design;
  const diagnostics = [...transformer.diagnostics, ...biased.diagnostics];
  const solver = new LoadedSolver(biased.design, loads);
  const known = new Set<string>([...design.allowed, ...diagnostics.map(({ code }) => code)]);
  for (const found of Object.keys(solver.loads).length || isBiased ? transferWarnings(solver) : [])
    if (!known.has(found.code)) diagnostics.push(program.withExcerpt(found));
  const results = checkRequirements(solver, { ...THOROUGH, through: solver.measuredAt });
  const likely = (range ? acrossRange(solver, results) : []).map((result) => {
    const { requirement, pass, worst, frequency } = result;
    return { pass, worst, worstText: describeMetricValue(requirement.metric, shownWorst(result)), frequency };
  });
  const requirements = results.map((result, index): CheckedRequirement => {
    const { requirement, pass, worst, frequency } = result;
    const { metric, comparison, limit, band = design.band, at } = requirement;
    const [text, worstText] = [describeRequirement(requirement), describeMetricValue(metric, shownWorst(result))];
    if (!pass)
      diagnostics.push(
        program.withExcerpt(diagnostic('requirement-missed', { requirement: text, worst: worstText, frequency }, at)),
      );
    else if (comparison === '>=' && unitOf(metric) === 'dB' && worst > EXACT_NULL && !known.has('exact-null'))
      diagnostics.push(program.withExcerpt(diagnostic('exact-null', { requirement: text, worst: worstText }, at)));
    const edge = likely.at(index);
    if (pass && edge?.pass === false && !known.has('missed-in-range')) {
      const details = { ...edge, requirement: text, worst: edge.worstText, isStated: Boolean(design.mounting) };
      diagnostics.push(program.withExcerpt(diagnostic('missed-in-range', details, at)));
    }
    return {
      text,
      metric: describeMetric(metric),
      comparison,
      unit: unitOf(metric),
      limit,
      band,
      pass,
      worst,
      worstText,
      frequency,
      ...(edge && { range: edge }),
    };
  });
  return {
    pass: requirements.every(({ pass }) => pass),
    diagnostics,
    requirements,
    uncovered: uncoveredBy(solver),
    ...(isBiased && { cores: biased.cores }),
  };
}

const isOfEfficiency = (text: string): boolean => text.includes('efficiency(');

/** A tuner mends the match, but not the heat that a load causes. */
function checkSignalsBehindTuner(transformer: Transformer, options: CheckOptions): CheckResult {
  const matched = checkSignals(transformer, { ...options, loads: {} });
  const range = options.range && matched.requirements.some(({ text }) => isOfEfficiency(text));
  // Even with no efficiency to judge, this is what refuses a bad load.
  const loaded = checkSignals(transformer, { ...options, range });
  const requirements = matched.requirements.map((one, index) =>
    isOfEfficiency(one.text) ? loaded.requirements[index] : one,
  );
  const diagnostics = [
    ...matched.diagnostics.filter(({ message }) => !isOfEfficiency(message)),
    ...loaded.diagnostics.filter(({ message }) => isOfEfficiency(message)),
  ];
  return { ...matched, pass: requirements.every(({ pass }) => pass), requirements, diagnostics, isBehindTuner: true };
}

function withSafePowers(signals: CheckResult, transformer: Transformer, options: CheckOptions): CheckResult {
  const { design, program } = transformer;
  const { loads = {}, dc } = options;
  const rated = transformer.explained(() => checkSafePowers(design, { ...valuesOf(USE_OPTIONS, options), loads, dc }));
  const requirements = [...signals.requirements, ...rated.map(({ requirement }) => requirement)];
  const own = rated.flatMap(({ diagnostics }) => diagnostics).map((found) => program.withExcerpt(found));
  const diagnostics = [...signals.diagnostics, ...own];
  return { ...signals, pass: requirements.every(({ pass }) => pass), requirements, diagnostics };
}

/** @internal Every requirement with the loads on, whether or not there is a tuner. */
export const checkAsLoaded = (transformer: Transformer, options: CheckOptions): CheckResult =>
  withSafePowers(checkSignals(transformer, options), transformer, options);

/** @internal All of `check` but the search for a better order of wires, which is too slow to follow a slider. */
export function quickCheck(transformer: Transformer, options: CheckOptions = {}): CheckResult {
  const { loads = {}, tuned = transformer.design.rating?.tuned } = options;
  const judge = tuned && Object.keys(loads).length ? checkSignalsBehindTuner : checkSignals;
  return withSafePowers(judge(transformer, options), transformer, options);
}

/** @internal */
export const orderWarnings = ({ design, program }: Transformer, { loads }: CheckOptions = {}): Diagnostic[] =>
  betterOrders(design, loads).map((found) => program.withExcerpt(found));

/** Of figures that should lie on one side of a limit, the one that does so least. */
const worstOf = <Figure extends { worst: number }>(figures: Figure[], comparison: '<=' | '>='): Figure =>
  figures.reduce((worst, next) =>
    (comparison === '<=' ? next.worst > worst.worst : next.worst < worst.worst) ? next : worst,
  );

/** One result from those at several temperatures. Each warning comes once, and a miss from where it is worst. */
function worstOfChecks(results: (CheckResult & { temperature: number })[]): CheckResult {
  const requirements = results[0].requirements.map(({ comparison }, index): CheckedRequirement => {
    const all = results.map(({ requirements: own, temperature }) => ({ ...own[index], temperature }));
    const edges = all.flatMap(({ range }) => range ?? []);
    return { ...worstOf(all, comparison), ...(edges.length > 0 && { range: worstOf(edges, comparison) }) };
  });
  const firstFound = new Map<string, number>();
  const diagnostics = results.flatMap(({ diagnostics: own, temperature }) =>
    own.flatMap((found) => {
      const missed = requirements.filter(({ pass, text }) => !pass && found.message.includes(text));
      if (missed.length)
        return missed.some((one) => one.temperature === temperature)
          ? [{ ...found, message: `at ${celsius(temperature)}, ${found.message}` }]
          : [];
      const key = `${found.code} ${placeOf(found)}`;
      if (!firstFound.has(key)) firstFound.set(key, temperature);
      return firstFound.get(key) === temperature ? [found] : [];
    }),
  );
  // The figures that no requirement judges are those of the temperature at which the match there is worst.
  const mismatch = ({ uncovered }: CheckResult): number => uncovered?.figures[0]?.worst ?? 0;
  const { temperature, ...rest } = results.reduce((worst, next) => (mismatch(next) > mismatch(worst) ? next : worst));
  return { ...rest, pass: results.every(({ pass }) => pass), diagnostics, requirements };
}

/** Design warnings, and each `require` with its worst value. */
export function check(transformer: Transformer, options: CheckOptions = {}): CheckResult {
  const { loads, dc, range, temperatures } = options;
  if (temperatures) {
    const checked = acrossTemperatures(transformer, temperatures).map((own) => ({
      ...check(own, { ...options, temperatures: undefined }),
      temperature: own.design.temperature as number,
    }));
    return worstOfChecks(checked);
  }
  const result = quickCheck(transformer, options);
  if (range) result.range = sweep(transformer, { loads, dc, range }).range;
  const diagnostics = [...result.diagnostics, ...orderWarnings(transformer, options)];
  if (!options.strict) return { ...result, diagnostics };
  const requirements = [...result.requirements];
  for (const { used, transformer: part } of usedDesigns(transformer)) {
    for (const own of quickCheck(part, valuesOf(USE_OPTIONS, options)).requirements) {
      requirements.push({ ...own, instance: used.name });
      const details = { ...own, instance: used.name, definition: part.name };
      if (!own.pass)
        diagnostics.push(transformer.program.withExcerpt(diagnostic('used-requirement-missed', details, used.at)));
    }
  }
  return { ...result, pass: diagnostics.every(({ severity }) => severity === 'note'), diagnostics, requirements };
}

/** The figures of Trask's article for each line, and the band edges as solved. */
export const info = (transformer: Transformer): DesignInfo => designInfo(transformer.design);
