import { type Host, importKey, memoryHost } from '../../language/compiler/host.js';
import { type Choices, Program, type Source } from '../../language/compiler/program.js';
import { Transformer } from '../../language/compiler/transformer.js';
import { designWarnings } from './design-warnings.js';

export interface CompileOptions extends Choices {
  /** Reads imports and data files. */
  host?: Host;
  /** More files, whose names serve in `set`. */
  imports?: string[];
}

/** @internal One design of a program that is already read. */
export const transformerOf = (program: Program, choices: Choices): Transformer =>
  new Transformer(program, choices, designWarnings);

/** @internal A compiled design as plain data, for another thread. */
export type PortableDesign = Program['portable'] & { choices: Choices };

/** @internal */
export const portable = ({ program, choices }: Transformer): PortableDesign => ({ ...program.portable, choices });

/** @internal */
export function recompiled({ source, files, imported, choices }: PortableDesign): Transformer {
  const host = memoryHost(Object.fromEntries(files));
  const search = (path: string, from: string): string[] => [
    host.resolve(imported.get(importKey(path, from)) ?? path, 'design.tlt'),
  ];
  return transformerOf(new Program(source, { ...host, search }), choices);
}

/** Compiles a design; a string is its text. Throws a TltError that holds every independent fault. */
export function compile(source: Source | string, { host, imports, ...choices }: CompileOptions = {}): Transformer {
  const given = typeof source === 'string' ? { text: source } : source;
  return transformerOf(new Program({ ...given, ...(imports && { imports }) }, host), choices);
}
