// Every name in one file, with the set of names that it is looked up in. It needs only tokens, so faults don't stop it.

import type { IToken } from 'chevrotain';
import type { Phrase } from '../../../grammar/phrases.js';
import { endOf } from '../../../grammar/token-place.js';
import * as t from '../../../grammar/tokens.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { SUBJECTS } from '../../model/circuit/requirement.js';
import type { Signature } from '../compiler/arguments.js';
import { SIGNATURES } from '../compiler/statements/index.js';
import { CONSTRUCTORS } from '../compiler/values/index.js';
import { bodyStart, definesFunction, enclosing, keyOf, read, type Word, type Written, wordsOf } from './reading.js';

/** A file, a transformer, a function, a loop or a branch. */
export interface Block {
  outer?: Block;
  /** Absent for a file. */
  opener?: Statement;
  /** By `space key`: the mention that declares it. A node's is its first. */
  declared: Map<string, Mention>;
  statements: Statement[];
}

interface Statement extends Written {
  from: number;
  /** The end of its tokens, and the end with its block. */
  to: number;
  end: number;
  name?: Mention;
  /** In a `use`: the transformer that it places. */
  definition?: Mention;
  block?: Block;
}

export interface Mention {
  file: string;
  from: number;
  to: number;
  text: string;
  key: string;
  /** An `argument` is the name of a parameter in a `use` or a call, and a `builtin` that of a part's or a constructor's. */
  space: 'value' | 'function' | 'prefix' | 'node' | 'element' | 'argument' | 'builtin';
  block: Block;
  statement: Statement;
  isParameter?: boolean;
  /** For a parameter's default: that parameter, which can't see itself. */
  defaultOf?: string;
  /** For an argument, the transformer or function; for `t` in `choke.t`, the instance; for `acme.X`, the prefix. */
  of?: Mention;
  /** What takes it, where it is a bare argument or an argument's name. */
  signature?: Signature | undefined;
  /** `turns` for `turns = turns`, which is two mentions in one place. */
  isShort?: boolean;
}

export interface Scanned {
  text: string;
  top: Block;
  mentions: Mention[];
  imports: { path: string; from: number; to: number; prefix?: Mention }[];
}

export const transformerAround = (block: Block): Block => (block.outer?.outer ? transformerAround(block.outer) : block);

function declare(block: Block, mention: Mention, space = mention.space): void {
  if (!block.declared.has(`${space} ${mention.key}`)) block.declared.set(`${space} ${mention.key}`, mention);
}

