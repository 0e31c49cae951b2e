import { MU_0 } from '../physics/constants.js';
import type { Material } from '../physics/core.js';
import { type Permeability, rescaled } from '../physics/permeability.js';
import { envelopeOf, permeance, type Shape, type Stack } from '../physics/shape.js';
import type { Core } from './core-part.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Those of these cores whose dimensions are known, each with its body. */
export const stacksOf = (cores: Core[]): (Core & Stack)[] =>
  cores.flatMap((core) => (core.shape?.body ? [{ ...core, body: core.shape.body }] : []));

function joinedShape(cores: Core[]): Shape | undefined {
  const shapes = cores.flatMap(({ shape, stack }) => (shape ? [{ ...shape, area: shape.area * stack }] : []));
  if (shapes.length < cores.length) return undefined;
  const [area, stacks] = [sum(shapes.map((shape) => shape.area)), stacksOf(cores)];
  const path = (MU_0 * area) / sum(shapes.map(permeance));
  return { area, path, body: stacks.length === cores.length ? envelopeOf(stacks) : undefined };
}

/** Impedances add, so the permeability is the mean of the cores' own, weighted by their permeances. */
function joinedMaterial(cores: Core[], whole: number): Material {
  const permeability: Permeability = { limit: 0, relaxations: [], resonances: [] };
  for (const core of cores) {
    const [share, own] = [core.permeance / whole, core.material.permeability];
    const { limit, relaxations, resonances } = rescaled(own, share, 1, share * own.limit);
    permeability.limit += limit;
    permeability.relaxations.push(...relaxations);
    permeability.resonances.push(...resonances);
  }
  const curies = cores.flatMap(({ material }) => material.curieTemperature ?? []);
  const permittivities = cores.flatMap(({ material }) => material.permittivity ?? []);
  return {
    permeability,
    curieTemperature: curies.length ? Math.min(...curies) : undefined,
    permittivity: permittivities.length === cores.length ? Math.max(...permittivities) : undefined,
  };
}

/**
 * Cores that share their turns, as the wire meets them: one body, with the first core's name and layout and the sum of
 * their unbiased impedances. Flux, heat and saturation are each core's own, so those are for its `members`.
 */
export function asOneCore(cores: Core[]): Core {
  const [first] = cores;
  if (cores.length === 1) return first;
  const whole = sum(cores.map((core) => core.permeance));
  const { name, at, origin, layout } = first;
  const [shape, material] = [joinedShape(cores), joinedMaterial(cores, whole)];
  return { name, at, origin, layout, shape, material, permeance: whole, stack: 1, members: cores };
}

export const membersOf = (core: Core): Core[] => core.members ?? [core];
