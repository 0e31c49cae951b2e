import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { type Core, coresOf, type Design, type Path, windingsByCore } from '../../model/circuit/design.js';
import { sAt } from '../../model/circuit/network.js';
import { centreFrequency, idealised } from '../solver/ideal.js';
import { Solver } from '../solver/solver.js';

/** A core is to blame where sharing it adds this much to the ports' mean reflection. */
const ADDED_REFLECTION = 0.1;
/** Each core costs three solutions of the whole design. */
const MOST_CORES_TRIED = 16;

/** The design with each winding of these cores moved to a copy of its own. */
function separated(design: Design, cores: Core[]): Design {
  const copies: Core[] = [];
  const moved = <Moved extends Path>(path: Moved): Moved => {
    const own = coresOf(design, path);
    // Cores that share their turns couple the windings as one, so they are parted together.
    if (!own.some((core) => cores.some(({ name }) => name === core.name))) return path;
    const mine = own.map((core) => ({ ...core, name: `${core.name} ${path.name}` }));
    copies.push(...mine);
    const [core, ...furtherCores] = mine.map(({ name }) => name);
    return { ...path, core, furtherCores };
  };
  const [lines, windings] = [design.lines.map(moved), design.windings.map(moved)];
  return { ...design, lines, windings, cores: [...design.cores, ...copies] };
}

function meanReflection(design: Design): number {
  const network = new Solver(design).sweep([centreFrequency(design)]);
  return design.ports.reduce((sum, _, port) => sum + sAt(network, 0, port, port).abs(), 0) / design.ports.length;
}

/**
 * A warning for each core whose windings fight. A core forces equal volts per turn, and where the circuit demands otherwise even
 * the ideal transformer is shorted, while it would work with those windings on separate cores.
 */
export function fightingWindings(design: Design): Diagnostic[] {
  const wound = windingsByCore(design);
  const namesOn = (core: Core): string[] => (wound.get(core.name) ?? []).map(({ name }) => name);
  const shared = design.cores.filter(
    (core) => namesOn(core).length > 1 && wound.get(core.name)?.some((path) => path.core === core.name),
  );
  if (!shared.length) return [];
  const ideal = idealised(design);
  const reflectionWithout = (cores: Core[]): number => meanReflection(separated(ideal, cores));
  const [allShared, noneShared] = [reflectionWithout([]), reflectionWithout(shared)];
  if (allShared < ADDED_REFLECTION) return [];
  return shared.slice(0, MOST_CORES_TRIED).flatMap((core) => {
    // Another core may be shorted too, or may need its coupling; so the core is tried against both backgrounds.
    const onlyThisShared = reflectionWithout(shared.filter((other) => other !== core));
    const fights = Math.max(allShared - reflectionWithout([core]), onlyThisShared - noneShared) > ADDED_REFLECTION;
    return fights ? [diagnostic('fighting-windings', { core: core.name, names: namesOn(core) }, core.at)] : [];
  });
}
