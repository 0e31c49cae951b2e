const PREFIXES = ['f', 'p', 'n', 'u', 'm', '', 'k', 'M', 'G', 'T'];
const UNPREFIXED = PREFIXES.indexOf('');

/** A number rounded to so many significant digits, without trailing zeros. */
export function significant(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** To two digits, or to as many more as it takes not to read as the limit that it is held to. */
export function besideLimit(value: number, limit: number): string {
  const digits = [2, 3, 4, 5].find((tried) => value <= limit || Number(value.toPrecision(tried)) > limit);
  return significant(value, digits ?? 6);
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
  return low === high ? engineering(low, 'Hz') : `${engineering(low, 'Hz')} to ${engineering(high, 'Hz')}`;
}
