import type { Complex } from 'complex.js';

const thirdDifferences = (x: number[]): number =>
  x.slice(3).reduce((sum, last, at) => sum + Math.abs(last - 3 * x[at + 2] + 3 * x[at + 1] - x[at]), 0);

/** Six points that fall to a cusp, and would be far smoother had they gone through zero. */
function bounces(x: number[]): boolean {
  if (!(x[0] > x[1] && x[1] > x[2] && x[3] < x[4] && x[4] < x[5])) return false;
  return 4 * thirdDifferences(x.map((value, at) => (at < 3 ? -value : value))) < thirdDifferences(x);
}

/**
 * Where impedances, by rising frequency, show that an analyser gave only the size of the reactance: it is never
 * negative, and it bounces off zero or falls steadily as only a capacitor's does (Foster's reactance theorem).
 */
export function pointOfLostSign(impedances: Complex[]): number | undefined {
  if (impedances.some(({ im }) => im < 0)) return undefined;
  const x = impedances.map(({ im }) => im);
  for (let at = 0; at + 6 <= x.length; at++) if (bounces(x.slice(at, at + 6))) return at + 2;
  const reactive = [...x.keys()].filter((at) => at > 0 && x[at] > 2 * Math.abs(impedances[at].re));
  const falling = reactive.filter((at) => x[at] < x[at - 1]);
  const isSteady = falling.length >= 5 && falling.length > 0.9 * reactive.length;
  return isSteady && x[falling[falling.length - 1]] < 0.9 * x[falling[0]] ? falling[0] : undefined;
}
