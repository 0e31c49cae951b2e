import { type Core, type Design, type Path, windingsByCore } from '../../model/circuit/design.js';
import { sAt } from '../../model/circuit/network.js';
import { centreFrequency, idealised } from '../solver/ideal.js';
import { Solver } from '../solver/solver.js';

/** A core is to blame where sharing it adds this much to the ports' mean reflection. */
const ADDED_REFLECTION = 0.1;
/** Each core costs three solutions of the whole design. */
const MOST_CORES_TRIED = 16;

/** The design with each winding of these cores moved to a copy of its own. */
function separated(design: Design, cores: Set<string>): Design {
  const byName = new Map(design.cores.map((core) => [core.name, core]));
  const copies: Core[] = [];
  const moved = <Moved extends Path>(path: Moved): Moved => {
    const core = byName.get(path.core ?? '');
    if (!core || !cores.has(core.name)) return path;
    copies.push({ ...core, name: `${core.name} ${path.name}` });
    return { ...path, core: `${core.name} ${path.name}` };
  };
  const [lines, windings] = [design.lines.map(moved), design.windings.map(moved)];
  return { ...design, lines, windings, cores: [...design.cores, ...copies] };
}

function meanReflection(design: Design): number {
  const network = new Solver(design).sweep([centreFrequency(design)]);
  return design.ports.reduce((sum, _, port) => sum + sAt(network, 0, port, port).abs(), 0) / design.ports.length;
}

/**
 * The cores whose windings fight. A core forces equal volts per turn, and where the circuit demands otherwise even
 * the ideal transformer is shorted, while it would work with those windings on separate cores.
 */
export function coresWithFightingWindings(design: Design): string[] {
  const shared = [...windingsByCore(design)].filter(([, paths]) => paths.length > 1).map(([name]) => name);
  if (!shared.length) return [];
  const ideal = idealised(design);
  const reflectionWithout = (cores: string[]): number => meanReflection(separated(ideal, new Set(cores)));
  const [allShared, noneShared] = [reflectionWithout([]), reflectionWithout(shared)];
  if (allShared < ADDED_REFLECTION) return [];
  return shared.slice(0, MOST_CORES_TRIED).filter((core) => {
    // Another core may be shorted too, or may need its coupling; so the core is tried against both backgrounds.
    const onlyThisShared = reflectionWithout(shared.filter((other) => other !== core));
    return Math.max(allShared - reflectionWithout([core]), onlyThisShared - noneShared) > ADDED_REFLECTION;
  });
}
