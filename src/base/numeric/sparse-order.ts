import { fail } from '../diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../diagnostics/limits.js';
import { FillingMatrix } from './filling-matrix.js';

interface PivotRule {
  /** A pivot may be this much smaller than the largest in its column, if that keeps the factors sparse. */
  threshold: number;
  /** A dense row's entries count as this share of their size. Along a stack of lines they add up, and would win. */
  denseWeight: number;
}

/** Each is tried where the one before it let the entries grow. */
const PIVOT_RULES: PivotRule[] = [
  { threshold: 0.05, denseWeight: 0.05 },
  { threshold: 0.5, denseWeight: 1 },
  { threshold: 1, denseWeight: 1 },
];
/**
 * Rounding errors grow as the upper factor's entries do against the matrix's largest (Wilkinson's growth factor).
 * Small multipliers don't bound that: along a stack of lines they compound.
 */
const LARGEST_GROWTH = 1e5;
/** A multiplier above this means that the pivot order no longer suits the values. */
export const LARGEST_MULTIPLIER = 1e4;
/** A pivot row with more entries than this would spread them to other rows, so its column is put off once. */
const DENSE_ROW = 16;

/**
 * The steps of an LU factorisation, as offsets into one array of interleaved complex values. Step k's lower entries
 * are `lowerStart[k]` up to `lowerStart[k + 1]`, and likewise its upper ones; `targets` has an offset for each pair.
 */
export interface EliminationPlan {
  valueCount: number;
  /** An upper entry whose `sizeAt` is above this means that the pivot order no longer suits the values. */
  largestUpper: number;
  pivots: Int32Array;
  pivotRows: Int32Array;
  pivotColumns: Int32Array;
  /** The step at which each row is the pivot's. */
  rowSteps: Int32Array;
  lowerStart: Int32Array;
  lower: Int32Array;
  lowerRows: Int32Array;
  upperStart: Int32Array;
  upper: Int32Array;
  upperColumns: Int32Array;
  targets: Int32Array;
}

/** Hands out the column with the fewest entries. A count that has since changed is passed over. */
class SparsestFirst {
  private readonly byCount: number[][] = [];
  private lowest = 0;

  offer(column: number, count: number): void {
    this.byCount[count] ??= [];
    this.byCount[count].push(column);
    this.lowest = Math.min(this.lowest, count);
  }

  take(currentCount: (column: number) => number): number {
    for (;;) {
      const column = this.byCount[this.lowest]?.pop();
      if (column === undefined) this.lowest++;
      else if (currentCount(column) === this.lowest) return column;
    }
  }
}

/** Entry k is at (rows[k], columns[k]). The `last` columns are eliminated last, and their rows too where the values allow. */
interface Pattern {
  size: number;
  rows: number[];
  columns: number[];
  last: readonly number[];
}

/**
 * Chooses pivots by Markowitz's rule with a threshold, by eliminating a copy of the values. Gives undefined for a
 * singular matrix, or where no order keeps the result accurate.
 */
export function planElimination(pattern: Pattern, entries: Float64Array): EliminationPlan | undefined {
  for (const rule of PIVOT_RULES) {
    const plan = planByRule(pattern, entries, rule);
    if (plan) return plan;
  }
  return undefined;
}

