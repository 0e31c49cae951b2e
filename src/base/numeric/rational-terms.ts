/** With x = jf / frequency: a real pole is a / (1 + x), and one with damping is (a + b·x) / (1 + 2·damping·x + x²). */
export interface Pole {
  frequency: number;
  damping?: number;
}

/** The real part of a function at a frequency, or its negated imaginary part. */
export interface Component {
  frequency: number;
  part: 'real' | 'lag';
}

/** One demand on functions that share their poles: that component of each should equal its value. */
export interface Goal extends Component {
  values: number[];
  /** The residual that counts as one unit of error. */
  tolerance: number;
  /** Where there is only one function: it may exceed its value. */
  atLeast?: boolean;
}

/** How many coefficients a pole has, and equally how many numbers place it. */
export const orderOf = (pole: Pole): number => (pole.damping === undefined ? 1 : 2);

export const totalOrder = (poles: Pole[]): number => poles.reduce((sum, pole) => sum + orderOf(pole), 0);

/** Writes what a unit of each coefficient adds to a goal: the constant's first, then each pole's. */
export function writeBasis(poles: Pole[], goal: Component, row: Float64Array, start: number): void {
  const isReal = goal.part === 'real';
  let at = start;
  row[at++] = isReal ? 1 : 0;
  for (const { frequency, damping } of poles) {
    const x = goal.frequency / frequency;
    if (damping === undefined) {
      row[at++] = (isReal ? 1 : x) / (1 + x * x);
      continue;
    }
    const re = 1 - x * x;
    const im = 2 * damping * x;
    const inverseNorm = 1 / (re * re + im * im);
    row[at++] = (isReal ? re : im) * inverseNorm;
    row[at++] = (isReal ? im : -re) * x * inverseNorm;
  }
}

/** Writes the further functions that the terms' derivatives are made of: x/D² and, for a pair, x²/D², where D is its denominator. */
export function writeSlopeBasis(poles: Pole[], goal: Component, row: Float64Array, start: number): void {
  const isReal = goal.part === 'real';
  let at = start;
  for (const { frequency, damping } of poles) {
    const x = goal.frequency / frequency;
    const re = damping === undefined ? 1 : 1 - x * x;
    const im = damping === undefined ? x : 2 * damping * x;
    const scale = x / (re * re + im * im) ** 2;
    const even = (re * re - im * im) * scale;
    const odd = 2 * re * im * scale;
    row[at++] = isReal ? odd : -even;
    if (damping !== undefined) row[at++] = -x * (isReal ? even : odd);
  }
}

/** Weights on the functions of `writeBasis` and then those of `writeSlopeBasis`, by their places. */
export type Combination = [place: number, weight: number][];

/** A function's derivative by the logarithm of each pole's frequency and damping, in turn. */
export function poleSlopes(poles: Pole[], coefficients: number[]): Combination[] {
  let at = 1;
  return poles.flatMap(({ damping }): Combination[] => {
    const [own, first] = [at, at + coefficients.length - 1];
    const [a, b] = [coefficients[own], coefficients[own + 1]];
    at += damping === undefined ? 1 : 2;
    if (damping === undefined) return [[[first, a]]];
    return [
      [
        [own + 1, b],
        [first, 2 * (damping * a - b)],
        [first + 1, 2 * (a - damping * b)],
      ],
      [
        [first, -2 * damping * a],
        [first + 1, -2 * damping * b],
      ],
    ];
  });
}
