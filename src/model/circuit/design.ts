import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Cable, Medium, Outline } from '../physics/cable.js';
import type { Band } from '../physics/core.js';
import type { StrayMatrices } from '../physics/strays.js';
import type { Placement } from '../physics/turn-places.js';
import type { Wire } from '../physics/wire.js';
import type { MeasuredBlock } from './block.js';
import type { Core, Element, Layout } from './core-part.js';
import { asOneCore } from './joined-cores.js';
import type { Network } from './network.js';
import type { Rating } from './rating.js';
import type { PowerRequirement, Requirement } from './requirement.js';

export type { Core, Layout };

/** SPICE's ground. */
export const GROUND = '0';

/** As a designer writes it. */
export const nodeText = (node: string): string => (node === GROUND ? 'gnd' : node);

export type PortMode = 'unbalanced' | 'floating' | 'balanced';

export interface Port extends Element {
  plus: string;
  minus: string;
  /** Ω */
  z: number;
  mode: PortMode;
}

/** In Ω: a resistance, a complex impedance, or a one-port measurement such as an antenna's. */
export type Load = number | { re: number; im: number } | Network;

/** The path of a common-mode current: along a line, or through a winding. */
export interface CommonModePath extends Element {
  /** The core's name. Of several, this is the one with a layout, or else the first in the alphabet. */
  core?: string;
  /** The other cores that every turn passes through. */
  furtherCores?: string[];
  /** Negative for the opposite sense. */
  turns: number;
  /** H: Trask's Lac, which on a core is the leakage. */
  lac: number;
  /** Ω */
  rcm: number;
  /** F, across the common-mode voltage. */
  cp: number;
  /** m, with the leads. */
  length: number;
  /** m: how much of that is off the core. */
  leads: number;
  /** Which of `lac` and `cp` the designer gave, so that no prediction takes their place. */
  stated: { lac: boolean; cp: boolean };
  /** Lines and windings are laid in this order, which is the one that they were declared in. */
  order: number;
  placement?: Placement;
  /** The line that a cable's outside forms against ground. It takes the place of `lac`. */
  outer?: Medium;
  /** m, the diameter of an air-wound coil. */
  former?: number;
  /** What a layout predicts for it. `lac` is then its own entry in the leakage matrix. */
  laid?: Laid;
}

interface Laid {
  /** What the prediction took the place of. */
  unpredicted: Pick<CommonModePath, 'lac' | 'cp'>;
  /** In H: the part of `lac` that it shares with no other path. The rest is its turns on the leakage fields. */
  ownInductance: number;
  links: [field: string, turns: number][];
  /** In F: the series arm of its capacitances as a π, which may be negative. It is part of the core's `Strays`. */
  across: number;
  /** The factor by which proximity effect raises its skin resistance. */
  proximity: number;
  modes: InnerMode[];
  /** Its own part of the core's matrices: among its current and its modes, and among its two ends and its modes. */
  own: Pick<StrayMatrices, 'leakage' | 'capacitance'>;
}

/**
 * One way in which a coil's current and voltage depart from even along it. It is a winding with no turns on the core, from
 * a node of its own to ground, which links the leakage fields. The core's stray capacitors reach that node.
 */
interface InnerMode extends Pick<Laid, 'ownInductance' | 'links'> {
  node: string;
  /** In Hz, where it would resonate alone, and in Ω, the copper's resistance there. */
  frequency: number;
  resistance: number;
}

/** The parasitics of everything on one core, by that core's name: leakage inductance and capacitance. */
export interface Strays extends Element, Omit<StrayMatrices, 'proximity'> {
  /** The lines and windings, in the order of the matrices. One whose `lcm` or `cp` is given has zeros in that matrix. */
  paths: string[];
  /** The same matrices and the paths' inner modes, as parts with positive values. Each field is wound on as a core is, with one turn's inductance in H. */
  fields: { name: string; inductance: number }[];
  /** Each in F, across a weighted sum of node voltages. */
  capacitors: { value: number; taps: [node: string, weight: number][] }[];
}

export interface Line extends CommonModePath {
  kind: 'line';
  /** Each conductor's first end, and then each one's second: a1, b1, a2, b2. In coax, a is the centre and b the shield. */
  nodes: string[];
  cable: Cable;
  /** Where its cores are spread along its outer line: the share of its length that they cover, and each slice's turns. */
  slices?: { covered: number; links: [name: string, turns: number][][] };
}

export interface Winding extends CommonModePath {
  kind: 'winding';
  nodes: [string, string];
  core: string;
  /** Absent for an ideal winding. */
  wire?: Wire;
}

export interface Lumped extends Element {
  kind: 'resistor' | 'capacitor' | 'inductor';
  nodes: [string, string];
  /** Ω, F or H */
  value: number;
  /** Ω, from `q`. */
  seriesResistance: number;
  /** A capacitor's `vmax` in V peak and `imax` in A rms, or a resistor's `pmax` in W. */
  ratings?: { vmax?: number; imax?: number; pmax?: number };
}

