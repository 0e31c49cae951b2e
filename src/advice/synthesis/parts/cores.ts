// The cores that a design may use.

import { orderName } from '../../../language/compiler/made-in.js';
import type { Band, Material } from '../../../model/physics/core.js';
import { permeabilityAt } from '../../../model/physics/permeability.js';
import type { Body, Shape } from '../../../model/physics/shape.js';
import { isMagneticAt, materialIn } from '../../../model/physics/temperature.js';
import type { Goal } from '../goal/specification.js';
import { libraryParts } from './library.js';

/** A size in a mix. */
export interface StockCore {
  orderName: string;
  shape: Shape;
  body: Body;
  material: Material;
  /** Whether the material's data covers the band. */
  covered: boolean;
  /** How many may be used. */
  most: number;
  /** Whether cable may be bent more tightly round it, as people do on a core that they own. */
  mayForce: boolean;
}

/**
 * High-permeability MnZn ferrite resonates across a thick section at a few MHz, where the model of it is a guess. So a thick
 * core of it is kept below `frequency`, and a toroid of it is bought only where the band starts below `needed`.
 */
export const MNZN = { permeability: 1800, area: 50e-6, frequency: 5e6, needed: 1e6 };

const covers = ({ data }: Material, { low, high }: Band): boolean => !data || (data.low <= low && data.high >= high);

/** For each mix, the first of its tables that covers the band. */
function tablesFor(band: Band): Map<number, Material> {
  const tables = new Map<number, Material>();
  for (const material of libraryParts('material').values()) {
    const known = tables.get(material.mix ?? 0);
    if (!known || (covers(material, band) && !covers(known, band))) tables.set(material.mix ?? 0, material);
  }
  return tables;
}

/** The inventory's cores where it has any, and otherwise every size in each mix that it is made in. */
export function coresFor({ band, inventory, mayBuy, house, temperature, isWide, supply }: Goal): StockCore[] {
  const tables = [...tablesFor(band)];
  const mayOrder = !inventory.cores.size || mayBuy;
  const listed = [...house.withLibrary('shape', () => false).values()].flatMap((shape) =>
    tables.map(([mix, material]) => {
      const isSold = mayOrder && shape.listing?.mixes.includes(mix);
      return { shape, material, orderName: orderName(shape, mix), isSold };
    }),
  );
  const own = [...house.cores.values()].map((core) => ({ ...core, isSold: false }));
  return [...listed.filter((core) => !house.cores.has(core.orderName)), ...own].flatMap(({ isSold, ...core }) => {
    const { shape, material } = core;
    const { body } = shape;
    const owned = inventory.cores.get(core.orderName) ?? 0;
    const most = isSold ? Number.POSITIVE_INFINITY : owned;
    if (!body || !most || (temperature && !isMagneticAt(material, temperature))) return [];
    // A bias can't be allowed for without a saturation curve.
    if (supply && !material.saturation) return [];
    const mayForce = owned > 0 || Boolean(isWide);
    const resonates =
      permeabilityAt(material.permeability, 0).re > MNZN.permeability &&
      band.high > MNZN.frequency &&
      (shape.area > MNZN.area || (!mayForce && body.form === 'toroid' && band.low >= MNZN.needed));
    return resonates
      ? []
      : [
          {
            ...core,
            material: materialIn(material, shape, temperature, false),
            covered: covers(material, band),
            body,
            most,
            mayForce,
          },
        ];
  });
}
