import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Options } from '../../../language/compiler/options.js';
import { asStep, MOST_STEPS, type Stepping } from '../../../language/compiler/stepped.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import type { Call } from '../command.js';
import { choicesOf, loadDesign } from './design.js';

export const STEP_OPTION: Options = {
  step: { help: 'Try each of these values of one parameter, as in turns=8,10,12 or turns=8:12' },
};

function valuesOf(item: string): string[] {
  const [, from, to] = item.match(/^(\d+)\s*:\s*(\d+)$/)?.map(Number) ?? [];
  if (from === undefined) return [item];
  // One too many is enough to be refused.
  const length = Math.min(Math.abs(to - from), MOST_STEPS) + 1;
  return Array.from({ length }, (_, step) => String(from + step * Math.sign(to - from)));
}

export function steppingOf(call: Call): Stepping | undefined {
  const [[parameter, text] = []] = Object.entries(call.assignments('step', 'turns=8,10,12'));
  if (parameter === undefined || text === undefined) return undefined;
  // A comma within brackets belongs to an expression.
  const items = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number('(['.includes(letter)) - Number(')]'.includes(letter));
    if (letter === ',' && !depth) items.push('');
    else items[items.length - 1] += letter;
  }
  const values = items.flatMap((item) => valuesOf(item.trim()));
  if (values.some((value) => /^$|^\w+\s*=|^[^("]*:/.test(value))) {
    const wanted = 'one parameter, and its values with commas between them or a range of whole numbers';
    fail('bad-option', { option: '--step', found: `${parameter}=${text}`, wanted });
  }
  return { parameter, values };
}

/** The design at the first of its steps, without its warnings. */
export function loadStepped(call: Call, { parameter, values }: Stepping): Transformer {
  const { set = {}, ...others } = choicesOf(call);
  if (Object.keys(set).some((name) => name.toLowerCase() === parameter.toLowerCase()))
    fail('conflicting-options', { option: `--set ${parameter}`, other: `beside --step ${parameter}` });
  // The first value stands in for a default, which the parameter may lack.
  const choices = { ...others, set: { ...set, [parameter]: values[0] } };
  return asStep(parameter, values[0], () => loadDesign(call, { quiet: true, choices }));
}
