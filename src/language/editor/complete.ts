import type { IToken } from 'chevrotain';
import * as t from '../../../grammar/tokens.js';
import { SUBJECTS } from '../../model/circuit/requirement.js';
import type { Parameter } from '../compiler/arguments.js';
import { MATHS } from '../compiler/arithmetic.js';
import { BOOLEANS } from '../compiler/choices.js';
import { KINDS } from '../compiler/dimension.js';
import { SPECIAL_FUNCTIONS } from '../compiler/evaluate.js';
import { listLibrary } from '../compiler/library-listing.js';
import { SIGNATURES } from '../compiler/statements/index.js';
import { isUnit } from '../compiler/units.js';
import { NOUNS } from '../compiler/value.js';
import { CONSTRUCTORS } from '../compiler/values/index.js';
import { transformersIn } from './outline.js';
import { definesFunction, enclosing, keyOf, type Role, read, type Word, wordsOf } from './reading.js';

export interface Suggestion {
  label: string;
  /** What is written, where that is more than the label. */
  apply?: string;
  detail?: string;
  info?: string;
  /** Higher comes first. */
  boost?: number;
}

/** By name. A transformer's parameters have no declared type. */
type Takes = Record<string, Parameter | undefined>;

/** The names of the text that are in reach and have a role, each with the kind of its statement as its detail. */
type Names = (role: Role) => Suggestion[];

/** Stands for the owner of an imported definition. */
const IMPORTED = -1;

export function describe(parameter: Parameter | undefined): string | undefined {
  if (typeof parameter === 'string') return NOUNS[parameter];
  return parameter && ('choices' in parameter ? parameter.choices.join(', ') : KINDS[parameter[0]].noun);
}

const declared = (names: Names, ...kinds: string[]): Suggestion[] =>
  names('declared').filter(({ detail = '' }) => kinds.includes(detail));

const prefixes = (names: Names): Suggestion[] =>
  declared(names, 'import').map((prefix) => ({ ...prefix, apply: `${prefix.label}.` }));

const ownValues = (names: Names): Suggestion[] => [
  ...names('parameter'),
  ...declared(names, 'let', 'for', 'function'),
  ...prefixes(names),
];

const CONDITIONS = ['if', 'else', 'assert'];

const fromLibrary = (isWanted: (kind: string) => boolean): Suggestion[] =>
  listLibrary()
    .filter(({ kind }) => isWanted(kind))
    .map(({ name, kind, summary }) => ({ label: name, detail: kind, info: summary, boost: 1 }));

const calls = (table: ReadonlyMap<string, unknown>): Suggestion[] =>
  [...table.keys()].map((label) => ({ label, detail: '(…)' }));

function values(names: Names, wanted: Parameter | undefined): Suggestion[] {
  if (typeof wanted === 'string') {
    // A value such as a core is made by the statement of that name, and any other by a function.
    const made = SIGNATURES.has(wanted) ? declared(names, wanted) : calls(CONSTRUCTORS);
    return [...ownValues(names), ...fromLibrary((kind) => kind === wanted), ...made];
  }
  if (wanted && 'choices' in wanted) return wanted.choices.map((label) => ({ label }));
  const numeric = [...ownValues(names), ...calls(MATHS), ...calls(SPECIAL_FUNCTIONS), { label: 'pi' }];
  const logical = [...BOOLEANS, 'not'].map((label) => ({ label }));
  return wanted
    ? numeric
    : [...numeric, ...logical, ...fromLibrary((kind) => kind !== 'transformer'), ...calls(CONSTRUCTORS)];
}

function units(wanted: Parameter | undefined): Suggestion[] {
  const kinds = typeof wanted === 'object' && !('choices' in wanted) ? [KINDS[wanted[0]]] : Object.values(KINDS);
  const spellings = kinds.flatMap(({ usual, symbol }) => [...usual, symbol]);
  return spellings.filter((unit) => isUnit(unit.split(/[/^]/)[0])).map((label) => ({ label, detail: 'unit' }));
}

