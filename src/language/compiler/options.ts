// One description of an option serves its flag, its field in the playground, its row in the manual and its range check.

import { fail } from '../../base/diagnostics/diagnostic.js';
import { celsius, percent, significant } from '../../base/diagnostics/engineering.js';
import { withUnit } from '../../base/diagnostics/uncertain-value.js';
import { KINDS, type Kind } from './dimension.js';
import { readQuantity, readShare } from './quantities.js';

export interface Option {
  help: string;
  /** Where that is not its name, with a hyphen before each capital. */
  flag?: string;
  alias?: string;
  /** A switch takes no value. */
  isSwitch?: boolean;
  repeatable?: boolean;
  choices?: readonly string[];
  /** For a number: a kind of quantity, a share of a whole, a rise in temperature, or a whole number. */
  kind?: Kind | 'share' | 'rise' | 'whole';
  /** In SI units, or in words. */
  default?: number | string;
  /** In SI units, and in words where the figures would read badly. */
  range?: readonly [low: number, high: number, words?: string];
  /** What the API's messages call it. */
  noun?: string;
  field?: {
    label: string;
    /** Follows the label, and is the unit of a bare number. */
    unit?: string;
    /** Shown in the empty field, in place of the default. */
    hint?: string;
    /** What a choice, or the default, is shown as. */
    names?: Record<string, string>;
    /** It goes in the form's second group. */
    isSecondary?: boolean;
  };
}

export type Options = Record<string, Option>;

type ValueOf<Described> = Described extends { isSwitch: true }
  ? boolean
  : Described extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Described extends { kind: string }
      ? number
      : string;

/** A table's options as the API takes them. */
export type ValuesOf<Table> = { -readonly [Name in keyof Table]?: ValueOf<Table[Name]> };

/** A request's value for each of a table's options, and nothing else that it holds. */
export const valuesOf = <Table extends Options>(table: Table, request: ValuesOf<Table>): ValuesOf<Table> =>
  Object.fromEntries(Object.keys(table).map((name) => [name, request[name]])) as ValuesOf<Table>;

export const flagOf = (name: string, { flag }: Option): string =>
  flag ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function readOption(option: Option, text: string, label: string, bare?: string): string | number | boolean {
  const { kind, isSwitch } = option;
  if (!kind) return isSwitch || text;
  if (kind === 'share') return readShare(text, label, { bare });
  if (kind === 'whole') return readWholeNumber(text, label, option.range);
  if (kind === 'rise') return readQuantity(text, 'temperature', label, { bare, isDifference: true });
  return readQuantity(text, kind, label, { bare });
}

/** Reads each of a table's options that `typed` has a text for. `bare` is the unit of a bare number. */
export function readOptions<Table extends Options>(
  table: Table,
  typed: (name: string, option: Option) => { text?: string; label: string; bare?: string },
): ValuesOf<Table> {
  const values = Object.entries(table).flatMap(([name, option]) => {
    const { text, label, bare } = typed(name, option);
    return text ? [[name, readOption(option, text, label, bare)]] : [];
  });
  return Object.fromEntries(values);
}

function readWholeNumber(text: string, label: string, range: Option['range']): number {
  const [low, high] = range ?? [0, Infinity];
  if (/^\d+(e\d+)?$/i.test(text.trim()) && Number(text) >= low && Number(text) <= high) return Number(text);
  const wanted = `a whole number${range ? ` from ${low} to ${high}` : ''}`;
  return fail('bad-option', { option: label, found: text, wanted });
}

/** A value in SI units, as `readOptions` reads it back. */
export function writeOption({ kind = 'number' }: Partial<Option>, value: number, digits = 4): string {
  if (kind === 'whole') return String(value);
  if (kind === 'share') return percent(value, digits);
  if (kind === 'temperature') return celsius(value, digits);
  if (kind === 'time') return `${significant(value, digits)} s`;
  return withUnit(value, KINDS[kind === 'rise' ? 'temperature' : kind].symbol, digits);
}

export const describeDefault = (option: Option): string =>
  typeof option.default === 'number' ? writeOption(option, option.default) : (option.default ?? '');

export function describeRange(option: Partial<Option>): string {
  if (!option.range) return '';
  const [low, high, words] = option.range;
  return words ?? `from ${writeOption(option, low)} to ${writeOption(option, high)}`;
}

/** What is wrong with a value that the API was given, if anything is. */
export function faultIn(
  option: Partial<Option>,
  value: unknown,
): { what: string; rule: string; found: string } | undefined {
  const { choices, range, noun: what = 'this option' } = option;
  if (choices && !choices.includes(value as string))
    return { what, rule: `one of ${choices.join(', ')}`, found: String(value) };
  if (!range || (typeof value === 'number' && value >= range[0] && value <= range[1])) return undefined;
  const found = Number.isFinite(value) ? writeOption(option, value as number, 6) : 'not a number';
  return { what, rule: describeRange(option), found };
}
