import { fail } from '../diagnostics/diagnostic.js';
import { leastSquares } from '../numeric/least-squares.js';
import { withRecentAnswers } from '../numeric/recent.js';
import { lossFactor } from '../physics/loss-spectrum.js';
import { type Permeability, permeabilityAt } from '../physics/permeability.js';

/** How much of one white noise current goes into each section of a core, in 1/√Hz. */
export interface NoiseShares {
  relaxations: number[];
  /** Across the whole section, and across its resistor. */
  resonances: [whole: number, resistor: number][];
}

/** Where the fit looks, about each term's own frequency. */
const RATIOS = [0.1, 0.55, 0.97, 1.7, 9];
/** Terms that share a pole leave the shares undetermined. This much weight on their size settles them. */
const RIDGE = 1e-9;

/** The shares whose summed response is the spectral factor of the loss. It has the same poles, so the fit is exact. */
export const noiseShares = withRecentAnswers((permeability: Permeability): NoiseShares => {
  const { relaxations, resonances } = permeability;
  const responses: Permeability[] = [
    ...relaxations.map((term) => ({ limit: 0, relaxations: [term], resonances: [] })),
    ...resonances.flatMap((term) => {
      const { weight, slope, damping } = term;
      const throughResistor = { ...term, weight: 2 * damping * weight - slope, slope: weight };
      return [term, throughResistor].map((each) => ({ limit: 0, relaxations: [], resonances: [each] }));
    }),
  ];
  const frequencies = [...relaxations, ...resonances].flatMap(({ frequency }) =>
    RATIOS.map((ratio) => ratio * frequency),
  );
  const wanted = frequencies.map(lossFactor(permeability));
  const columns = responses.map((response) =>
    frequencies.flatMap((f, point) => permeabilityAt(response, f).div(wanted[point]).toVector()),
  );
  const sizes = columns.map((column) => Math.hypot(...column));
  const weights =
    leastSquares(
      columns.map((column, k) => [
        ...column.map((value) => value / sizes[k]),
        ...sizes.map((_, j) => (j === k ? RIDGE : 0)),
      ]),
      [...frequencies.flatMap(() => [1, 0]), ...sizes.map(() => 0)],
    ) ?? fail('unsolvable', { frequency: frequencies[0] });
  const shares = weights.map((weight, k) => weight / sizes[k]);
  const first = relaxations.length;
  return {
    relaxations: shares.slice(0, first),
    resonances: resonances.map((_, k) => [shares[first + 2 * k], shares[first + 2 * k + 1]]),
  };
});
