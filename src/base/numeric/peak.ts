export interface Point {
  x: number;
  value: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Golden-section search for the highest point between two bounds. Each step narrows them to 62 %. */
export function maximise(value: (x: number) => number, low: number, high: number, steps: number): Point {
  const probe = (x: number): Point => ({ x, value: value(x) });
  let [start, end] = [low, high];
  let left = probe(end - GOLDEN * (end - start));
  let right = probe(start + GOLDEN * (end - start));
  for (let step = 0; step < steps; step++) {
    if (left.value > right.value) {
      [end, right] = [right.x, left];
      left = probe(end - GOLDEN * (end - start));
    } else {
      [start, left] = [left.x, right];
      right = probe(start + GOLDEN * (end - start));
    }
  }
  return left.value > right.value ? left : right;
}

/** The function at the top of the parabola through a grid point and its neighbours, if that lies between them. */
function nearVertex(grid: number[], values: number[], middle: number, value: (x: number) => number): Point {
  const slope = (index: number): number => (values[index + 1] - values[index]) / (grid[index + 1] - grid[index]);
  const [left, right] = [slope(middle - 1), slope(middle)];
  const x = (grid[middle - 1] + grid[middle] + ((grid[middle + 1] - grid[middle - 1]) * left) / (left - right)) / 2;
  const isInside = left > right && x > grid[middle - 1] && x < grid[middle + 1];
  return isInside ? { x, value: value(x) } : { x: grid[middle], value: values[middle] };
}

/**
 * The highest value of a function, given its `values` on a grid. The highest few local maxima are followed between
 * their neighbours, since a narrow resonance seldom falls on a grid point. A peak whose neighbours are
 * above the share `broadAbove` of it takes one look, at the top of the parabola through the three.
 */
export function highestPoint(
  grid: number[],
  values: number[],
  value: (x: number) => number,
  effort: { peaks: number; steps: number; broadAbove?: number },
): Point {
  const before = (index: number): number => Math.max(0, index - 1);
  const after = (index: number): number => Math.min(grid.length - 1, index + 1);
  const maxima = grid
    .map((_, index) => index)
    .filter((index) => values[index] >= values[before(index)] && values[index] >= values[after(index)])
    .sort((a, b) => values[b] - values[a])
    .slice(0, effort.peaks);
  let best = { x: grid[maxima[0] ?? 0], value: values[maxima[0] ?? 0] };
  for (const index of maxima) {
    const middle = Math.max(1, Math.min(grid.length - 2, index));
    const isBroad =
      effort.broadAbove && Math.min(values[middle - 1], values[middle + 1]) > effort.broadAbove * values[index];
    const peak = isBroad
      ? nearVertex(grid, values, middle, value)
      : maximise(value, grid[before(index)], grid[after(index)], effort.steps);
    if (peak.value > best.value) best = peak;
  }
  return best;
}
