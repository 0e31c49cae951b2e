import { Complex } from 'complex.js';
import type { Probe } from '../../analysis/solver/solver.js';
import type { Design } from '../../model/circuit/design.js';
import { emptyNetwork, type Network, sOffset } from '../../model/circuit/network.js';
import {
  type Analysis,
  type DrivenBench,
  drivenBenches,
  renderTestCircuit,
  type SubcircuitText,
} from '../netlist/decks.js';
import type { Results, Simulator } from './simulator.js';

/** What ngspice found with each port of a subcircuit driven in turn. */
export class SimulatedBench implements Probe {
  /** Rising, and without repeats. */
  readonly frequencies: number[];
  private readonly points = new Map<number, { voltages: Map<string, ReturnType<Results['voltage']>>; index: number }>();
  private tuned = 0;
  private driven = 0;

  constructor(
    readonly design: Design,
    private readonly benches: DrivenBench[],
    results: Results[],
  ) {
    const nodes = benches.flatMap(({ ports }) => ports.flatMap(({ plus, minus }) => [plus, minus]));
    for (const { sweep, voltage } of results) {
      const voltages = new Map(nodes.map((node) => [node, voltage(node)]));
      for (const [index, f] of sweep.entries()) this.points.set(keyOf(f), { voltages, index });
    }
    this.frequencies = [...this.points.keys()].sort((a, b) => a - b);
  }

  /** Only to a frequency that was simulated. */
  tune(f: number): void {
    const key = keyOf(f);
    this.tuned = this.points.has(key)
      ? key
      : this.frequencies.reduce((best, other) => (Math.abs(other - f) < Math.abs(best - f) ? other : best));
  }

  drive(port: number): void {
    this.driven = port;
  }

  wave(port: number, driven: number): Complex {
    const { plus, minus, z } = this.benches[driven].ports[port];
    return this.voltage(plus)
      .sub(this.voltage(minus))
      .div(Math.sqrt(z))
      .sub(port === driven ? 1 : 0);
  }

  nodeVoltage(node: string): Complex {
    return this.voltage(this.benches[this.driven].nodes[this.design.pins.indexOf(node)]);
  }

  sweep(frequencies: number[]): Network {
    const { ports } = this.design;
    const network = emptyNetwork(
      ports.map(({ name }) => name),
      ports.map(({ z }) => z),
      frequencies,
    );
    for (const [point, f] of frequencies.entries()) {
      this.tune(f);
      for (const row of ports.keys()) {
        for (const column of ports.keys())
          network.s.set(this.wave(row, column).toVector(), sOffset(network, point, row, column));
      }
    }
    return network;
  }

  private voltage(node: string): Complex {
    const point = this.points.get(this.tuned);
    const vector = point?.voltages.get(node);
    return point && vector ? new Complex(vector.re[point.index], vector.im[point.index]) : Complex.ZERO;
  }
}

/** A frequency comes back from a deck with its last digits changed. */
const keyOf = (f: number): number => Number(f.toPrecision(11));

export async function simulateAc(
  simulator: Simulator,
  design: Design,
  subcircuit: SubcircuitText,
  analyses: Analysis[],
): Promise<SimulatedBench> {
  const benches = drivenBenches(design, [...design.ports.keys()]);
  const results = await simulator.run(renderTestCircuit(subcircuit, benches, { kind: 'ac' }), analyses);
  return new SimulatedBench(design, benches, results);
}

export const atFrequency = (f: number): Analysis => ({
  kind: 'ac',
  scale: 'lin',
  points: 1,
  band: { low: f, high: f },
});
