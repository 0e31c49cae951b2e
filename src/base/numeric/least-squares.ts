import { Matrix, QrDecomposition } from 'ml-matrix';
import { dot } from './symmetric.js';

/** The weights with which the columns sum nearest to the target, or undefined where the columns are dependent. */
export function leastSquares(columns: number[][], target: number[]): number[] | undefined {
  const qr = new QrDecomposition(new Matrix(columns).transpose());
  const weights = qr.isFullRank() ? qr.solve(Matrix.columnVector(target)).to1DArray() : undefined;
  return weights?.every(Number.isFinite) ? weights : undefined;
}

/** A column helps only if the cosine of its angle with the residuals is above rounding error. */
const LEAST_COSINE = 1e-10;

/** Non-negative least squares, by Lawson and Hanson's active-set method. */
export function nonNegativeWeights(columns: number[][], target: number[]): number[] {
  const solveFor = (free: number[]): number[] | undefined => {
    const found = leastSquares(
      free.map((index) => columns[index]),
      target,
    );
    return found && columns.map((_, index) => found[free.indexOf(index)] ?? 0);
  };
  const unbounded = leastSquares(columns, target);
  if (unbounded?.every((weight) => weight >= 0)) return unbounded;
  let weights = columns.map(() => 0);
  const positive = (): number[] => [...weights.keys()].filter((index) => weights[index] > 0);
  // The method ends by itself in exact arithmetic. Three rounds to a column is its authors' limit.
  for (let round = 0; round < 3 * columns.length; round++) {
    const residuals = Matrix.rowVector(target).sub(Matrix.rowVector(weights).mmul(columns)).to1DArray();
    const gains = columns.map((column, index) =>
      weights[index] ? 0 : dot(column, residuals) / Math.hypot(...column) || 0,
    );
    const entering = gains.indexOf(Math.max(...gains));
    let next = gains[entering] > LEAST_COSINE * Math.hypot(...residuals) && solveFor([...positive(), entering]);
    if (!next || next[entering] <= 0) break;
    while (next?.some((weight) => weight < 0)) {
      // Towards the solution as far as the first weight to reach zero, which then leaves the free set.
      const wanted: number[] = next;
      const reaches = wanted.map((weight, index) => (weight < 0 ? weights[index] / (weights[index] - weight) : 1));
      const reach = Math.min(...reaches);
      weights = weights.map((weight, index) =>
        reaches[index] === reach ? 0 : weight + reach * (wanted[index] - weight),
      );
      next = solveFor(positive());
    }
    weights = next ?? weights;
  }
  return weights;
}