function planByRule(pattern: Pattern, entries: Float64Array, rule: PivotRule): EliminationPlan | undefined {
  const { size, rows, columns, last } = pattern;
  const matrix = new FillingMatrix(size, rows.length);
  for (let k = 0; k < rows.length; k++) matrix.entryAt(rows[k], columns[k]);
  matrix.values.set(entries);
  const largestUpper = LARGEST_GROWTH * entries.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const isLast = new Uint8Array(size);
  for (const index of last) isLast[index] = 1;
  const queue = new SparsestFirst();
  const delays = new Int32Array(size);
  const count = (column: number): number => matrix.columns.counts[column] + delays[column];
  const liveCount = (column: number): number => (matrix.columns.struck[column] || isLast[column] ? -1 : count(column));
  const offer = (column: number): void => queue.offer(column, count(column));
  for (let column = 0; column < size; column++) offer(column);

  const [pivots, pivotRows, pivotColumns] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
  const rowSteps = new Int32Array(size);
  const [lowerStart, upperStart] = [new Int32Array(size + 1), new Int32Array(size + 1)];
  const [lower, upper]: number[][] = [[], []];
  let targets = new Int32Array(4 * rows.length);
  let stepCount = 0;

  for (let step = 0; step < size; step++) {
    const column = step < size - last.length ? queue.take(liveCount) : last[size - 1 - step];
    const pivot = choosePivot(matrix, column, rule, (row) => matrix.rows.counts[row] + isLast[row] * size);
    if (pivot < 0) return undefined;
    const row = matrix.rowOf(pivot);
    if (matrix.rows.counts[row] > DENSE_ROW && !delays[column] && !isLast[column]) {
      delays[column] = DENSE_ROW;
      offer(column);
      step--;
      continue;
    }
    const { inRow, inColumn } = matrix.strike(row, column);
    if (inRow.some((entry) => sizeAt(matrix.values, 2 * entry) > largestUpper)) return undefined;
    const needed = stepCount + inRow.length * inColumn.length;
    // No column that is left is sparser than this one, so the steps to come average at least a quarter of its square.
    const toCome = ((size - step - 1) * Math.max(0, Math.min(inRow.length, inColumn.length) - DENSE_ROW) ** 2) / 4;
    if (needed + toCome > LIMITS.solverSteps) refuseAsTooDense();
    if (needed > targets.length) {
      const shorter = targets;
      targets = new Int32Array(Math.min(4 * needed, LIMITS.solverSteps));
      targets.set(shorter);
    }
    for (const entry of inColumn) {
      lower.push(entry);
      targets.set(eliminateEntry(matrix, entry, pivot, inRow), stepCount);
      stepCount += inRow.length;
    }
    for (const entry of inRow) {
      upper.push(entry);
      offer(matrix.columnOf(entry));
    }
    pivots[step] = 2 * pivot;
    pivotRows[step] = row;
    pivotColumns[step] = column;
    rowSteps[row] = step;
    lowerStart[step + 1] = lower.length;
    upperStart[step + 1] = upper.length;
  }
  return {
    valueCount: 2 * matrix.entryCount,
    largestUpper,
    pivots,
    pivotRows,
    pivotColumns,
    rowSteps,
    lowerStart,
    lower: new Int32Array(lower).map((entry) => 2 * entry),
    lowerRows: new Int32Array(lower).map((entry) => matrix.rowOf(entry)),
    upperStart,
    upper: new Int32Array(upper).map((entry) => 2 * entry),
    upperColumns: new Int32Array(upper).map((entry) => matrix.columnOf(entry)),
    targets: targets.slice(0, stepCount),
  };
}

/** Subtracts the pivot's row from an entry's, and gives the offset of each value that this changes. */
function eliminateEntry(matrix: FillingMatrix, entry: number, pivot: number, pivotRow: number[]): number[] {
  const row = matrix.rowOf(entry);
  const [entryRe, entryIm] = [matrix.values[2 * entry], matrix.values[2 * entry + 1]];
  const [pivotRe, pivotIm] = [matrix.values[2 * pivot], matrix.values[2 * pivot + 1]];
  const norm = pivotRe ** 2 + pivotIm ** 2;
  const re = (entryRe * pivotRe + entryIm * pivotIm) / norm;
  const im = (entryIm * pivotRe - entryRe * pivotIm) / norm;
  return pivotRow.map((other) => {
    const target = 2 * matrix.entryAt(row, matrix.columnOf(other));
    const source = 2 * other;
    const { values } = matrix;
    values[target] -= re * values[source] - im * values[source + 1];
    values[target + 1] -= re * values[source + 1] + im * values[source];
    return target;
  });
}

/** The work grows as the cube of a densely linked network's size, and would exhaust memory within the element limit. */
function refuseAsTooDense(): never {
  return fail('limit-exceeded', {
    what: 'solving this design',
    limit: `${withThousands(LIMITS.solverSteps)} steps at one frequency`,
    fix: 'use fewer parts, or fewer links between them',
  });
}

/** |re| + |im|, which is within √2 of the modulus and needs no root. */
export const sizeAt = (values: ArrayLike<number>, offset: number): number =>
  Math.abs(values[offset]) + Math.abs(values[offset + 1]);

/** Of the column's entries that are large enough, the one in the cheapest row; −1 where all are zero. */
function choosePivot(
  matrix: FillingMatrix,
  column: number,
  { threshold, denseWeight }: PivotRule,
  costOf: (row: number) => number,
): number {
  const candidates = matrix.inColumn(column);
  const weighed = (entry: number): number =>
    sizeAt(matrix.values, 2 * entry) * (matrix.rows.counts[matrix.rowOf(entry)] > DENSE_ROW ? denseWeight : 1);
  const largest = candidates.reduce((most, entry) => Math.max(most, weighed(entry)), 0);
  let best = -1;
  let bestCost = Number.POSITIVE_INFINITY;
  for (const entry of candidates) {
    const share = weighed(entry) / largest;
    // The share only breaks ties between rows that are equally cheap.
    const cost = costOf(matrix.rowOf(entry)) - share / 2;
    if (share >= threshold && cost < bestCost) {
      best = entry;
      bestCost = cost;
    }
  }
  return best;
}
