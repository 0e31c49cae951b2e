// What is typed into the page's fields, as the API takes it. Each fault names the field by its label.

import { OPERATING_OPTIONS, type OperatingConditions } from '../../analysis/power/options.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { percent } from '../../base/diagnostics/engineering.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';
import { splitLiteral } from '../../language/compiler/literals.js';
import { type Option, type Options, readOptions, type ValuesOf } from '../../language/compiler/options.js';
import { readBand } from '../../language/compiler/quantities.js';
import { TEMPERATURE_OPTION } from '../../language/compiler/temperature.js';
import type { Band } from '../../model/physics/core.js';

/** Texts by their fields' names. A ticked box holds `on`, and an empty field is left out. */
export type Fields = Record<string, string>;

export const labelOf = ({ field }: Option): string => `${field?.label}${field?.unit ? ` (${field.unit})` : ''}`;

export function bounded(text: string, label: string): string {
  const limit = `${withThousands(LIMITS.optionLength)} characters`;
  return text.length > LIMITS.optionLength ? fail('limit-exceeded', { what: label, limit }) : text;
}

/** A bare number is in the unit of its field's label. */
export function valuesIn<Table extends Options>(table: Table, fields: Fields): ValuesOf<Table> {
  return readOptions(table, (name, option) => {
    const label = labelOf(option);
    return { text: bounded(fields[name] ?? '', label), label, bare: option.field?.unit };
  });
}

export const driveIn = (fields: Fields): OperatingConditions => valuesIn(OPERATING_OPTIONS, fields);

export const TEMPERATURE_FIELD = { temperature: TEMPERATURE_OPTION };

export const temperatureIn = (fields: Fields): number | undefined => valuesIn(TEMPERATURE_FIELD, fields).temperature;

/** As `--band` takes it, or as two bare numbers of megahertz. */
export const bandIn = (text: string, label: string): Band => readBand(bounded(text, label), label, 'MHz');

/** A bare number up to 1, which the command reads as a share and a field's label as a percentage. */
export function bareShare(text = ''): number | undefined {
  const { value = 0, unit } = splitLiteral(text) ?? {};
  return !unit && value > 0 && value <= 1 ? value : undefined;
}

/** A share that has just been typed, so written that it has one reading: 0.4 is 40 %, as in the command. */
export function plainShare(typed: string): string {
  const share = bareShare(typed);
  return share ? percent(share, 10) : typed;
}
