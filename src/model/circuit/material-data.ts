import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Band } from '../physics/core.js';
import type { MeasuredBlock } from './block.js';
import type { Core, Design } from './design.js';

/** A table's ends are rounded. */
const SLACK = 0.001;

export const materialName = ({ material, name }: Core): string => material.name ?? `the material of ${name}`;

/** The first core of each material. */
export function coresByMaterial({ cores }: Design): Core[] {
  return [
    ...new Map(cores.toReversed().map((core) => [(core.material.listed ?? core.material).permeability, core])).values(),
  ].reverse();
}

const leaves = (data: Band, f: number): boolean => f < (1 - SLACK) * data.low || f > (1 + SLACK) * data.high;

/** Whether any of these frequencies lies beyond the data of a core's material. */
const isBeyondData = ({ material: { data } }: Core, frequencies: readonly number[]): boolean =>
  data !== undefined && frequencies.some((f) => leaves(data, f));

/** Each material's data and each block's, by the name that a message has for it, where any of these frequencies lies beyond it. */
export const dataLeftBy = (design: Design, frequencies: readonly number[]): { material: string; data: Band }[] =>
  [
    ...coresByMaterial(design).flatMap((core) =>
      core.material.data ? [{ material: materialName(core), data: core.material.data }] : [],
    ),
    ...design.blocks.map(({ file, fit }) => ({ material: file, data: fit.band })),
  ].filter(({ data }) => frequencies.some((f) => leaves(data, f)));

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

/** A warning for each measured block whose fit doesn't reach all of these frequencies. */
export function blocksBeyondData(blocks: MeasuredBlock[], frequencies: readonly number[], what: string): Diagnostic[] {
  return blocks.flatMap(({ file, at, data, fit: { band: fitted } }) => {
    const beyond = frequencies.filter((f) => leaves(fitted, f));
    const hasMore = beyond.some(
      (f) => !leaves({ low: data.frequencies[0], high: data.frequencies.at(-1) as number }, f),
    );
    return beyond.length ? [diagnostic('beyond-block-data', { what, file, fitted, hasMore }, at)] : [];
  });
}

/** For frequencies outside the band. Those within it are left to the design's own warning. */
export function frequenciesBeyondData(design: Design, frequencies: readonly number[], what: string): Diagnostic[] {
  const outside = frequencies.filter((f) => leaves(design.band, f));
  const found = [
    ...warningsFor(coresByMaterial(design), outside, what),
    ...blocksBeyondData(design.blocks, outside, what),
  ];
  return found.filter(({ code }) => !design.allowed.includes(code));
}
