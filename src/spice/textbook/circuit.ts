import { abbreviated, evaluated, type Formula, substituted, variablesOf } from '../../base/numeric/formula.js';
import type { Netlist } from '../netlist/netlist.js';
import { Names } from '../netlist/writer.js';
import { type Card, flattened } from './cards.js';
import type { Sample } from './samples.js';
import type { Sheet } from './sheet.js';
import { rounded } from './text.js';
import type { Laws } from './tuning.js';

/** A textbook subcircuit, with the very digits that are written. */
export interface Circuit {
  /** Under `params:`, each after those that it needs, which is how simulators read them. */
  defaults: Map<string, Formula>;
  /** On `.param` lines: lengths that several values depend on. */
  lengths: Map<string, Formula>;
  cards: Card[];
}

function withValues(cards: Card[], written: (value: Formula) => Formula): Card[] {
  return cards.map((card) => ({
    ...card,
    kind: card.kind && { ...card.kind, cards: withValues(card.kind.cards, rounded) },
    values: Object.fromEntries(Object.entries(card.values).map(([key, value]) => [key, written(value)])),
  }));
}

export function circuitOf(sheet: Sheet, laws: Laws): Circuit {
  const defaults = new Map<string, Formula>();
  const add = (name: string): void => {
    const law = laws.defaults.get(name) as Formula;
    for (const needed of variablesOf(law)) add(needed);
    defaults.set(name, typeof law === 'number' ? law : rounded(law));
  };
  const names = new Names();
  for (const name of laws.defaults.keys()) add(names.claim(name));
  const [lengths, variables] = [new Map<string, Formula>(), new Map<string, string>()];
  for (const [figure, law] of laws.figures) {
    const isLong = figure.endsWith(': length') && typeof law === 'object' && law.operation === 'sum';
    if (!isLong || variables.has(JSON.stringify(law))) continue;
    const name = names.claim(figure.replace(/\W+/g, '_'));
    variables.set(JSON.stringify(law), name);
    lengths.set(name, rounded(law));
  }
  const lawOf = (figure: string): Formula => laws.figures.get(figure) as Formula;
  const cards = withValues(sheet.cards, (value) => rounded(abbreviated(substituted(value, lawOf), variables)));
  return { defaults, lengths, cards };
}

/** The parameters that a simulator works out from an X line. */
export function instanceValues({ defaults, lengths }: Circuit, set: Sample['set'] = {}): Map<string, number> {
  const values = new Map<string, number>();
  for (const [name, law] of [...defaults, ...lengths])
    values.set(name, Object.hasOwn(set, name) ? set[name] : evaluated(law, values));
  return values;
}

export const netlistOf = (sheet: Sheet, cards: Card[], values: Map<string, number>): Netlist => ({
  pins: sheet.design.pins.map((pin) => sheet.node(pin)),
  sections: [{ role: 'line', facts: {}, elements: flattened(cards, values) }],
});
