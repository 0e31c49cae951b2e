// The one style. It changes only the space between tokens and the case of keywords, and keeps the author's line breaks.
import type { IToken } from 'chevrotain';
import { parseFile, tokenize } from '../../../grammar/parse.js';
import * as t from '../../../grammar/tokens.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { decodeBytes, encodeLike } from '../../model/formats/encoding.js';
import { decodeText } from '../../model/formats/text.js';
import { memoryHost, refuseOversize } from '../compiler/host.js';
import { Session } from '../compiler/session.js';
import { isOneOf, Spacing } from './spacing.js';

const INDENT = '  ';
const LINE_END = /(\r{1,2}\n|[\r\n\u0085\u2028\u2029])/;

interface Line {
  text: string;
  end: string;
}

/** Lays out tokens a line of the source at a time. */
class Printer {
  readonly lines: Line[] = [];
  private blocks = 0;
  /** For each open bracket, the indent of the line that holds it. */
  private readonly brackets: number[] = [];
  private indent = 0;
  private last: IToken | undefined;
  private wantsBlank = false;
  private isFirstInBlock = false;
  /** Whether more may go on the last line. */
  private isOpen = false;

  constructor(
    private readonly spacing: Spacing,
    private readonly usualEnd: string,
  ) {}

  /** `plain` is the line as the compiler reads it. */
  print({ text, end }: Line, plain: string, tokens: IToken[], comment: IToken | undefined): void {
    if (text.length !== plain.length) {
      // An invisible character has moved the columns, so the line stays as it was written.
      this.begin(tokens[0]);
      for (const token of tokens) this.follow(token);
      Object.assign(this.current(), { text, end });
      this.isOpen = false;
      return;
    }
    if (!tokens.length && !comment) this.wantsBlank = true;
    const written = ({ startColumn = 1 }: IToken, length = Infinity): string =>
      text.slice(startColumn - 1, startColumn - 1 + length);
    tokens.forEach((token, at) => {
      const isElse = isOneOf(token, t.Keyword.else) && this.last?.tokenType === t.CloseCurly;
      const joinsAbove = this.isOpen && (isElse || (at === 0 && isOneOf(token, t.OpenCurly)));
      const previous = tokens[at - 1];
      const breaks = !previous || isOneOf(previous, t.OpenCurly, t.CloseCurly) || isOneOf(token, t.CloseCurly);
      if (breaks && !joinsAbove) this.begin(token);
      else if (joinsAbove || this.spacing.isSpaced(previous, token)) this.current().text += ' ';
      const isKeyword = this.spacing.isKeyword(token);
      this.current().text += isKeyword ? token.image.toLowerCase() : written(token, token.image.length);
      this.follow(token);
    });
    if (comment) {
      if (!tokens.length) this.begin(undefined);
      const whole = written(comment);
      let length = whole.length;
      while (' \t'.includes(whole[length - 1])) length--;
      this.current().text += (tokens.length ? INDENT : '') + whole.slice(0, length);
      this.isOpen = false;
    }
    if (end && (tokens.length || comment)) this.current().end = end;
  }

  private current(): Line {
    return this.lines[this.lines.length - 1];
  }

  /** Starts a line for a token, or for a comment. */
  private begin(first: IToken | undefined): void {
    const closesBlock = !!first && isOneOf(first, t.CloseCurly);
    if (this.wantsBlank && this.lines.length && !closesBlock && !this.isFirstInBlock)
      this.lines.push({ text: '', end: this.current().end });
    const bracket = this.brackets.at(-1);
    const goesOn = first
      ? !this.spacing.startsStatement(first) && !isOneOf(first, t.OpenCurly)
      : !!this.last && isOneOf(this.last, t.Comma);
    if (closesBlock) this.indent = this.blocks - 1;
    else if (bracket === undefined) this.indent = this.blocks + Number(goesOn);
    else this.indent = bracket + Number(!first || !isOneOf(first, t.CloseRound, t.CloseSquare));
    this.lines.push({ text: INDENT.repeat(this.indent), end: this.usualEnd });
    [this.wantsBlank, this.isOpen, this.isFirstInBlock] = [false, true, false];
  }

  private follow(token: IToken): void {
    if (isOneOf(token, t.OpenRound, t.OpenSquare)) this.brackets.push(this.indent);
    if (isOneOf(token, t.CloseRound, t.CloseSquare)) this.brackets.pop();
    this.blocks += Number(isOneOf(token, t.OpenCurly)) - Number(isOneOf(token, t.CloseCurly));
    [this.last, this.isFirstInBlock, this.wantsBlank] = [token, isOneOf(token, t.OpenCurly), false];
  }
}

const meaningOf = (source: string, file: string): string =>
  JSON.stringify(parseFile(decodeText(source, file), file), (key, value) => (key === 'at' ? undefined : value));

function layOut(body: string, file: string): string {
  const plain = decodeText(body, file);
  const { tokens, comments } = tokenize(plain);
  const session = new Session(memoryHost());
  session.remember(file, plain);
  const spacing = session.attempt(() => new Spacing(tokens, file));
  session.stopIfFailed();
  const parts = body.split(LINE_END);
  const printer = new Printer(spacing as Spacing, parts[1] ?? '\n');
  let [nextToken, nextComment] = [0, 0];
  plain.split('\n').forEach((line, at) => {
    const first = nextToken;
    while (nextToken < tokens.length && tokens[nextToken].tokenType !== t.Newline) nextToken++;
    const comment = comments[nextComment]?.startLine === at + 1 ? comments[nextComment++] : undefined;
    const end = parts[2 * at + 1] ?? parts[1] ?? '\n';
    printer.print({ text: parts[2 * at], end }, line, tokens.slice(first, nextToken++), comment);
  });
  return printer.lines.map(({ text, end }) => text + end).join('');
}

function formatText(source: string, file: string): string {
  const mark = source.startsWith('\ufeff') ? '\ufeff' : '';
  let length = source.length;
  while (length > 0 && '\0\x1a'.includes(source[length - 1])) length--;
  return mark + layOut(source.slice(mark.length, length), file) + source.slice(length);
}

/** A design's source in the one style, with its own encoding and line ends. Throws a TltError if it doesn't parse. */
export function format(source: string, file?: string): string;
export function format(source: Uint8Array, file?: string): Uint8Array;
export function format(source: string | Uint8Array, file = 'design.tlt'): string | Uint8Array {
  refuseOversize(source.length, file, 'source');
  const text = typeof source === 'string' ? source : decodeBytes(source, file);
  const formatted = formatText(text, file);
  if (formatted === text) return source;
  const result = typeof source === 'string' ? formatted : encodeLike(source, formatted);
  if (!result) return fail('format-unsafe', {}, { file });
  refuseOversize(result.length, `${file}, once formatted,`, 'source');
  if (meaningOf(formatted, file) !== meaningOf(text, file)) fail('format-unsafe', {}, { file });
  return result;
}
