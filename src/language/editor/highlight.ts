import type { IToken } from 'chevrotain';
import { endOf } from '../../../grammar/token-place.js';
import { SUBJECTS } from '../../model/circuit/requirement.js';
import { MATHS } from '../compiler/arithmetic.js';
import { BOOLEANS, CHOICES } from '../compiler/choices.js';
import { SPECIAL_FUNCTIONS } from '../compiler/evaluate.js';
import { findLibraryEntry } from '../compiler/library.js';
import { isUnit } from '../compiler/units.js';
import { CONSTRUCTORS } from '../compiler/values/index.js';
import { keyOf, read, type Word, wordsOf } from './reading.js';

type Style = 'keyword' | 'declared' | 'argument' | 'library' | 'number' | 'text' | 'comment';

export interface Span {
  from: number;
  to: number;
  style: Style;
}

const LITERALS: Record<string, Style | undefined> = { Numeral: 'number', UnitSign: 'number', Quoted: 'text' };

function styleOf({ token, role }: Word): Style | undefined {
  if (role === 'keyword' || role === 'declared' || role === 'argument') return role;
  if (role === 'parameter') return 'argument';
  if (role === 'unit') return isUnit(token.image) ? 'number' : undefined;
  const key = keyOf(token);
  const isBuiltIn =
    role === 'callee'
      ? [CONSTRUCTORS, MATHS, SPECIAL_FUNCTIONS, SUBJECTS].some((table) => table.has(key))
      : [BOOLEANS, ...Object.values<readonly string[]>(CHOICES)].some((choices) => choices.includes(key));
  // The library's T50 must not colour a line that is called t50.
  return role !== 'node' && (isBuiltIn || findLibraryEntry(key)?.name === token.image) ? 'library' : undefined;
}

const span = (token: IToken, style: Style | undefined): Span[] =>
  style && token.image ? [{ from: token.startOffset, to: endOf(token), style }] : [];

/** The parts that stand out, in order. Only the statements that reach between two offsets are parsed. */
export function spansOf(text: string, from = 0, to = text.length): Span[] {
  const { statements, comments } = read(text);
  return statements
    .filter(({ tokens }) => tokens[0].startOffset <= to && endOf(tokens[tokens.length - 1]) >= from)
    .flatMap(({ tokens }) => [
      ...wordsOf(tokens).flatMap((word) => span(word.token, styleOf(word))),
      ...tokens.flatMap((token) => span(token, LITERALS[token.tokenType.name])),
    ])
    .concat(comments.flatMap((comment) => span(comment, 'comment')))
    .sort((one, other) => one.from - other.from);
}
