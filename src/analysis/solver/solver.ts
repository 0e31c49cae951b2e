import { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import { sweepSmooth } from '../../base/numeric/smooth-sweep.js';
import { SparseSystem } from '../../base/numeric/sparse-system.js';
import type { Design } from '../../model/circuit/design.js';
import { emptyNetwork, type Network } from '../../model/circuit/network.js';
import type { Branch, BranchNetwork, BranchOptions, Loads, Tap } from './branches.js';
import { CURRENT_SCALE, type Law } from './laws.js';
import { branchNetworkOf } from './parts/index.js';

/** A matrix entry that changes with frequency: its offset, the offset of its law's p or q, and a weight. */
interface Stamp {
  target: number;
  source: number;
  weight: number;
}

/** A source on one port: the port's index, and its incident wave in √W. */
export interface Source {
  port: number;
  wave: Complex;
}

/** A design on a test bench, whether solved or simulated. See Solver for the methods. */
export interface Probe {
  readonly design: Design;
  readonly loads?: Loads;
  tune(f: number): void;
  drive(port: number): void;
  wave(port: number, driven: number): Complex;
  nodeVoltage(node: string): Complex;
}

/**
 * Solves a design in the frequency domain, on exact lines, by modified nodal analysis. The unknowns are the node
 * voltages, then the branch currents. Call `tune`, then `drive`, and read any of them; or call `sweep`.
 */
export class Solver {
  readonly branches: readonly Branch[];
  private readonly network: BranchNetwork;
  private readonly system: SparseSystem;
  private readonly values: Float64Array;
  private readonly lawValues: Float64Array;
  private readonly changingLaws: { law: Law; slot: number }[];
  private readonly stamps: Stamp[] = [];
  /** These may share an entry with another stamp, since a block's ports may share a node. */
  private readonly couplings: Stamp[] = [];
  private readonly unknownOf = new Map<Branch, number>();
  private readonly ports: { unknown: number; slot: number; load?: (f: number) => Complex }[];
  /** √R of each port's termination, which relates its waves to its current. */
  private readonly rootResistances: Float64Array;
  private readonly solution: Float64Array;

  constructor(
    readonly design: Design,
    options: BranchOptions = {},
  ) {
    this.network = branchNetworkOf(design, options);
    const { branches, nodeCount, slotCount, laws } = this.network;
    const system = new SparseSystem(
      nodeCount + branches.length,
      branches.flatMap(({ role }, index) => (role === 'port' ? [nodeCount + index] : [])),
    );
    const constantSlots = new Set(laws.filter(({ constant }) => constant).map(({ slot }) => slot));
    const lawValues = new Float64Array(slotCount);
    for (const { law, slot, constant } of laws) if (constant) law(1, lawValues, slot);

    const fixed: [offset: number, value: number][] = [];
    for (const [index, branch] of branches.entries()) this.unknownOf.set(branch, nodeCount + index);
    for (const [index, branch] of branches.entries()) {
      const unknown = nodeCount + index;
      const stamp = (column: number, source: number, weight: number): void => {
        const target = system.entry(unknown, column);
        if (constantSlots.has(branch.slot)) fixed.push([target, weight * lawValues[source]]);
        else this.stamps.push({ target, source, weight });
      };
      stamp(unknown, branch.slot + 2, -1);
      for (const [node, weight] of branch.taps) {
        fixed.push([system.entry(node, unknown), weight]);
        stamp(node, branch.slot, weight);
      }
      for (const { other, slot } of branch.couplings ?? []) {
        const couple = (column: number, source: number, weight: number): number =>
          this.couplings.push({ target: system.entry(unknown, column), source, weight });
        couple(this.unknownOf.get(other) as number, slot + 2, -1);
        for (const [node, weight] of other.taps) couple(node, slot, weight);
      }
    }
    this.values = system.createValues();
    for (const [offset, value] of fixed) this.values[offset] = value;

    this.branches = branches;
    this.system = system;
    this.lawValues = lawValues;
    this.changingLaws = laws.filter(({ constant }) => !constant);
    const loads = new Map(Object.entries(options.loads ?? {}));
    this.ports = branches
      .filter(({ role }) => role === 'port')
      .map((branch) => ({
        unknown: this.unknownOf.get(branch) as number,
        slot: branch.slot,
        load: loads.get(branch.owner.name),
      }));
    this.rootResistances = Float64Array.from(design.ports, ({ z }) => Math.sqrt(z));
    this.solution = new Float64Array(2 * system.size);
  }

  /** Sets the frequency, in Hz. */
  tune(f: number): void {
    const { values, lawValues, ports } = this;
    for (const { law, slot } of this.changingLaws) law(f, lawValues, slot);
    for (const { target } of this.couplings) values.fill(0, target, target + 2);
    for (const { target, source, weight } of this.stamps) {
      values[target] = weight * lawValues[source];
      values[target + 1] = weight * lawValues[source + 1];
    }
    for (const { target, source, weight } of this.couplings) {
      values[target] += weight * lawValues[source];
      values[target + 1] += weight * lawValues[source + 1];
    }
    for (let port = 0; port < ports.length; port++) {
      const { load } = ports[port];
      if (load) this.rootResistances[port] = Math.sqrt(Math.max(0, load(f).re));
    }
    if (!this.system.factor(values)) fail('unsolvable', { frequency: f });
  }

  /** Sends 1 W of available power into a port, by its index. Voltages and currents are then rms. */
  drive(port: number): void {
    this.system.solveSource(this.ports[port].unknown, this.generator(port), this.solution, false);
  }

  /** As `drive`, from several ports at once. It gives the wave that returns to each source. */
  driveAll(sources: Source[]): Complex[] {
    const rightSide = new Float64Array(this.solution.length);
    for (const { port, wave } of sources)
      rightSide.set(wave.mul(this.generator(port)).toVector(), 2 * this.ports[port].unknown);
    this.system.solve(rightSide, this.solution);
    return sources.map(({ port, wave }) => this.wave(port).add(wave));
  }

  /** The power wave out of a port, which for 1 W into `driven` is their S-parameter. */
  wave(port: number, driven?: number): Complex {
    const scale = this.rootResistances[port] / CURRENT_SCALE;
    const offset = 2 * this.ports[port].unknown;
    return new Complex(this.solution[offset] * scale + (port === driven ? 1 : 0), this.solution[offset + 1] * scale);
  }

  voltage(branch: Branch): Complex {
    return this.sum(branch.taps);
  }

  current(branch: Branch): Complex {
    return this.sum([[this.unknownOf.get(branch) as number, 1 / CURRENT_SCALE]]);
  }

  /** In W: Re(u·i*) over some branches. Rounding can leave a lossless part a hair below zero. */
  powerInto(branches: Branch[]): number {
    let sum = 0;
    for (const branch of branches) {
      const [u, i] = [this.voltage(branch), this.current(branch)];
      sum += u.re * i.re + u.im * i.im;
    }
    return Math.max(0, sum);
  }

  /** Against ground, for a node that a port or a part is on. */
  nodeVoltage(node: string): Complex {
    return this.sum(this.network.node(node));
  }

  /** Writes the S matrix at one frequency into `s`, laid out as a Network's. */
  writeMatrix(f: number, s: Float64Array, start: number): void {
    const { ports, solution, rootResistances } = this;
    const count = ports.length;
    this.tune(f);
    for (let column = 0; column < count; column++) {
      this.system.solveSource(ports[column].unknown, this.generator(column), solution, true);
      for (let row = 0; row < count; row++) {
        const scale = rootResistances[row] / CURRENT_SCALE;
        const offset = start + 2 * (row * count + column);
        s[offset] = solution[2 * ports[row].unknown] * scale + (row === column ? 1 : 0);
        s[offset + 1] = solution[2 * ports[row].unknown + 1] * scale;
        if (!Number.isFinite(s[offset] + s[offset + 1])) fail('unsolvable', { frequency: f });
      }
    }
  }

  /** S-parameters of the design's ports. A loaded port's are power waves referred to its load. */
  sweep(frequencies: number[], onProgress?: Progress): Network {
    const { ports } = this.design;
    const network = emptyNetwork(
      ports.map(({ name }) => name),
      ports.map(({ z }) => z),
      frequencies,
    );
    // A measured load has corners, which may lie between any nodes.
    const isSmooth = this.ports.every(({ load }) => !load);
    sweepSmooth((f, s, start) => this.writeMatrix(f, s, start), frequencies, network.s, { isSmooth, onProgress });
    return network;
  }

  /** The right side for 1 W of available power: 2·√R volts in series with the port's termination. */
  private generator(port: number): number {
    return this.lawValues[this.ports[port].slot] * 2 * this.rootResistances[port];
  }

  private sum(taps: readonly Tap[]): Complex {
    let [re, im] = [0, 0];
    for (const [unknown, weight] of taps) {
      re += weight * this.solution[2 * unknown];
      im += weight * this.solution[2 * unknown + 1];
    }
    return new Complex(re, im);
  }
}
