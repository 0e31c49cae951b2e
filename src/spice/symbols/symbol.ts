import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { build } from '../build/build.js';
import { checkDistinct } from '../build/build-many.js';
import type { ModelName } from '../build/in-plain-form.js';
import { checkedName } from '../build/subcircuit.js';
import { renderSymbols, type SymbolFormat } from './symbols.js';

export interface SymbolOptions {
  /** The subcircuit's name, where it was built with one other than the transformer's. */
  name?: string;
  /** The file that holds the subcircuit, as the schematic will find it. By default its name with `.lib`. */
  library?: string;
  /** The symbol is for the textbook form, and carries its parameters. `model` is then the one that it was built with. */
  textbook?: boolean;
  model?: ModelName;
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
  const subjects = all.map((transformer) => {
    const { design } = transformer;
    const name = checkedName(options.name ?? design.name);
    const parameters = options.textbook ? build(transformer, options).parameters : undefined;
    return { design, name, library: options.library ?? `${name}.lib`, parameters };
  });
  return renderSymbols(subjects, format);
}
