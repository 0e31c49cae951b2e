// Constant values for what really changes across the band.
import { logSpaced } from '../../base/numeric/grid.js';
import { memoize } from '../../base/numeric/memoize.js';
import { attenuation, type Medium, nominalImpedance } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { type Band, turnImpedance } from '../../model/physics/core.js';
import type { Permeability } from '../../model/physics/permeability.js';

const POINTS = 25;
const ROUNDS = 40;

/** In Hz: where a loss that grows as √f is midway between its values at the band's ends. */
export const lossFrequency = ({ low, high }: Band): number => ((Math.sqrt(low) + Math.sqrt(high)) / 2) ** 2;

/** In Ω/m: the series resistance that gives a matched line its loss at `lossFrequency`. */
export const lossResistance = (medium: Medium, band: Band): number =>
  2 * nominalImpedance(medium) * attenuation({ ...medium, conductance: 0 }, lossFrequency(band));

/**
 * The share that the conductors' internal inductance adds to a line's Z0 and to its delay. Its reactance grows as √f, and a
 * constant inductance is nearest to that where they agree at 0.69 of the band's top.
 */
export function skinShare({ skinFactor, inductance }: Medium, { low, high }: Band): number {
  const f = Math.max(low, 0.69 * high);
  return Math.sqrt(1 + skinFactor / (TWO_PI * Math.sqrt(f) * inductance)) - 1;
}

/**
 * One turn as L in parallel with R, for a permeance of 1 H. A core loads its circuit by its admittance, so the largest error
 * in that across the band is made least, by Lawson's reweighting. `conductance` is zero for a core with no loss.
 */
export const parallelCore = memoize(
  ({ permeability, band }: { permeability: Permeability; band: Band }): { inductance: number; conductance: number } => {
    const points = logSpaced(band.low, band.high, POINTS).map((f) => {
      const { re, im } = turnImpedance({ permeance: 1, material: { permeability } }, f).inverse();
      return { re, im, period: 1 / (TWO_PI * f), weight: 1 };
    });
    const mean = (of: (point: (typeof points)[number]) => number): number =>
      points.reduce((sum, point) => sum + point.weight * of(point), 0) /
      points.reduce((sum, { weight }) => sum + weight, 0);
    // Past its resonance a core is capacitive, and the best that an inductor can do is to be large.
    const leastReluctance = Math.hypot(points[0].re, points[0].im) / points[0].period / 100;
    let [conductance, reluctance] = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      conductance = mean(({ re }) => re);
      reluctance = Math.max(
        leastReluctance,
        -mean(({ im, period }) => im * period) / mean(({ period }) => period ** 2),
      );
      const errors = points.map(({ re, im, period }) => Math.hypot(re - conductance, im + reluctance * period));
      const largest = Math.max(...errors);
      if (largest < 1e-9 * leastReluctance * points[0].period) break;
      for (const [index, point] of points.entries()) point.weight *= errors[index] / largest;
    }
    return { inductance: 1 / reluctance, conductance };
  },
);
