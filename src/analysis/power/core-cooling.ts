import { type Core, coreOf, type Design, pathsOf } from '../../model/circuit/design.js';
import { stacksOf } from '../../model/circuit/joined-cores.js';
import { coreCooler, sizeOf } from '../../model/physics/cooling.js';
import type { Cooler } from '../../model/physics/heating.js';

/** By core name: the largest body that it is a member of, where it shares its turns with other cores. */
function bodiesOf(design: Design): Map<string, Core> {
  const joined = pathsOf(design).flatMap((path) => (path.furtherCores ? (coreOf(design, path) ?? []) : []));
  const ranked = joined.filter(({ shape }) => shape?.body).sort((a, b) => a.permeance - b.permeance);
  return new Map(ranked.flatMap((whole) => (whole.members ?? []).map(({ name }) => [name, whole])));
}

const coolersOf = (cores: Core[]): Cooler[] => stacksOf(cores).map(({ body, stack }) => coreCooler(body, stack));

/**
 * How each core sheds its heat, where its size is known. Cores under one winding hide each other's faces, so they share
 * the outside of the body that they make, in proportion to their own surfaces. No heat is taken to pass between them.
 */
export function coreCoolers(design: Design): (Cooler | undefined)[] {
  const bodies = bodiesOf(design);
  return design.cores.map((core) => {
    const [[own], whole] = [coolersOf([core]), bodies.get(core.name)];
    if (!whole?.members) return own;
    const [outside] = coolersOf([whole]);
    const apart = coolersOf(whole.members).reduce((sum, { surface }) => sum + surface, 0);
    return { size: outside.size, surface: own.surface * Math.min(1, outside.surface / apart) };
  });
}

/** In m: the room that each core takes in a box, or each body of several. */
export function coreSizes(design: Design): { width: number; depth: number }[] {
  const bodies = bodiesOf(design);
  const wholes = new Set(design.cores.map((core) => bodies.get(core.name) ?? core));
  return stacksOf([...wholes]).map(({ body, stack }) => sizeOf(body, stack));
}
