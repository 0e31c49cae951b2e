import { memoize } from '../../base/numeric/memoize.js';
import { lossWeights } from '../../model/physics/loss-spectrum.js';
import { type Permeability, permeabilityAt } from '../../model/physics/permeability.js';

/** How much of one white noise current goes into each section of a core, in 1/√Hz. */
export interface NoiseShares {
  relaxations: number[];
  /** Across the whole section, and across its resistor. */
  resonances: [whole: number, resistor: number][];
}

/** The shares whose summed response is the spectral factor of the loss. */
export const noiseShares = memoize((permeability: Permeability): NoiseShares => {
  const { relaxations, resonances } = permeability;
  const responses: Permeability[] = [
    ...relaxations.map((term) => ({ limit: 0, relaxations: [term], resonances: [] })),
    ...resonances.flatMap((term) => {
      const { weight, slope, damping } = term;
      const throughResistor = { ...term, weight: 2 * damping * weight - slope, slope: weight };
      return [term, throughResistor].map((each) => ({ limit: 0, relaxations: [], resonances: [each] }));
    }),
  ];
  const shares = lossWeights(permeability, (f) => responses.map((response) => permeabilityAt(response, f)));
  const first = relaxations.length;
  return {
    relaxations: shares.slice(0, first),
    resonances: resonances.map((_, k) => [shares[first + 2 * k], shares[first + 2 * k + 1]]),
  };
});
