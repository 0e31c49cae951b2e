// Where the one style puts a space, which depends on what the parser made of each token.
import { type IToken, tokenMatcher } from 'chevrotain';
import { parseTokens } from '../../../grammar/parse.js';
import { type Phrase, phraseParser } from '../../../grammar/phrases.js';
import { touches } from '../../../grammar/token-place.js';
import * as t from '../../../grammar/tokens.js';
import { readPartName } from '../compiler/part-names.js';
import { isUnit } from '../compiler/units.js';

const MOST_PART_TOKENS = 8;

// A token's traits are the bits of one byte, since a file may have a million tokens.
const STARTS_STATEMENT = 1;
const KEYWORD = 2;
const NO_SPACE_BEFORE = 4;
const NO_SPACE_AFTER = 8;
const IN_UNIT = 16;

export const isOneOf = (token: IToken, ...types: IToken['tokenType'][]): boolean => types.includes(token.tokenType);

function traitsOf(token: IToken, { rule, parent, statement }: Phrase): number {
  const opensArguments =
    token.tokenType === t.OpenRound && ['bracketedArguments', 'transformer', 'definition'].includes(rule);
  const opensIndex = token.tokenType === t.OpenSquare && rule === 'squareList';
  return (
    (token === statement[0] ? STARTS_STATEMENT : 0) |
    (tokenMatcher(token, t.Word) && rule !== 'name' && rule !== 'indexedName' ? KEYWORD : 0) |
    (opensArguments || opensIndex ? NO_SPACE_BEFORE : 0) |
    // A sign holds on to its value.
    (tokenMatcher(token, t.Sign) && rule === 'signed' ? NO_SPACE_AFTER : 0) |
    (rule === 'unit' || parent?.rule === 'unit' ? IN_UNIT : 0)
  );
}

/** The tokens that follow a word in a part's name, such as `FT240-43`, which parses as arithmetic. */
function restOfPartName(tokens: IToken[], at: number): IToken[] {
  if (!tokenMatcher(tokens[at], t.Word)) return [];
  const run = tokens.slice(at, at + MOST_PART_TOKENS);
  const end = run.findIndex(
    (token, index) => index && !(touches(run[index - 1], token) && /^[\w/-]+$/.test(token.image)),
  );
  const name = end < 0 ? run : run.slice(0, end);
  const text = name.map(({ image }) => image).join('');
  // Looking a part up is slow, and each has a digit.
  return name.length > 2 && /\d/.test(text) && readPartName(text) ? name.slice(1) : [];
}

export class Spacing {
  /** By each token's offset. */
  private readonly traits: Uint8Array;

  /** Throws a TltError if the tokens don't parse. */
  constructor(tokens: IToken[], file: string) {
    const traits = new Uint8Array((tokens.at(-1)?.startOffset ?? 0) + 1);
    this.traits = traits;
    const parser = phraseParser((token, phrase) => {
      traits[token.startOffset] = traitsOf(token, phrase);
    });
    parseTokens(tokens, file, parser);
    tokens.forEach((token, at) => {
      for (const rest of restOfPartName(tokens, at)) traits[rest.startOffset] |= NO_SPACE_BEFORE;
      if (token.tokenType === t.Slash && this.joinsUnits(tokens[at - 1], token, tokens[at + 1]))
        traits[token.startOffset] |= NO_SPACE_BEFORE | NO_SPACE_AFTER;
    });
  }

  startsStatement(token: IToken): boolean {
    return this.has(token, STARTS_STATEMENT);
  }

  isKeyword(token: IToken): boolean {
    return this.has(token, KEYWORD);
  }

  isSpaced(left: IToken, right: IToken): boolean {
    if (isOneOf(right, t.Comma, t.CloseRound, t.CloseSquare, t.Dot, t.Caret, t.Squared)) return false;
    if (isOneOf(left, t.OpenRound, t.OpenSquare, t.Dot, t.Caret)) return false;
    return !this.has(left, NO_SPACE_AFTER) && !this.has(right, NO_SPACE_BEFORE);
  }

  /** The slash of `ohm/m` or `m/s` touches a unit on each side. */
  private joinsUnits(left: IToken, slash: IToken, right: IToken): boolean {
    if (!touches(left, slash) || !touches(slash, right)) return false;
    return this.has(slash, IN_UNIT) || (this.has(left, IN_UNIT) && isUnit(right.image));
  }

  private has(token: IToken, trait: number): boolean {
    return (this.traits[token.startOffset] & trait) !== 0;
  }
}
