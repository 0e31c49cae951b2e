import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { type Core, type Design, windingsByCore } from '../../model/circuit/design.js';
import { biasedPermeability, fluxDensity, relativeSlope, saturationCurve } from '../../model/physics/saturation.js';
import { CANCELLED, type DirectCurrents, directFlow } from './direct-current.js';

export interface BiasOptions {
  /** By pin name, in A: direct current into those pins. Results are then for small signals about that bias. */
  dc?: DirectCurrents;
}

/** What direct current does to a core, on an anhysteretic curve at room temperature. */
export interface CoreBias {
  name: string;
  ampereTurns: number;
  /** The steady flux density in T, whichever way it points. */
  bias: number;
  /** Its incremental inductance at low frequency, over the unbiased one. */
  inductanceKept: number;
}

export interface Biased {
  /** The design that small signals meet, which every later stage takes as it is. */
  design: Design;
  /** One for each core, or none without a direct current. */
  cores: CoreBias[];
  diagnostics: Diagnostic[];
}

/** Below this share of its inductance a core is called saturated. */
const LEAST_KEPT = 0.5;

function biasOf(core: Core, ampereTurns: number): CoreBias {
  const { name } = core;
  if (!ampereTurns) return { name, ampereTurns, bias: 0, inductanceKept: 1 };
  const curve = saturationCurve(core, 'a direct current');
  const bias = Math.abs(fluxDensity(curve, ampereTurns));
  return { name, ampereTurns, bias, inductanceKept: relativeSlope(curve, ampereTurns) };
}

export const canSaturate = ({ shape, material }: Core): boolean => Boolean(shape && material.saturation);

/** A core in which the currents cancel, or which `isBiased` turns down, is left as it is and needs no `bsat`. */
export function withBias(design: Design, dc: DirectCurrents = {}, isBiased = (_: Core): boolean => true): Biased {
  if (!Object.keys(dc).length) return { design, cores: [], diagnostics: [] };
  const flow = directFlow(design, dc);
  const wound = windingsByCore(design);
  const fed = Object.values(dc).reduce((sum, current) => sum + Math.abs(current), 0);
  const cores = design.cores.map((core) => {
    const paths = wound.get(core.name) ?? [];
    const net = paths
      .flatMap((path) => (flow.get(path) ?? []).map(({ current }) => current * path.turns))
      .reduce((sum, ampereTurns) => sum + ampereTurns, 0);
    const turns = paths.reduce((sum, path) => sum + Math.abs(path.turns), 0);
    return biasOf(core, isBiased(core) && Math.abs(net) > CANCELLED * fed * turns ? net : 0);
  });
  const biased = design.cores.map((core, index): Core => {
    const { ampereTurns, inductanceKept } = cores[index];
    if (!ampereTurns) return core;
    const permeability = biasedPermeability(core.material.permeability, inductanceKept);
    return { ...core, material: { ...core.material, permeability } };
  });
  const diagnostics = cores
    .map((core, index) =>
      diagnostic(core.inductanceKept < LEAST_KEPT ? 'saturated-by-bias' : 'core-bias', core, design.cores[index].at),
    )
    .filter(({ code }) => !design.allowed.includes(code));
  return { design: { ...design, cores: biased }, cores, diagnostics };
}
