import { groupsOf } from '../../base/numeric/groups.js';
import type { LineEnd } from '../../model/physics/standing-wave.js';
import type { Branch } from './branches.js';
import type { Solver } from './solver.js';

/** Each part's branches. */
export const branchesByOwner = ({ branches }: Solver): Map<Branch['owner'], Branch[]> =>
  new Map(groupsOf(branches, ({ owner }) => owner));

export const inRole = (branches: Branch[], role: Branch['role']): Branch[] =>
  branches.filter((branch) => branch.role === role);

/** Both ends of a line, inner or outer, from its even and odd branches, as the solver was last driven. */
export function lineEnds(solver: Solver, even: Branch, odd: Branch): [LineEnd, LineEnd] {
  const [sum, difference] = [solver.voltage(even), solver.voltage(odd)];
  const [alike, opposed] = [solver.current(even), solver.current(odd)];
  return [
    { voltage: sum.add(difference).div(2), current: alike.add(opposed) },
    { voltage: sum.sub(difference).div(2), current: alike.sub(opposed) },
  ];
}
