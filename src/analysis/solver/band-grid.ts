import { boundedSteps } from '../../base/numeric/grid.js';
import type { Design } from '../../model/circuit/design.js';
import { delayPerMetre, modesOf } from '../../model/physics/cable.js';
import type { Band } from '../../model/physics/core.js';

const MOST_LINEAR_STEPS = 4000;

/** In s: the longest delay of any line, inside or outside. */
export function longestDelay({ lines }: Design): number {
  return lines.reduce(
    (longest, { cable, outer, length }) =>
      Math.max(
        longest,
        ...modesOf(cable).map(({ medium }) => length * delayPerMetre(medium)),
        outer ? length * delayPerMetre(outer) : 0,
      ),
    0,
  );
}

/** Frequencies close enough to follow a design across a band: `density` to a decade, and to a wavelength of line. */
export function bandGrid(design: Design, { low, high }: Band, density: number): number[] {
  const step = Math.max(1 / (density * longestDelay(design)), (high - low) / MOST_LINEAR_STEPS);
  // A narrow band is still looked at in several places.
  const ratio = Math.min(10, Math.max(1.01, (high / low) ** 2)) ** (1 / density);
  return boundedSteps(low, high, ratio, step);
}
