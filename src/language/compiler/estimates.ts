// A parameter that is written as estimate(...) counts only where nothing is predicted, but a value that is set for it
// always counts. So a search that simply sets it would change the model, and not only the figure.

import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { pathsOf } from '../../model/circuit/design.js';
import { writeQuantity } from './dimension.js';
import type { ParameterValue } from './program.js';
import type { Transformer } from './transformer.js';
import type { Quantity } from './value.js';

const ALL_DIGITS = 17;

/** The setting that gives a parameter another value in its SI unit, and leaves an estimate an estimate. */
export function settingLike(
  { program }: Transformer,
  { text, isEstimate }: ParameterValue,
  value: number,
): string | number {
  if (!isEstimate) return value;
  const { dimension } = program.evaluate(text, '--vary') as Quantity;
  return `estimate(${writeQuantity(value, dimension, ALL_DIGITS)})`;
}

/** The capacitance and leakage that each line and winding has of its own, and whether its layout supplies the rest. */
const straysOf = ({ design }: Transformer): string =>
  JSON.stringify(pathsOf(design).map(({ cp, laid, stated }) => [cp, laid && stated]));

/** Whether a value that is set for this parameter would take the place of a predicted capacitance or leakage. */
export function displacesPrediction(transformer: Transformer, name: string): boolean {
  const { value, isEstimate } = transformer.parameters.find((parameter) => parameter.name === name) ?? {};
  if (!isEstimate || value === undefined) return false;
  const stated = unlessRefused(() => transformer.with({ set: { [name]: value } }));
  return !!stated && straysOf(stated) !== straysOf(transformer);
}
