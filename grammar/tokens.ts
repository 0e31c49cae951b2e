import { createToken, type ITokenConfig, Lexer, type TokenType } from 'chevrotain';

const token = (name: string, pattern: ITokenConfig['pattern'], label: string, category?: TokenType): TokenType =>
  createToken({ name, pattern, label, categories: category ?? [], line_breaks: false });

/** Every word belongs here, keywords too: a keyword is one only where the grammar expects it. */
export const Word = token('Word', Lexer.NA, 'a name');
const PlainWord = createToken({ name: 'PlainWord', pattern: /[A-Za-z_]\w*/, categories: Word, line_breaks: false });

const keyword = (text: string): TokenType =>
  createToken({
    name: text.toUpperCase(),
    pattern: new RegExp(text, 'i'),
    longer_alt: PlainWord,
    categories: Word,
    line_breaks: false,
    label: `'${text}'`,
  });

export const TOP_LEVEL_WORDS = ['import', 'let', 'transformer'] as const;
export const BODY_WORDS = [
  'band',
  'port',
  'pin',
  'load',
  'mounting',
  'rating',
  'core',
  'line',
  'winding',
  'resistor',
  'capacitor',
  'inductor',
  'block',
  'use',
  'for',
  'require',
  'allow',
  'if',
  'else',
  'assert',
  'join',
] as const;

/** The words that may begin a statement. */
export const statementWords = (isInBlock: boolean): readonly string[] =>
  isInBlock ? ['let', ...BODY_WORDS] : TOP_LEVEL_WORDS;

// `in` comes after `inductor`, and `as` after `assert`, which they would otherwise cut short.
const WORDS = [...TOP_LEVEL_WORDS, ...BODY_WORDS, 'from', 'to', 'at', 'in', 'as', 'and', 'or', 'not'] as const;

export const Keyword = Object.fromEntries(WORDS.map((text) => [text, keyword(text)])) as Record<
  (typeof WORDS)[number],
  TokenType
>;

export const Newline = createToken({ name: 'Newline', pattern: /\n/, line_breaks: true });
export const Numeral = token('Numeral', /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/, 'a number');
/** A unit that no name could be: it holds a micro, ohm, degree or per cent sign. */
export const UnitSign = token(
  'UnitSign',
  /[A-Za-z]{0,3}[\u00b5\u03bc\u039c\u03a9\u2126\u03c9\u00b0%][A-Za-z\u03a9\u2126]*/,
  'a unit',
);
export const Squared = token('Squared', /\u00b2/, "'^2'");
export const Quoted = token('Quoted', /"[^"\n]*"|'[^'\n]*'/, 'text in quotes');
export const Arrow = token('Arrow', /->|\u2192/, "'->'");
export const Relation = token('Relation', Lexer.NA, 'a comparison');
export const AtMost = token('AtMost', /<=?|\u2264/, "'<='", Relation);
export const AtLeast = token('AtLeast', />=?|\u2265/, "'>='", Relation);
const Equality = token('Equality', /[=!]=|\u2260/, "'=='", Relation);
export const Equals = token('Equals', /=/, "'='");
export const Sign = token('Sign', Lexer.NA, 'a sign');
export const Scaling = token('Scaling', Lexer.NA, 'an operator');
export const Plus = token('Plus', /\+/, "'+'", Sign);
export const Minus = token('Minus', /-/, "'-'", Sign);
export const Times = token('Times', /[*\u00d7\u00b7]/, "'*'", Scaling);
export const Slash = token('Slash', /\//, "'/'", Scaling);
export const Caret = token('Caret', /\^/, "'^'");
export const Comma = token('Comma', /,/, "','");
export const Dot = token('Dot', /\./, "'.'");
export const OpenRound = token('OpenRound', /\(/, "'('");
export const CloseRound = token('CloseRound', /\)/, "')'");
export const OpenSquare = token('OpenSquare', /\[/, "'['");
export const CloseSquare = token('CloseSquare', /]/, "']'");
export const OpenCurly = token('OpenCurly', /\{/, "'{'");
export const CloseCurly = token('CloseCurly', /}/, "'}'");
/** Anything else, kept as a token so that one stray character spoils one statement only. */
export const Stray = createToken({
  name: 'Stray',
  pattern: { exec: (text: string, offset: number): [string] => [String.fromCodePoint(text.codePointAt(offset) ?? 0)] },
  line_breaks: false,
});

export const TOKENS: TokenType[] = [
  createToken({ name: 'Space', pattern: /[ \t\f\v]+/, group: Lexer.SKIPPED, line_breaks: false }),
  createToken({ name: 'Comment', pattern: /(?:#|\/\/)[^\n]*/, group: 'comments', line_breaks: false }),
  Newline,
  Numeral,
  UnitSign,
  ...Object.values(Keyword),
  PlainWord,
  Word,
  Squared,
  Quoted,
  Arrow,
  Relation,
  AtMost,
  AtLeast,
  Equality,
  Equals,
  Sign,
  Scaling,
  Plus,
  Minus,
  Times,
  Slash,
  Caret,
  Comma,
  Dot,
  OpenRound,
  CloseRound,
  OpenSquare,
  CloseSquare,
  OpenCurly,
  CloseCurly,
  Stray,
];
