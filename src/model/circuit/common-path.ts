import { listed } from '../../base/diagnostics/phrases.js';
import { losslessMedium, type Medium } from '../physics/cable.js';
import { COPPER_CONDUCTIVITY } from '../physics/constants.js';
import { surfaceResistanceFactor } from '../physics/wire.js';
import { type CommonModePath, coreNamesOf, isLine, type Path } from './design.js';

export type Links = [name: string, turns: number][];

/** In H: the inductance in series with a path alone. */
export const seriesInductance = ({ lac, laid }: CommonModePath): number => laid?.ownInductance ?? lac;

/** Each core or leakage field that a path is wound on, with its turns there. */
export const linksOf = (path: CommonModePath): Links => [
  ...coreNamesOf(path).map((name): Links[number] => [name, path.turns]),
  ...(path.laid?.links ?? []),
];

/** Whether two paths pass through just the same cores. */
export const shareCores = (first: CommonModePath, second: CommonModePath): boolean =>
  coreNamesOf(first).join() === coreNamesOf(second).join();

/** As in `k`, or `a and b`; empty for a path on no core. */
export const coreNamesText = (path: CommonModePath): string => (path.core ? listed(coreNamesOf(path)) : '');

/**
 * A path's whole copper, as one metre of a medium, so that `seriesImpedance` gives it. A winding's wire has skin effect, by
 * Trask's (21), and proximity effect where its layout is known. A line's common mode has only its DC resistance.
 */
export function copperOf(path: Path): Medium {
  const wire = isLine(path) ? undefined : path.wire;
  const skin = wire
    ? (surfaceResistanceFactor(wire.conductivity ?? COPPER_CONDUCTIVITY) * path.length) / (Math.PI * wire.diameter)
    : 0;
  return {
    ...losslessMedium(1, 1),
    inductance: 0,
    resistance: path.rcm,
    skinFactor: skin * (path.laid?.proximity ?? 1),
  };
}
