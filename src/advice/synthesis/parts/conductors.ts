// The cables, wires and bundles that a design may use.

import type { Contents } from '../../../language/compiler/value.js';
import { type Cable, type CableKind, nominalImpedance, type Outline } from '../../../model/physics/cable.js';
import type { Wire } from '../../../model/physics/wire.js';
import { type Goal, optimumImpedance } from '../goal/specification.js';
import { cableOf, libraryParts } from './library.js';
import { spacedPairs } from './spaced-pairs.js';

/** What is wound: one wire, or `count` lengths of a cable in series or in parallel at both ends. */
export interface Conductor {
  /** Its name in the written file. */
  name: string;
  /** The source text of one that isn't in the library. */
  definition?: string;
  /** Absent for a single wire. */
  kind?: CableKind;
  count: number;
  series: boolean;
  /** How many lie side by side. It differs from `count` where the library's entry is itself several in parallel. */
  strands: number;
  /** Of one of them. */
  outline: Outline;
  /** What is bought, by the library's name, and how many lengths of it go into one strand. */
  bought: { name: string; lengths: number };
  /** In m: a wire's copper, or a like measure of a coax. */
  gauge: number;
  /** Whether it is never wound round a core: semi-rigid cable, and soft cable unless it is in the inventory or nothing else will do. */
  stiff?: boolean;
  /** Whether its dielectric is foam or mostly air. */
  isSoft?: boolean;
  /** Whether its Z0 depends on how its maker sleeves, tapes or spaces it. */
  isHandMade?: boolean;
  /** Whether its wires are held further apart than their insulation does. */
  isOpen?: boolean;
}

export interface WindingLine extends Conductor {
  cable: Cable;
  /** Ω, of them all together. */
  z0: number;
}

export interface StockWire extends Conductor {
  wire: Wire;
}

const MOST_STRANDS = { parallel: 4, series: 3 };
const LINES_TRIED = 12;
/** A wide search takes wire between these shares of the usual gauge, and lines within this factor of the optimum Z0. */
const WIDE = { thinnest: 0.22, thickest: 2.2, z0: 1.6 };
/** A coax is about as sturdy as a wire of this share of its thickness. */
const COAX_GAUGE = 0.36;

/** In m: the wire that builders use at a power, which is about 24 AWG at 10 W, 18 AWG at 150 W and 14 AWG at 1 kW. */
export const usualGauge = ({ power = 3 }: Goal): number => 0.26e-3 * Math.max(0.15, power) ** 0.27;

const mayUse = ({ inventory, mayBuy }: Goal, name: string): boolean =>
  !inventory.conductors.size || Boolean(mayBuy) || inventory.conductors.has(name);

/** The library's, and those of the user's own that are in the inventory. */
const stockOf = <Kind extends 'cable' | 'wire'>({ house, inventory }: Goal, kind: Kind): [string, Contents[Kind]][] => [
  ...house.withLibrary(kind, (name) => inventory.conductors.has(name)),
];

/** The conductor alone, then in parallel and in series. Stacked coax would put the signal on the outside of the upper shields. */
function inMultiples(conductor: WindingLine): WindingLine[] {
  const conductors = [conductor];
  for (let count = 2; count <= MOST_STRANDS.parallel; count++) {
    if (
      ![...libraryParts('cable').values()].some(
        ({ parallel }) => parallel?.strand.name === conductor.name && parallel.count === count,
      )
    )
      conductors.push({ ...conductor, count, strands: count, z0: conductor.z0 / count });
    if (count <= MOST_STRANDS.series && !conductor.cable.kind.shielded)
      conductors.push({ ...conductor, count, strands: count, z0: conductor.z0 * count, series: true });
  }
  return conductors;
}

/** One length of a cable or wire, which is bought by the same name. */
function single(name: string, outline: Outline, gauge: number): Conductor {
  return { name, count: 1, series: false, strands: 1, outline, bought: { name, lengths: 1 }, gauge };
}

function lineOf(name: string, cable: Cable, { outline, wireDiameter } = cable): WindingLine {
  const { kind } = cable;
  const gauge = (!kind.shielded && wireDiameter) || COAX_GAUGE * outline.thickness;
  return { ...single(name, outline, gauge), kind, cable, z0: nominalImpedance(cable) };
}

function cableLines(name: string, cable: Cable, goal: Goal): WindingLine[] {
  const { strand = cable, count = 1 } = cable.parallel ?? {};
  const { name: base = name, listing: { supply, insulation, construction, suits = Number.POSITIVE_INFINITY } = {} } =
    strand;
  const owned = [name, base].find((known) => goal.inventory.conductors.has(known));
  const isUnsuited = (goal.power ?? 0) > suits && !goal.isWide;
  if (!owned && (supply === 'generic' || isUnsuited || !mayUse(goal, base))) return [];
  const isSoft = insulation === 'foam' || insulation === 'airspaced';
  const line: WindingLine = {
    ...lineOf(name, cable, strand),
    bought: { name: owned ?? base, lengths: 1 },
    strands: count,
    stiff: construction === 'semirigid' || (isSoft && !owned && !goal.isWide),
    isSoft,
    isHandMade: supply === 'handmade',
  };
  return cable.parallel ? [line] : inMultiples(line);
}

