// What a text declares, which is known even while it has errors.
import { type Phrase, phrasesOf } from '../../../grammar/phrases.js';
import { endOf } from '../../../grammar/token-place.js';
import * as t from '../../../grammar/tokens.js';
import { bodyStart, keyOf, read, type Written } from './reading.js';

/** A stretch of the text, by its offsets, with what it holds or is to hold. */
export interface Stretch {
  from: number;
  to: number;
  text: string;
}

export interface WrittenParameter {
  name: string;
  /** Where the name ends. */
  end: number;
  fallback?: Stretch;
}

export interface WrittenTransformer {
  name: string;
  parameters: WrittenParameter[];
}

/** The name or the default that holds a phrase; none for the header's own keyword, brackets and signs. */
const partOfHeader = (phrase: Phrase): Phrase[] =>
  ['transformer', 'definition'].includes(phrase.parent?.rule ?? '')
    ? [phrase]
    : phrase.parent
      ? partOfHeader(phrase.parent)
      : [];

/** The name and the parameters of a transformer or a function, from the tokens of its statement. */
export function headerOf(statement: Written, text: string): WrittenTransformer[] {
  const header = statement.tokens.slice(0, bodyStart(statement));
  const named: WrittenParameter[] = [];
  for (const { rule, tokens } of new Set([...phrasesOf(header).values()].flatMap(partOfHeader))) {
    const [from, to] = [tokens[0].startOffset, endOf(tokens[tokens.length - 1])];
    if (rule === 'name') named.push({ name: tokens[0].image, end: to });
    else named[named.length - 1].fallback = { from, to, text: text.slice(from, to) };
  }
  const [own, ...parameters] = named;
  return own?.name ? [{ name: own.name, parameters: parameters.filter(({ name }) => name) }] : [];
}

export const transformersIn = (text: string): WrittenTransformer[] =>
  read(text).statements.flatMap((statement) => (statement.kind === 'transformer' ? headerOf(statement, text) : []));

/** The transformer named `top` or, where there is none such, the last. */
export function topOf(transformers: WrittenTransformer[], top: string | undefined): WrittenTransformer | undefined {
  return transformers.find(({ name }) => name.toLowerCase() === top?.toLowerCase()) ?? transformers.at(-1);
}

/** What stands just before a data file's name. */
const BEFORE_DATA_FILE = ['measured=', 'file=', 'table('];

/** The imports and data files that a text names. Other text in quotes gives no leave to read a file. */
export function filesNamedIn(text: string): { path: string; isImport: boolean }[] {
  return read(text).statements.flatMap(({ tokens }) =>
    tokens.flatMap((token, at) => {
      const isImport = tokens[at - 1]?.tokenType === t.Keyword.import;
      const isFile = isImport || BEFORE_DATA_FILE.includes(keyOf(tokens[at - 2]) + keyOf(tokens[at - 1]));
      const path = text.slice(token.startOffset + 1, endOf(token) - 1);
      return isFile && token.tokenType === t.Quoted ? [{ path, isImport }] : [];
    }),
  );
}

const COMMENT = /^\s*(?:#|\/\/)\s?/;

/** The comment just above a statement: its first line, and then the rest. */
export function commentAbove(text: string, { from }: { from: number }): string[] {
  const above = text.slice(0, from).split('\n').slice(0, -1);
  const lines = above.slice(above.findLastIndex((line) => !COMMENT.test(line)) + 1);
  const [summary = '', ...rest] = lines.map((line) => line.replace(COMMENT, '').trim());
  return /[.!?]$/.test(summary) ? [summary, rest.join(' ')] : [[summary, ...rest].join(' ')];
}
