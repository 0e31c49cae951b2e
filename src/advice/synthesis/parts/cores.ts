// The cores that a design may use.
import { orderName } from '../../../language/compiler/made-in.js';
import type { Band, Material } from '../../../model/physics/core.js';
import { permeabilityAt } from '../../../model/physics/permeability.js';
import type { Body, Shape } from '../../../model/physics/shape.js';
import type { Goal } from '../goal/specification.js';
import { libraryParts } from './library.js';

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

/**
 * High-permeability MnZn ferrite resonates across a thick section at a few MHz, which its tables don't show. So a thick
 * core of it is kept below `frequency`, and a toroid of it is bought only where the band starts below `needed`.
 */
export const MNZN = { permeability: 1800, area: 50e-6, frequency: 5e6, needed: 1e6 };

const covers = ({ data }: Material, { low, high }: Band): boolean => !data || (data.low <= low && data.high >= high);

/** For each mix, the first of its tables that covers the band. */
function tablesFor(band: Band): Map<number, Pick<StockCore, 'materialName' | 'material' | 'covered'>> {
  const tables: ReturnType<typeof tablesFor> = new Map();
  for (const [materialName, material] of libraryParts('material')) {
    const { mix = 0 } = material;
    const [known, covered] = [tables.get(mix), covers(material, band)];
    if (!known || (covered && !known.covered)) tables.set(mix, { materialName, material, covered });
  }
  return tables;
}

/** The inventory's cores where it has any, and otherwise every size in each mix that it is made in. */
export function coresFor({ band, inventory, mayBuy }: Goal): StockCore[] {
  const tables = [...tablesFor(band)];
  return [...libraryParts('shape')].flatMap(([name, shape]) => {
    const { body, listing } = shape;
    if (!body) return [];
    const sold = inventory.cores.size && !mayBuy ? [] : (listing?.mixes ?? []);
    return tables.flatMap(([mix, table]) => {
      const order = orderName(shape, mix);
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
