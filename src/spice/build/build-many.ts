import { type Diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { build } from './build.js';
import type { BuildOptions, Subcircuit } from './subcircuit.js';

export interface BuildManyOptions extends Omit<BuildOptions, 'name'> {
  onProgress?: Progress;
}

export interface SubcircuitFile {
  /** A `.lib` that holds them all. */
  text: string;
  subcircuits: Subcircuit[];
  /** Those of all the subcircuits. */
  diagnostics: Diagnostic[];
}

/** @internal Transformers that can share one file: there are some, and their names differ. */
export function checkDistinct(transformers: readonly { name: string }[]): void {
  if (!transformers.length) fail('nothing-to-build', {});
  const seen = new Set<string>();
  for (const { name } of transformers) {
    if (seen.has(name.toLowerCase())) fail('subcircuit-clash', { name });
    seen.add(name.toLowerCase());
  }
}

/** @internal Does the work on every item, and then throws all of their faults together, each once. */
export function mapReportingAll<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Result,
): Result[] {
  const faults = new Map<string, Diagnostic>();
  const results = items.flatMap((item, index) => {
    try {
      return [work(item, index)];
    } catch (thrown) {
      if (!(thrown instanceof TltError)) throw thrown;
      for (const found of thrown.diagnostics) faults.set(JSON.stringify(found), found);
      return [];
    }
  });
  if (faults.size) throw new TltError([...faults.values()]);
  return results;
}

/** Many subcircuits as one file. Throws a TltError where two have one name, or any can't be built. */
export function buildMany(
  transformers: readonly Transformer[],
  { onProgress, ...options }: BuildManyOptions = {},
): SubcircuitFile {
  checkDistinct(transformers);
  const subcircuits = mapReportingAll(transformers, (transformer, index) => {
    onProgress?.(index, transformers.length);
    return build(transformer, { ...options, name: undefined });
  });
  return {
    text: subcircuits.map(({ text }) => text).join('\n'),
    subcircuits,
    // A warning with no place of its own must still say which subcircuit it is about.
    diagnostics: subcircuits.flatMap(({ name, diagnostics }) =>
      diagnostics.map((found) => ({ ...found, file: found.file ?? name })),
    ),
  };
}
