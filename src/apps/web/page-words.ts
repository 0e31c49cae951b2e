// Advice that was worded for the command, in the page's own terms.

import type { Advice } from '../../advice/synthesis/design.js';
import { listed } from '../../base/diagnostics/phrases.js';
import { flagOf, type Options, writeOption } from '../../language/compiler/options.js';
import type { Fields } from './fields.js';
import { fieldLabel, REQUEST_OPTIONS } from './questions.js';

const OPTIONS: Options = REQUEST_OPTIONS;
/** Enough to write back just what was tried. */
const DIGITS = 10;

/** Each flag that the page has a field for becomes that field's label. */
export function inPageWords(text: string): string {
  return text.replace('tlt list shows', 'Library shows').replace(/--([a-z][a-z-]*)/g, (whole, flag) => {
    const label = fieldLabel(Object.keys(OPTIONS).find((name) => flagOf(name, OPTIONS[name]) === flag) ?? flag);
    return label ? `“${label}”` : whole;
  });
}

/** What the form's fields hold once the advice is taken. */
export function advisedFields({ changes }: Advice): Fields {
  const texts = Object.entries(changes).map(([name, value]) => [
    name,
    typeof value === 'number' ? writeOption(OPTIONS[name], value, DIGITS) : [value].flat().join('\n'),
  ]);
  return Object.fromEntries(texts);
}

export function describeAdvice(advice: Advice): string {
  const changes = Object.entries(advisedFields(advice)).map(
    ([name, text]) => `“${fieldLabel(name)}” to ${OPTIONS[name]?.field?.names?.[text] ?? text.replaceAll('\n', ', ')}`,
  );
  return `Set ${listed(changes)}.`;
}
