import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';

export function dot(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}

/** The dot product of each vector with each of the others. For a Jacobian's columns it is the normal matrix, JᵀJ. */
export const gram = (vectors: ArrayLike<number>[], others = vectors): number[][] =>
  vectors.map((first) => others.map((second) => dot(first, second)));

/** vᵀ·M·v */
export const quadraticForm = (matrix: number[][], vector: number[]): number =>
  dot(
    vector,
    matrix.map((row) => dot(row, vector)),
  );

export const tabulated = (size: number, entry: (row: number, column: number) => number): number[][] =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => entry(row, column)));

/** A symmetric matrix as Σ value·vector·vectorᵀ, with unit vectors and the smallest value first. */
export function eigenpairs(matrix: number[][]): { value: number; vector: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(matrix), {
    assumeSymmetric: true,
  });
  return realEigenvalues.map((value, index) => ({ value, vector: eigenvectorMatrix.getColumn(index) }));
}

/**
 * Solves a system that a mirror leaves as it is, as its even and odd halves, in a quarter of the time. `image` gives the
 * unknown that the mirror exchanges each one with, and the sign that it then takes.
 */
export function mirroredSolver(
  system: Matrix,
  image: (row: number) => [row: number, sign: number],
): (sides: Matrix) => Matrix {
  const all = Array.from({ length: system.rows }, (_, row) => ({ row, other: image(row)[0], sign: image(row)[1] }));
  const halves = [1, -1].map((parity) => {
    const kept = all.filter(({ row, other, sign }) => row < other || (row === other && sign === parity));
    const basis = kept.map(({ row, other, sign }) => ({ row, other, sign: row === other ? 0 : parity * sign }));
    const half = basis.map((each) =>
      basis.map(({ row, other, sign }) => system.get(each.row, row) + sign * system.get(each.row, other)),
    );
    return { basis, factors: new LuDecomposition(half) };
  });
  return (sides) => {
    const solution = Matrix.zeros(sides.rows, sides.columns);
    for (const { basis, factors } of halves) {
      const folded = basis.map(({ row, other, sign }) =>
        sides.getRow(row).map((value, k) => (value + sign * sides.get(other, k)) / (sign ? 2 : 1)),
      );
      const found = factors.solve(new Matrix(folded));
      for (const [index, { row, other, sign }] of basis.entries()) {
        for (const [k, value] of found.getRow(index).entries())
          solution.set(row, k, solution.get(row, k) + value).set(other, k, solution.get(other, k) + sign * value);
      }
    }
    return solution;
  };
}
