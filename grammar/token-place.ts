import type { IToken } from 'chevrotain';
import type { Location } from '../src/base/diagnostics/diagnostic.js';

export const endOf = (token: IToken): number => token.startOffset + token.image.length;

export const touches = (left: IToken, right: IToken): boolean => endOf(left) === right.startOffset;

/** From the first token to the last, or the first alone where they lie on different lines. */
export function spanOf(file: string, first: IToken, last: IToken = first): Location {
  const end = endOf(last.startLine === first.startLine ? last : first);
  return { file, line: first.startLine ?? 1, column: first.startColumn ?? 1, length: end - first.startOffset };
}

export function justAfter(file: string, token: IToken): Location {
  return { file, line: token.startLine ?? 1, column: (token.startColumn ?? 1) + token.image.length, length: 1 };
}
