import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { type Core, coreOf, type Design, outlineOf, type Path, windingsByCore } from '../../model/circuit/design.js';
import {
  bandBeyondData,
  coresByMaterial,
  frequenciesBeyondData,
  materialName,
} from '../../model/circuit/material-data.js';
import { temperatureWarnings } from '../../model/circuit/warmed.js';
import type { Outline } from '../../model/physics/cable.js';
import type { Band, Material } from '../../model/physics/core.js';
import { permeabilityAt } from '../../model/physics/permeability.js';
import { distanceFromTable } from '../../model/physics/permeability-distance.js';
import { holeFill, singleLayerTurns, woundLength } from '../../model/physics/shape.js';
import { ROOM_TEMPERATURE } from '../../model/physics/temperature.js';
import { sectionResonance, thickSection } from '../../model/physics/thick-section.js';
import { layoutWarnings } from './layout-warnings.js';

/** A fit further than this from its data, in complex μ, is worth a warning and not just a note. */
const POOR_FIT = 0.15;
/** A stated length may be this share of the estimate, which is for snug turns of the full outline. */
const SHORTEST_SHARE = 0.7;
/** A length is a slip beyond both of these: so many times what the turns take, and so many m more. Less may be a delay. */
const SURPLUS = { factor: 3, length: 2 };
/** In m, on a core of unknown shape: a turn on a stack of the largest toroids. */
const LONGEST_TURN = 0.25;

/** Thick cores of this mix agree with its table as it is, though it is manganese-zinc. */
const AS_TABULATED = 31;
/** Only manganese-zinc ferrite has a relative permittivity above this. */
const CONDUCTING = 1000;

/** How far a material's fit is from its data: in the band where the rows are at hand, or else as it was stored. */
export function materialFit(material: Material, band: Band): Material['fit'] {
  const { table, permeability } = material.listed ?? material;
  const distance = table && distanceFromTable(permeability, table, band);
  return distance ? { band, ...distance } : material.fit;
}

/** The passes through the hole of each path whose size is known. */
const sizedWindings = (paths: Path[]): { turns: number; outline: Outline }[] =>
  paths.flatMap((path) => {
    const outline = outlineOf(path);
    return outline ? [{ turns: Math.ceil(Math.abs(path.turns)), outline }] : [];
  });

/** A core's fill factor, where its shape is known: 1 is as full as it can be wound. */
export const coreFill = ({ shape }: Core, paths: Path[]): number | undefined =>
  shape?.body && holeFill(shape.body, sizedWindings(paths));

function roomWarnings(core: Core, paths: Path[]): Diagnostic[] {
  const body = core.shape?.body;
  if (!body) return [];
  const fill = coreFill(core, paths) ?? 0;
  if (fill > 1) return [diagnostic('turns-do-not-fit', { core: core.name, hole: body.hole, fill }, core.at)];
  // A layout has found room for every turn, and counts what its layers cost.
  if (paths.some(({ laid }) => laid) || body.form !== 'toroid') return [];
  const windings = sizedWindings(paths);
  const layers = windings.reduce((sum, { turns, outline }) => sum + turns / singleLayerTurns(body, outline), 0);
  // Wires that pass straight through lie in a bunch, and have no layers.
  if (layers <= 1 + 1e-9 || paths.every(({ turns }) => Math.abs(turns) <= 1)) return [];
  const turns = windings.reduce((sum, winding) => sum + winding.turns, 0);
  return [diagnostic('second-layer', { core: core.name, turns, most: Math.round(turns / layers) }, core.at)];
}

/** In m: what a path's turns take, where its core's shape or its former says. */
export function neededLength(path: Path, core: Core | undefined): number | undefined {
  const [turns, outline, body] = [Math.abs(path.turns), outlineOf(path), core?.shape?.body];
  if (path.former) return turns * Math.PI * path.former;
  return core && body && outline && woundLength(body, core.stack, turns, outline);
}

function lengthWarnings(path: Path, core: Core | undefined): Diagnostic[] {
  const { name, at } = path;
  const length = path.length - path.leads;
  const turns = Math.abs(path.turns);
  const needed = neededLength(path, core);
  if (needed && length < SHORTEST_SHARE * needed) return [diagnostic('line-too-short', { name, length, needed }, at)];
  // One pass is a sleeve on a feed line, which may be of any length.
  if (turns <= 1 || !(core || needed)) return [];
  const usual = needed ?? turns * LONGEST_TURN;
  return length > Math.max(SURPLUS.factor * usual, usual + SURPLUS.length)
    ? [diagnostic('line-too-long', { name, length, turns, needed }, at)]
    : [];
}

function fitWarnings(core: Core, band: Band): Diagnostic[] {
  const fit = core.material.table && materialFit(core.material, band);
  if (!fit) return [];
  const code = fit.error > POOR_FIT ? 'poor-material-fit' : 'material-fit';
  return [diagnostic(code, { material: materialName(core), ...fit }, core.at)];
}

function sectionWarnings({ name, at, shape, material }: Core, band: Band): Diagnostic[] {
  const { permittivity = 1, conductivity, mix } = material;
  const section = shape && mix !== AS_TABULATED ? thickSection(shape, permittivity, conductivity ?? 0) : undefined;
  if (!section || (conductivity === undefined && permittivity < CONDUCTING)) return [];
  const frequency = sectionResonance(section, permeabilityAt(material.permeability, 0).re);
  const details = { core: name, frequency, isModelled: conductivity !== undefined };
  return band.high > frequency / 2 ? [diagnostic('thick-section', details, at)] : [];
}

function windingWarnings(design: Design): Diagnostic[] {
  const wound = windingsByCore(design);
  return [
    ...design.cores.flatMap((core) => {
      const paths = wound.get(core.name) ?? [];
      const own = paths.filter((path) => path.core === core.name);
      return [...roomWarnings(core, paths), ...own.flatMap((path) => lengthWarnings(path, coreOf(design, path)))];
    }),
    ...design.lines.flatMap((line) => (line.core ? [] : lengthWarnings(line, undefined))),
    ...layoutWarnings(design),
  ];
}

/** Why the turns can't be wound as the model takes them: they overlap, or lack room or length. */
export function windabilityWarnings(design: Design): Diagnostic[] {
  const reasons = ['turns-do-not-fit', 'second-layer', 'line-too-short', 'strays-not-predicted'];
  return windingWarnings(design).filter(({ code }) => reasons.includes(code));
}

/** Turns that don't fit their core or their length, and materials used beyond what is known of them. */
export function coreWarnings(design: Design): Diagnostic[] {
  const required = design.requirements.flatMap(({ band }) => (band ? [band.low, band.high] : []));
  return [
    ...windingWarnings(design),
    ...bandBeyondData(design),
    ...frequenciesBeyondData(design, required, 'the range of a require'),
    ...coresByMaterial(design).flatMap((core) => fitWarnings(core, design.band)),
    ...design.cores.flatMap((core) => sectionWarnings(core, design.band)),
    ...(design.temperature === undefined ? [] : design.blocks).map(({ name, at }) =>
      diagnostic('ignored-argument', { name: 'the temperature', reason: `for ${name}, which is a measurement` }, at),
    ),
    ...temperatureWarnings(design, () => design.temperature ?? ROOM_TEMPERATURE),
  ];
}
