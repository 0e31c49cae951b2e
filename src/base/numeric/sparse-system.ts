import { type EliminationPlan, LARGEST_MULTIPLIER, planElimination, sizeAt } from './sparse-order.js';

/**
 * A complex linear system whose pattern is fixed while its values change, as over a frequency sweep. The pivot order
 * is found once, and found anew whenever it would lose accuracy. Complex numbers are interleaved in flat arrays.
 */
export class SparseSystem {
  private readonly offsets = new Map<number, number>();
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  /** The pivot order of the last factors. */
  plan: EliminationPlan | undefined;
  private factors = new Float64Array(0);

  private readonly work: Float64Array;

  /** @param outputs the unknowns that are often wanted alone. They are eliminated last, which makes that quick. */
  constructor(
    readonly size: number,
    private readonly outputs: readonly number[] = [],
  ) {
    this.work = new Float64Array(2 * size);
  }

  /** Declares an entry, and gives the offset of its real part in the values. Call it before the first `factor`. */
  entry(row: number, column: number): number {
    const key = row * this.size + column;
    let offset = this.offsets.get(key);
    if (offset === undefined) {
      offset = 2 * this.rows.length;
      this.offsets.set(key, offset);
      this.rows.push(row);
      this.columns.push(column);
    }
    return offset;
  }

  /** An array of zeros with room for every declared entry. */
  createValues(): Float64Array {
    return new Float64Array(2 * this.rows.length);
  }

  /** Gives false for a singular matrix, or one that can't be solved accurately. */
  factor(values: Float64Array): boolean {
    if (this.plan && this.eliminate(this.plan, values)) return true;
    const { size, rows, columns, outputs } = this;
    this.plan = planElimination({ size, rows, columns, last: outputs }, values);
    if (!this.plan) return false;
    this.factors = new Float64Array(this.plan.valueCount);
    return this.eliminate(this.plan, values);
  }

  /** Solves with the last factors. `rightSide` is used up. */
  solve(rightSide: Float64Array, solution: Float64Array): void {
    this.substitute(rightSide, solution, 0, 0);
  }

  /** Solves for a right side that is zero but for a real `value` in one row: for all unknowns, or for the outputs only. */
  solveSource(row: number, value: number, solution: Float64Array, outputsOnly: boolean): void {
    const { pivotRows, rowSteps } = this.plan as EliminationPlan;
    const { work, size } = this;
    const firstWanted = outputsOnly ? size - this.outputs.length : 0;
    for (let step = Math.min(firstWanted, rowSteps[row]); step < size; step++) {
      work[2 * pivotRows[step]] = 0;
      work[2 * pivotRows[step] + 1] = 0;
    }
    work[2 * row] = value;
    this.substitute(work, solution, rowSteps[row], firstWanted);
  }

  /** Forward from the first step with a right side, and then back to the first step whose unknown is wanted. */
  private substitute(rightSide: Float64Array, solution: Float64Array, firstDriven: number, firstWanted: number): void {
    const { pivots, pivotRows, pivotColumns, lowerStart, lower, lowerRows, upperStart, upper, upperColumns } = this
      .plan as EliminationPlan;
    const { factors, size } = this;
    for (let step = firstDriven; step < size; step++) {
      const re = rightSide[2 * pivotRows[step]];
      const im = rightSide[2 * pivotRows[step] + 1];
      if (re === 0 && im === 0) continue;
      for (let k = lowerStart[step], end = lowerStart[step + 1]; k < end; k++) {
        const row = 2 * lowerRows[k];
        const offset = lower[k];
        rightSide[row] -= factors[offset] * re - factors[offset + 1] * im;
        rightSide[row + 1] -= factors[offset] * im + factors[offset + 1] * re;
      }
    }
    for (let step = size - 1; step >= firstWanted; step--) {
      let re = rightSide[2 * pivotRows[step]];
      let im = rightSide[2 * pivotRows[step] + 1];
      for (let k = upperStart[step], end = upperStart[step + 1]; k < end; k++) {
        const column = 2 * upperColumns[k];
        const offset = upper[k];
        re -= factors[offset] * solution[column] - factors[offset + 1] * solution[column + 1];
        im -= factors[offset] * solution[column + 1] + factors[offset + 1] * solution[column];
      }
      const inverse = pivots[step];
      solution[2 * pivotColumns[step]] = re * factors[inverse] - im * factors[inverse + 1];
      solution[2 * pivotColumns[step] + 1] = re * factors[inverse + 1] + im * factors[inverse];
    }
  }

  /** Leaves each pivot's reciprocal in its place. Gives false where a pivot is too small or an entry too large. */
  private eliminate(plan: EliminationPlan, values: Float64Array): boolean {
    const { pivots, lowerStart, lower, upperStart, upper, targets, largestUpper } = plan;
    const { factors, size } = this;
    factors.set(values);
    for (let offset = values.length; offset < factors.length; offset++) factors[offset] = 0;
    let next = 0;
    for (let step = 0; step < size; step++) {
      const pivot = pivots[step];
      const scale = 1 / (factors[pivot] * factors[pivot] + factors[pivot + 1] * factors[pivot + 1]);
      if (!(scale < Number.POSITIVE_INFINITY)) return false;
      const inverseRe = factors[pivot] * scale;
      const inverseIm = -factors[pivot + 1] * scale;
      factors[pivot] = inverseRe;
      factors[pivot + 1] = inverseIm;
      const firstUpper = upperStart[step];
      const lastUpper = upperStart[step + 1];
      for (let u = firstUpper; u < lastUpper; u++) if (sizeAt(factors, upper[u]) > largestUpper) return false;
      for (let k = lowerStart[step], end = lowerStart[step + 1]; k < end; k++) {
        const offset = lower[k];
        const re = factors[offset] * inverseRe - factors[offset + 1] * inverseIm;
        const im = factors[offset] * inverseIm + factors[offset + 1] * inverseRe;
        if (Math.abs(re) + Math.abs(im) > LARGEST_MULTIPLIER) return false;
        factors[offset] = re;
        factors[offset + 1] = im;
        for (let u = firstUpper; u < lastUpper; u++) {
          const target = targets[next++];
          const source = upper[u];
          factors[target] -= re * factors[source] - im * factors[source + 1];
          factors[target + 1] -= re * factors[source + 1] + im * factors[source];
        }
      }
    }
    return true;
  }
}
