import { engineering, percent, significant } from '../../base/diagnostics/engineering.js';

/** Exponent form, since SPICE reads `1M` as a milliohm. Without `decimals` it has all that a double holds. */
function spiceNumber(value: number, decimals?: number): string {
  return value === 0 ? '0' : value.toExponential(decimals).replace(/\.?0*e\+?/, 'e');
}

/** For a reader: plain, or with an exponent in threes. */
export function numberText(value: number, digits = 12): string {
  const size = Math.abs(value);
  const exponent = !size || (size >= 1e-3 && size < 1e5) ? 0 : 3 * Math.floor(Math.log10(size) / 3 + 1e-12);
  return `${significant(value / 10 ** exponent, digits)}${exponent ? `e${exponent}` : ''}`;
}

/** A user's text in a comment: one line of ASCII, with none of the characters that some simulator acts on. */
function commentText(text: unknown): string {
  return String(text)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w .,:()<=>%+/^[\]-]/g, '_');
}

/** What the SPICE and symbol templates may call. They are compiled knowing these names, so no other is looked up. */
export const SPICE_HELPERS = {
  /** Twelve digits keep a fit's cancelling terms passive. */
  number: (value: number): string => spiceNumber(value, 11),
  /** For waves, in which microohms and gigaohms lie in the last digits. */
  exact: (value: number): string => spiceNumber(value),
  short: (value: number): string => numberText(value, 4),
  text: commentText,
  quantity: (value: number, unit: string): string => engineering(value, unit),
  rounded: (value: number): string => significant(value, 2),
  percent: (share: number): string => percent(share),
  spaced: (words: string[]): string => words.join(' '),
  is: (first: unknown, second: unknown): boolean => first === second,
};
