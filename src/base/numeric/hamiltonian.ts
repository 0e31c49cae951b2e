// The bounded-real lemma, for S(s) = D + C(sI − A)⁻¹B. With Q = I − D·Dᵀ and F = A + B·Dᵀ·Q⁻¹·C, the Hamiltonian matrix
//
//   [ Fᵀ                     Cᵀ·Q⁻¹·C ]
//   [ −B(I + Dᵀ·Q⁻¹·D)Bᵀ     −F       ]
//
// has the eigenvalue jω just where a singular value of S(jω) is 1. Without any, its stable invariant subspace [U; V] solves
// the Riccati equation with X = V·U⁻¹, and N = W + C(sI − A)⁻¹L has N·N* = I − S·S* for W·Wᵀ = Q and L = −(X·Cᵀ + B·Dᵀ)·W⁻ᵀ.

import { Complex } from 'complex.js';
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, LuDecomposition, Matrix, solve } from 'ml-matrix';
import { block, type ModalSystem } from './state-space.js';

export interface HamiltonianTest {
  /** In rad/s: the imaginary part of every eigenvalue, since rounding moves those that belong on the axis a little off it. */
  suspects: number[];
  /** Where no eigenvalue is on the axis: the system with N's inputs after its own. */
  withLoss?: ModalSystem;
}

/** An eigenvalue whose real part is under this share of its size is taken as imaginary. */
const ON_AXIS = 1e-8;

/** A, B and C, with a complex mode as its real and imaginary parts, and with time in units of 1/`unit`. */
function realised({ modes }: ModalSystem, unit: number): Matrix[] {
  const states = modes.flatMap((mode) => (mode.pole.im ? [0, 1] : [0]).map((part) => ({ ...mode, part })));
  const a = Matrix.zeros(states.length, states.length);
  for (const [k, { pole, part }] of states.entries()) {
    a.set(k, k, pole.re / unit);
    if (part) a.set(k, k - 1, pole.im / unit).set(k - 1, k, -pole.im / unit);
  }
  const b = states.map(({ inputs, part }) => inputs.map(({ re, im }) => (part ? im : re) / Math.sqrt(unit)));
  const c = states.map(({ outputs, part }) => outputs.map(({ re, im }) => (part ? -im : re) / Math.sqrt(unit)));
  return [a, new Matrix(b), new Matrix(c).transpose()];
}

/** The system must be stable and square, and its direct path must have no gain. */
export function hamiltonianTest(system: ModalSystem): HamiltonianTest {
  const d = new Matrix(system.direct);
  const q = Matrix.eye(d.rows).sub(d.mmul(d.transpose()));
  const w = new CholeskyDecomposition(Matrix.add(q, q.transpose()).div(2)).lowerTriangularMatrix;
  const direct = system.direct.map((row, k) => [...row, ...w.getRow(k)]);
  if (!system.modes.length) return { suspects: [], withLoss: { modes: [], direct } };

  const rates = system.modes.map(({ pole }) => pole.abs());
  const unit = Math.max(...rates);
  const [a, b, c] = realised(system, unit);
  const [states, inverseQ, fedThrough] = [a.rows, inverse(q), b.mmul(d.transpose())];
  const f = a.add(fedThrough.mmul(inverseQ).mmul(c));
  const driven = b.mmul(b.transpose()).add(fedThrough.mmul(inverseQ).mmul(fedThrough.transpose()));
  const hamiltonian = Matrix.zeros(2 * states, 2 * states)
    .setSubMatrix(f.transpose(), 0, 0)
    .setSubMatrix(c.transpose().mmul(inverseQ).mmul(c), 0, states)
    .setSubMatrix(driven.neg(), states, 0)
    .setSubMatrix(f.neg(), states, states);
  // The poles may span ten decades. The Cayley transform about their middle has the same eigenvectors, and costs half the digits.
  const shift = Matrix.eye(2 * states).mul(Math.sqrt(Math.min(...rates) / unit));
  const cayley = solve(Matrix.sub(shift, hamiltonian), Matrix.add(shift, hamiltonian));
  const found = new EigenvalueDecomposition(cayley);
  const { eigenvectorMatrix } = found;
  const eigenvalues = found.realEigenvalues.map((re, k) => {
    const z = new Complex(re, found.imaginaryEigenvalues[k]);
    return z
      .sub(1)
      .div(z.add(1))
      .mul(shift.get(0, 0) * unit);
  });
  const suspects = eigenvalues.map(({ im }) => im).filter((im) => im > 0);
  const stable = eigenvalues.flatMap(({ re, im }, k) => (re < -ON_AXIS * Math.abs(im) ? [k] : []));
  if (stable.length !== states) return { suspects };

  const subspace = eigenvectorMatrix.subMatrixColumn(stable);
  const upper = new LuDecomposition(block(subspace, [0, states], [0, states]));
  if (upper.isSingular()) return { suspects };
  const seen = block(subspace, [states, 2 * states], [0, states]).mmul(upper.solve(c.transpose()));
  const rows = seen.add(fedThrough).mmul(inverse(w).transpose()).mul(-Math.sqrt(unit)).to2DArray();
  const modes = system.modes.map((mode) => {
    const [re, im] = rows.splice(0, mode.pole.im ? 2 : 1);
    return { ...mode, inputs: [...mode.inputs, ...re.map((value, k) => new Complex(value, im?.[k] ?? 0))] };
  });
  return { suspects, withLoss: { modes, direct } };
}
