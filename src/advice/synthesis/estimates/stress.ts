// The voltage, current and thermal stress that a goal puts on a transformer, relative to a matched carrier in open air.

import { keyingsOf } from '../../../analysis/power/keying.js';
import { USUAL_THERMAL_LIMITS } from '../../../analysis/power/limits.js';
import { logSpaced } from '../../../base/numeric/grid.js';
import { currentSquared, inBins, type LoadPoint, parallelResistance } from '../goal/load.js';
import { type Goal, PERMEABILITY_SPREAD } from '../goal/specification.js';

const SAMPLES = 6;
/** In s: about a wound FT140's. */
const THERMAL_TIME_CONSTANT = 250;
/** A closed box multiplies the thermal resistance by about this. */
const ENCLOSURE_FACTOR = 1.35;

export interface Stress {
  /** Where a stage's figures are estimated. */
  frequencies: number[];
  /** By frequency: the most volts squared and amperes squared thereabouts, over those in a matched load. */
  volts: number[];
  amperes: number[];
  /** The steady dissipation that gives the same temperature rise, over the dissipation at PEP. */
  heating: number;
  /** In K. */
  ambient: number;
  rise: number;
  /** The share by which permeability may be off. A wide search asks only what passes as designed. */
  spread: number;
}

export function stressOf({ band, load, conditions, isWide }: Goal): Stress {
  const { tuned, enclosure, duration = Number.POSITIVE_INFINITY } = conditions;
  const { ambient = USUAL_THERMAL_LIMITS.ambient, rise = USUAL_THERMAL_LIMITS.rise } = conditions;
  const frequencies = logSpaced(band.low, band.high, SAMPLES);
  const points = load?.points.filter(({ f }) => f >= band.low && f <= band.high) ?? [];
  const bins = points.length > 1 ? inBins(points, SAMPLES) : frequencies.map(() => []);
  const nominal = load?.nominal ?? 1;
  const taken = ({ z }: LoadPoint): number =>
    tuned ? 1 : (4 * nominal * Math.max(1e-3, z.re)) / z.add(nominal).abs() ** 2;
  const most = (of: (point: LoadPoint) => number): number[] =>
    bins.map((bin) => bin.reduce((largest, point) => Math.max(largest, of(point) * taken(point)), 1));
  const keyed = keyingsOf(conditions).map(({ duty, reached }) => duty * reached(duration, THERMAL_TIME_CONSTANT));
  return {
    frequencies,
    volts: most((point) => parallelResistance(point) / nominal),
    amperes: most((point) => currentSquared(point) * nominal),
    heating: Math.min(...keyed) * (enclosure === 'box' ? ENCLOSURE_FACTOR : 1),
    ambient,
    rise,
    spread: isWide ? 0 : PERMEABILITY_SPREAD,
  };
}

/** Dissipation goes about as this power of the temperature rise. */
export const HEAT_EXPONENT = 1.2;

/** The share of its allowed dissipation that a part uses. */
export const heatUtilisation = (rise: number, allowed: number): number =>
  (rise / Math.max(0.1, allowed)) ** HEAT_EXPONENT;
