import {
  EmbeddedActionsParser,
  type IParserErrorMessageProvider,
  type IToken,
  tokenLabel,
  tokenMatcher,
} from 'chevrotain';
import type { Location } from '../src/base/diagnostics/diagnostic.js';
import { spanOf, touches } from './token-place.js';
import * as t from './tokens.js';
import type * as tree from './tree.js';

/** `ohm/m` is one unit where the slash touches both sides and one of these follows. */
const PER_LENGTH = /^(m|mm|cm|km|in|ft)$/i;

/** Words that may follow a value, and so are never its unit. */
const CONNECTIVES = [t.Keyword.to, t.Keyword.from, t.Keyword.at, t.Keyword.and, t.Keyword.or];
const RELATION_SIGNS: Record<string, tree.Relation | undefined> = { '\u2264': '<=', '\u2265': '>=', '\u2260': '!=' };

const startsValue = (token: IToken): boolean =>
  [t.Word, t.Numeral, t.Quoted, t.OpenRound].some((type) => tokenMatcher(token, type));

/** Each message is only what was expected; the catalogue makes the sentence. */
const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => tokenLabel(expected),
  buildNotAllInputParsedMessage: () => 'the end of the statement',
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? 'something else',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? 'a name',
};

/** The rules for values: expressions, units, indexed names and arguments. */
export abstract class ExpressionParser extends EmbeddedActionsParser {
  file = '';

  constructor(validateGrammar: boolean) {
    super(t.TOKENS, { maxLookahead: 1, skipValidations: !validateGrammar, errorMessageProvider: expectations });
  }

  protected readonly indexedName = this.RULE('indexedName', (): tree.IndexedName => {
    const word = this.CONSUME(t.Word);
    const indices: tree.Expression[][] = [];
    this.MANY(() => indices.push(this.SUBRULE(this.squareList)));
    return { text: word.image, at: this.placeSince(word), indices: indices.flat() };
  });

