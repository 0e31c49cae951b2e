import { GROUND } from '../../model/circuit/design.js';
import type { Primitive, Section, SectionRole } from './netlist.js';
import { isReservedNode } from './reserved-names.js';

/**
 * In Ω. It stands wherever a design would leave a loop of only inductors and voltage sources, which has no DC solution.
 * It is small enough to move S by a part in a million at 10 Ω.
 */
export const LEAST_RESISTANCE = 1e-5;
/** The share of that resistance which a source in series takes away again, where even so little would show. */
const CANCELLED_SHARE = 0.999;
/** Names are cut to this, so that an element fits on a line. */
const LONGEST_STEM = 20;

/** Something with two ends, waiting to be told its nodes. */
export type Link = (from: string, to: string) => void;

/** A weight on the voltage between two nodes. */
export type Tap = [weight: number, plus: string, minus: string];

/** Makes copies of a branch's current flow elsewhere. */
export interface Meter {
  copy(gain: number, from: string, to: string): void;
}

/** Hands out names that differ even when letter case is ignored. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  claim(wanted: string): string {
    return this.reserve(wanted) ? wanted : this.numbered(wanted);
  }

  numbered(stem: string): string {
    for (;;) {
      const count = (this.counts.get(stem) ?? 0) + 1;
      this.counts.set(stem, count);
      if (this.reserve(`${stem}_${count}`)) return `${stem}_${count}`;
    }
  }

  private reserve(name: string): boolean {
    const key = name.toLowerCase();
    return this.taken.size < this.taken.add(key).size;
  }
}

const unreserved = (node: string): string => (isReservedNode(node) ? `n_${node}` : node);
export const stemOf = (name: string): string => name.replace(/\W/g, '_').slice(-LONGEST_STEM);

/** Collects a netlist's elements in sections, and names them and their nodes after the design's parts. */
export class NetlistWriter {
  readonly sections: Section[] = [];
  /** Nodes that G sources hold, whatever the pins do. */
  readonly heldNodes: string[] = [];
  private readonly nodeNames = new Names();
  private readonly elementNames = new Names();
  private readonly designNodes = new Map<string, string>([[GROUND, GROUND]]);
  private stem = '';

  constructor(
    pins: string[],
    private readonly cancelsLeastResistance: boolean,
  ) {
    // A pin that must be renamed comes last, so that it takes no other pin's name.
    for (const pin of pins.toSorted((a, b) => Number(isReservedNode(a)) - Number(isReservedNode(b))))
      this.designNodes.set(pin, this.claimNode(pin));
  }

  /** The netlist's name for one of the design's nodes. */
  node(name: string): string {
    let node = this.designNodes.get(name);
    if (node === undefined) {
      node = this.claimNode(stemOf(name));
      this.designNodes.set(name, node);
    }
    return node;
  }

  private claimNode(name: string): string {
    return this.nodeNames.claim(unreserved(name));
  }

  /** A new one of `heldNodes`. */
  heldNode(stem = this.stem): string {
    const node = this.nodeNames.numbered(unreserved(stem));
    this.heldNodes.push(node);
    return node;
  }

  newNode(): string {
    return this.nodeNames.numbered(unreserved(this.stem));
  }

  begin(role: SectionRole, owner: string, facts: Section['facts'] = {}): Section {
    const section: Section = { role, facts: { name: owner, ...facts }, elements: [] };
    this.stem = stemOf(owner);
    this.sections.push(section);
    return section;
  }

  /** Adds to the current section. An element with both ends on one node does nothing, and is left out. */
  add(element: Primitive): void {
    if (element.kind !== 'T' && element.nodes[0] === element.nodes[1]) return;
    this.sections[this.sections.length - 1].elements.push(element);
  }

  name(kind: Primitive['kind']): string {
    return this.elementNames.numbered(kind + this.stem);
  }

  passive(kind: 'R' | 'L' | 'C', value: number): Link {
    return (from, to) => this.add({ kind, name: this.name(kind), nodes: [from, to], value });
  }

  /** A voltage of `gain` times that between two other nodes; nothing where that is always zero. */
  voltage(gain: number, plus: string, minus: string): Link | undefined {
    if (gain === 0 || plus === minus) return undefined;
    return (from, to) => this.add({ kind: 'E', name: this.name('E'), nodes: [from, to, plus, minus], value: gain });
  }

  /** A current of `gain` times the voltage between two other nodes. */
  current(gain: number, plus: string, minus: string): Link {
    return (from, to) => {
      if (gain && plus !== minus)
        this.add({ kind: 'G', name: this.name('G'), nodes: [from, to, plus, minus], value: gain });
    };
  }

  /** A resistance that makes no noise, in any simulator. */
  silent(resistance: number): Link {
    return (from, to) => this.current(1 / resistance, from, to)(from, to);
  }

  /** A meter, with the place where it senses the current. */
  ammeter(): Meter & { link: Link } {
    const sense = this.name('V');
    return {
      link: (from, to) => this.add({ kind: 'V', name: sense, nodes: [from, to] }),
      copy: (gain, from, to) => this.add({ kind: 'F', name: this.name('F'), nodes: [from, to], value: gain, sense }),
    };
  }

  /** An ideal transformer to a new node, which stands at a weighted sum of voltages, and whose load they all feel. */
  summed(taps: Tap[]): string {
    const live = taps.filter(([weight, plus, minus]) => weight && plus !== minus);
    if (!live.length) return GROUND;
    const meter = this.ammeter();
    const [sum, loaded] = [this.newNode(), this.newNode()];
    for (const tap of live) meter.copy(...tap);
    this.series(...live.map((tap) => this.voltage(...tap)))(sum, GROUND);
    meter.link(sum, loaded);
    return loaded;
  }

  series(...candidates: (Link | undefined)[]): Link {
    const links = candidates.filter((link) => link !== undefined);
    return (from, to) => {
      let node = from;
      for (const [index, link] of links.entries()) {
        const next = index === links.length - 1 ? to : this.newNode();
        link(node, next);
        node = next;
      }
    };
  }

  parallel(...links: (Link | undefined)[]): Link {
    return (from, to) => {
      for (const link of links) link?.(from, to);
    };
  }

  /** A conductor's resistance, or the least that SPICE needs. */
  conductor(resistance: number): Link {
    if (resistance >= LEAST_RESISTANCE || !this.cancelsLeastResistance)
      return this.passive('R', Math.max(resistance, LEAST_RESISTANCE));
    return (from, to) => {
      const middle = this.newNode();
      this.passive('R', LEAST_RESISTANCE)(from, middle);
      this.voltage(-CANCELLED_SHARE * (1 - resistance / LEAST_RESISTANCE), from, middle)?.(middle, to);
    };
  }

  /** As `passive`, or nothing where the value is zero. */
  unlessZero(kind: 'R' | 'L' | 'C', value: number): Link | undefined {
    return value > 0 ? this.passive(kind, value) : undefined;
  }
}
