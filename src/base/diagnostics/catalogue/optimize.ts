import { error, note, warning } from '../entry.js';

/** Faults in looking for a design's best values, or in stepping through some. */
export const optimizeEntries = {
  'nothing-to-optimize': error((d: { name: string }) => ({
    message: `${d.name} has no require lines, so no values are better than any others`,
    fix: 'say what it must do, as in require vswr(input) <= 1.5',
  })),
  'step-refused': note((d: { parameter: string; value: string }) => `this was with ${d.parameter} = ${d.value}`),
  'step-in-one-network': error((d: { format: string; parameter: string }) => ({
    message: `--step gives several networks, and a file for ${d.format} holds one`,
    fix: `use --format csv or --json, or write each with --set ${d.parameter}=...`,
  })),
  'no-whole-value': error((d: { name: string; low: number; high: number }) => ({
    message: `${d.name} must be a whole number, and there is none from ${d.low} to ${d.high}`,
    fix: `widen the bounds, as in --vary ${d.name}=${Math.floor(d.low)}:${Math.ceil(d.high)}`,
  })),
  'no-usable-values': error((d: { tried: number; settings: string; reason: string }) => ({
    message: `none of the ${d.tried} sets of values that were tried can be built; with ${d.settings}, ${d.reason}`,
    fix: 'move the bounds in --vary',
  })),
  'values-skipped': note(
    (d: { skipped: number; tried: number; settings: string; reason: string }) =>
      `${d.skipped} of the ${d.tried} sets of values were skipped; with ${d.settings}, ${d.reason}`,
  ),
  'vary-idle': warning((d: { name: string; text: string; isEstimate?: boolean }) =>
    d.isEstimate
      ? {
          message: `${d.name} is not varied: its ${d.text} is an estimate, which gives way to what the layout predicts`,
          fix: `the prediction follows the gap under the turns; to vary a figure of your own in its place, add --set "${d.name}=${d.text}"`,
        }
      : `${d.name} is not varied, since nothing in the design changes with it`,
  ),
  'best-at-bound': note((d: { name: string; text: string; isLow: boolean }) => ({
    message: `${d.name} is best at its ${d.isLow ? 'lower' : 'upper'} bound, ${d.text}, and may be better beyond it`,
    fix: `widen the bounds, as in --vary ${d.name}=LOW:HIGH`,
  })),
};
