// The cores that a design may use.
import { commentOf, libraryEntries } from '../../language/library.js';
import { mixesOf, orderName } from '../../language/made-in.js';
import { Program } from '../../language/program.js';
import type { Value } from '../../language/value.js';
import type { Band, Material } from '../../physics/core.js';
import { permeabilityAt } from '../../physics/permeability.js';
import type { Body, Shape } from '../../physics/shape.js';
import { mixOf } from '../goal/inventory.js';
import type { Goal } from '../goal/specification.js';

/** A size in a mix. */
export interface StockCore {
  shapeName: string;
  materialName: string;
  orderName: string;
  shape: Shape;
  body: Body;
  material: Material;
  /** Whether the material's data covers the band. */
  covered: boolean;
  /** How many may be used. */
  most: number;
  isOwned: boolean;
}

export interface Part {
  name: string;
  comment: string;
  value: Value;
}

/**
 * High-permeability MnZn ferrite resonates across a thick section at a few MHz, which its tables don't show. So a thick
 * core of it is kept below `frequency`, and a toroid of it is bought only where the band starts below `needed`.
 */
export const MNZN = { permeability: 1800, area: 50e-6, frequency: 5e6, needed: 1e6 };

let parts: Part[] | undefined;

export function libraryParts(): Part[] {
  if (parts) return parts;
  const program = new Program({ text: '' });
  parts = libraryEntries()
    .filter(({ file }) => file.startsWith('models/parts/'))
    .map((entry) => ({ name: entry.name, comment: commentOf(entry), value: program.evaluate(entry.name, entry.name) }));
  return parts;
}

const covers = ({ data }: Material, { low, high }: Band): boolean => !data || (data.low <= low && data.high >= high);

/** For each mix, the first of its tables that covers the band. */
function tablesFor(band: Band): Map<number, Pick<StockCore, 'materialName' | 'material' | 'covered'>> {
  const tables: ReturnType<typeof tablesFor> = new Map();
  for (const { name, value } of libraryParts()) {
    if (value.type !== 'material') continue;
    const [known, covered] = [tables.get(mixOf(name)), covers(value.value, band)];
    if (!known || (covered && !known.covered))
      tables.set(mixOf(name), { materialName: name, material: value.value, covered });
  }
  return tables;
}

/** The inventory's cores where it has any, and otherwise every size in each mix that it is made in. */
export function coresFor({ band, inventory, mayBuy }: Goal): StockCore[] {
  const tables = [...tablesFor(band)];
  return libraryParts().flatMap(({ name, value }) => {
    if (value.type !== 'shape' || !value.value.body) return [];
    const { value: shape } = value;
    const body = value.value.body;
    const sold = inventory.cores.size && !mayBuy ? [] : mixesOf(name);
    return tables.flatMap(([mix, table]) => {
      const order = orderName(name, mix);
      const owned = inventory.cores.get(order) ?? 0;
      const resonates =
        permeabilityAt(table.material.permeability, 0).re > MNZN.permeability &&
        band.high > MNZN.frequency &&
        (shape.area > MNZN.area || (!owned && body.form === 'toroid' && band.low >= MNZN.needed));
      const most = sold.includes(mix) ? Number.POSITIVE_INFINITY : owned;
      return most && !resonates
        ? [{ ...table, shapeName: name, orderName: order, shape, body, most, isOwned: owned > 0 }]
        : [];
    });
  });
}
