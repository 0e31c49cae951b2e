import { memoize } from '../../../base/numeric/memoize.js';

/**
 * A network of equal lines with a voltage ratio of p:q is a p × q rectangle cut into squares. Each square is a line,
 * whose side is both its voltage and its current; heights add up to the input voltage, and widths to the output's.
 * Cutting off the largest square each time is the rule that turns a:b into a:(a + b). Other straight cuts can do with
 * fewer squares: 5:6 takes five, where that rule takes six.
 */
export type Tiling =
  /** One line. Its output end stands `commonMode` units above its input end. */
  | { side: number; commonMode: number }
  /** Two networks in series at this port, and in parallel at the other. */
  | { series: 'input' | 'output'; lower: Tiling; upper: Tiling };

export const MOST_LINES = 12;

interface Cut {
  series: 'input' | 'output';
  lower: [number, number];
  upper: [number, number];
  /** What the upper part adds to the common-mode voltage. */
  shift: number;
}

function* cuts(input: number, output: number): Iterable<Cut> {
  for (let at = 1; at < output; at++)
    yield { series: 'output', lower: [input, at], upper: [input, output - at], shift: at };
  for (let at = 1; at < input; at++)
    yield { series: 'input', lower: [at, output], upper: [input - at, output], shift: -at };
}

/** The fewest lines that give a voltage ratio of input:output, by straight cuts. */
export const fewestLines = memoize(
  (input: number, output: number): number =>
    input === output ? 1 : Math.min(...[...cuts(input, output)].map(linesAfter)),
  { key: (input, output) => 1000 * input + output, size: Number.POSITIVE_INFINITY },
);

const linesAfter = ({ lower, upper }: Cut): number => fewestLines(...lower) + fewestLines(...upper);

/** A line that needs a core outweighs any sum of squared voltages. */
const CORE_COST = 1e6;

/**
 * Of the networks with the fewest lines, the one with the fewest to choke, and then the least sum of squared
 * common-mode voltages. `offset` is the voltage of the output's lower node above the input's.
 */
export const bestTiling = memoize(
  (input: number, output: number, offset: number): { tiling: Tiling; cost: number } => {
    if (input === output)
      return { tiling: { side: input, commonMode: offset }, cost: offset ? CORE_COST + offset ** 2 : 0 };
    return [...cuts(input, output)]
      .filter((cut) => linesAfter(cut) === fewestLines(input, output))
      .map(({ series, shift, ...sizes }) => {
        const [lower, upper] = [bestTiling(...sizes.lower, offset), bestTiling(...sizes.upper, offset + shift)];
        return { tiling: { series, lower: lower.tiling, upper: upper.tiling }, cost: lower.cost + upper.cost };
      })
      .reduce((best, other) => (other.cost < best.cost ? other : best));
  },
  { size: Number.POSITIVE_INFINITY },
);
