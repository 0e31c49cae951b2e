import { Complex } from 'complex.js';
import { partsOf } from '../../model/circuit/design.js';
import type { Branch } from '../solver/branches.js';
import type { Solver } from '../solver/solver.js';

/** A source on one port: the port's index, and its wave as a share of 1 W, in √W. */
export interface Source {
  port: number;
  wave: Complex;
}

/** A circuit's rms voltages and currents, as it is driven. */
export type Probe = Pick<Solver, 'voltage' | 'current' | 'nodeVoltage'>;

/** Drives a tuned solver from all of the sources at once. `returned` is the wave that comes back to each. */
export function driven(solver: Solver, sources: Source[]): { probe: Probe; returned: Complex[] } {
  if (sources.length === 1) {
    const [{ port }] = sources;
    solver.drive(port);
    return { probe: solver, returned: [solver.wave(port, port)] };
  }
  const nodes = new Set(partsOf(solver.design).flatMap((part) => part.nodes));
  const voltages = new Map<Branch | string, Complex>();
  const currents = new Map<Branch, Complex>();
  let returned = sources.map(() => Complex.ZERO);
  for (const { port, wave } of sources) {
    const add = <Key>(sums: Map<Key, Complex>, key: Key, value: Complex): void => {
      sums.set(key, value.mul(wave).add(sums.get(key) ?? Complex.ZERO));
    };
    solver.drive(port);
    for (const node of nodes) add(voltages, node, solver.nodeVoltage(node));
    for (const branch of solver.branches) {
      add(voltages, branch, solver.voltage(branch));
      add(currents, branch, solver.current(branch));
    }
    returned = returned.map((sum, index) => sum.add(solver.wave(sources[index].port, port).mul(wave)));
  }
  const voltage = (key: Branch | string): Complex => voltages.get(key) as Complex;
  return { probe: { voltage, nodeVoltage: voltage, current: (branch) => currents.get(branch) as Complex }, returned };
}

/** In W: Re(u·i*) over some branches. Rounding can leave a lossless part a hair below zero. */
export function powerTaken(probe: Probe, branches: Branch[]): number {
  let sum = 0;
  for (const branch of branches) {
    const [u, i] = [probe.voltage(branch), probe.current(branch)];
    sum += u.re * i.re + u.im * i.im;
  }
  return Math.max(0, sum);
}
