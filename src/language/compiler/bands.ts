import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import type { Band } from '../../model/physics/core.js';

/** In MHz. Where the ITU's regions differ, the widest allocation in common use. */
const AMATEUR_BANDS = new Map([
  ['2200m', [0.1357, 0.1378]],
  ['630m', [0.472, 0.479]],
  ['160m', [1.8, 2]],
  ['80m', [3.5, 4]],
  ['60m', [5.25, 5.45]],
  ['40m', [7, 7.3]],
  ['30m', [10.1, 10.15]],
  ['20m', [14, 14.35]],
  ['17m', [18.068, 18.168]],
  ['15m', [21, 21.45]],
  ['12m', [24.89, 24.99]],
  ['10m', [28, 29.7]],
  ['6m', [50, 54]],
  ['4m', [70, 70.5]],
  ['2m', [144, 148]],
  ['1.25m', [222, 225]],
  ['70cm', [420, 450]],
  ['33cm', [902, 928]],
  ['23cm', [1240, 1300]],
]);

/** A capital M is mega. */
const WAVELENGTH = /^(?:(c?)m|met(?:re|er)s?)$/;

/** Undefined where the unit is no wavelength's. `label` names the band in messages. */
export function amateurBand(value: number, unit: string, label: string, at?: Location): Band | undefined {
  const [isWavelength, centi = ''] = unit.match(WAVELENGTH) ?? [];
  if (!isWavelength) return undefined;
  const found = `${value}${centi}m`;
  const wanted = `frequencies, or the amateur bands ${[...AMATEUR_BANDS.keys()].join(', ')}`;
  const edges = AMATEUR_BANDS.get(found) ?? fail('bad-option', { option: label, found, wanted }, at);
  const [low, high] = edges.map((megahertz) => Math.round(1e6 * megahertz));
  return { low, high };
}

/** Each end is an amateur band, or else the frequency that `frequencyAt` gives. Two bands may come in either order. */
export function bandBetween(named: (Band | undefined)[], frequencyAt: (end: number) => number): Band {
  if (named.every((band) => band !== undefined))
    return { low: Math.min(...named.map(({ low }) => low)), high: Math.max(...named.map(({ high }) => high)) };
  return { low: named[0]?.low ?? frequencyAt(0), high: named[1]?.high ?? frequencyAt(1) };
}
