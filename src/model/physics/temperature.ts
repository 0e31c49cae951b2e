// What the temperature of a part does to its copper and its cores. Temperatures are in K.
import { logarithmicGrid } from '../../base/numeric/grid.js';
import { memoize } from '../../base/numeric/memoize.js';
import { COPPER_CONDUCTIVITY } from './constants.js';
import type { Material } from './core.js';
import { ZERO_CELSIUS } from './heating.js';
import { type Permeability, permeabilityAt, rescaled } from './permeability.js';
import { fitPermeability } from './permeability-fit.js';
import { saturationAt } from './saturation.js';
import type { Shape } from './shape.js';
import { sectionResonance, type ThickSection, thickSection } from './thick-section.js';

/** What every figure of a part is given for. */
export const ROOM_TEMPERATURE = ZERO_CELSIUS + 25;

/** In 1/K. */
const COPPER_COEFFICIENT = 0.00393;
/** A wire that conducts less than this share as well as copper is an alloy, whose resistance hardly moves. */
const LEAST_PURE = 0.3;
/** A thick section is fitted from this far below its resonance to this far above, at so many points to a decade. */
const FITTED = { below: 300, above: 300, density: 10 };

/** A conductor's resistivity over that at 25 °C. Its conductivity in S/m tells copper, silver or aluminium from an alloy. */
export const resistivityRatio = (temperature: number, conductivity = COPPER_CONDUCTIVITY): number =>
  conductivity < LEAST_PURE * COPPER_CONDUCTIVITY ? 1 : 1 + COPPER_COEFFICIENT * (temperature - ROOM_TEMPERATURE);

/** Straight between its points. Beyond them it keeps the last slope where that rises, and the last ratio where it falls. */
function along(curve: [number, number][], temperature: number): number {
  const next = curve.findIndex(([own], index) => index > 0 && (own >= temperature || index === curve.length - 1));
  const [[from, first], [to, second]] = [curve[next - 1], curve[next]];
  const share = (temperature - from) / (to - from);
  const straight = first + share * (second - first);
  return straight < Math.min(first, second) ? first * (second / first) ** share : straight;
}

/** The initial permeability over that at 25 °C: 1 for a material with no figure. */
function permeabilityRatio({ warming = 0 }: Material, temperature: number): number {
  if (typeof warming === 'number') return 1 + warming * (temperature - ROOM_TEMPERATURE);
  return along(warming, temperature) / along(warming, ROOM_TEMPERATURE);
}

/** Snoek's law, as an estimate: μ(f) − 1 becomes k·(μ(k·f) − 1), so the inductance moves and the resistance at HF doesn't. */
const bySnoek = (permeability: Permeability, k: number): Permeability =>
  k === 1 ? permeability : rescaled(permeability, k, k, Math.max(0, 1 + k * (permeability.limit - 1)));

/** A subcircuit needs a rational function, and the solver takes the same one. It is made exact at DC. */
const fittedIn = memoize((bulk: Permeability, section: ThickSection): Permeability => {
  const initial = permeabilityAt(bulk, 0).re;
  const resonance = sectionResonance(section, initial);
  const frequencies = logarithmicGrid(resonance / FITTED.below, resonance * FITTED.above, FITTED.density);
  const values = frequencies.map((f) => permeabilityAt({ ...bulk, section }, f));
  const fit = fitPermeability({ frequencies, mu: values.map(({ re, im }) => [re, -im]) });
  const gain = initial / permeabilityAt(fit, 0).re;
  return rescaled(fit, gain, 1, gain * fit.limit);
});

/** The section of this shape, where it is thick and its material gives what makes it resonate. */
const sectionIn = ({ permittivity, conductivity }: Material, shape?: Shape): ThickSection | undefined =>
  shape && permittivity && conductivity !== undefined ? thickSection(shape, permittivity, conductivity) : undefined;

/** Like cores share one answer, as they share their material. */
const variantsOf = memoize(
  (listed: Material) =>
    memoize((temperature: number, section: ThickSection | undefined, isFitted: boolean): Material => {
      const bulk = bySnoek(listed.permeability, permeabilityRatio(listed, temperature));
      const permeability = !section ? bulk : isFitted ? fittedIn(bulk, section) : { ...bulk, section };
      return { ...listed, permeability, listed, saturation: listed.saturation && saturationAt(listed, temperature) };
    }),
  { key: (listed) => listed },
);

/** A material as it is in a core of this shape, at a temperature below its Curie point. Only the solver can take it unfitted. */
export function materialIn(
  material: Material,
  shape?: Shape,
  temperature = ROOM_TEMPERATURE,
  isFitted = true,
): Material {
  const listed = material.listed ?? material;
  const section = sectionIn(listed, shape);
  return section || temperature !== ROOM_TEMPERATURE ? variantsOf(listed)(temperature, section, isFitted) : listed;
}

/** Whether it is still a core there. */
export const isMagneticAt = (material: Material, temperature: number): boolean =>
  temperature < (material.curieTemperature ?? Number.POSITIVE_INFINITY) && permeabilityRatio(material, temperature) > 0;
