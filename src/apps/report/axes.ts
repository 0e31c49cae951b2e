import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import { engineering, significant } from '../../base/diagnostics/engineering.js';
import type { Band } from '../../model/physics/core.js';

export type Range = [low: number, high: number];

export interface Axis {
  scale: ScaleContinuousNumeric<number, number>;
  /** Grid lines. Those with a label are the major ones. */
  ticks: { value: number; label?: string }[];
}

/** `2200` as `2.2k`. */
export const prefixed = (value: number): string => engineering(value, '', 6).replace(' ', '').replace('u', 'µ');

/** Labels at 1, 2 and 5 where there is room, at decades where there is less, and evenly within a narrow range. */
export function logAxis(domain: Range, pixels: Range, label: (value: number) => string, room: number): Axis {
  const scale = scaleLog(domain, pixels);
  const length = Math.abs(pixels[1] - pixels[0]);
  const decades = Math.log10(domain[1] / domain[0]);
  if (decades < 0.8) {
    const values = scaleLinear(domain, pixels).ticks(Math.min(5, length / room / 2));
    return { scale, ticks: values.map((value) => ({ value, label: label(value) })) };
  }
  const perDecade = length / decades;
  const labelled = perDecade * Math.log10(2) >= room ? [1, 2, 5] : perDecade * Math.log10(3) >= room ? [1, 3] : [1];
  const stride = Math.ceil(room / perDecade);
  const ticks: Axis['ticks'] = [];
  for (let power = Math.floor(Math.log10(domain[0])); power <= Math.log10(domain[1]) + 1e-9; power++) {
    for (let digit = 1; digit < (perDecade > 45 ? 10 : 2); digit++) {
      const value = Number(`${digit}e${power}`);
      if (value < domain[0] * (1 - 1e-9) || value > domain[1] * (1 + 1e-9)) continue;
      ticks.push({ value, label: labelled.includes(digit) && power % stride === 0 ? label(value) : undefined });
    }
  }
  return { scale, ticks };
}

export function linearAxis(domain: Range, pixels: Range): Axis {
  const scale = scaleLinear(domain, pixels).nice(5);
  const label = (value: number): string => (Math.abs(value) >= 1e4 ? prefixed(value) : significant(value, 6));
  return { scale, ticks: scale.ticks(5).map((value) => ({ value, label: label(value).replace('-', '−') })) };
}

/** The least and the greatest of the finite values; undefined where there is none. */
export function extentOf(values: Iterable<number>): Range | undefined {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : undefined;
}

export const valueExtent = (series: { values: number[] }[]): Range | undefined =>
  extentOf(series.flatMap(({ values }) => extentOf(values) ?? []));

/** The items whose frequencies lie in a band, allowing for rounding at its edges. */
export const inBand = <T>(items: T[], frequencies: number[], { low, high }: Band): T[] =>
  items.filter((_, point) => frequencies[point] >= low * (1 - 1e-9) && frequencies[point] <= high * (1 + 1e-9));
