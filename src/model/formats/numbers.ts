import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';

export type DecimalMark = '.' | ',';

/** The power of ten of each frequency unit. No file means millihertz, so letter case is ignored. */
export const FREQUENCY_UNITS = new Map([
  ['hz', 0],
  ['khz', 3],
  ['mhz', 6],
  ['ghz', 9],
  ['thz', 12],
]);

/** Far above any real value, and low enough that products of values stay finite. */
export const LARGEST_VALUE = 1e50;
const LONGEST_NUMBER = 64;
const NUMBER: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** Most cells are such, and need no closer look. */
export const isPlainNumber = (text: string): boolean => /^-?\d{1,20}(?:\.\d{1,20})?(?:e[+-]?\d\d?)?$/i.test(text);

/** A number as a spreadsheet shows it, with or without thousands separators; NaN if it is not one, or not finite. */
export function parseGrouped(text: string, mark: DecimalMark): number {
  if (mark === '.' && isPlainNumber(text)) return Number(text);
  if (text.length > LONGEST_NUMBER || !NUMBER[mark].test(text)) return Number.NaN;
  const value = Number(mark === '.' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** value × 10^power, moved in decimal so that 1.001 MHz is exactly 1001000 Hz. */
export function timesTenTo(value: number, power: number): number {
  if (power === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

export function limitFrequencies(count: number, file: string): void {
  if (count <= LIMITS.frequencies) return;
  const limit = withThousands(LIMITS.frequencies);
  fail('limit-exceeded', { what: 'the number of frequencies', limit }, { file });
}

/** Frequencies × ports². They take 16 bytes each. */
export const MOST_VALUES = 16_000_000;

export function limitValues(frequencies: number, ports: number, file: string): void {
  limitFrequencies(frequencies, file);
  if (frequencies * ports ** 2 <= MOST_VALUES) return;
  const limit = withThousands(MOST_VALUES);
  fail('limit-exceeded', { what: 'the number of S-parameters in the file', limit }, { file });
}
