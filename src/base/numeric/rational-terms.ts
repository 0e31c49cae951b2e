/** With x = jf / frequency: a real pole is a / (1 + x), and one with damping is (a + b·x) / (1 + 2·damping·x + x²). */
export interface Pole {
  frequency: number;
  damping?: number;
}

/** One demand on a function H: its real or negated imaginary part at a frequency should equal, or exceed, a value. */
export interface Goal {
  frequency: number;
  part: 'real' | 'lag';
  value: number;
  /** The residual that counts as one unit of error. */
  tolerance: number;
  atLeast?: boolean;
}

/** How many coefficients a pole has, and equally how many numbers place it. */
export const orderOf = (pole: Pole): number => (pole.damping === undefined ? 1 : 2);

export const totalOrder = (poles: Pole[]): number => poles.reduce((sum, pole) => sum + orderOf(pole), 0);

/** Writes what a unit of each coefficient adds to a goal: the constant's first, then each pole's. */
export function writeBasis(poles: Pole[], goal: Goal, row: Float64Array, start: number): void {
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

/** Writes a goal's derivatives by the logarithm of each pole's frequency and damping. */
export function writePoleSlopes(
  poles: Pole[],
  coefficients: number[],
  goal: Goal,
  row: Float64Array,
  start: number,
): void {
  const isReal = goal.part === 'real';
  let at = 0;
  for (const { frequency, damping } of poles) {
    const x = goal.frequency / frequency;
    const a = coefficients[at + 1];
    if (damping === undefined) {
      row[start + at++] = (a * x * (isReal ? 2 * x : x * x - 1)) / (1 + x * x) ** 2;
      continue;
    }
    // With the term T = N/D, a change of any parameter gives dT = (dN − T·dD)/D.
    const b = coefficients[at + 2] * x;
    const re = 1 - x * x;
    const im = 2 * damping * x;
    const inverseNorm = 1 / (re * re + im * im);
    const termRe = (a * re + b * im) * inverseNorm;
    const termIm = (b * re - a * im) * inverseNorm;
    const byRe = (isReal ? re : im) * inverseNorm;
    const byIm = (isReal ? im : -re) * inverseNorm;
    const dampingSlope = (termIm * byRe - termRe * byIm) * im;
    row[start + at++] = -dampingSlope - b * byIm - 2 * x * x * (termRe * byRe + termIm * byIm);
    row[start + at++] = dampingSlope;
  }
}
