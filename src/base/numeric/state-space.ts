import { Complex } from 'complex.js';
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';

/**
 * A linear system under the bilinear transform ζ = (`centre` − s)/(`centre` + s), with `centre` in rad/s. `matrix` is
 * [A B; C D], whose response is D + ζC(I − ζA)⁻¹B. The system is passive if that matrix lengthens no vector.
 */
export interface BilinearSystem {
  matrix: Matrix;
  states: number;
  centre: number;
}

/** y′ = pole·y + inputs·u, which adds Re(y·outputs) to the outputs. A complex pole stands for its conjugate too. */
export interface Mode {
  /** In rad/s. */
  pole: Complex;
  inputs: Complex[];
  outputs: Complex[];
}

/** Poles and residues. */
export interface ModalSystem {
  modes: Mode[];
  /** By output and then input: what passes with no delay. */
  direct: number[][];
}

/** By output and then input. */
export interface ComplexMatrix {
  re: number[][];
  im: number[][];
}

/** The rows and columns from one index up to another. Unlike `subMatrix`, it may be empty. */
export function block(matrix: Matrix, [top, bottom]: [number, number], [left, right]: [number, number]): Matrix {
  return bottom > top && right > left
    ? matrix.subMatrix(top, bottom - 1, left, right - 1)
    : new Matrix(bottom - top, right - left);
}

/** A, B, C and D. */
export function blocksOf({ matrix, states }: BilinearSystem): Matrix[] {
  const spans = (end: number): [number, number][] => [
    [0, states],
    [states, end],
  ];
  return spans(matrix.rows).flatMap((rows) => spans(matrix.columns).map((columns) => block(matrix, rows, columns)));
}

/** Keeps the first states. A part of a matrix that lengthens no vector lengthens none, so this keeps passivity. */
export function truncated(system: BilinearSystem, states: number): BilinearSystem {
  const kept = (count: number): number[] =>
    Array.from({ length: count }, (_, index) => index).filter((index) => index < states || index >= system.states);
  const { matrix } = system;
  return { ...system, states, matrix: matrix.selection(kept(matrix.rows), kept(matrix.columns)) };
}

/**
 * An eigenvalue this near to −1 is a pole at infinity, which rounding puts on either side. It is a state that a loop of
 * capacitors or a cut of inductors rules out, and in a passive system nothing drives it or hears it.
 */
const AT_INFINITY = 1e-12;

/** Diagonalises A. An eigenvalue λ's term ζ/(1 − ζλ) is (2·centre/(1 + λ)²)/(s − pole) − 1/(1 + λ). */
export function modalForm(system: BilinearSystem): ModalSystem {
  const [a, b, c, d] = blocksOf(system);
  const direct = d.to2DArray();
  if (!system.states) return { modes: [], direct };
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(a);
  const [fed, seen] = [solve(eigenvectorMatrix, b), c.mmul(eigenvectorMatrix)];
  const modes = realEigenvalues.flatMap((re, k): Mode[] => {
    const im = imaginaryEigenvalues[k];
    if (im < 0 || Math.hypot(1 + re, im) < AT_INFINITY) return [];
    // A complex pair's columns are the real and imaginary parts of its first eigenvector.
    const inverse = new Complex(1 + re, im).inverse();
    const inputs = fed.getRow(k).map((value, input) => new Complex(value, im && -fed.get(k + 1, input)));
    const outputs = seen.getColumn(k).map((value, row) => inverse.mul(value, im && seen.get(row, k + 1)));
    for (const [row, output] of outputs.entries())
      for (const [column, input] of inputs.entries()) direct[row][column] -= output.mul(input).re;
    const [pole, scale] = [inverse.mul(re - 1, im).mul(system.centre), inverse.mul(2 * system.centre)];
    return [{ pole, inputs, outputs: outputs.map((output) => output.mul(scale)) }];
  });
  return { modes, direct };
}

const lengthOf = (entries: Complex[]): number => Math.hypot(...entries.map((entry) => entry.abs()));

/** The same mode, with its state scaled so that it is driven as hard as it is heard. */
export function balanced({ pole, inputs, outputs }: Mode, ports: number): Mode {
  const [driven, heard] = [inputs, outputs].map((entries) => lengthOf(entries.slice(0, ports)));
  const scale = driven && heard ? Math.sqrt((pole.abs() * heard) / driven) : 1;
  return { pole, inputs: inputs.map((gain) => gain.mul(scale)), outputs: outputs.map((gain) => gain.div(scale)) };
}

/** At s = jω. */
export function responseAt({ modes, direct }: ModalSystem, omega: number): ComplexMatrix {
  const [re, im] = [direct.map((row) => [...row]), direct.map((row) => row.map(() => 0))];
  for (const { pole, inputs, outputs } of modes) {
    // A residue r gives (Re r·(s − σ) − Im r·β)/((s − σ)² + β²), for a pole at σ + jβ.
    const below = new Complex(pole.re ** 2 + (pole.im - omega) * (pole.im + omega), -2 * omega * pole.re).inverse();
    const [even, odd] = [below.mul(-pole.re, omega), below.mul(-pole.im)];
    for (let row = 0; row < outputs.length; row++) {
      const output = outputs[row];
      for (let column = 0; column < inputs.length; column++) {
        const input = inputs[column];
        const residueRe = output.re * input.re - output.im * input.im;
        const residueIm = output.re * input.im + output.im * input.re;
        re[row][column] += residueRe * even.re + residueIm * odd.re;
        im[row][column] += residueRe * even.im + residueIm * odd.im;
      }
    }
  }
  return { re, im };
}
