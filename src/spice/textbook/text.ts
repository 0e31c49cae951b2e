import { evaluated, type Formula, formulaText, rewritten, substituted } from '../../base/numeric/formula.js';
import { numberText } from '../netlist/helpers.js';
import { Names } from '../netlist/writer.js';
import type { Card, Kind } from './cards.js';

const DIGITS = 5;

/** With the digits that are written, so that the error is measured on what a simulator reads. */
export const rounded = (formula: Formula): Formula =>
  rewritten(formula, (leaf) => (typeof leaf === 'number' ? Number(leaf.toPrecision(DIGITS)) : leaf));

export const valueText = (formula: Formula): string =>
  typeof formula === 'number' ? numberText(formula) : `{${formulaText(formula, numberText)}}`;

/** What the template needs of a design's cards, and of each kind that they call. Kinds are named after the design. */
export function cardsContext(name: string, cards: Card[], defaults: Map<string, number>): object {
  const taken = new Set([...defaults.keys()].map((parameter) => parameter.toLowerCase()));
  // Once ngspice has set a parameter on an X line, it hides the caller's of that name from the rest of the line.
  const own = (parameter: string): string => (taken.has(parameter) ? own(`${parameter}_`) : parameter);
  const names = new Names();
  const kinds = new Map<string, object & { name: string }>();

  function kindName(kind: Kind, values: Map<string, number>): string {
    const key = JSON.stringify(kind);
    const known = kinds.get(key);
    if (known) return known.name;
    const entry = {
      ...kind,
      name: names.claim(`${name}_${kind.name}`),
      parameters: [...values].map(([key, value]) => ({ name: own(key), text: valueText(rounded(value)) })),
    };
    kinds.set(key, entry);
    return Object.assign(entry, { cards: kind.cards.map((inner) => context(inner, values, own)) }).name;
  }

  function context({ kind, values, ...card }: Card, given: Map<string, number>, rename = (key: string) => key): object {
    const entries = Object.entries(values);
    const numbers = new Map(entries.map(([key, value]) => [key, evaluated(value, given)]));
    return {
      sense: undefined,
      about: undefined,
      ...card,
      calls: kind && kindName(kind, numbers),
      values: entries.map(([key, value]) => ({
        name: kind ? own(key) : key !== 'value' && key,
        text: valueText(substituted(value, rename)),
      })),
    };
  }

  return { cards: cards.map((card) => context(card, defaults)), kinds: [...kinds.values()] };
}
