import { engineering, significant } from './engineering.js';

const UNPREFIXED = /^(|m\^2|K|deg|dB.*)$/;
const MOST_DIGITS = 6;

/** A value in SI units, with a prefix where its unit takes one. */
export const withUnit = (value: number, unit: string, digits = 4): string =>
  UNPREFIXED.test(unit) ? `${significant(value, digits)} ${unit}`.trim() : engineering(value, unit, digits);

/** As in `113.6 +/- 0.4 ohm`: both in one unit, to the uncertainty's first digit, or its second where the first is 1. */
export function withUncertainty(given: { value: number; uncertainty: number | null; unit: string }): string {
  const { value, uncertainty, unit } = given;
  if (uncertainty === null) return `${withUnit(value, unit)} (not determined)`;
  const size = Math.max(Math.abs(value), uncertainty);
  if (!size) return withUnit(0, unit);
  const [number, prefixed = ''] = withUnit(size, unit, 12).split(' ');
  const scale = Number(number) / size;
  const decade = (of: number): number => Math.floor(Math.log10(of * scale));
  const decimals = Math.min(20, Math.max(0, Math.min(-decade(uncertainty / 2), MOST_DIGITS - 1 - decade(size))));
  const spread = Math.max(uncertainty * scale, 10 ** -decimals);
  return `${(value * scale).toFixed(decimals)} +/- ${spread.toFixed(decimals)} ${prefixed}`.trim();
}