/** A transformer's parameter is taken to be what a part's argument of the same name is. */
function transformerTakes(text: string, key: string): Takes {
  const found = [...transformersIn(text), ...listLibrary()].find(({ name }) => name.toLowerCase() === key);
  const usual = new Map([...SIGNATURES.values()].flatMap(({ parameters }) => Object.entries(parameters)));
  return Object.fromEntries(found?.parameters.map(({ name }) => [name, usual.get(name)]) ?? []);
}

/** In a list of arguments: a name, or a unit or a value for the one that was just named. */
function inArguments(takes: Takes, word: Word, words: Word[], names: Names): Suggestion[] {
  const [first, second] = enclosing(word.phrase, 'argument')?.tokens ?? [];
  const wanted = new Map(Object.entries(takes)).get(second?.tokenType === t.Equals ? keyOf(first) : 'value');
  if (word.role === 'unit') return units(wanted);
  if (first !== word.token || !Object.keys(takes).length) return values(names, wanted);
  const list = enclosing(word.phrase, 'argumentList');
  const used = words.slice(0, -1).flatMap(({ phrase }) => {
    const argument = enclosing(phrase, 'argument');
    return argument?.parent === list ? [keyOf(argument?.tokens[0])] : [];
  });
  const own = ownValues(names).map(({ label }) => label.toLowerCase());
  return Object.entries(takes)
    .filter(([name]) => !used.includes(name.toLowerCase()))
    .map(([label, parameter]) => ({
      label,
      apply: own.includes(label.toLowerCase()) ? label : `${label} = `,
      detail: describe(parameter),
    }));
}

/** The names that could stand where the last of a statement's tokens does. */
function namesFor(tokens: IToken[], text: string, names: Names): Suggestion[] {
  const words = wordsOf(tokens);
  const word = words.find(({ token }) => token === tokens.at(-1));
  if (!word || word.role === 'declared' || word.role === 'parameter') return [];
  if (word.role === 'node') return names('node');
  if (word.role === 'port') return declared(names, 'port');
  if (word.role === 'callee')
    return [...declared(names, 'transformer'), ...prefixes(names), ...fromLibrary((one) => one === 'transformer')];
  const brackets = enclosing(word.phrase, 'bracketedArguments');
  const [kind, callee] = [keyOf(tokens[0]), keyOf(brackets && tokens[tokens.indexOf(brackets.tokens[0]) - 1])];
  if (SUBJECTS.has(callee)) return declared(names, 'port', 'line', 'winding');
  const signature = brackets ? CONSTRUCTORS.get(callee) : SIGNATURES.get(kind);
  if (kind !== 'require' && enclosing(word.phrase, 'argumentList')) {
    const offered = inArguments(signature?.parameters ?? transformerTakes(text, callee), word, words, names);
    return kind === 'mounting' && tokens.length === 2 ? [...offered, { label: 'none' }] : offered;
  }
  const isFrequency = kind !== 'for' && enclosing(word.phrase, 'range');
  if (word.role === 'unit') return units(isFrequency ? ['frequency', 'positive'] : undefined);
  if (kind !== 'require') return values(names, undefined);
  const metrics = [...SUBJECTS].map(([label, subjects]) => ({
    label,
    detail: `(${subjects.join(', ')})`,
  }));
  const isLimit = tokens.some(({ tokenType }) => tokenType === t.AtMost || tokenType === t.AtLeast);
  return [...(isLimit ? [] : metrics), ...values(names, ['number', 'any'])];
}

