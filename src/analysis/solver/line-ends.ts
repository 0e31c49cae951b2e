import type { Complex } from 'complex.js';
import { groupsOf } from '../../base/numeric/groups.js';
import type { Line } from '../../model/circuit/design.js';
import type { Branch } from './branches.js';
import type { Solver } from './solver.js';

/** The differential voltage at one end of a line, and the current into that end. */
export interface LineEnd {
  voltage: Complex;
  current: Complex;
}

/** Each part's branches. */
export const branchesByOwner = ({ branches }: Solver): Map<Branch['owner'], Branch[]> =>
  new Map(groupsOf(branches, ({ owner }) => owner));

export const inRole = (branches: Branch[], role: Branch['role']): Branch[] =>
  branches.filter((branch) => branch.role === role);

/** Both ends of a line, inner or outer, from its even and odd branches, as the solver was last driven. */
export function lineEnds(solved: Pick<Solver, 'voltage' | 'current'>, even: Branch, odd: Branch): [LineEnd, LineEnd] {
  const [sum, difference] = [solved.voltage(even), solved.voltage(odd)];
  const [alike, opposed] = [solved.current(even), solved.current(odd)];
  return [
    { voltage: sum.add(difference).div(2), current: alike.add(opposed) },
    { voltage: sum.sub(difference).div(2), current: alike.sub(opposed) },
  ];
}

/** The voltage along a line's last conductor. Where the line is short, that is its common-mode voltage. */
export function voltageAlong(solver: Solver, { nodes }: Line): Complex {
  return solver.nodeVoltage(nodes[nodes.length / 2 - 1]).sub(solver.nodeVoltage(nodes[nodes.length - 1]));
}
