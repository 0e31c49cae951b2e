// An anhysteretic curve, set by two figures of a data sheet, with no remanence:
//   B = μ0·H + bsat·u/√(1 + u²), where u = μ0·(μi − 1)·H/bsat.
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { MU_0 } from './constants.js';
import { inductanceFactor, type MagneticPath, type Material } from './core.js';
import { ZERO_CELSIUS } from './heating.js';
import { type Permeability, permeabilityAt } from './permeability.js';
import type { Shape } from './shape.js';

export interface SaturationCurve {
  /** μi: the relative permeability at DC, with the core's `scale`. */
  initial: number;
  /** bsat, in T. */
  saturation: number;
  /** In m², of the whole stack. */
  area: number;
  /** le, in m. */
  path: number;
}

interface NamedCore extends MagneticPath {
  name: string;
  at?: Location;
  shape?: Shape;
  stack: number;
}

/** Fails for a core with no shape or no `bsat`. `purpose` names what needs the curve, as in `a direct current`. */
export function saturationCurve(core: NamedCore, purpose: string): SaturationCurve {
  const { name, at, shape, stack, material } = core;
  if (!shape) return fail('saturation-without-shape', { core: name, purpose }, at);
  if (!material.saturation) return fail('saturation-without-bsat', { core: name, purpose }, at);
  const area = shape.area * stack;
  const initial = (inductanceFactor(core) * shape.path) / (MU_0 * area);
  return { initial, saturation: material.saturation, area, path: shape.path };
}

/** The curve's u for one ampere-turn. It is zero for a core that is no more magnetic than air. */
export const drivePerAmpereTurn = ({ initial, saturation, path }: SaturationCurve): number =>
  (MU_0 * Math.max(0, initial - 1)) / (saturation * path);

/** B in T. */
export function fluxDensity(curve: SaturationCurve, ampereTurns: number): number {
  const u = drivePerAmpereTurn(curve) * ampereTurns;
  return (MU_0 * Math.min(1, curve.initial) * ampereTurns) / curve.path + (curve.saturation * u) / Math.hypot(1, u);
}

/** The incremental permeability over the initial one: the share of its inductance that a core keeps under this bias. */
export function relativeSlope(curve: SaturationCurve, ampereTurns: number): number {
  const u = drivePerAmpereTurn(curve) * ampereTurns;
  return (1 + (curve.initial - 1) / Math.hypot(1, u) ** 3) / curve.initial;
}

/** A core's admittance is that of its inductance at DC, and the rest. A bias leaves `kept` of the first, and all of the rest. */
export function biasedPermeability(permeability: Permeability, kept: number): Permeability {
  return { ...permeability, addedReluctivity: (1 / kept - 1) / permeabilityAt(permeability, 0).re };
}

/**
 * The volt-second product N·Ae·bsat, in V·s. Several cores share the voltage as their inductances do, and the first to
 * saturate counts. Undefined where one has no shape or no `bsat`.
 */
export function voltSeconds(cores: NamedCore[], turns: number): number | undefined {
  const whole = cores.reduce((sum, core) => sum + inductanceFactor(core), 0);
  const products = cores.map((core) => {
    const { shape, stack, material } = core;
    return Math.abs(turns) * (shape?.area ?? 0) * stack * (material.saturation ?? 0) * (whole / inductanceFactor(core));
  });
  return products.length && products.every(Boolean) ? Math.min(...products) : undefined;
}

/** In K: where data sheets give `bsat`. */
const [COLD, HOT] = [ZERO_CELSIUS + 25, ZERO_CELSIUS + 100];
/** What is left of it at 100 °C, where a material doesn't say: the least among Fair-Rite's mixes, which is 31's. */
const USUAL_HOT_SHARE = 0.6;

/** `bsat` in T, derated for a temperature in K: linearly through its two figures, and then to zero at the Curie point. */
export function saturationAt(material: Material, temperature: number): number {
  const {
    saturation = 0,
    hotSaturation = USUAL_HOT_SHARE * saturation,
    curieTemperature = Number.MAX_VALUE,
  } = material.listed ?? material;
  const along = (kelvin: number): number =>
    saturation + ((hotSaturation - saturation) * Math.max(0, kelvin - COLD)) / (HOT - COLD);
  const knee = curieTemperature > HOT ? HOT : Math.min(COLD, curieTemperature - 1);
  const towardCurie = (along(knee) * (curieTemperature - temperature)) / (curieTemperature - knee);
  return Math.max(0, temperature > knee ? Math.min(along(temperature), towardCurie) : along(temperature));
}
