import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { withUnit } from '../../base/diagnostics/uncertain-value.js';
import type { Fit, FittedParameter } from './fit-result.js';
import { relativeError } from './measured-error.js';

/** An rms |ΔS| beyond this is several times a hobby analyser's error. */
export const POOR_FIT = 0.05;
const MISSED = { share: 0.2, error: 0.003 };

/** A small transmission can be far out while the rms error looks good. This is the worst such, if there is one. */
export function missedTransmission({ model, measurement, entries }: Fit): { name: string; share: number } | undefined {
  return entries
    .filter(({ row, column, rmsError }) => row !== column && rmsError > MISSED.error && entries.length > 1)
    .map((entry) => ({ name: entry.name, share: relativeError(model, measurement, entry) }))
    .sort((first, second) => second.share - first.share)
    .find(({ share }) => share > MISSED.share);
}

/** The other values of a parameter that fit as well, where they lie beyond three deviations of its own. */
export function otherValues(
  { name, value, uncertainty }: FittedParameter,
  alternatives: Fit['alternatives'],
): number[] {
  return alternatives
    .map(({ values }) => values[name])
    .filter((other) => Math.abs(other - value) > 3 * (uncertainty ?? Number.POSITIVE_INFINITY));
}

export function warningsOf(result: Fit): Diagnostic[] {
  const { parameters, confounded, unseen, rmsError, starts, agreeing } = result;
  const missed = missedTransmission(result);
  // Where the data leaves a value free, it means nothing that it came to rest at a bound.
  const free = [...unseen, ...confounded.flat()];
  const stopped = parameters.filter(({ name, atBound }) => atBound && !free.includes(name));
  return [
    ...(rmsError > POOR_FIT
      ? [diagnostic('poor-fit', { rmsError })]
      : missed
        ? [diagnostic('fit-misses-entry', missed)]
        : []),
    ...(agreeing === 1 && starts > 2 ? [diagnostic('fit-found-once', { starts })] : []),
    ...result.alternatives.map(({ values, rmsError: other }) => {
      const settings = parameters.map(
        ({ name, unit }) => `${name} = ${withUnit(Number(values[name].toPrecision(3)), unit)}`,
      );
      return diagnostic('fit-ambiguous', { settings, rmsError, other });
    }),
    ...confounded.map((names) => diagnostic('fit-confounded', { names })),
    ...unseen.map((name) => diagnostic('fit-unseen', { name })),
    ...stopped.map(({ name, text, value, low, high, atBound }) => {
      const bound = atBound === 'low' ? low : high;
      const byDesign = value === 0 || Math.abs(value - bound) > 1e-5 * Math.abs(bound);
      return diagnostic('fit-at-bound', { name, text, isLow: atBound === 'low', byDesign });
    }),
  ];
}
