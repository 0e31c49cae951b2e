import { TltError } from '../../base/diagnostics/diagnostic.js';
import { decodeBytes } from '../../model/formats/encoding.js';
import type { Host } from '../compiler/host.js';
import { LIBRARY_KINDS, type LibraryItem, type LibraryKind, narrowed } from '../compiler/library-listing.js';
import { Program } from '../compiler/program.js';
import { commentAbove, headerOf } from './outline.js';
import { definesFunction, read } from './reading.js';

export interface ListedDefinition extends Omit<LibraryItem, 'kind'> {
  /** A `value` is anything else, such as a number or a list. */
  kind: LibraryKind | 'function' | 'value';
}

const KINDS: readonly ListedDefinition['kind'][] = [...LIBRARY_KINDS, 'function', 'value'];

/** A file's own definitions with their comments, as `listLibrary` gives the library's. Throws a TltError for its faults. */
export function listFile(
  source: string | { file: string } | { text: string | Uint8Array; file?: string },
  { host, filter = '' }: { host?: Host; filter?: string } = {},
): ListedDefinition[] {
  const given = typeof source === 'string' ? { text: source } : source;
  const program = new Program(given, host);
  if (program.loadDiagnostics.some(({ severity }) => severity === 'error')) throw new TltError(program.loadDiagnostics);
  const file = ('file' in given && given.file) || 'design.tlt';
  const content = 'text' in given ? given.text : (program.portable.files.get(file) ?? '');
  const text = (typeof content === 'string' ? content : decodeBytes(content, file)).replace(/\r\n?/g, '\n');
  const items = read(text).statements.flatMap((statement): ListedDefinition[] => {
    const { kind: word, owner, tokens } = statement;
    if (word !== 'transformer' && (word !== 'let' || owner !== undefined)) return [];
    const name = tokens[1].image;
    const type = definesFunction(statement) ? 'function' : program.evaluate(name, name).type;
    const kind = KINDS.find((known) => known === type) ?? 'value';
    const hasHeader = word === 'transformer' || kind === 'function';
    const parameters = (hasHeader ? headerOf(statement, text)[0].parameters : []).map(({ name: own, fallback }) => ({
      name: own,
      default: fallback?.text.replace(/\s+/g, ' '),
    }));
    const [summary, description = ''] = commentAbove(text, { from: tokens[0].startOffset });
    return [{ name, kind, summary, description, parameters, file }];
  });
  return narrowed(
    KINDS.flatMap((kind) => items.filter((item) => item.kind === kind)),
    filter,
  );
}
