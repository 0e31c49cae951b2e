// A number and its unit, in every spelling that a flag, a field or a load may have.
import { decodeText } from '../../model/formats/text.js';
import type { Kind } from './dimension.js';
import { inSi, unitOfKind } from './units.js';

export interface Reading {
  /** The unit of a bare number, such as the one in a field's label. */
  bare?: string;
  /** It may be zero or less. */
  isSigned?: boolean;
  /** A difference of 40 C is one of 40 K. */
  isDifference?: boolean;
}

/** Some phones' keypads have only a comma, but 1,500 could be either of two numbers. */
const LITERAL = /^([+-]?(?![1-9]\d*,\d{3}(?!\d))(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)([\p{L}%° ]*)$/iu;
const MULTIPLIERS = new Map([
  ['', 1],
  ['k', 1e3],
  ['meg', 1e6],
]);
/** A bare number of these kinds can mean only one thing. */
const ONLY_UNITS: Partial<Record<Kind, string>> = { number: '', resistance: 'ohm', level: 'dB' };

/** The two parts of a text that is only a number and perhaps a unit. */
export function splitLiteral(text: string): { value: number; unit: string } | undefined {
  const [, number, unit] = decodeText(text, '').trim().match(LITERAL) ?? [];
  return number ? { value: Number(number.replace(',', '.')), unit: unit.replaceAll(' ', '') } : undefined;
}

/** In SI units, where the text is only a number and a unit of this kind. */
export function readLiteral(
  text: string,
  kind: Kind,
  { bare = ONLY_UNITS[kind], isDifference }: Reading = {},
): number | undefined {
  const { value, unit: written = '' } = splitLiteral(text) ?? {};
  if (value === undefined || !Number.isFinite(value)) return undefined;
  const own = written ? unitOfKind(written, kind) : undefined;
  const multiplier = own ? 1 : MULTIPLIERS.get(written.toLowerCase());
  const unit = own ?? (bare === undefined ? undefined : unitOfKind(bare, kind));
  if (unit && multiplier) return inSi(value * multiplier, isDifference ? { ...unit, zero: 0 } : unit);
  return value === 0 && !written && kind !== 'temperature' ? 0 : undefined;
}
