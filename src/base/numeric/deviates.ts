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

/** One variable of a Latin hypercube: the middles of `count` equal steps from −1 to 1, in a seeded random order. */
export function evenDraws(seed: number, count: number): number[] {
  const keys = Array.from({ length: count }, deviates(seed, 'uniform'));
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]).map((step) => (2 * step + 1) / count - 1);
}
