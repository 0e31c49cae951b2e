import { type IToken, type TokenType, tokenMatcher } from 'chevrotain';
import { type Diagnostic, diagnostic } from '../src/base/diagnostics/diagnostic.js';
import { LIMITS } from '../src/base/diagnostics/limits.js';
import { spanOf, touches } from './token-place.js';
import * as t from './tokens.js';

const STATEMENT_WORDS = new Set<TokenType>([...t.TOP_LEVEL_WORDS, ...t.BODY_WORDS].map((word) => t.Keyword[word]));

const opens = ({ tokenType }: IToken): boolean => tokenType === t.OpenRound || tokenType === t.OpenSquare;
const closes = ({ tokenType }: IToken): boolean => tokenType === t.CloseRound || tokenType === t.CloseSquare;
const isWord = (token: IToken | undefined): boolean => token !== undefined && tokenMatcher(token, t.Word);

/** `line t1` can't be the middle of anything, so it ends a statement that a bracket or comma left open. */
function beginsStatement(first: IToken | undefined, second: IToken | undefined): boolean {
  if (!first || !STATEMENT_WORDS.has(first.tokenType)) return false;
  if (second?.tokenType === t.Keyword.and || second?.tokenType === t.Keyword.or) return false;
  return isWord(second) || second?.tokenType === t.Numeral || second?.tokenType === t.Quoted;
}

/** Cuts tokens into statements. A `{` ends its statement, and a `}` stands alone. */
export function splitStatements(tokens: IToken[]): IToken[][] {
  const statements: IToken[][] = [[]];
  let depth = 0;
  const startNext = (): void => {
    statements.push([]);
    depth = 0;
  };
  tokens.forEach((token, index) => {
    const current = statements[statements.length - 1];
    const next = tokens[index + 1];
    if (token.tokenType === t.Newline) {
      const unfinished = depth > 0 || current.at(-1)?.tokenType === t.Comma;
      const continues = unfinished ? !beginsStatement(next, tokens[index + 2]) : next?.tokenType === t.OpenCurly;
      if (!continues && current.length) startNext();
    } else if (token.tokenType === t.CloseCurly) {
      statements.push([token]);
      startNext();
    } else {
      if (closes(token) && current.at(-1)?.tokenType === t.Comma) current.pop();
      current.push(token);
      if (opens(token)) depth++;
      if (closes(token)) depth = Math.max(0, depth - 1);
      if (token.tokenType === t.OpenCurly) startNext();
    }
  });
  return statements.filter((statement) => statement.length);
}

/** A fault that the parser would word badly, or that would take it too deep. */
export function findTokenFault(tokens: IToken[], file: string): Diagnostic | undefined {
  const brackets: { opener: IToken; namesArguments: boolean }[] = [];
  let powers = 0;
  for (const [index, token] of tokens.entries()) {
    const at = (): ReturnType<typeof spanOf> => spanOf(file, token);
    const innermost = brackets.at(-1);
    if (token.tokenType === t.Stray) {
      return /["']/.test(token.image)
        ? diagnostic('unclosed', { opener: token.image }, at())
        : diagnostic('stray-character', { character: token.image }, at());
    }
    if (isWord(token) && token.image.length > LIMITS.nameLength) {
      return diagnostic('limit-exceeded', { what: 'this name', limit: `${LIMITS.nameLength} characters` }, at());
    }
    if (token.tokenType === t.Comma && isInsideNumber(tokens, index)) {
      const [before, , after, unit] = tokens.slice(index - 1, index + 3);
      // `max(1,8)` and the nodes `(1,2)` are lists; anywhere else the comma may be a decimal mark.
      if (innermost ? innermost.namesArguments || isWord(unit) : tokens[0].tokenType !== t.Keyword.pin) {
        return diagnostic('decimal-comma', { before: before.image, after: after.image }, spanOf(file, before, after));
      }
    }
    if (opens(token)) brackets.push({ opener: token, namesArguments: false });
    if (closes(token)) brackets.pop();
    if (token.tokenType === t.Equals && innermost) innermost.namesArguments = true;
    if (token.tokenType === t.Caret) powers++;
    if (Math.max(brackets.length, powers) > LIMITS.nesting) {
      return diagnostic('limit-exceeded', { what: 'the nesting here', limit: `${LIMITS.nesting} deep` }, at());
    }
  }
  const unclosed = brackets.at(-1)?.opener;
  return unclosed && diagnostic('unclosed', { opener: unclosed.image }, spanOf(file, unclosed));
}

function isInsideNumber(tokens: IToken[], index: number): boolean {
  const [before, comma, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (before?.tokenType !== t.Numeral || after?.tokenType !== t.Numeral) return false;
  return touches(before, comma) && touches(comma, after);
}
