import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { compile } from '../../../analysis/checks/compile.js';
import { type Adjusted, fittedSource } from '../../../analysis/measurement/fitted-source.js';
import { fail, unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import { readFile } from '../../../language/compiler/host.js';
import type { Source } from '../../../language/compiler/program.js';
import { isFile } from './destination.js';
import { searchForImport } from './import-search.js';
import { nodeHost } from './node-host.js';

function relocation(from: string, to: string): ((path: string) => string) | undefined {
  const [oldFolder, newFolder] = [from, to].map((file) => resolve(dirname(file)));
  if (oldFolder === newFolder) return undefined;
  return (path) =>
    isAbsolute(path) ? path : relative(newFolder, join(oldFolder, path.replaceAll('\\', '/'))).replaceAll('\\', '/');
}

/** Text that names no file stays as it is, and so does an import that a search from the new place finds too. */
function ofNamedFiles(from: string, to: string): ((path: string) => string) | undefined {
  const moved = relocation(from, to);
  return (
    moved &&
    ((path) => {
      if (isFile(nodeHost.resolve(path, from))) return moved(path);
      const [found, fromThere] = [from, to].map((file) => searchForImport(path, file).map((one) => resolve(one))[0]);
      return found && found !== fromThere ? moved(relative(dirname(from), found)) : path;
    })
  );
}

/** Imports that were given on the command line, as a file at `path` must write them. */
export const importsFrom = (path: string, imports: string[]): string[] =>
  imports.map((given) => (ofNamedFiles('design.tlt', path) ?? String)(given).replaceAll('\\', '/'));

/** The fitted design's text for a file at `path`. It is compiled as from there, to be sure that it is the same design. */
export function fittedFile(result: Adjusted, source: Source, path: string, loads: Record<string, string>): string {
  const { name, parameters, program } = result.transformer;
  const original =
    'library' in source ? undefined : 'text' in source ? source.text : readFile(nodeHost, source.file, 'source');
  const relocate = ofNamedFiles(('file' in source && source.file) || 'design.tlt', path);
  const fromHere = relocation('design.tlt', path) ?? String;
  const loadFiles = Object.fromEntries(Object.entries(loads).map(([port, text]) => [port, fromHere(text)]));
  const imports = importsFrom(path, program.portable.source.imports ?? []);
  const text = fittedSource(result, { original, relocate, loadFiles, imports });
  const top = original !== undefined && program.transformers.includes(name) ? name : undefined;
  const written = unlessRefused(() => compile({ text, file: path }, { host: nodeHost, top }));
  const same = written?.parameters.every(({ name: own, value = 0 }) => {
    const fitted = parameters.find((other) => other.name === own)?.value ?? 0;
    return Math.abs(value - fitted) <= 1e-3 * Math.abs(fitted);
  });
  return same ? text : fail('fitted-design-differs', { path });
}
