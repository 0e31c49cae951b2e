import { boundedSteps } from '../../base/numeric/grid.js';
import type { Design } from '../../model/circuit/design.js';
import { delayPerMetre, modesOf } from '../../model/physics/cable.js';
import type { Band } from '../../model/physics/core.js';

const MOST_LINEAR_STEPS = 4000;

/** In s: each line's delay in its slowest mode, inside or outside, and each measured block's. */
const delaysOf = ({ lines, blocks }: Design): number[] => [
  ...lines.map(({ cable, outer, length }) => {
    const media = [...modesOf(cable).map(({ medium }) => medium), ...(outer ? [outer] : [])];
    return length * Math.max(...media.map(delayPerMetre));
  }),
  ...blocks.map(({ fit }) => fit.delay),
];

export const longestDelay = (design: Design): number => delaysOf(design).reduce((a, b) => Math.max(a, b), 0);

/** In s: no path that takes each line once is longer. */
export const totalDelay = (design: Design): number => delaysOf(design).reduce((a, b) => a + b, 0);

/** Frequencies close enough to follow a design across a band: `density` to a decade, and to a wavelength of line. */
export function bandGrid(design: Design, { low, high }: Band, density: number): number[] {
  const step = Math.max(1 / (density * longestDelay(design)), (high - low) / MOST_LINEAR_STEPS);
  // A narrow band is still looked at in several places.
  const ratio = Math.min(10, Math.max(1.01, (high / low) ** 2)) ** (1 / density);
  return boundedSteps(low, high, ratio, step);
}
