import type { Transformer } from '../../language/compiler/transformer.js';
import { renderUserDeck } from '../netlist/decks.js';
import { inTextbookForm } from './in-textbook-form.js';
import { type BuildOptions, buildSubcircuit, type Subcircuit } from './subcircuit.js';

/** The SPICE subcircuit, with its measured error. */
export function build(transformer: Transformer, options: BuildOptions = {}): Subcircuit {
  return transformer.explained(() =>
    options.textbook
      ? inTextbookForm(transformer, options)
      : buildSubcircuit(transformer.design, transformer.parameters, options),
  );
}

/** A whole deck that ngspice runs as it is: the subcircuit on a test bench, with its first port driven. */
export function deck(
  transformer: Transformer,
  kind: 'ac' | 'tran',
  subcircuit: Subcircuit = build(transformer),
): string {
  return renderUserDeck(subcircuit, transformer.design, kind);
}
