/**
 * The points with whole coordinates between which to interpolate at `place`, with weights that sum to 1: the corners of
 * its simplex in Kuhn's triangulation. The weights are continuous in `place`, and n coordinates need at most n + 1
 * corners. The first has every coordinate rounded up.
 */
export function cornersAround(place: number[]): { weight: number; point: number[] }[] {
  const fractions = place.map((value) => value - Math.floor(value));
  const levels = [...new Set([0, ...fractions])].sort((a, b) => a - b);
  return levels.map((level, index) => ({
    weight: (levels[index + 1] ?? 1) - level,
    point: place.map((value, axis) => Math.floor(value) + Number(fractions[axis] > level)),
  }));
}
