import { type Design, GROUND } from '../../model/circuit/design.js';

export interface BenchPort {
  name: string;
  z: number;
  plus: string;
  minus: string;
  /** The resistors that terminate it. */
  resistors: { nodes: [string, string]; value: number }[];
}

/** How a test bench connects a subcircuit. */
export interface Bench {
  /** The bench's node for each pin. */
  nodes: string[];
  ports: BenchPort[];
}

/** `nameOf` gives the bench's name for the node on a pin that isn't grounded. */
export function benchOf(design: Design, nameOf: (pin: string) => string): Bench {
  const nodeOf = (pin: string): string => (pin === GROUND || design.grounded.includes(pin) ? GROUND : nameOf(pin));
  const ports = design.ports.map(({ name, z, mode, ...port }): BenchPort => {
    const [plus, minus] = [nodeOf(port.plus), nodeOf(port.minus)];
    const resistors: BenchPort['resistors'] =
      mode === 'balanced'
        ? [
            { nodes: [plus, GROUND], value: z / 2 },
            { nodes: [minus, GROUND], value: z / 2 },
          ]
        : [{ nodes: [plus, minus], value: z }];
    return { name, z, plus, minus, resistors };
  });
  return { nodes: design.pins.map(nodeOf), ports };
}

/** In A: the current into a terminated port that makes a wave of 1 √W. The wave out of a port is then V/√z, less that one. */
export const driveCurrent = ({ z }: BenchPort): number => 2 / Math.sqrt(z);