  private readonly squareList = this.RULE('squareList', (): tree.Expression[] => {
    const items: tree.Expression[] = [];
    this.CONSUME(t.OpenSquare);
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, ERR_MSG: 'a value', DEF: () => items.push(this.SUBRULE(this.expression)) });
    this.CONSUME(t.CloseSquare);
    return items;
  });

  private readonly list = this.RULE('list', (): tree.Expression => {
    const items: tree.Expression[] = [];
    const start = this.CONSUME(t.OpenSquare);
    this.MANY_SEP({ SEP: t.Comma, DEF: () => items.push(this.SUBRULE(this.expression)) });
    this.CONSUME(t.CloseSquare);
    return { kind: 'list', items, at: this.placeSince(start) };
  });

  protected readonly bracketedArguments = this.RULE('bracketedArguments', (): tree.Argument[] => {
    this.CONSUME(t.OpenRound);
    const given = this.SUBRULE(this.argumentList);
    this.CONSUME(t.CloseRound);
    return given;
  });

  protected readonly argumentList = this.RULE('argumentList', (): tree.Argument[] => {
    const given: tree.Argument[] = [];
    this.MANY_SEP({ SEP: t.Comma, DEF: () => given.push(this.SUBRULE(this.argument)) });
    return given;
  });

  private readonly argument = this.RULE('argument', (): tree.Argument => {
    const name = this.OPTION({
      GATE: () => this.LA(2).tokenType === t.Equals,
      DEF: () => {
        const word = this.CONSUME(t.Word);
        this.CONSUME(t.Equals);
        return this.name(word);
      },
    });
    return { name, value: this.SUBRULE(this.expression) };
  });

  /** `and` binds tighter than `or`. One rule takes both, so that a bracket opens few rules. */
  readonly expression = this.RULE('expression', (): tree.Expression => {
    const start = this.peek();
    const groups = [{ start, operands: [this.SUBRULE(this.comparison)], at: this.placeSince(start) }];
    this.MANY(() => {
      const word = this.OR([{ ALT: () => this.CONSUME(t.Keyword.and) }, { ALT: () => this.CONSUME(t.Keyword.or) }]);
      if (word.tokenType === t.Keyword.or) groups.push({ start: this.peek(), operands: [], at: groups[0].at });
      const group = groups[groups.length - 1];
      group.operands.push(this.SUBRULE2(this.comparison));
      group.at = this.placeSince(group.start);
    });
    const terms = groups.map(
      ({ operands, at }): tree.Expression => (operands.length > 1 ? { kind: 'and', at, operands } : operands[0]),
    );
    return terms.length > 1 ? { kind: 'or', at: this.placeSince(start), operands: terms } : terms[0];
  });

  private readonly comparison = this.RULE('comparison', (): tree.Expression => {
    const start = this.peek();
    let negations = 0;
    this.MANY({
      GATE: () => this.negates(),
      DEF: () => {
        this.CONSUME(t.Keyword.not);
        negations++;
      },
    });
    const after = this.peek();
    const first = this.SUBRULE(this.sum);
    const rest: tree.Comparison['rest'] = [];
    this.MANY2(() => {
      const { image } = this.CONSUME(t.Relation);
      rest.push({ relation: RELATION_SIGNS[image] ?? (image as tree.Relation), operand: this.SUBRULE2(this.sum) });
    });
    const whole: tree.Expression = rest.length
      ? { kind: 'comparison', at: this.placeSince(after), first, rest }
      : first;
    const negated = (operand: tree.Expression): tree.Expression => ({
      kind: 'not',
      at: this.placeSince(start),
      operand,
    });
    return negations % 2 ? negated(whole) : negations ? negated(negated(whole)) : whole;
  });

  /** `not` is a value's name in `not - 1`, `not[1]` and `not to 5`. */
  private negates(): boolean {
    const [next, further] = [this.LA(2), this.LA(3)];
    const isConnected = CONNECTIVES.includes(next.tokenType) && (startsValue(further) || tokenMatcher(further, t.Sign));
    return startsValue(next) && !isConnected;
  }

  protected readonly sum = this.RULE('sum', (): tree.Expression => {
    const start = this.peek();
    const first = this.SUBRULE(this.product);
    const rest: tree.Chain['rest'] = [];
    this.MANY(() => {
      const sign = this.CONSUME(t.Sign);
      rest.push({ operator: sign.tokenType === t.Plus ? '+' : '-', operand: this.SUBRULE2(this.product) });
    });
    return rest.length ? { kind: 'chain', at: this.placeSince(start), first, rest } : first;
  });

  private readonly product = this.RULE('product', (): tree.Expression => {
    const start = this.peek();
    const first = this.SUBRULE(this.signed);
    const rest: tree.Chain['rest'] = [];
    this.MANY(() => {
      const sign = this.CONSUME(t.Scaling);
      rest.push({ operator: sign.tokenType === t.Times ? '*' : '/', operand: this.SUBRULE2(this.signed) });
    });
    return rest.length ? { kind: 'chain', at: this.placeSince(start), first, rest } : first;
  });

  /** A power binds tighter than a sign: -2^2 is -4. */
  private readonly signed = this.RULE('signed', (): tree.Expression => {
    const start = this.peek();
    let negative = false;
    this.MANY(() => {
      if (this.CONSUME(t.Sign).tokenType === t.Minus) negative = !negative;
    });
    const base = this.SUBRULE(this.primary);
    const exponent = this.OPTION(() => {
      this.CONSUME(t.Caret);
      return this.SUBRULE(this.signed);
    });
    const at = this.placeSince(start);
    const operand: tree.Expression = exponent ? { kind: 'power', at, base, exponent } : base;
    return negative ? { kind: 'negate', at, operand } : operand;
  });

  private readonly primary = this.RULE('primary', (): tree.Expression => {
    const start = this.peek();
    return this.OR<tree.Expression>({
      ERR_MSG: 'a value',
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          ALT: () => {
            const value = Number(this.CONSUME(t.Numeral).image);
            const unit = this.OPTION({
              GATE: () => !CONNECTIVES.includes(this.LA(1).tokenType),
              DEF: () => this.SUBRULE(this.unit),
            });
            return { kind: 'number', at: this.placeSince(start), value, unit };
          },
        },
        {
          GATE: () => this.callFollows(),
          ALT: () => {
            const callee = this.prefixedName();
            const given = this.SUBRULE(this.bracketedArguments);
            return this.indexed({ kind: 'call', at: this.placeSince(start), callee, arguments: given }, start, 1);
          },
        },
        {
          ALT: () => {
            const parts = [this.SUBRULE(this.indexedName)];
            this.MANY(() => {
              this.CONSUME(t.Dot);
              parts.push(this.SUBRULE2(this.indexedName));
            });
            return parts.length > 1
              ? { kind: 'path', at: this.placeSince(start), parts }
              : { kind: 'name', ...parts[0] };
          },
        },
        { ALT: () => ({ kind: 'text', value: this.CONSUME(t.Quoted).image.slice(1, -1), at: this.place(start) }) },
        { ALT: () => this.indexed(this.SUBRULE(this.list), start, 2) },
        {
          ALT: () => {
            this.CONSUME(t.OpenRound);
            const inner = this.SUBRULE(this.expression);
            this.CONSUME(t.CloseRound);
            return this.indexed(inner, start, 3);
          },
        },
      ],
    });
  });

  private callFollows(): boolean {
    let ahead = 2;
    while (this.LA(ahead).tokenType === t.Dot) ahead += 2;
    return this.LA(ahead).tokenType === t.OpenRound;
  }

  /** A name with any prefixes of imports, as in `acme.Stage`. */
  protected prefixedName(): tree.Name {
    const start = this.CONSUME8(t.Word);
    const words = [this.name(start)];
    this.MANY8(() => {
      this.CONSUME8(t.Dot);
      words.push(this.name(this.CONSUME9(t.Word)));
    });
    return this.ACTION(() => ({ text: words.map(({ text }) => text).join('.'), at: this.placeSince(start) }));
  }

  /** A value with any indices that follow it. Chevrotain tells the uses within one rule apart by `use`. */
  private indexed(list: tree.Expression, start: IToken, use: number): tree.Expression {
    const indices: tree.Expression[][] = [];
    this.many(use, () => indices.push(this.subrule(use, this.squareList)));
    return indices.length ? { kind: 'item', at: this.placeSince(start), list, indices: indices.flat() } : list;
  }

  private readonly unit = this.RULE('unit', (): tree.Unit => {
    const symbol = this.OR([{ ALT: () => this.CONSUME(t.Word) }, { ALT: () => this.CONSUME(t.UnitSign) }]);
    const unit: tree.Unit = { ...this.name(symbol), power: 1 };
    this.OPTION(() => {
      this.CONSUME(t.Squared);
      unit.power = 2;
    });
    this.OPTION2({
      GATE: () => this.LA(2).tokenType === t.Numeral,
      DEF: () => {
        this.CONSUME(t.Caret);
        unit.power *= Number(this.CONSUME(t.Numeral).image);
      },
    });
    this.OPTION3({
      GATE: () => touches(this.LA(0), this.LA(1)) && touches(this.LA(1), this.LA(2)) && this.lengthUnitFollows(),
      DEF: () => {
        this.CONSUME(t.Slash);
        unit.per = this.name(this.CONSUME2(t.Word));
      },
    });
    return unit;
  });

  private lengthUnitFollows(): boolean {
    return PER_LENGTH.test(this.LA(2).image) && this.LA(3).tokenType !== t.Caret;
  }

  // Chevrotain runs each rule once without input, to record the grammar. ACTION skips these helpers then.

  protected peek(): IToken {
    return this.ACTION(() => this.LA(1));
  }

  protected place(token: IToken): Location {
    return this.ACTION(() => spanOf(this.file, token));
  }

  private placeSince(start: IToken): Location {
    return this.ACTION(() => spanOf(this.file, start, this.LA(0)));
  }

  protected name(token: IToken): tree.Name {
    return this.ACTION(() => ({ text: token.image, at: this.place(token) }));
  }
}
