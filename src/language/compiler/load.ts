import { parseFile } from '../../../grammar/parse.js';
import type { Import, Transformer } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { decodeText } from '../../model/formats/text.js';
import { define } from './bindings.js';
import { bindingOf } from './definitions.js';
import { importKey, isSearchedFor, placesOfImport, refuseOversize } from './host.js';
import type { Session } from './session.js';
import { type Binding, Scope } from './value.js';

export interface LoadedFile {
  scope: Scope;
  transformers: Transformer[];
}

/** Stands for a file in the working folder, from which the imports that are given beside a design are found. */
const WORKING_FILE = 'design.tlt';

/**
 * Parses a file and all that it imports, and works out their `let` values. Throws a TltError with every fault.
 * `beside` has the names of `others`, which the file itself doesn't see.
 */
export function loadFiles(
  content: Uint8Array | string,
  file: string,
  library: Scope,
  session: Session,
  others: string[] = [],
): LoadedFile & { beside: Scope[] } {
  const loaded = new Map<string, Scope>();
  const importing: string[] = [];
  const values: Binding[] = [];
  let sourceBytes = 0;

  function load(source: Uint8Array | string, name: string): LoadedFile {
    sourceBytes += source.length;
    refuseOversize(sourceBytes, name === file ? name : `the design with its import ${name}`, 'source');
    const text = decodeText(source, name);
    session.remember(name, text);
    const scope = new Scope(library);
    scope.file = name;
    loaded.set(name, scope);
    const statements = text ? parseFile(text, name) : [];
    importing.push(name);
    for (const statement of statements) {
      session.attempt(() => {
        if (statement.kind === 'import') bringIn(statement, scope);
        if (statement.kind !== 'let' && statement.kind !== 'transformer') return;
        const binding = bindingOf(statement, scope, session);
        define(scope, statement.name, binding);
        values.push(binding);
      });
    }
    importing.pop();
    return { scope, transformers: statements.filter((statement) => statement.kind === 'transformer') };
  }

  function bringIn(statement: Import, scope: Scope): void {
    const names = imported(statement, scope.file);
    if (!statement.prefix) return void scope.imports.unshift(names);
    const { text: prefix, at } = statement.prefix;
    scope.prefixed ??= new Map();
    if (scope.prefixed.has(prefix.toLowerCase())) fail('duplicate-name', { name: prefix }, at);
    scope.prefixed.set(prefix.toLowerCase(), { prefix, names });
  }

  function imported({ path, at }: { path: string; at?: Location }, from: string): Scope {
    for (const name of placesOfImport(session.host, path, from)) {
      if (importing.includes(name))
        fail('import-cycle', { chain: [...importing.slice(importing.indexOf(name)), name] }, at);
      const source = loaded.has(name) ? '' : session.readIfPresent(name, 'source', at);
      if (source === undefined) continue;
      session.imported.set(importKey(path, from), name);
      return loaded.get(name) ?? session.nested('the chain of imports', at, () => load(source, name).scope);
    }
    return fail('missing-file', { path: session.host.resolve(path, from), wasSearchedFor: isSearchedFor(path) }, at);
  }

  const main = session.attempt(() => load(content, file));
  const beside = others.flatMap((path) => session.attempt(() => imported({ path }, WORKING_FILE)) ?? []);
  // Without all the files, every name from a missing one would be reported as unknown.
  if (session.diagnostics.some(({ code }) => code !== 'duplicate-name')) session.stopIfFailed();
  for (const binding of values) session.attempt(binding.read);
  return { ...(main as LoadedFile), beside };
}
