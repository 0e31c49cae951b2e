import { Quoted } from '../../../grammar/tokens.js';
import { decodeBytes } from '../../model/formats/encoding.js';
import { decodeText } from '../../model/formats/text.js';
import { namesFile } from '../compiler/written-load.js';
import { type Stretch, transformersIn, type WrittenTransformer } from './outline.js';
import { keyOf, read } from './reading.js';

export const edited = (source: string, edits: Stretch[]): string =>
  edits
    .toSorted((first, second) => second.from - first.from)
    .reduce((result, { from, to, text }) => result.slice(0, from) + text + result.slice(to), source);

/** Replaces or adds the defaults of a transformer's parameters, which are given by lower-case name. */
export const defaultEdits = (transformer: WrittenTransformer | undefined, defaults: Map<string, string>): Stretch[] =>
  (transformer?.parameters ?? []).flatMap(({ name, end, fallback }) => {
    const text = defaults.get(name.toLowerCase());
    return text === undefined ? [] : [fallback ? { ...fallback, text } : { from: end, to: end, text: ` = ${text}` }];
  });

const BEFORE_PROSE = ['label=', 'order='];

/** Any text in quotes may end up naming a file, except a warning's code, an assert's words, a load in ohms and a part's listing. */
const pathEdits = (source: string, relocate: (path: string) => string): Stretch[] =>
  read(source)
    .statements.flatMap(({ kind, tokens }) =>
      tokens.filter(
        ({ tokenType, image }, at) =>
          tokenType === Quoted &&
          kind !== 'allow' &&
          kind !== 'assert' &&
          !BEFORE_PROSE.includes(keyOf(tokens[at - 2]) + keyOf(tokens[at - 1])) &&
          (kind !== 'load' || namesFile(image.slice(1, -1))),
      ),
    )
    .map(({ startOffset, image }) => [startOffset + 1, startOffset + image.length - 1])
    .map(([from, to]) => ({ from, to, text: relocate(source.slice(from, to)) }));

/** The source with each path that it names changed. */
export const withPaths = (source: string, relocate: (path: string) => string): string =>
  edited(source, pathEdits(source, relocate));

/**
 * A file with new defaults for one transformer's parameters, by lower-case name, and all else as it was written.
 * `found` is false where the file doesn't itself define that transformer.
 */
export function withDefaults(
  content: string | Uint8Array,
  transformer: string,
  defaults: Map<string, string>,
  relocate: (path: string) => string,
): { text: string; found: boolean; lineEnd: string } {
  const file = 'design.tlt';
  const plain = decodeText(content, file);
  const found = transformersIn(plain).find(({ name }) => name === transformer);
  const changes = defaultEdits(found, defaults);
  const paths = pathEdits(plain, relocate).filter(
    (path) => !changes.some(({ from, to }) => path.from >= from && path.to <= to),
  );
  // Places are counted in the plain text. A line whose columns are the same there keeps its own dashes and quotes.
  const original = typeof content === 'string' ? content : decodeBytes(content, file);
  const lines = original.split(/\r{1,2}\n|[\r\n\u0085\u2028\u2029]/);
  const written = plain.split('\n').map((line, index) => (lines[index]?.length === line.length ? lines[index] : line));
  const lineEnd = original.includes('\r\n') ? '\r\n' : '\n';
  const text = edited(written.join('\n'), [...changes, ...paths]).replaceAll('\n', lineEnd);
  return { text, found: !!found, lineEnd };
}
