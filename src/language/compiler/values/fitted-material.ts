import { placedAt } from '../../../base/diagnostics/diagnostic.js';
import type { readPermeabilityTable } from '../../../model/formats/table/permeability.js';
import type { Material } from '../../../model/physics/core.js';
import { fitPermeability } from '../../../model/physics/permeability-fit.js';
import type { DataSource, Session } from '../session.js';

type TableReader = typeof readPermeabilityTable;

/** The material fitted to a data file. Each file is read and fitted once in a session. */
export function fittedMaterial(source: DataSource, reading: string, session: Session, read: TableReader): Material {
  return session.readData(source, reading, (content, file) => {
    const { table, diagnostics } = read(content, file);
    const data = { low: table.frequencies[0], high: table.frequencies[table.frequencies.length - 1] };
    const permeability = placedAt(source.at, () => fitPermeability(table));
    return { material: { permeability, table, data, name: source.path }, diagnostics };
  }).material;
}
