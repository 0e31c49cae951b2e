import { CholeskyDecomposition, Matrix } from 'ml-matrix';

/** Weighted least squares, gathered a row at a time, for any number of right sides. A fit solves thousands of these. */
export class NormalEquations {
  /** By right side, then unknown. */
  readonly rights: Float64Array[];
  private readonly lower: Float64Array;

  constructor(
    private readonly size: number,
    sides: number,
  ) {
    this.lower = new Float64Array(size * size);
    this.rights = Array.from({ length: sides }, () => new Float64Array(size));
  }

  add(rows: Float64Array, start: number, values: ArrayLike<number>, weight: number): void {
    const { size, lower, rights } = this;
    for (let i = 0; i < size; i++) {
      const weighted = rows[start + i] * weight;
      for (let side = 0; side < rights.length; side++) rights[side][i] += weighted * values[side];
      for (let j = 0; j <= i; j++) lower[i * size + j] += weighted * rows[start + j];
    }
  }

  /** Adds a Tikhonov term, weight·unknown², to the cost. */
  regularise(unknown: number, weight: number): void {
    this.lower[unknown * (this.size + 1)] += weight;
  }

  get matrix(): Matrix {
    const { size, lower } = this;
    const matrix = new Matrix(size, size);
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++) matrix.set(i, j, lower[i * size + j]).set(j, i, lower[i * size + j]);
    return matrix;
  }
}

/** For a symmetric, positive definite matrix, which it changes. Gives zeros where rounding has left no solution. */
export function solveNormal(matrix: Matrix, sides: Matrix): Matrix {
  for (let i = 0; i < matrix.rows; i++) matrix.set(i, i, matrix.get(i, i) * (1 + 1e-13));
  const factors = new CholeskyDecomposition(matrix);
  return factors.isPositiveDefinite() ? factors.solve(sides) : Matrix.zeros(sides.rows, sides.columns);
}

export const asColumns = (vectors: ArrayLike<number>[]): Matrix =>
  new Matrix(vectors.map((vector) => Array.from(vector))).transpose();
