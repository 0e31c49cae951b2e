// What a load that is not the nominal resistor asks of a transformer.

import type { Complex } from 'complex.js';
import { resolveLoads } from '../../../analysis/solver/loads.js';
import { logSpaced } from '../../../base/numeric/grid.js';
import type { Design, Load } from '../../../model/circuit/design.js';
import { isMeasured } from '../../../model/circuit/load.js';
import type { Band } from '../../../model/physics/core.js';

export interface LoadPoint {
  f: number;
  z: Complex;
}

/** In Ω: a measured point may have none. */
const LEAST_RESISTANCE = 1e-3;
/** A measurement with more points than twice this is decimated, as every design is rated at each of them. */
const MOST_BINS = 200;

/** The load across the band, and at each point that was measured there. Throws where it doesn't cover the band. */
export function loadPoints(load: Load, { low, high }: Band): LoadPoint[] {
  const { output } = resolveLoads({ ports: [{ name: 'output' }] } as Design, { output: load });
  const measured = isMeasured(load) ? load.frequencies : [];
  return [...logSpaced(low, high, 12), ...measured.filter((f) => f > low && f < high)]
    .sort((a, b) => a - b)
    .map((f) => ({ f, z: output(f) }));
}

/** In Ω: volts squared for each watt, and amperes squared for each watt, in 1/Ω. */
export const parallelResistance = ({ z }: LoadPoint): number => z.abs() ** 2 / Math.max(LEAST_RESISTANCE, z.re);
export const currentSquared = ({ z }: LoadPoint): number => 1 / Math.max(LEAST_RESISTANCE, z.re);

const reflectionAt = ({ z }: LoadPoint, ohms: number): number => z.sub(ohms).abs() / z.add(ohms).abs();

export const worstReflection = (points: LoadPoint[], ohms: number): number =>
  points.reduce((most, point) => Math.max(most, reflectionAt(point, ohms)), 0);

/** The points, in so many bins that are centred on log-spaced frequencies. */
export function inBins(points: LoadPoint[], count: number): LoadPoint[][] {
  const [low, high] = [points[0].f, points[points.length - 1].f];
  const bins = Array.from({ length: count }, (): LoadPoint[] => []);
  for (const point of points)
    bins[Math.round(((count - 1) * Math.log(point.f / low)) / Math.log(high / low))].push(point);
  return bins;
}

/** In Hz: where the load takes the most voltage, and the most current, in each of so many bins. */
export function worstCaseFrequencies(points: LoadPoint[], count: number): number[] {
  const found = inBins(points, count)
    .filter((bin) => bin.length)
    .flatMap((bin) =>
      [parallelResistance, currentSquared].map((of) => bin.reduce((a, b) => (of(b) > of(a) ? b : a)).f),
    );
  return [...new Set([points[0].f, ...found, points[points.length - 1].f])].sort((a, b) => a - b);
}

/** A long measurement, decimated to its worst-case points. */
export function decimated(load: Load, points: LoadPoint[]): Load {
  if (!isMeasured(load) || points.length <= 2 * MOST_BINS + 12) return load;
  const impedances = new Map(points.map(({ f, z }) => [f, z]));
  const frequencies = worstCaseFrequencies(points, MOST_BINS);
  const [reference] = load.references;
  const s = frequencies.flatMap((f) => {
    const z = impedances.get(f) as Complex;
    const { re, im } = z.sub(reference).div(z.add(reference));
    return [re, im];
  });
  return { ...load, frequencies, s: Float64Array.from(s) };
}

/** Voltage ratios that builders use. */
const USUAL_STEPS = [1, 1.25, 4 / 3, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8];
/** A nearer ratio must lower the worst VSWR by this factor to be worth more than a simple one. */
const WORTH_A_FRACTION = 1.15;

/** In Ω: of the impedances that the usual ratios give from `from`, the one that leaves the least worst VSWR. */
export function bestResistance(points: LoadPoint[], from: number): number {
  const judged = USUAL_STEPS.flatMap((step) =>
    [from * step ** 2, from / step ** 2].map((ohms) => {
      const reflection = Math.min(1 - 1e-9, worstReflection(points, ohms));
      return { ohms, vswr: ((1 + reflection) / (1 - reflection)) * (Number.isInteger(step) ? 1 : WORTH_A_FRACTION) };
    }),
  );
  return Number(judged.reduce((a, b) => (b.vswr < a.vswr ? b : a)).ohms.toPrecision(4));
}
