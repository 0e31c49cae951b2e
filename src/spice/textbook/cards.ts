import { evaluated, type Formula } from '../../base/numeric/formula.js';
import { GROUND } from '../../model/circuit/design.js';
import type { Primitive } from '../netlist/netlist.js';

/** One line of a netlist. Its letter is the first of its name. */
export interface Card {
  name: string;
  nodes: string[];
  /** By SPICE's keyword for a T, by parameter for an X, and otherwise under `value`. */
  values: Record<string, Formula>;
  /** The source whose current an F copies. */
  sense?: string;
  /** What an X calls. */
  kind?: Kind;
  /** For a part of the design: its template in templates/textbook, and what that tells the reader. */
  about?: { role: string } & Record<string, unknown>;
}

/** The subcircuit of one kind of part. Its parameters are whatever the X lines give it. */
export interface Kind {
  name: string;
  about: { role: string } & Record<string, unknown>;
  pins: string[];
  cards: Card[];
}

export const card = (name: string, nodes: string[], value?: Formula, sense?: string): Card => ({
  name,
  nodes,
  values: value === undefined ? {} : { value },
  sense,
});

/** The elements that a simulator makes of these cards, with each X expanded. */
export function flattened(
  cards: Card[],
  parameters: ReadonlyMap<string, number>,
  prefix = '',
  nodeOf = (node: string): string => node,
): Primitive[] {
  return cards.flatMap(({ kind, sense, ...written }): Primitive[] => {
    const [name, nodes] = [prefix + written.name, written.nodes.map(nodeOf)];
    const values = Object.entries(written.values).map(([key, value]) => [key, evaluated(value, parameters)] as const);
    if (kind) {
      const inner = (node: string): string =>
        node === GROUND ? node : (nodes[kind.pins.indexOf(node)] ?? `${name}.${node}`);
      return flattened(kind.cards, new Map(values), `${name}.`, inner);
    }
    const { value, Z0: impedance, TD: delay } = Object.fromEntries(values);
    return [{ kind: written.name[0], name, nodes, value, impedance, delay, sense: prefix + sense } as Primitive];
  });
}
