import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Options } from '../../../language/compiler/options.js';
import { MOST_STEPS, type Stepping } from '../../../language/compiler/stepped.js';
import type { Call } from '../command.js';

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
