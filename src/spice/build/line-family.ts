import {
  delayPerMetre,
  type Medium,
  nominalImpedance,
  seriesImpedance,
  shuntAdmittance,
} from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Band } from '../../model/physics/core.js';
import { type Foster, fitFoster } from '../plain/foster.js';
import type { Lattice } from '../plain/lattice.js';

/** The numbers that set a lattice's size. */
export interface Order {
  oddRungs: number;
  evenRungs: number;
  lossyRungs: number;
  skinSections: number;
  dielectricSections: number;
}

export const SMALLEST_ORDER: Order = {
  lossyRungs: 1,
  skinSections: 0,
  dielectricSections: 0,
  oddRungs: 1,
  evenRungs: 1,
};
const MOST_SECTIONS = 24;
/** More sections do no good once they have cut the error to this share. */
const ROUNDING_FLOOR = 1e-9;

type Fit = { foster: Foster; error: number };

/** Every lattice that can stand for one length of one medium. */
export class LineFamily {
  private readonly fits = { series: [] as Fit[], shunt: [] as Fit[] };

  constructor(
    private readonly medium: Medium,
    private readonly length: number,
    private readonly band: Band,
  ) {}

  lattice({ skinSections, dielectricSections, ...rungs }: Order): Lattice {
    const grades = (kind: 'series' | 'shunt', sections: number): [Foster, Foster] => [
      this.fit(kind, sections).foster,
      { ...this.fit(kind, 0).foster, constant: 0 },
    ];
    return {
      ...rungs,
      length: this.length,
      series: grades('series', skinSections),
      shunt: grades('shunt', dielectricSections),
    };
  }

  /** An order at which this line alone, matched, is within about `tolerance` in S. */
  orderFor(tolerance: number): Order {
    const { medium, length } = this;
    const z0 = nominalImpedance(medium);
    const sections = (kind: 'series' | 'shunt', toS: number): number => {
      const enough = Math.max(tolerance / toS, ROUNDING_FLOOR * this.fit(kind, 0).error);
      let count = 0;
      while (count < MOST_SECTIONS && this.fit(kind, count).error > enough) count++;
      return count;
    };
    // n rungs make the Padé approximant of order n to exp(γl), whose error is about |γl|^(2n+1)·(n!)²/((2n)!·(2n+1)!).
    const f = this.band.high;
    const size =
      Math.max(
        TWO_PI * f * delayPerMetre(medium),
        seriesImpedance(medium, f).mul(shuntAdmittance(medium, f)).abs() ** 0.5,
      ) * length;
    let rungs = 1;
    for (let logError = Math.log(size ** 3 / 12); logError > Math.log(tolerance); rungs++) {
      logError += Math.log(size ** 2 / (4 * (2 * rungs + 1) * (2 * rungs + 3)));
    }
    return {
      oddRungs: rungs,
      evenRungs: rungs,
      lossyRungs: rungs,
      skinSections: medium.skinFactor ? sections('series', length / (2 * z0)) : 0,
      dielectricSections: medium.lossTangent ? sections('shunt', (length * z0) / 2) : 0,
    };
  }

  private fit(kind: 'series' | 'shunt', sections: number): Fit {
    const { medium, band } = this;
    const { resistance, shieldResistance, conductance } = medium;
    this.fits[kind][sections] ??=
      kind === 'series'
        ? fitFoster(
            (f) => seriesImpedance(medium, f).sub(shieldResistance),
            resistance - shieldResistance,
            band,
            sections,
          )
        : fitFoster((f) => shuntAdmittance(medium, f), conductance, band, sections);
    return this.fits[kind][sections];
  }
}
