import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type BuildManyOptions, buildMany, checkDistinct, type SubcircuitFile } from '../build/build-many.js';
import { checkedPath, renderSymbolFiles, SCHEMATIC_PROGRAMS, type SchematicProgram } from './symbols.js';

export const SUBCIRCUITS_FILE = 'tlt.lib';

export interface SchematicLibraryOptions extends BuildManyOptions {
  /** The path at which a schematic will find `tlt.lib`; by default just that name. */
  library?: string;
}

export interface SchematicLibrary extends Omit<SubcircuitFile, 'text'> {
  /** Each file's text, by its path within the library's folder. */
  files: Record<string, string>;
}

/** Subcircuits and their symbols, as the files that a schematic program takes. */
export function schematicLibrary(
  transformers: readonly Transformer[],
  program: SchematicProgram,
  { library = SUBCIRCUITS_FILE, ...options }: SchematicLibraryOptions = {},
): SchematicLibrary {
  if (!SCHEMATIC_PROGRAMS.includes(program))
    fail('unknown-element', { kind: 'program', name: program, known: [...SCHEMATIC_PROGRAMS], suggestion: undefined });
  checkDistinct(transformers);
  const subjects = transformers.map(({ design }) => ({ design, name: design.name, library }));
  // A path that the program can't take is refused before the long build.
  checkedPath(library, program);
  const { text, ...built } = buildMany(transformers, options);
  const symbols = renderSymbolFiles(
    subjects.map((subject, index) => ({ ...subject, parameters: built.subcircuits[index].parameters })),
    program,
  );
  return { ...built, files: { [SUBCIRCUITS_FILE]: text, ...symbols } };
}
