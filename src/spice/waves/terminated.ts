import { Matrix } from 'ml-matrix';
import type { BilinearSystem, ComplexMatrix } from '../../base/numeric/state-space.js';
import { dot } from '../../base/numeric/symmetric.js';
import { NetlistEquations, sumOf, type Terms } from '../netlist/equations.js';
import type { Primitive } from '../netlist/netlist.js';
import type { WavePort } from '../plain/wave-elements.js';

/** A passive netlist whose energy is all in its L and C. */
export interface Network {
  elements: Primitive[];
  ports: WavePort[];
  /** Nodes whose voltages are wanted too. */
  probes: string[];
  /** One node of each part that floats. It may be taken as ground, since no current can flow there. */
  references: string[];
}

/** What a wave of 1 √W into each port in turn gives, at one frequency. */
export interface Snapshot {
  /** The waves that leave the ports, and then the probes' volts. */
  response: ComplexMatrix;
  /** The real and imaginary parts of each state vector: √C·V and √L·I for every element, whose square is twice its energy. */
  states: Float64Array[];
}

/** A network with every port terminated. */
export class TerminatedNetwork {
  readonly ports: number;
  private readonly equations: NetlistEquations;
  private readonly drives: Terms[];
  private readonly outputs: Terms[];
  private readonly stores: { state: Terms; sign: number }[];

  constructor({ elements, ports, probes, references }: Network) {
    const terminations = ports.map(
      ({ plus, minus, z }): Primitive => ({ kind: 'R', name: `termination ${plus}`, nodes: [plus, minus], value: z }),
    );
    const equations = new NetlistEquations([...elements, ...terminations], references);
    const waves = (scale: number): Terms[] =>
      ports.map(({ plus, minus, z }) => equations.across(plus, minus, scale / Math.sqrt(z)));
    this.ports = ports.length;
    this.equations = equations;
    this.drives = waves(2);
    this.outputs = [...waves(1), ...probes.map((node) => equations.across(node))];
    this.stores = elements.flatMap((element) => {
      if (element.kind !== 'C' && element.kind !== 'L') return [];
      const root = Math.sqrt(element.value);
      return element.kind === 'C'
        ? [{ state: equations.across(element.nodes[0], element.nodes[1], root), sign: 1 }]
        : [{ state: equations.through(element.name, root), sign: -1 }];
    });
  }

  snapshot(f: number): Snapshot {
    const { equations, outputs } = this;
    equations.tune(f);
    const solutions = this.drives.map((drive) => (f ? equations.solve(drive) : equations.solveClosely(drive, 0)));
    const part = (which: number): number[][] =>
      outputs.map((output, row) =>
        solutions.map((solution, port) => sumOf(output, solution, which) - (!which && row === port ? 1 : 0)),
      );
    return {
      response: { re: part(0), im: part(1) },
      states: solutions.flatMap((solution) => [this.stateOf(solution, 0), this.stateOf(solution, 1)]),
    };
  }

  /**
   * The network on orthonormal state vectors. Under the bilinear transform each L and C is one more port, with the waves
   * (centre ∓ s)·state/(2√centre), as in a wave digital filter. The rest is resistors and lossless couplings, so its
   * scattering matrix lengthens no vector, and nor does a projection of it.
   */
  projected(basis: Float64Array[], centre: number): BilinearSystem {
    const { equations, stores, outputs } = this;
    const root = Math.sqrt(centre);
    equations.tune(0, centre);
    const sourcesOf = (vector: Float64Array): Terms =>
      stores.flatMap(
        ({ state, sign }, index): Terms =>
          state.map(([unknown, weight]) => [unknown, 2 * root * sign * weight * vector[index]]),
      );
    const columns = [...basis, ...this.drives].map((input, index) => {
      const solution = equations.solveClosely(Array.isArray(input) ? input : sourcesOf(input), centre);
      const state = this.stateOf(solution, 0);
      const column = [
        ...basis.map((vector) => root * dot(vector, state)),
        ...outputs.map((output) => sumOf(output, solution, 0)),
      ];
      column[index] -= 1;
      return column;
    });
    return { matrix: new Matrix(columns).transpose(), states: basis.length, centre };
  }

  private stateOf(solution: Float64Array, part: number): Float64Array {
    const { stores } = this;
    const state = new Float64Array(stores.length);
    for (let index = 0; index < state.length; index++) state[index] = sumOf(stores[index].state, solution, part);
    return state;
  }
}