/** The keywords that the parser would take as such in place of a statement's last token. */
function keywordsFor(tokens: IToken[], isInBlock: boolean): Suggestion[] {
  const fits = ([image, tokenType]: [string, IToken['tokenType']]): boolean => {
    const tried = { ...tokens[tokens.length - 1], image, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0 };
    return wordsOf(tokens.with(-1, tried)).some(({ token, role }) => token === tried && role === 'keyword');
  };
  // These may follow any value, but belong mostly to conditions.
  const isWanted = (word: string): boolean => !['and', 'or'].includes(word) || CONDITIONS.includes(keyOf(tokens[0]));
  const inner = (): string[] =>
    Object.entries(t.Keyword).flatMap((entry) => (isWanted(entry[0]) && fits(entry) ? [entry[0]] : []));
  return (tokens.length > 1 ? inner() : t.statementWords(isInBlock)).map((label) => ({ label, apply: `${label} ` }));
}

/** The words before the dots that lead up to a statement's last token, as in `acme.x`. */
function prefixesBefore(tokens: IToken[]): string[] {
  const found: string[] = [];
  for (let at = tokens.length - 2; tokens[at]?.tokenType === t.Dot; at -= 2) found.unshift(keyOf(tokens[at - 1]));
  return found;
}

/**
 * What may be written as the word that starts at `offset`. `importedTexts` gives the texts of the file's plain imports,
 * or of those behind some prefixes.
 */
export function suggestionsAt(
  text: string,
  offset: number,
  importedTexts: (prefixes: string[]) => string[] = () => [],
): Suggestion[] {
  // The parser says what a stand-in for that word would be. A comment swallows it, and an open quote is a stray.
  const { tokens = [], owner } = read(`${text.slice(0, offset)} x`).statements.at(-1) ?? {};
  if (tokens.at(-1)?.startOffset !== offset + 1 || tokens.some(({ tokenType }) => tokenType === t.Stray)) return [];
  const imported = importedTexts([]);
  const behind = prefixesBefore(tokens).length ? importedTexts(prefixesBefore(tokens)) : [];
  const outside = (behind.length ? behind : imported).flatMap((other) =>
    read(other).statements.filter(({ kind, owner }) => kind === 'transformer' || owner === undefined),
  );
  const own = behind.length ? [] : read(text).statements;
  const inReach = [...own, ...outside.map((one) => ({ ...one, owner: IMPORTED }))].flatMap((statement) => {
    const { kind, owner: its } = statement;
    const isFunction = definesFunction(statement);
    const isHere = its !== IMPORTED && statement.tokens[0].startOffset === tokens[0].startOffset;
    const isNear = its === undefined || its === owner;
    if (!isNear && kind !== 'transformer' && its !== IMPORTED) return [];
    const offersAll = isFunction ? isHere : isNear;
    return wordsOf(statement.tokens)
      .filter(
        ({ token, role }) =>
          token.image && (its === IMPORTED || token.startOffset !== offset) && (offersAll || role === 'declared'),
      )
      .map(({ token, role }) => ({
        role,
        label: token.image,
        detail: role !== 'declared' ? role : isFunction ? 'function' : kind,
      }));
  });
  const names: Names = (wanted) =>
    inReach.flatMap(({ role, label, detail }) => (role === wanted ? [{ label, detail, boost: 2 }] : []));
  const isUsed = wordsOf(tokens).at(-1)?.role === 'callee';
  const usedBehind = keyOf(tokens[0]) === 'use' ? prefixedTexts(tokens, importedTexts) : [];
  const all = behind.length
    ? isUsed
      ? [...declared(names, 'transformer'), ...prefixes(names)]
      : ownValues(names)
    : [
        ...namesFor(tokens, [...usedBehind, text, ...imported].join('\n'), names),
        ...keywordsFor(tokens, owner !== undefined),
      ];
  return [...new Map(all.toReversed().map((one) => [one.label, one])).values()].reverse();
}

/** The texts behind the prefix of the transformer that a `use` places, if it has one. */
function prefixedTexts(tokens: IToken[], importedTexts: (prefixes: string[]) => string[]): string[] {
  const definition = wordsOf(tokens).findLast(({ phrase }) => phrase.parent?.rule === 'use');
  const before = prefixesBefore(tokens.slice(0, tokens.indexOf(definition?.token as IToken) + 1));
  return before.length ? importedTexts(before) : [];
}
