import { Complex } from 'complex.js';
import type { CommonModePath } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';

/**
 * In Ω at f in Hz: the series arm of a laid coil with inner modes, taken as a π between its two ends. `series` is the
 * impedance of its cores and copper. The unknowns are its ends' voltages, its modes' voltages, its current and its modes'
 * currents, and all but the first two are eliminated.
 */
export function seriesArm({ modes, own }: NonNullable<CommonModePath['laid']>, series: Complex, f: number): Complex {
  const [omega, voltages] = [TWO_PI * f, 2 + modes.length];
  const losses = [series, ...modes.map(({ resistance }) => new Complex(resistance, 0))];
  const incidence = (voltage: number, current: number): number =>
    current ? Number(voltage === current + 1) : ([1, -1][voltage] ?? 0);
  const entry = (row: number, column: number): Complex => {
    if (row < voltages) return new Complex(0, omega * own.capacitance[row][column]);
    const [i, j] = [row - voltages, column - voltages];
    if (j < 0) return new Complex(incidence(column, i), 0);
    return new Complex(0, -omega * own.leakage[i][j]).sub(i === j ? losses[i] : 0);
  };
  // The matrix is symmetric, so its lower triangle serves.
  const rows = Array.from({ length: voltages + losses.length }, (_, row) =>
    Array.from({ length: row + 1 }, (_, column) => entry(row, column)),
  );
  for (let last = rows.length - 1; last > 1; last--) {
    const pivots = rows[last];
    for (let row = 0; row < last; row++) {
      const factor = pivots[row].div(pivots[last]);
      for (let column = 0; column <= row; column++)
        rows[row][column] = rows[row][column].sub(factor.mul(pivots[column]));
    }
  }
  return rows[1][0].inverse().neg();
}
