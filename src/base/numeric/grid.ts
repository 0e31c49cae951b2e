/** `count` log-spaced values from `low` to `high`, both included. */
export function logSpaced(low: number, high: number, count: number): number[] {
  const step = Math.log(high / low) / Math.max(1, count - 1);
  const values = new Array<number>(count).fill(low);
  for (let index = 1; index < count; index++) values[index] = low * Math.exp(index * step);
  if (count > 1) values[count - 1] = high;
  return values;
}

/** Log-spaced values, which turn linear where a step would pass `largestStep`. Both ends are included. */
export function boundedSteps(low: number, high: number, ratio: number, largestStep: number): number[] {
  const values: number[] = [];
  for (let value = low; value < high * (1 - 1e-9); value = Math.min(value * ratio, value + largestStep)) {
    values.push(value);
  }
  return [...values, high];
}

/** As `logSpaced`, with at least so many steps to a decade. */
export function logarithmicGrid(low: number, high: number, perDecade: number): number[] {
  const steps = Math.max(1, Math.ceil(Math.log10(high / low) * perDecade));
  return Array.from({ length: steps + 1 }, (_, i) => low * (high / low) ** (i / steps));
}
