import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export const DISTRIBUTIONS = ['uniform', 'normal'] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/** Seeded random numbers from −1 to 1. Normal ones have a σ of a third, and are cut off at those bounds. */
export function deviates(seed: number, distribution: Distribution): () => number {
  const generator = mersenne(seed);
  const uniform = (): number => 2 * uniformFloat64(generator) - 1;
  if (distribution === 'uniform') return uniform;
  return () => {
    for (;;) {
      const candidate = uniform();
      if (uniformFloat64(generator) < Math.exp(-((3 * candidate) ** 2) / 2)) return candidate;
    }
  };
}
