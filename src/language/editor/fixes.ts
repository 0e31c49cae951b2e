import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';

/**
 * Each text that a diagnostic's edits would put in place of the marked one, the likeliest first. An edit is meant for one
 * name or number, so none is made to an expression that only works out to it.
 */
export function replacementsFor({ edits = [], excerpt = '', column = 1, length = 0 }: Diagnostic): string[] {
  const marked = excerpt.slice(column - 1, column - 1 + length);
  const [isWord, quote] = marked.match(/^("?)(?:[\p{L}\w-]+|[\d.]+,[\d.]+)\1$/u) ?? [];
  return edits.flatMap(({ action, text }) => {
    if (action === 'append') return /^[\d.e+-]+$/i.test(marked) ? `${marked} ${text}` : [];
    return action === 'replace' && isWord ? quote + text + quote : [];
  });
}
