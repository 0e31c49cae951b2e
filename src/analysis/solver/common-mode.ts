import { Complex } from 'complex.js';
import {
  coresOf,
  type Design,
  GROUND,
  type Line,
  type Lumped,
  type Parts,
  type Port,
} from '../../model/circuit/design.js';
import { fromReflection, fromWholeMatrix } from '../../model/circuit/fixture.js';
import { emptyNetwork } from '../../model/circuit/network.js';
import { Solver } from './solver.js';

/** In Ω: of the fixture's ports, and what stands for no path at all. */
const FIXTURE = 50;
const NO_PATH = 1e12;

/** The design with the terminals of each of these ports joined, and a resistor of its z across each other port. */
export function withEndsJoined(design: Design, ends: Port[]): Design {
  const links = design.ports.map((port): Lumped => {
    const { name, plus, minus, z } = port;
    const value = ends.includes(port) ? 0 : z;
    return { kind: 'resistor', name: `across ${name}`, nodes: [plus, minus], value, seriesResistance: 0 };
  });
  return { ...design, lumped: [...design.lumped, ...links] };
}

/** A line's common-mode impedance in Ω at f in Hz, from one end with the other grounded, and with nothing else on its cores. */
export function loneCommonMode(design: Design, line: Line): (f: number) => Complex {
  const nodes = line.nodes.map((_, index) => (index < line.nodes.length / 2 ? 'end' : GROUND));
  const port: Port = { name: 'end', plus: 'end', minus: GROUND, z: FIXTURE, mode: 'unbalanced' };
  const parts: Parts = {
    strays: [],
    windings: [],
    lumped: [],
    blocks: [],
    cores: coresOf(design, line),
    lines: [{ ...line, nodes }],
  };
  const solver = new Solver({ ...design, ...parts, ports: [port], grounded: [] });
  const network = emptyNetwork([port.name], [FIXTURE], [0]);
  return (f) => {
    solver.writeMatrix(f, network.s, 0);
    return fromReflection(network, 0);
  };
}

const touchesGround = ({ plus, minus }: Port): boolean => plus === GROUND || minus === GROUND;

/**
 * The whole part's common-mode impedance in Ω, at f in Hz: from the terminals of one port, joined, to those of another,
 * joined. Other ports keep their impedance, and float. It is the series arm, as an S21 fixture measures it; but where
 * the common mode runs against ground, on an outer line or through a port, it is seen with one end grounded.
 */
export function wholeCommonMode(design: Design, ends: [Port, Port]): (f: number) => Complex {
  const againstGround = ends.some(touchesGround) || design.lines.some(({ outer }) => outer);
  const held = ends.find(touchesGround) ?? ends.find(({ mode }) => mode === 'unbalanced') ?? ends[0];
  const ports = ends
    .filter((port) => !againstGround || port !== held)
    .map((port): Port => ({ ...port, minus: GROUND, z: FIXTURE, mode: 'unbalanced' }));
  const grounded = againstGround && !touchesGround(held) ? [held.minus] : [];
  const solver = new Solver({ ...withEndsJoined(design, ends), ports, grounded });
  const names = ports.map(({ name }) => name);
  const network = emptyNetwork(names, [FIXTURE, FIXTURE], [0]);
  return (f) => {
    solver.writeMatrix(f, network.s, 0);
    const impedance = againstGround ? fromReflection(network, 0) : fromWholeMatrix(network, 0, 'series');
    return impedance.abs() < NO_PATH ? impedance : new Complex(NO_PATH, 0);
  };
}
