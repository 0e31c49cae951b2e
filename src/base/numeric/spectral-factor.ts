import { EigenvalueDecomposition, Matrix, QrDecomposition, solve } from 'ml-matrix';
import { type BilinearSystem, block, blocksOf } from './state-space.js';

/** Added to the loss in every direction, as a share of the power. A lossless direction would have no factor. */
const LOSS_FLOOR = 1e-11;
/** Each doubles the time that is covered, so these reach a pole 10¹⁸ times slower than the centre. */
const MOST_DOUBLINGS = 60;
const SETTLED = 1e-7;

/** A square, lower triangular L with L·Lᵀ = Σ part·partᵀ, found without forming the squares. */
function rootOfSquares(...parts: Matrix[]): Matrix {
  const columns = parts.flatMap((part) => part.transpose().to2DArray());
  return new QrDecomposition(new Matrix(columns)).upperTriangularMatrix.transpose();
}

/** matrix·L⁻ᵀ, where L·Lᵀ = I + kᵀ·k. */
const damped = (matrix: Matrix, k: Matrix): [Matrix, Matrix] => {
  const root = rootOfSquares(Matrix.eye(k.columns), k.transpose());
  return [solve(root, matrix.transpose()).transpose(), root];
};

/**
 * The root of the solution of X = U·Uᵀ + A·X·(I + V·Vᵀ·X)⁻¹·Aᵀ, by the doubling algorithm (Anderson, 1978). It works on
 * roots throughout, which halves the digits that a nearly lossless system costs.
 */
function riccatiRoot(first: Matrix, firstU: Matrix, firstV: Matrix): Matrix {
  let [a, u, v] = [first, firstU, firstV];
  for (let round = 0; round < MOST_DOUBLINGS && a.norm() > SETTLED; round++) {
    const k = v.transpose().mmul(u);
    const [[ownU, root], [ownV]] = [damped(u, k), damped(v, k.transpose())];
    const nextU = a.mmul(ownU);
    const correction = nextU.mmul(solve(root, k.transpose())).mmul(v.transpose());
    [u, v] = [rootOfSquares(u, nextU), rootOfSquares(v, a.transpose().mmul(ownV), Matrix.zeros(a.rows, a.rows))];
    a = Matrix.sub(a, correction).mmul(a);
  }
  return u;
}

/**
 * For a passive system S with as many outputs as inputs: the columns [L; W] for more inputs on the same states, whose
 * response N has N·N* = I − S·S*. What `matrix` falls short of orthogonal is such a factor, with an input for every row.
 * Its innovations form, the Kalman filter's, has the same spectrum with one input for each output.
 */
export function lossInputs(system: BilinearSystem): Matrix {
  const { matrix, states } = system;
  const [size, ports] = [matrix.rows, matrix.rows - states];
  const dissipation = Matrix.eye(size).sub(matrix.mmul(matrix.transpose()));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(dissipation, { assumeSymmetric: true });
  const wide = eigenvectorMatrix.mulRowVector(realEigenvalues.map((value) => Math.sqrt(Math.max(0, value))));
  const floor = Matrix.zeros(size, ports).setSubMatrix(Matrix.eye(ports, ports, Math.sqrt(LOSS_FLOOR)), states, 0);
  const outputsFirst = Array.from({ length: size }, (_, row) => (row + states) % size);
  /** [W; L] in the first columns, and then the root of the states' noise that the outputs don't show. */
  const split = (...parts: Matrix[]): Matrix =>
    rootOfSquares(...[wide, floor, ...parts].map((part) => part.subMatrixRow(outputsFirst)));
  let root = split();
  if (states) {
    const [a, , c] = blocksOf(system);
    const whitened = solve(block(root, [0, ports], [0, ports]), c);
    const covariance = riccatiRoot(
      a.sub(block(root, [ports, size], [0, ports]).mmul(whitened)),
      block(root, [ports, size], [ports, size]),
      whitened.transpose(),
    );
    root = split(block(matrix, [0, size], [0, states]).mmul(covariance));
  }
  return block(root, [0, size], [0, ports]).subMatrixRow(outputsFirst.map((_, row) => (row + ports) % size));
}
