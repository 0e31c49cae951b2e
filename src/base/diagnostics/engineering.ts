const PREFIXES = ['f', 'p', 'n', 'u', 'm', '', 'k', 'M', 'G', 'T'];
const UNPREFIXED = PREFIXES.indexOf('');

/** A number rounded to so many significant digits, without trailing zeros. */
export function significant(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** A quantity as an engineer writes it, in ASCII: `engineering(1.8e6, 'Hz')` is `1.8 MHz`. */
export function engineering(value: number, unit: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const thousands = Math.floor(Math.log10(Math.abs(rounded)) / 3 + 1e-12);
  const prefix = PREFIXES[thousands + UNPREFIXED];
  if (prefix === undefined) return `${rounded} ${unit}`;
  return `${significant(rounded / 1000 ** thousands, digits)} ${prefix}${unit}`;
}

// A message's usual precision for each of these.
export const hertz = (frequency: number): string => engineering(frequency, 'Hz', 3);
export const ohms = (impedance: number): string => engineering(impedance, 'ohm', 3);
export const watts = (power: number): string => engineering(power, 'W', 3);
export const percent = (share: number, digits = 2): string => `${significant(100 * share, digits)} %`;
export const celsius = (kelvin: number, digits = 4): string => `${significant(kelvin - 273.15, digits)} C`;

export function describeBand({ low, high }: { low: number; high: number }): string {
  return `${engineering(low, 'Hz')} to ${engineering(high, 'Hz')}`;
}
