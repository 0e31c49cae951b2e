import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Band } from '../physics/core.js';
import type { Core, Design } from './design.js';

/** A table's ends are rounded. */
const SLACK = 0.001;

export const materialName = ({ material, name }: Core): string => material.name ?? `the material of ${name}`;

/** The first core of each material. */
export function coresByMaterial({ cores }: Design): Core[] {
  return [...new Map(cores.toReversed().map((core) => [core.material.permeability, core])).values()].reverse();
}

const leaves = (data: Band, f: number): boolean => f < (1 - SLACK) * data.low || f > (1 + SLACK) * data.high;

/** Whether any of these frequencies lies beyond the data of a core's material. */
export const isBeyondData = ({ material: { data } }: Core, frequencies: readonly number[]): boolean =>
  data !== undefined && frequencies.some((f) => leaves(data, f));

/** A warning for each material whose data doesn't reach all of these frequencies, which `what` names. */
function warningsFor(cores: Core[], frequencies: readonly number[], what: string): Diagnostic[] {
  return cores.flatMap((core) => {
    const { data } = core.material;
    return data && isBeyondData(core, frequencies)
      ? [diagnostic('beyond-material-data', { what, material: materialName(core), data }, core.at)]
      : [];
  });
}

export const bandBeyondData = (design: Design): Diagnostic[] =>
  warningsFor(coresByMaterial(design), [design.band.low, design.band.high], 'the band');

/** For frequencies outside the band. Those within it are left to the design's own warning. */
export function frequenciesBeyondData(design: Design, frequencies: readonly number[], what: string): Diagnostic[] {
  if (design.allowed.includes('beyond-material-data')) return [];
  const outside = frequencies.filter((f) => leaves(design.band, f));
  return outside.length ? warningsFor(coresByMaterial(design), outside, what) : [];
}
