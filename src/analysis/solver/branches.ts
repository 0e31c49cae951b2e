import type { Complex } from 'complex.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Parts, Port } from '../../model/circuit/design.js';
import type { Medium } from '../../model/physics/cable.js';
import { LAW_WIDTH, type Law, type LineModes, seriesLaw } from './laws.js';

/** A node's index and a weight. Ground has no index, and no tap. */
export type Tap = readonly [node: number, weight: number];

export type BranchRole =
  /** Each of a line's differential modes, in turn. Voltages V1 + V2 and V1 − V2; the currents into its ends are Ie ± Io. */
  | 'even'
  | 'odd'
  /** The same two modes of an outer line, or of each section of one. */
  | 'outer'
  /** Half the DC resistance of a coax shield, or of a bundle's wire. They come by end, and then by conductor. */
  | 'shield'
  /** Rcm and Lac. Its current is the winding's, and its voltage leaves out the core's. */
  | 'common'
  /** One of a laid coil's inner modes, by which its current varies from turn to turn. */
  | 'inner'
  | 'cp'
  /** One turn on a core: volts per turn, and ampere-turns. Those of its flux profiles follow. */
  | 'core'
  /** A parasitic that a layout predicts: leakage inductance or capacitance. It has no loss. */
  | 'stray'
  | 'lumped'
  /** One port of a measured block. */
  | 'block'
  /** A port's termination; its current flows out of the plus node. */
  | 'port'
  /** A balanced termination's path to ground. */
  | 'port-common';

/**
 * Everything in a design is made of these. A branch's voltage is the weighted sum of its taps' node voltages, and its
 * current is drawn from each of those nodes in the same weights, so every branch takes Re(u·i*).
 */
export interface Branch {
  owner: Parts[keyof Parts][number] | Port;
  role: BranchRole;
  taps: Tap[];
  /** Where its constitutive law's four numbers are written. */
  slot: number;
  /** Other branches whose voltage and current are in its law too, each with four numbers of its own. */
  couplings?: { other: Branch; slot: number }[];
}

/** By port name: the impedance in Ω, at f in Hz, that takes the place of the port's own. */
export type Loads = Record<string, (f: number) => Complex>;

export interface BranchOptions {
  loads?: Loads;
  /** Stands in for each exact line, to see what an approximation of it does to the whole design. */
  lineModes?: (medium: Medium, length: number) => LineModes;
}

export const scaled = (taps: Tap[], factor: number): Tap[] =>
  factor ? taps.map(([node, weight]) => [node, weight * factor]) : [];
export const minus = (first: Tap[], second: Tap[]): Tap[] => [...first, ...scaled(second, -1)];

/** A design as branches and the laws that they obey. Identical parts share one law, which is worked out once. */
export class BranchNetwork {
  readonly branches: Branch[] = [];
  readonly laws: { law: Law; slot: number; constant: boolean }[] = [];
  nodeCount = 0;
  slotCount = 0;
  private readonly nodes = new Map<string, Tap[]>();
  /** By the name of a core or a leakage field, its volts per turn. */
  readonly coreNodes = new Map<string, Tap[]>();
  private readonly sharedSlots = new Map<string, number>();

  constructor(
    references: string[],
    readonly options: BranchOptions,
  ) {
    for (const node of references) this.nodes.set(node, []);
  }

  /** A number for an object, to go in a new law's key: that law's place in the list. */
  readonly numberOf = memoize((_thing: object) => this.laws.length, { key: (thing) => thing });

  /** A node's voltage against ground. */
  node(name: string): Tap[] {
    const taps = this.nodes.get(name) ?? this.newNode();
    this.nodes.set(name, taps);
    return taps;
  }

  newNode(): Tap[] {
    return [[this.nodeCount++, 1]];
  }

  between(plus: string, other: string): Tap[] {
    return minus(this.node(plus), this.node(other));
  }

  slotOf(key: string, makeLaw: () => Law, { modes = 1, constant = false } = {}): number {
    let slot = this.sharedSlots.get(key);
    if (slot === undefined) {
      slot = this.slotCount;
      this.slotCount += modes * LAW_WIDTH;
      this.sharedSlots.set(key, slot);
      this.laws.push({ law: makeLaw(), slot, constant });
    }
    return slot;
  }

  series(resistance: number, inductance = 0, capacitance?: number): number {
    const constant = inductance === 0 && capacitance === undefined;
    return this.slotOf(
      `series ${resistance} ${inductance} ${capacitance}`,
      () => seriesLaw(resistance, inductance, capacitance),
      { constant },
    );
  }

  add(owner: Branch['owner'], role: BranchRole, taps: Tap[], slot: number): Branch {
    const merged = new Map<number, number>();
    for (const [node, weight] of taps) merged.set(node, (merged.get(node) ?? 0) + weight);
    const branch = { owner, role, slot, taps: [...merged].filter(([, weight]) => weight !== 0) };
    this.branches.push(branch);
    return branch;
  }
}
