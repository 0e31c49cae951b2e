import { losslessMedium, type Medium } from '../physics/cable.js';
import { COPPER_CONDUCTIVITY } from '../physics/constants.js';
import { surfaceResistanceFactor } from '../physics/wire.js';
import { type CommonModePath, isLine, type Path } from './design.js';

/** In H: the inductance in series with a path alone. */
export const seriesInductance = ({ lac, laid }: CommonModePath): number => laid?.ownInductance ?? lac;

/** Each core or leakage field that a path is wound on, with its turns there. */
export const linksOf = ({ core, turns, laid }: CommonModePath): [name: string, turns: number][] =>
  core === undefined ? [] : [[core, turns], ...(laid?.links ?? [])];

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
