// The parser's reading of a statement that may be half written, for editors.
import { createTokenInstance, EOF, type IToken, type ParserMethod } from 'chevrotain';
import { LIMITS } from '../src/base/diagnostics/limits.js';
import { StatementParser } from './parser.js';
import { endOf } from './token-place.js';
import { Comma, Word } from './tokens.js';
import type { Name } from './tree.js';

/** The tokens that one rule of the grammar took. A name that has no rule of its own is a phrase of the rule `name`. */
export class Phrase {
  /** Set when the rule ends. */
  to = 0;
  private taken: IToken[] | undefined;

  constructor(
    readonly rule: string,
    readonly parent: Phrase | undefined,
    readonly statement: IToken[],
    readonly from: number,
  ) {}

  /** Copied only on demand, since a long sum in many brackets lies in hundreds of phrases. */
  get tokens(): IToken[] {
    this.taken ??= this.statement.slice(this.from, this.to);
    return this.taken;
  }
}

/** A bracket opens fewer than ten rules, so this cuts off only what the compiler refuses too. */
const DEEPEST = 10 * LIMITS.nesting;
const MOST_REPAIRS = 12;
const FILLERS = [[Word], [Comma, Word]];

/** Tells its listener of each token that it takes, with the innermost phrase. A name is told of again, as a `name`. */
class PhraseParser extends StatementParser {
  isTooDeep = false;
  listener: (token: IToken, phrase: Phrase) => void = () => undefined;
  private open: Phrase | undefined;
  private depth = 0;
  /** How many of the statement's tokens the listener has been told of. */
  private told = 0;

  protected override RULE<F extends (...given: never[]) => unknown>(
    rule: string,
    work: F,
  ): ParserMethod<Parameters<F>, ReturnType<F>> {
    const noted = (): unknown => (this.RECORDING_PHASE ? work() : this.noting(rule, work));
    return super.RULE(rule, noted as F);
  }

  private noting(rule: string, work: () => unknown): unknown {
    if (!this.open) [this.told, this.isTooDeep] = [0, false];
    this.isTooDeep ||= this.depth > DEEPEST;
    if (this.isTooDeep) return undefined;
    const phrase = new Phrase(rule, this.open, this.input, this.catchUp());
    this.open = phrase;
    this.depth++;
    try {
      return work();
    } finally {
      phrase.to = this.catchUp();
      this.open = phrase.parent;
      this.depth--;
    }
  }

  /** Gives the open phrase the tokens that were taken since the last call, and returns the count so far. */
  private catchUp(): number {
    const last = this.LA(0);
    while (this.open && last.tokenType !== EOF && this.input[this.told - 1] !== last)
      this.listener(this.input[this.told++], this.open);
    return this.told;
  }

  protected override name(token: IToken): Name {
    this.ACTION(() => {
      const phrase = new Phrase('name', this.open, this.input, this.input.lastIndexOf(token, this.catchUp()));
      phrase.to = phrase.from + 1;
      this.listener(token, phrase);
    });
    return super.name(token);
  }
}

let shared: PhraseParser | undefined;

/** The one such parser, which is slow to make. */
export function phraseParser(listener: PhraseParser['listener']): StatementParser & { isTooDeep: boolean } {
  shared ??= new PhraseParser();
  return Object.assign(shared, { listener });
}

/** `reached` is the index of the token that it stopped at, or Infinity where there is nothing to repair. */
function read(tokens: IToken[]): { phrases: Map<IToken, Phrase>; reached: number } {
  const phrases = new Map<IToken, Phrase>();
  const parser = phraseParser((token, phrase) => phrases.set(token, phrase));
  parser.input = tokens;
  parser.statement();
  const [fault] = parser.isTooDeep ? [] : parser.errors;
  if (!fault) return { phrases, reached: Infinity };
  return { phrases, reached: fault.token.tokenType === EOF ? tokens.length : tokens.indexOf(fault.token) };
}

/**
 * A statement's tokens in order, each with its innermost phrase. It reads on past a fault: a missing name or value
 * becomes a blank word, and a token that fits nowhere is left out.
 */
export function phrasesOf(statement: IToken[]): Map<IToken, Phrase> {
  let tokens = statement;
  let { phrases, reached } = read(tokens);
  for (let repairs = 0; repairs < MOST_REPAIRS && reached > 0 && reached < tokens.length; repairs++) {
    const offset = endOf(tokens[reached - 1]);
    const filled = FILLERS.map((types) =>
      tokens.toSpliced(reached, 0, ...types.map((type) => createTokenInstance(type, '', offset, offset, 0, 0, 0, 0))),
    );
    const helps = (tried: IToken[]): boolean => read(tried).reached > reached + tried.length - tokens.length;
    tokens = filled.find(helps) ?? tokens.toSpliced(reached, 1);
    ({ phrases, reached } = read(tokens));
  }
  return phrases;
}
