import type { Design } from '../../model/circuit/design.js';
import { type BenchPort, benchOf, driveCurrent } from './bench.js';
import { NetlistEquations, sumOf } from './equations.js';
import { type Netlist, type Primitive, primitivesOf } from './netlist.js';

/** A netlist's S-parameters on its design's bench. It measures the very elements that are written out, with no simulator at hand. */
export class NetlistResponse {
  private readonly equations: NetlistEquations;
  private readonly ports: BenchPort[];

  constructor(netlist: Netlist, design: Design) {
    const nodeOf = (pin: string): string => netlist.pins[design.pins.indexOf(pin)];
    this.ports = benchOf(design, nodeOf).ports;
    const terminations = this.ports
      .flatMap(({ resistors }) => resistors)
      .map((resistor, index): Primitive => ({ kind: 'R', name: `termination ${index}`, ...resistor }));
    this.equations = new NetlistEquations([...primitivesOf(netlist), ...terminations], design.grounded.map(nodeOf));
  }

  /** Writes the S matrix at one frequency into `s`, laid out as a Network's. */
  writeMatrix(f: number, s: Float64Array, start: number): void {
    const { equations, ports } = this;
    equations.tune(f);
    for (const [column, driven] of ports.entries()) {
      const solution = equations.solve(equations.across(driven.plus, driven.minus, driveCurrent(driven)));
      for (const [row, { plus, minus, z }] of ports.entries()) {
        const [wave, offset] = [equations.across(plus, minus, z ** -0.5), start + 2 * (row * ports.length + column)];
        s[offset] = sumOf(wave, solution, 0) - (row === column ? 1 : 0);
        s[offset + 1] = sumOf(wave, solution, 1);
      }
    }
  }
}