function mentionsIn(file: string, statement: Statement, around: Block): Mention[] {
  const { kind, tokens, block: own } = statement;
  const places = new Map(tokens.map((token, at) => [token, at]));
  const beside = (token: IToken | undefined, step: number): IToken | undefined =>
    tokens[(places.get(token as IToken) ?? Number.NaN) + step];
  const found: Mention[] = [];
  const mentionOf = (token: IToken | undefined): Mention | undefined => token && mentioned.get(token);
  const mentioned = new Map<IToken, Mention>();
  const isFunction = definesFunction(statement);
  const headerEnd: IToken | undefined = tokens[bodyStart(statement)];
  /** The lists of arguments in which one has had a name so far. */
  const withNames = new Set<Phrase | undefined>();
  let parameter: Mention | undefined;
  const add = (token: IToken, space: Mention['space'], more: Partial<Mention> = {}): Mention => {
    const block = (kind === 'transformer' || isFunction) && own ? own : around;
    const [from, to, text, key] = [token.startOffset, endOf(token), token.image, keyOf(token)];
    found.push({ file, from, to, text, key, space, block, statement, ...more });
    mentioned.set(token, found[found.length - 1]);
    return found[found.length - 1];
  };

  /** A name that may stand before or behind the dot of `acme.X`. */
  function addPrefixed(token: IToken, space: Mention['space'], more: Partial<Mention> = {}): Mention {
    const of = beside(token, -1)?.tokenType === t.Dot ? mentionOf(beside(token, -2)) : undefined;
    return add(token, beside(token, 1)?.tokenType === t.Dot ? 'prefix' : space, { ...more, ...(of && { of }) });
  }

  function addDeclared(token: IToken): void {
    const isValue = ['let', 'for', 'transformer', 'core'].includes(kind);
    const block = kind === 'for' && own ? own : isValue && kind !== 'core' ? around : transformerAround(around);
    const space = kind === 'import' ? 'prefix' : isFunction ? 'function' : isValue ? 'value' : 'element';
    statement.name = add(token, space, { block });
    declare(block, statement.name);
  }

  function addUsed({ token, role, phrase }: Word): void {
    const argument = enclosing(phrase, 'argument');
    const brackets = argument?.parent?.parent?.rule === 'bracketedArguments' ? argument.parent.parent : undefined;
    const callee = keyOf(beside(brackets?.tokens[0], -1));
    const isInUse = brackets?.parent?.rule === 'use';
    const signature = isInUse ? undefined : brackets ? CONSTRUCTORS.get(callee) : SIGNATURES.get(kind);
    const addName = (more: Partial<Mention>): Mention =>
      add(token, brackets && !signature ? 'argument' : 'builtin', {
        of: mentionOf(beside(brackets?.tokens[0], -1)),
        signature,
        ...more,
      });
    if (role === 'argument') {
      withNames.add(brackets);
      return void addName({});
    }
    if (kind === 'require' && SUBJECTS.has(callee) && !enclosing(phrase, 'squareList')) {
      const isInner = beside(token, -1)?.tokenType === t.Dot;
      return void add(token, 'element', isInner ? { of: found.findLast(({ space }) => space === 'element') } : {});
    }
    const isBare = argument?.tokens.length === 1 && (isInUse || !!signature || (!!brackets && withNames.has(brackets)));
    const isShort = isBare && (!signature?.positional || Object.hasOwn(signature.parameters, keyOf(token)));
    addPrefixed(token, 'value', { isShort, signature: isBare ? signature : undefined, defaultOf: parameter?.key });
    if (isShort) addName({ isShort });
  }

  for (const word of wordsOf(tokens)) {
    const { token, role, phrase } = word;
    if (!token.image) continue;
    if (headerEnd && token.startOffset > headerEnd.startOffset) parameter = undefined;
    if (role === 'port') add(token, 'element');
    else if (role === 'declared') addDeclared(token);
    else if (role === 'node') declare(transformerAround(around), add(token, 'node'));
    else if (role === 'parameter' && own) {
      parameter = add(token, 'value', { isParameter: true });
      declare(own, parameter);
    } else if (role === 'callee' && phrase.parent?.rule === 'use') statement.definition = addPrefixed(token, 'value');
    else if (role === 'callee') addPrefixed(token, 'function');
    else if (role === 'argument' || role === 'value') addUsed(word);
  }
  return found;
}

export function scan(text: string, file: string): Scanned {
  const top: Block = { declared: new Map(), statements: [] };
  const scanned: Scanned = { text, top, mentions: [], imports: [] };
  let block = top;
  for (const written of read(text).statements) {
    const { kind, tokens } = written;
    const [from, to] = [tokens[0].startOffset, endOf(tokens[tokens.length - 1])];
    if (kind === 'transformer') block = top;
    for (let open: Block | undefined = block; open?.opener; open = open.outer) open.opener.end = to;
    if (kind === '}') {
      block = block.outer ?? top;
      continue;
    }
    const statement: Statement = { ...written, from, to, end: to };
    block.statements.push(statement);
    const opens =
      kind === 'transformer' || (tokens.at(-1)?.tokenType === t.OpenCurly && depthOf(block) < LIMITS.nesting);
    if (opens || definesFunction(written))
      statement.block = { outer: block, opener: statement, declared: new Map(), statements: [] };
    for (const mention of mentionsIn(file, statement, block)) scanned.mentions.push(mention);
    if (kind === 'import' && tokens[1]?.tokenType === t.Quoted) {
      const [start, end] = [tokens[1].startOffset, endOf(tokens[1])];
      scanned.imports.push({ path: text.slice(start + 1, end - 1), from: start, to: end, prefix: statement.name });
    }
    if (opens) block = statement.block ?? block;
  }
  return scanned;
}

const depthOf = ({ outer }: Block): number => (outer ? 1 + depthOf(outer) : 0);
