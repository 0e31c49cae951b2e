import type { Location } from '../../base/diagnostics/diagnostic.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Cable, Medium, Outline } from '../physics/cable.js';
import type { Band, MagneticPath } from '../physics/core.js';
import type { Shape } from '../physics/shape.js';
import type { StrayMatrices } from '../physics/strays.js';
import type { LayoutName, Placement } from '../physics/turn-places.js';
import type { Wire } from '../physics/wire.js';
import type { MeasuredBlock } from './block.js';
import type { Network } from './network.js';
import type { PowerRequirement, Requirement } from './requirement.js';

/** SPICE's ground. */
export const GROUND = '0';

/** As a designer writes it. */
export const nodeText = (node: string): string => (node === GROUND ? 'gnd' : node);

export type PortMode = 'unbalanced' | 'floating' | 'balanced';

interface Element {
  /** As declared, with indices as `t_1` and instances as `choke.t`. */
  name: string;
  at?: Location;
}

export interface Port extends Element {
  plus: string;
  minus: string;
  /** Ω */
  z: number;
  mode: PortMode;
}

/** In Ω: a resistance, a complex impedance, or a one-port measurement such as an antenna's. */
export type Load = number | { re: number; im: number } | Network;

export interface Core extends Element, MagneticPath {
  /** Of one core in the stack. */
  shape?: Shape;
  stack: number;
  origin: 'al' | 'material' | 'measured';
  /** Where the parasitics of what is wound on it are to be predicted. */
  layout?: Layout;
}

export interface Layout {
  /** `auto` is `spread` where the turns fit in one layer, and no prediction where they don't. */
  name: LayoutName | 'auto';
  /** In radians. */
  span: number;
  /** In m, from the core to the conductor. By default it follows from each wire. */
  gap?: number;
  /** Multiplies the air between the core and the insulation, in a Monte Carlo run. */
  looseness?: number;
  /** Stands in for the material's. */
  permittivity?: number;
}

/** The path of a common-mode current: along a line, or through a winding. */
export interface CommonModePath extends Element {
  /** The core's name. */
  core?: string;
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
}

/** The parasitics of everything on one core, by that core's name: leakage inductance and capacitance. */
export interface Strays extends Element, Omit<StrayMatrices, 'proximity'> {
  /** The lines and windings, in the order of the matrices. One whose `lcm` or `cp` is given has zeros in that matrix. */
  paths: string[];
  /** The same matrices as parts with positive values. Each field is wound on as a core is, with one turn's inductance in H. */
  fields: { name: string; inductance: number }[];
  /** Each in F, across a weighted sum of node voltages. */
  capacitors: { value: number; taps: [node: string, weight: number][] }[];
}

export interface Line extends CommonModePath {
  kind: 'line';
  /** Each conductor's first end, and then each one's second: a1, b1, a2, b2. In coax, a is the centre and b the shield. */
  nodes: string[];
  cable: Cable;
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

/** A transformer with every instance and loop expanded: plain data, in SI units. */
export interface Design extends Parts {
  name: string;
  band: Band;
  pins: string[];
  ports: Port[];
  /** From `load` statements, with the text as it was written. */
  loads?: { port: string; text: string; load: Load }[];
  /** Nodes that a test bench grounds. */
  grounded: string[];
  requirements: Requirement[];
  powerRequirements?: PowerRequirement[];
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

/** Each core's lines and windings, by the core's name. */
export function windingsByCore(design: Design): Map<string, Path[]> {
  const wound = new Map<string, Path[]>(design.cores.map(({ name }) => [name, []]));
  for (const path of pathsOf(design)) if (path.core) wound.get(path.core)?.push(path);
  return wound;
}

/** A search for each line's core would take the square of a long stack's length. */
const coresByName = memoize((cores: Core[]) => new Map(cores.map((core) => [core.name, core])), {
  key: (cores) => cores,
});

export const coreOf = ({ cores }: Design, { core }: CommonModePath): Core | undefined =>
  core === undefined ? undefined : coresByName(cores).get(core);

export function outlineOf(path: Path): Outline | undefined {
  if (isLine(path)) return path.cable.outline;
  const diameter = path.wire?.insulated ?? path.wire?.diameter;
  return diameter === undefined ? undefined : { width: diameter, thickness: diameter };
}
