// What the compiler's lexer and parser make of a text that is still being typed. Offsets count UTF-16 units from 0.
import { type IToken, tokenMatcher } from 'chevrotain';
import { tokenize } from '../../../grammar/parse.js';
import { type Phrase, phrasesOf } from '../../../grammar/phrases.js';
import { splitStatements } from '../../../grammar/statement-tokens.js';
import * as t from '../../../grammar/tokens.js';
import { plainInPlace } from '../../model/formats/text.js';

/** A `callee` is a function, a metric, or the transformer in a `use`. */
export type Role = 'keyword' | 'declared' | 'parameter' | 'node' | 'port' | 'unit' | 'argument' | 'callee' | 'value';

export interface Word {
  token: IToken;
  role: Role;
  phrase: Phrase;
}

export interface Written {
  /** Its first token in lower case, such as `line`. */
  kind: string;
  tokens: IToken[];
  /** The offset of the transformer that it belongs to; absent at the top level. */
  owner?: number;
}

/** In lower case, as the language compares words; empty for no token. */
export const keyOf = (token: IToken | undefined): string => token?.image.toLowerCase() ?? '';

export const definesFunction = ({ kind, tokens }: Written): boolean =>
  kind === 'let' && tokens[2]?.tokenType === t.OpenRound;

/** The index of the `=` that ends a function's header. Any other statement is all header. */
export function bodyStart(statement: Written): number {
  const { tokens } = statement;
  const isEnd = ({ tokenType }: IToken, at: number): boolean =>
    tokenType === t.Equals && tokens[at - 1]?.tokenType === t.CloseRound;
  return definesFunction(statement) && tokens.some(isEnd) ? tokens.findIndex(isEnd) : tokens.length;
}

export function read(text: string): { statements: Written[]; comments: IToken[] } {
  const { tokens, comments } = tokenize(plainInPlace(text));
  let [depth, start] = [0, 0];
  const statements = splitStatements(tokens).map((tokens): Written => {
    const [kind, last] = [keyOf(tokens[0]), tokens.at(-1)?.tokenType];
    // A transformer can't be inside another, so it ends one that lacks its brace.
    if (kind === 'transformer') [depth, start] = [1, tokens[0].startOffset];
    else if (last === t.OpenCurly) depth++;
    else if (last === t.CloseCurly && depth) depth--;
    return { kind, tokens, owner: depth ? start : undefined };
  });
  return { statements, comments };
}

function roleOf({ rule, parent }: Phrase, before: IToken, after: IToken | undefined): Role {
  if (rule !== 'name' && rule !== 'indexedName') return 'keyword';
  const within = parent?.rule;
  if (within === 'node' || within === 'unit' || within === 'argument') return within;
  if (within === 'load') return 'port';
  if (before === parent?.tokens[0] && !parent.parent?.parent) return 'declared';
  if (within === 'import') return 'declared';
  if (within === 'transformer' || within === 'definition') return 'parameter';
  return within === 'use' || after?.tokenType === t.OpenRound ? 'callee' : 'value';
}

/** A statement's words, each with what the parser takes it for. */
export function wordsOf(tokens: IToken[]): Word[] {
  const phrases = phrasesOf(tokens);
  return [...phrases.keys()].flatMap((token, at, all) => {
    const phrase = phrases.get(token);
    if (!phrase || !tokenMatcher(token, t.Word)) return [];
    return [{ token, phrase, role: roleOf(phrase, all[at - 1], all[at + 1]) }];
  });
}

/** The nearest phrase of a rule that holds this one. */
export function enclosing(phrase: Phrase | undefined, rule: string): Phrase | undefined {
  return phrase && (phrase.rule === rule ? phrase : enclosing(phrase.parent, rule));
}