/** A design's parts, by kind. The type checker asks for a new kind's line in each `PartTable` and `ofEveryKind`. */
export interface Parts {
  cores: Core[];
  strays: Strays[];
  lines: Line[];
  windings: Winding[];
  lumped: Lumped[];
  blocks: MeasuredBlock[];
}

/** Everything that has nodes, ports aside. */
export type Part = Extract<Parts[keyof Parts][number], { nodes: string[] }>;
export type Path = Extract<Part, CommonModePath>;

/** One list, from one for each kind of part. */
export const ofEveryKind = <T>(lists: Record<keyof Parts, T[]>): T[] => ([] as T[]).concat(...Object.values(lists));

/** The lines and then the windings: of a design, or of results that are listed as its parts are. */
export const pathsOf = <L, W>({ lines, windings }: { lines: L[]; windings: W[] }): (L | W)[] =>
  ofEveryKind<L | W>({ cores: [], strays: [], lines, windings, lumped: [], blocks: [] });

export const partsOf = ({ lines, windings, lumped, blocks }: Parts): Part[] =>
  ofEveryKind<Part>({ cores: [], strays: [], lines, windings, lumped, blocks });

/** What one side does with each kind of part. It takes the kinds in the order in which they are listed. */
export type PartTable<Side> = { [Kind in keyof Parts]: (side: Side, part: Parts[Kind][number]) => void };

export function placeParts<Side>(table: PartTable<Side>, side: Side, parts: Parts): void {
  const placeAll = <Kind extends keyof Parts>(kind: Kind): void => {
    for (const part of parts[kind]) table[kind](side, part);
  };
  for (const kind of Object.keys(table) as (keyof Parts)[]) placeAll(kind);
}

/** What clips, a board or a box add to a part: the largest values that a build may have. Each runs from zero. */
export interface Mounting {
  /** In H, in the lead to each terminal of a port. */
  leads: number;
  /** In F, from each such terminal to ground. */
  ground: number;
  /** In F, between two ports. */
  across: number;
}

/** A transformer with every instance and loop expanded: plain data, in SI units. */
export interface Design extends Parts {
  name: string;
  band: Band;
  /** In K, where its parts have been taken from 25 °C to another. */
  temperature?: number;
  pins: string[];
  ports: Port[];
  /** From `load` statements, with the text as it was written. */
  loads?: { port: string; text: string; load: Load }[];
  /** As its `band` statement has it, whatever band it is solved in. */
  declaredBand?: Band;
  /** From a `mounting` statement. */
  mounting?: Partial<Mounting>;
  /** In F, in a build of the likely range: what its mounting puts between the first two ports. */
  mountedAcross?: number;
  /** Nodes that a test bench grounds. */
  grounded: string[];
  requirements: Requirement[];
  powerRequirements?: PowerRequirement[];
  rating?: Rating<Load>;
  /** Codes of the warnings that the designer has accepted. */
  allowed: string[];
}

export const isLine = (part: Part): part is Line => part.kind === 'line';
export const isPath = (part: Part): part is Path => part.kind === 'line' || part.kind === 'winding';
export const isLumped = (part: Part): part is Lumped => ['resistor', 'capacitor', 'inductor'].includes(part.kind);
export const isShielded = (path: Path): boolean => isLine(path) && path.cable.kind.shielded;
export const isWound = ({ core, former }: Path): boolean => core !== undefined || former !== undefined;

/** The nodes at its first end, and those at its second. */
export const endsOf = ({ nodes }: Pick<Line, 'nodes'>): string[][] => [
  nodes.slice(0, nodes.length / 2),
  nodes.slice(nodes.length / 2),
];

export const coreNamesOf = ({ core, furtherCores = [] }: CommonModePath): string[] =>
  core === undefined ? [] : [core, ...furtherCores];

/** Each core's lines and windings, by the core's name. */
export function windingsByCore(design: Design): Map<string, Path[]> {
  const wound = new Map<string, Path[]>(design.cores.map(({ name }) => [name, []]));
  for (const path of pathsOf(design)) for (const name of coreNamesOf(path)) wound.get(name)?.push(path);
  return wound;
}

/** Gives one name for all the cores that windings tie together, from the name of any of them. */
export function coreGroups(design: Design): (core: string) => string {
  const joined = new DisjointSets<string>();
  for (const path of pathsOf(design)) joined.join(coreNamesOf(path));
  return (core) => joined.find(core);
}

/** A search for each line's core would take the square of a long stack's length. */
const coresByName = memoize((cores: Core[]) => new Map(cores.map((core) => [core.name, core])), {
  key: (cores) => cores,
});

export const coresOf = ({ cores }: Design, path: CommonModePath): Core[] =>
  coreNamesOf(path).flatMap((name) => coresByName(cores).get(name) ?? []);

/** What a path is wound on: its core, or its several cores as one. */
export function coreOf(design: Design, path: CommonModePath): Core | undefined {
  const cores = coresOf(design, path);
  return cores.length ? asOneCore(cores) : undefined;
}

export function outlineOf(path: Path): Outline | undefined {
  if (isLine(path)) return path.cable.outline;
  const diameter = path.wire?.insulated ?? path.wire?.diameter;
  return diameter === undefined ? undefined : { width: diameter, thickness: diameter };
}
