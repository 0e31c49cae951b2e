import { EOF, type IToken, Lexer } from 'chevrotain';
import { type Diagnostic, diagnostic, TltError } from '../src/base/diagnostics/diagnostic.js';
import { LIMITS } from '../src/base/diagnostics/limits.js';
import { nearest } from '../src/base/diagnostics/nearest.js';
import { StatementParser } from './parser.js';
import { findTokenFault, splitStatements } from './statement-tokens.js';
import { justAfter, spanOf } from './token-place.js';
import * as t from './tokens.js';
import type { Branch, Expression, Statement } from './tree.js';

const BLOCK_WORDS = [t.Keyword.transformer, t.Keyword.for, t.Keyword.if, t.Keyword.else];

let lexer: Lexer | undefined;
let shared: StatementParser | undefined;

function plainParser(): StatementParser {
  shared ??= new StatementParser();
  return shared;
}

/** Any text has tokens: a character that is none of the language's is a Stray. */
export function tokenize(text: string): { tokens: IToken[]; comments: IToken[] } {
  lexer ??= new Lexer(t.TOKENS, {
    positionTracking: 'onlyStart',
    skipValidations: true,
    safeMode: true,
    lineTerminatorsPattern: /\n/g,
    lineTerminatorCharacters: ['\n'],
  });
  const { tokens, groups } = lexer.tokenize(text);
  return { tokens, comments: groups.comments };
}

const isCondition = ([first]: IToken[]): boolean =>
  [t.Keyword.if, t.Keyword.else, t.Keyword.assert].includes(first.tokenType);

/** Runs one grammar rule over all the tokens. A fault goes into `faults`, and gives undefined. */
function runRule<T>(
  parser: StatementParser,
  rule: () => T,
  tokens: IToken[],
  file: string,
  faults: Diagnostic[],
): T | undefined {
  const tokenFault = findTokenFault(tokens, file);
  if (tokenFault) {
    faults.push(tokenFault);
    return undefined;
  }
  parser.file = file;
  parser.input = tokens;
  const result = rule();
  const [fault] = parser.errors;
  // The parser lives on, and would keep a long statement's tokens.
  parser.input = [];
  if (!fault) return result;
  const last = tokens.at(-1);
  if (fault.token.tokenType === EOF) {
    const at = last ? justAfter(file, last) : { file, line: 1, column: 1 };
    faults.push(diagnostic('syntax', { expected: fault.message }, at));
  } else if (fault.token.tokenType === t.Equals && isCondition(tokens)) {
    faults.push(diagnostic('single-equals', {}, spanOf(file, fault.token)));
  } else if (fault.message === 'a statement') {
    const word = fault.token.image;
    const suggestion = nearest(word, [...t.TOP_LEVEL_WORDS, ...t.BODY_WORDS]);
    faults.push(diagnostic('unknown-statement', { word, suggestion }, spanOf(file, fault.token)));
  } else {
    faults.push(diagnostic('syntax', { expected: fault.message, found: fault.token.image }, spanOf(file, fault.token)));
  }
  return undefined;
}

/** Parses a file's text, whose lines end in LF. Throws a TltError with every syntax fault. */
export const parseFile = (text: string, file: string): Statement[] => parseTokens(tokenize(text).tokens, file);

/** Hangs an `else` on the `if` that it follows, and says whether there is one. */
function attach(branch: Branch, before: Statement | undefined): boolean {
  if (before?.kind !== 'if' || !(before.otherwise.at(-1) ?? before).condition) return false;
  before.otherwise.push(branch);
  return true;
}

export function parseTokens(all: IToken[], file: string, parser = plainParser()): Statement[] {
  const faults: Diagnostic[] = [];
  const topLevel: Statement[] = [];
  const blocks: { opener: IToken; body: Statement[] }[] = [];
  for (const tokens of splitStatements(all)) {
    if (faults.length >= LIMITS.reportedFaults) throw new TltError(faults);
    const last = tokens[tokens.length - 1];
    if (last.tokenType === t.CloseCurly) {
      if (!blocks.pop()) faults.push(diagnostic('unopened-block', {}, spanOf(file, last)));
      continue;
    }
    const statement = runRule(parser, () => parser.statement(), tokens, file, faults);
    if (statement) {
      const body = blocks.at(-1)?.body ?? topLevel;
      if (!t.statementWords(blocks.length > 0).includes(statement.kind))
        faults.push(diagnostic('misplaced', { word: statement.kind, inBlock: blocks.length > 0 }, statement.at));
      else if (statement.kind !== 'else') body.push(statement);
      // After a fault, it may be the `if` that is missing for it.
      else if (!attach(statement, body.at(-1)) && !faults.length)
        faults.push(diagnostic('stray-else', {}, statement.at));
    }
    // A block whose first line is faulty is still opened, so that its body isn't reported as misplaced.
    const lacksBrace = !statement && BLOCK_WORDS.includes(tokens[0].tokenType);
    if (last.tokenType === t.OpenCurly || lacksBrace) {
      blocks.push({ opener: last, body: statement && 'body' in statement ? statement.body : [] });
    }
    if (blocks.length > LIMITS.nesting) {
      const details = { what: 'the nesting of blocks', limit: `${LIMITS.nesting} deep` };
      throw new TltError([...faults, diagnostic('limit-exceeded', details, spanOf(file, last))]);
    }
  }
  for (const { opener } of blocks) {
    if (opener.tokenType === t.OpenCurly) faults.push(diagnostic('unclosed', { opener: '{' }, spanOf(file, opener)));
  }
  if (faults.length) throw new TltError(faults);
  return topLevel;
}

/** Parses an expression that stands alone, as on the command line. */
export function parseExpression(text: string, file: string): Expression {
  const faults: Diagnostic[] = [];
  const tokens = tokenize(text).tokens.filter(({ tokenType }) => tokenType !== t.Newline);
  const parser = plainParser();
  const expression = runRule(parser, () => parser.expression(), tokens, file, faults);
  if (!expression) throw new TltError(faults);
  return expression;
}
