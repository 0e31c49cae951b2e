import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { checkDistinct } from '../build/build-many.js';
import { checkedName } from '../build/subcircuit.js';
import { renderSymbols, type SymbolFormat } from './symbols.js';

export interface SymbolOptions {
  /** The subcircuit's name, where it was built with one other than the transformer's. */
  name?: string;
  /** The file that holds the subcircuit, as the schematic will find it. By default its name with `.lib`. */
  library?: string;
}

/** A schematic symbol for the subcircuit: an `.asy` file, or a `.kicad_sym` file, which may hold several. */
export function symbol(
  transformers: Transformer | readonly Transformer[],
  format: SymbolFormat,
  options: SymbolOptions = {},
): string {
  const all = [transformers].flat();
  checkDistinct(all);
  if (all.length > 1 && options.name !== undefined)
    fail('conflicting-options', { option: 'a name', other: 'for several transformers' });
  const subjects = all.map(({ design }) => {
    const name = checkedName(options.name ?? design.name);
    return { design, name, library: options.library ?? `${name}.lib` };
  });
  return renderSymbols(subjects, format);
}
