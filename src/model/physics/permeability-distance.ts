import { type Permeability, type PermeabilityTable, permeabilityAt } from './permeability.js';

export interface TableDistance {
  /** The largest relative error in complex μ. */
  error: number;
  /** The largest relative error in μ″, which sets the heat. Rows that list no positive loss have none. */
  lossError: number;
}

/** How far a function lies from a table's rows in a band, or undefined if the band holds no row. */
export function distanceFromTable(
  permeability: Permeability,
  table: PermeabilityTable,
  band: { low: number; high: number },
): TableDistance | undefined {
  let distance: TableDistance | undefined;
  for (const [row, f] of table.frequencies.entries()) {
    const [real, loss] = table.mu[row];
    if (f < band.low || f > band.high || (real === 0 && loss === 0)) continue;
    const { re, im } = permeabilityAt(permeability, f);
    distance ??= { error: 0, lossError: 0 };
    distance.error = Math.max(distance.error, Math.hypot(re - real, im + loss) / Math.hypot(real, loss));
    if (loss > 0) distance.lossError = Math.max(distance.lossError, Math.abs(im + loss) / loss);
  }
  return distance;
}
