import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Design } from '../../model/circuit/design.js';
import { delayWriter, idealWriter } from '../plain/two-ports.js';
import type { ErrorGauge, MeasuredStyle } from './error-gauge.js';
import { widebandPlain } from './wideband.js';

export const MODELS = ['wideband', 'tline', 'lowfreq'] as const;
export type ModelName = (typeof MODELS)[number];
/** The share of the accuracy that the fit to a winding's skin effect may take, in series with the lowest port. */
const COPPER_SHARE = 0.02;

/** The plain netlist in one model of the lines, as near to `accuracy` as that model comes. */
export function inPlainForm(
  design: Design,
  gauge: ErrorGauge,
  model: ModelName,
  accuracy: number,
  saturation: boolean,
): MeasuredStyle {
  const copperTolerance = COPPER_SHARE * accuracy * Math.min(...design.ports.map(({ z }) => z));
  const form = { plain: true, saturation, copperTolerance };
  if (model === 'wideband') return widebandPlain(design, gauge, accuracy, form);
  if (!MODELS.includes(model))
    fail('unknown-element', { kind: 'model', name: model, known: [...MODELS], suggestion: undefined });
  const writeTwoPort = model === 'tline' ? delayWriter(design.band) : idealWriter(design.band);
  const measured = (cancelsLeastResistance: boolean): MeasuredStyle =>
    gauge.measurePlain({ writeTwoPort, distributed: model === 'tline', cancelsLeastResistance, ...form });
  const first = measured(false);
  if (first.error.size <= accuracy) return first;
  const cancelled = measured(true);
  return cancelled.error.size <= accuracy ? cancelled : first;
}
