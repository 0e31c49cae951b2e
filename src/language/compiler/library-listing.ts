import type { Name } from '../../../grammar/tree.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { memoize } from '../../base/numeric/memoize.js';
import { definitionOf, findLibraryEntry, type LibraryEntry, libraryEntries, libraryText } from './library.js';
import { readPartName } from './part-names.js';
import { Program } from './program.js';

export const LIBRARY_KINDS = ['transformer', 'cable', 'wire', 'board', 'shape', 'material'] as const;
export type LibraryKind = (typeof LIBRARY_KINDS)[number];

export interface LibraryItem {
  name: string;
  kind: LibraryKind;
  /** One line. */
  summary: string;
  /** For a transformer, what it is for and where it fails. For a part, where its figures come from. */
  description: string;
  /** A transformer's, each with its default as source text. A part has none. */
  parameters: { name: string; default?: string }[];
  /** Its file in the package. */
  file: string;
}

export interface LibrarySource extends LibraryItem {
  /** The definition with its comment, which is a whole `.tlt` file. */
  source: string;
}

/** Kept, since listing takes working out every part, and an editor asks at each keystroke. */
const allItems = memoize((): LibraryItem[] => {
  const values = new Program({ text: '' });
  const items = libraryEntries().map((entry) => itemOf(entry, values));
  return LIBRARY_KINDS.flatMap((kind) => items.filter((item) => item.kind === kind));
});

const linesOf = ({ file }: LibraryEntry): string[] => (libraryText(file) ?? '').split('\n');

/** The text after a parameter's `=`, up to the comma or bracket that ends it. */
function defaultText(lines: string[], { at }: Name): string {
  const rest = lines
    .slice(at.line - 1)
    .join(' ')
    .slice(at.column - 1);
  const start = rest.indexOf('=') + 1;
  let end = start;
  for (let depth = 0; depth > 0 || !',)'.includes(rest.charAt(end)); end++)
    depth += Number('(['.includes(rest[end])) - Number(')]'.includes(rest[end]));
  return rest.slice(start, end).replace(/\s+/g, ' ').trim();
}

function itemOf(entry: LibraryEntry, values: Program): LibraryItem {
  const { name, file } = entry;
  const lines = linesOf(entry);
  const [first, start] = entry.lines;
  const [summary = '', ...rest] = lines.slice(first - 1, start - 1).map((line) => line.replace(/^#\s*/, ''));
  const definition = definitionOf(entry);
  const parameters = (definition.kind === 'transformer' ? definition.parameters : []).map((parameter) => ({
    name: parameter.name.text,
    default: parameter.fallback && defaultText(lines, parameter.name),
  }));
  const kind = values.evaluate(name, name).type as LibraryKind;
  return { name, kind, summary, description: rest.join(' '), parameters, file };
}

/** Catalogues write RG-316/U and FT-240, so a search takes no account of hyphens, or of case. */
const searchable = (text: string): string => text.toLowerCase().replaceAll('-', '');

type Searched = { name: string; kind: string; summary: string };

const RATIO = /^(\d+(?:\.\d+)?):(\d+(?:\.\d+)?)$/;
/** Other words for those that the summaries use. */
const SYNONYMS: Record<string, string> = { efhw: 'endfed', splitter: 'split', teflon: 'ptfe' };

/** A ratio is the same either way round, and 1:1 is no part of 1:16. */
function mentions({ name, summary }: Searched, word: string): boolean {
  const text = searchable(`${name} ${summary}`);
  const [, first, second] = word.match(RATIO)?.map(Number) ?? [];
  if (!first || !second)
    return [word, word.replace(/(?<=[a-z]{3})s$/, ''), SYNONYMS[word] ?? word].some((form) => text.includes(form));
  const ratio = Math.max(first / second, second / first);
  return [...text.matchAll(/\b1:(\d+(?:\.\d+)?)/g)].some(([, stated]) => Math.abs(Number(stated) / ratio - 1) < 0.05);
}

/** The entries that a catalogue's name stands for: a core may be a shape and a material. */
function namesMeantBy(text: string): string[] {
  const part = readPartName(text);
  return part ? [part.name, ...(part.material ? [part.material] : [])] : [];
}

function matching<Item extends Searched>(items: Item[], word: string): Item[] {
  const kind = word
    .replace(/s$/, '')
    .replace(/^core$/, 'shape')
    .replace(/^laminate$/, 'board');
  return LIBRARY_KINDS.some((known) => known === kind)
    ? items.filter((item) => item.kind === kind)
    : items.filter((item) => mentions(item, word));
}

/**
 * The library's transformers, and then its parts. Each word of `filter` narrows the list: it is a kind, such as
 * `cable`, a ratio, or text to find in the name or the summary. A catalogue's name finds its part too.
 */
export const listLibrary = (filter = ''): LibraryItem[] => structuredClone(narrowed(allItems(), filter));

/** @internal */
export function narrowed<Item extends Searched>(listed: Item[], filter: string): Item[] {
  const words = searchable(filter)
    .replace(/(\d)\s*(?::|to)\s*(?=1\b)|(?<=\b1)\s*(?::|to)\s*(?=\d)/g, '$1:')
    .split(/\s+/);
  const found = words.reduce<Item[]>(matching, listed);
  const meant = namesMeantBy(filter);
  return listed.filter((item) => found.includes(item) || meant.includes(item.name));
}

function sourceOf(entry: LibraryEntry): string {
  const [first, , last] = entry.lines;
  return `${linesOf(entry)
    .slice(first - 1, last)
    .join('\n')}\n`;
}

/**
 * One entry, with its source. A core that is named with its mix has both definitions. Throws a TltError, with the
 * nearest name, where there is none.
 */
export function showLibrary(name: string): LibrarySource {
  const entries = (findLibraryEntry(name) ? [name] : namesMeantBy(name)).flatMap((own) => findLibraryEntry(own) ?? []);
  if (!entries.length) {
    const names = libraryEntries().map((known) => known.name);
    return fail('not-in-library', { name, suggestion: nearest(searchable(name), names) });
  }
  return { ...itemOf(entries[0], new Program({ text: '' })), source: entries.map(sourceOf).join('\n') };
}