/** Enamelled and PTFE wire of the gauge that suits the power, and some thinner, after any that the inventory has. */
export function wiresFor(goal: Goal): StockWire[] {
  const wires = stockOf(goal, 'wire').map(([name, wire]): StockWire => {
    const { diameter: gauge, insulated = gauge } = wire;
    return { ...single(name, { width: insulated, thickness: insulated }, gauge), wire };
  });
  const nearest = (kind: RegExp, share: number): StockWire => {
    const distance = ({ gauge }: StockWire): number => Math.abs(Math.log(gauge / (share * usualGauge(goal))));
    return wires.filter(({ name }) => kind.test(name)).reduce((a, b) => (distance(b) < distance(a) ? b : a));
  };
  const enamelled = /^AWG\d[02468]$/;
  const usual = [
    nearest(enamelled, 1.1),
    nearest(enamelled, 0.65),
    nearest(/^PTFE\d\d$/, 1),
    nearest(/^PTFE\d\dThick$/, 0.8),
  ];
  const owned = wires.filter(({ name }) => goal.inventory.conductors.has(name));
  const isInReach = ({ name, gauge }: StockWire): boolean =>
    (enamelled.test(name) || /^PTFE\d\d(Thick)?$/.test(name)) &&
    gauge >= WIDE.thinnest * usualGauge(goal) &&
    gauge <= WIDE.thickest * usualGauge(goal);
  const wider = [nearest(enamelled, 0.4), nearest(/^PTFE\d\d$/, 0.55), ...wires.filter(isInReach)];
  const bought = goal.isWide ? [...usual, ...wider] : usual;
  return [...new Set([...owned, ...bought.filter(({ name }) => mayUse(goal, name))])];
}

/** So many wires, side by side and touching. */
export function bundleOf({ house }: Goal, { name }: StockWire, count: number): WindingLine {
  const definition = `bundle(wire = ${name}, count = ${count}, lay = flat)`;
  const imports = house.imported('', name);
  const cable = imports ? (house.programOf(imports).evaluate(definition, 'cable').value as Cable) : cableOf(definition);
  return { ...lineOf(`${name.replaceAll('.', '_')}x${count}`, cable), definition, bought: { name, lengths: count } };
}

function pairLines(goal: Goal): WindingLine[] {
  const thinnest = usualGauge(goal) * (goal.isWide ? WIDE.thinnest : 1 / 3);
  const spaced = spacedPairs(optimumImpedance(goal), thinnest).flatMap(({ wire, ...pair }) =>
    mayUse(goal, wire)
      ? [
          {
            ...lineOf(pair.name, cableOf(pair.definition)),
            ...pair,
            bought: { name: wire, lengths: 2 },
            isHandMade: true,
          },
        ]
      : [],
  );
  return [...wiresFor(goal).flatMap((wire) => inMultiples(bundleOf(goal, wire, 2))), ...spaced];
}

/** In Ω. Nobody lays more than two open pairs side by side for a Z0 that one cable has. */
const LOWEST_SINGLE_LINE = 35;

const allLines = (goal: Goal): WindingLine[] =>
  [...stockOf(goal, 'cable').flatMap(([name, cable]) => cableLines(name, cable, goal)), ...pairLines(goal)].filter(
    ({ kind, count, series }) => kind?.shielded || series || count <= 2 || optimumImpedance(goal) < LOWEST_SINGLE_LINE,
  );

/** The lines nearest to the optimum Z0 and not far from the usual gauge, with single cables ahead of several. */
function nearestLines(goal: Goal): WindingLine[] {
  const isPtfe = (name: string): boolean =>
    (goal.house.partCalled('cable', name) ?? goal.house.partCalled('wire', name))?.listing?.insulation === 'ptfe';
  const distance = ({ z0, strands, count, gauge, bought, stiff }: WindingLine): number =>
    Math.abs(Math.log(z0 / optimumImpedance(goal))) +
    0.08 * Math.abs(Math.log((gauge * Math.sqrt(strands)) / usualGauge(goal))) +
    0.1 * (strands - 1) +
    0.02 * (count - 1 + Number(Boolean(stiff))) +
    (goal.inventory.conductors.has(bought.name) ? -0.3 : 0) +
    // Of cables that are alike, PTFE stands the most heat, and RG400's stranded centre the most bending.
    (bought.name === 'RG400' ? -0.01 : isPtfe(bought.name) ? 0 : 0.02);
  const seen = new Set<string>();
  const isFresh = ({ z0, strands, stiff, kind, outline, bought }: WindingLine): boolean => {
    const owned = goal.inventory.conductors.has(bought.name) && bought.name;
    const key = [
      Math.round(z0),
      strands,
      stiff,
      kind?.name,
      Math.round(2 * Math.log2(outline.thickness)),
      owned,
    ].join();
    return !seen.has(key) && Boolean(seen.add(key));
  };
  return allLines(goal)
    .sort((a, b) => distance(a) - distance(b))
    .filter(isFresh)
    .slice(0, LINES_TRIED);
}

/** The nearest lines and, in a wide search, the inventory's and every other whose Z0 is about as near. */
export function linesFor(goal: Goal): WindingLine[] {
  const usual = nearestLines({ ...goal, isWide: false });
  if (!goal.isWide) return usual;
  const lines = allLines(goal);
  const mismatch = ({ z0 }: WindingLine): number => Math.abs(Math.log(z0 / optimumImpedance(goal)));
  const most = Math.min(...lines.map(mismatch)) + Math.log(WIDE.z0);
  const isUsual = ({ name, count, series }: WindingLine): boolean =>
    usual.some((line) => line.name === name && line.count === count && line.series === series);
  return lines.filter(
    (line) => mismatch(line) <= most || isUsual(line) || goal.inventory.conductors.has(line.bought.name),
  );
}
