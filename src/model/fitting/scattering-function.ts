import { Complex } from 'complex.js';
import { orderOf, type Pole, totalOrder, writeBasis } from '../../base/numeric/rational-terms.js';
import type { ModalSystem, Mode } from '../../base/numeric/state-space.js';
import { dot, eigenpairs, tabulated } from '../../base/numeric/symmetric.js';
import { TWO_PI } from '../physics/constants.js';
import { type Entry, weightOf } from './samples.js';

/** A singular value of S, with the real and imaginary parts of each place's share of it: σ = Σ Re(share·S). */
export interface Gain {
  value: number;
  shareOf(row: number, column: number): [re: number, im: number];
}

/** The terms' values at one frequency: their real parts, and their negated imaginary parts. */
export type Basis = [real: Float64Array, lag: Float64Array];

export function basisAt(poles: Pole[], frequency: number): Basis {
  return (['real', 'lag'] as const).map((part) => {
    const row = new Float64Array(totalOrder(poles) + 1);
    if (Number.isFinite(frequency)) writeBasis(poles, { frequency, part }, row, 0);
    else row[0] = part === 'real' ? 1 : 0;
    return row;
  }) as Basis;
}

/** An S matrix whose entries are rational functions on the same poles. */
export class ScatteringFunction {
  constructor(
    private readonly ports: number,
    private readonly entries: Entry[],
    private readonly poles: Pole[],
    private readonly coefficients: ArrayLike<number>[],
  ) {}

  /** The singular values, from the real form [Re −Im; Im Re] of S, which has each of them twice. The largest is first. */
  gainsAt([real, lag]: Basis): Gain[] {
    const { ports, entries, coefficients } = this;
    const columns = tabulated(2 * ports, () => 0);
    for (const [index, entry] of entries.entries()) {
      const re = dot(real, coefficients[index]) / weightOf(entry);
      const im = -dot(lag, coefficients[index]) / weightOf(entry);
      for (const [row, column] of entry) {
        columns[column][row] = columns[column + ports][row + ports] = re;
        columns[column][row + ports] = im;
        columns[column + ports][row] = -im;
      }
    }
    const pairs = eigenpairs(tabulated(2 * ports, (i, j) => dot(columns[i], columns[j])));
    return Array.from({ length: ports }, (_, rank): Gain => {
      const { value: square, vector: v } = pairs[2 * (ports - rank) - 1];
      const value = Math.sqrt(Math.max(0, square));
      const u = (row: number): number => columns.reduce((sum, column, k) => sum + column[row] * v[k], 0) / value;
      return {
        value,
        shareOf: (row, column) => {
          const [re, im] = [u(row), u(row + ports)];
          return [re * v[column] + im * v[column + ports], re * v[column + ports] - im * v[column]];
        },
      };
    });
  }

  /** With a mode for each pole and driven port, which is driven as hard as it is heard. */
  modal(): ModalSystem {
    const { ports, entries, coefficients } = this;
    const matrixOf = (term: number): number[][] => {
      const matrix = tabulated(ports, () => 0);
      for (const [index, entry] of entries.entries())
        for (const [row, column] of entry) matrix[row][column] = coefficients[index][term] / weightOf(entry);
      return matrix;
    };
    let term = 1;
    const modes = this.poles.flatMap((own) => {
      const { frequency, damping = 1 } = own;
      const omega = TWO_PI * frequency;
      const pole = new Complex(-damping * omega, omega * Math.sqrt(1 - damping ** 2));
      const [a, b] = [matrixOf(term), matrixOf(term + orderOf(own) - 1)];
      term += orderOf(own);
      // Twice the residue of (a·ω² + b·ω·s)/((s − p)(s − p*)) at p, since a mode's output is its real part.
      const residue = (row: number, column: number): Complex =>
        pole.im
          ? pole
              .mul(b[row][column])
              .add(a[row][column] * omega)
              .mul(0, -omega / pole.im)
          : new Complex(a[row][column] * omega);
      return a.flatMap((_, column): Mode[] => {
        const heard = a.map((_, row) => residue(row, column));
        const size = Math.sqrt(Math.hypot(...heard.map((one) => one.abs())));
        const inputs = a.map((_, port) => new Complex(port === column ? size : 0));
        return size > 1e-7 * Math.sqrt(-pole.re) ? [{ pole, inputs, outputs: heard.map((one) => one.div(size)) }] : [];
      });
    });
    return { modes, direct: matrixOf(0) };
  }
}
