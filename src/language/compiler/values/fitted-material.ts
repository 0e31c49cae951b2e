import { type Diagnostic, type Location, placedAt } from '../../../base/diagnostics/diagnostic.js';
import type { Material } from '../../../model/physics/core.js';
import type { PermeabilityTable } from '../../../model/physics/permeability.js';
import { fitPermeability } from '../../../model/physics/permeability-fit.js';
import type { Session } from '../session.js';

export interface DataSource {
  /** As written in the design. */
  path: string;
  at: Location;
  /** Tells apart different ways of reading one file. */
  reading: string;
}

export type TableReader = (
  content: Uint8Array | string,
  file: string,
) => { table: PermeabilityTable; diagnostics: Diagnostic[] };

/** The material fitted to a data file. Each file is read and fitted once in a session. */
export function fittedMaterial({ path, at, reading }: DataSource, session: Session, read: TableReader): Material {
  const file = session.host.resolve(path, at.file);
  const key = `${reading} ${file}`;
  let fitted = session.fittedMaterials.get(key);
  if (!fitted) {
    const { table, diagnostics } = read(session.read(file, 'data', at), file);
    const data = { low: table.frequencies[0], high: table.frequencies[table.frequencies.length - 1] };
    fitted = {
      material: { permeability: placedAt(at, () => fitPermeability(table)), table, data, name: path },
      diagnostics,
    };
    session.fittedMaterials.set(key, fitted);
  }
  for (const found of fitted.diagnostics) session.add(found);
  return fitted.material;
}
