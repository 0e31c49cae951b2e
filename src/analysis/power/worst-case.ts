import { TltError } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import type { Design, Port } from '../../model/circuit/design.js';
import { loadsOn } from '../../model/circuit/load.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import { searchGrid } from '../solver/resolved-grid.js';
import { type PowerFlow, type PowerFlowOptions, type PowerLimit, powerFlow } from './flow.js';
import { describeLimit, wattsAtMost } from './wording.js';

/** The hardest ordinary use: each port driven in turn, and either leg of a balanced or floating port grounded. */
export interface WorstCase {
  /** In W, and never more than that of the stated use. Null where that is unknown. */
  safePower: number | null;
  /** The use, and what sets its limit. */
  why: string;
}

export interface Conditions extends Omit<PowerFlowOptions, 'loads' | 'searched'>, LoadOptions {}

interface Use {
  driven: Port;
  grounded?: { port: Port; leg: string };
}

/** Points to a decade or wavelength: for a use's safe power, and for ranking many uses. */
export const DENSITY = { fine: 100, coarse: 6 };
const MOST_FINE_SEARCHES = 8;
/** Another use must be harder by more than rounding and the search's own error. */
const HARDER = 0.999;

/** The flow at `frequencies`, with limits that are also searched for across the band at this density, if one is given. */
export function flowOf(design: Design, conditions: Conditions, density?: number): PowerFlow {
  const solver = new LoadedSolver(design, conditions.loads);
  const searched = density
    ? searchGrid(solver, design.band, density, density < DENSITY.fine ? [] : solver.measuredAt)
    : [];
  return powerFlow(design, { ...conditions, loads: solver.loads, searched });
}

function usesOf({ ports }: Design): Use[] {
  const legs = ports.flatMap((port) =>
    port.mode === 'unbalanced' ? [] : [port.plus, port.minus].map((leg) => ({ port, leg })),
  );
  return ports.flatMap((driven) => [{ driven }, ...legs.map((grounded) => ({ driven, grounded }))]);
}

/** With a leg grounded, the whole load lies between the other leg and ground. */
function wiredFor(design: Design, { grounded }: Use): Design {
  if (!grounded) return design;
  const ports = design.ports.map((port): Port => (port === grounded.port ? { ...port, mode: 'floating' } : port));
  return { ...design, ports, grounded: [...new Set([...design.grounded, grounded.leg])] };
}

function describeUse({ driven, grounded }: Use): string {
  return `driven at ${driven.name}${grounded ? ` with the leg ${grounded.leg} of ${grounded.port.name} grounded` : ''}`;
}

export interface HardestUse {
  /** In words. Absent where no use is harder than the stated one. */
  use?: string;
  limit: PowerLimit;
}

/** Without `frequencies`, each use is searched across the band. `stated` is what the conditions themselves gave. */
export function hardestUseOf(
  design: Design,
  conditions: Conditions,
  stated: Pick<PowerFlow, 'port' | 'limits'>,
): HardestUse {
  const { frequencies, drives = [] } = conditions;
  const isAlone = drives.length <= 1;
  const limitOf = (use: Use, density: number): PowerLimit | undefined => {
    const port = use.driven.name;
    const isStatedPort = port === stated.port || drives.some((drive) => findPort(design, drive.port) === port);
    // A source of the port's own impedance takes the place of an antenna, and has no tuner.
    const loads = Object.entries(loadsOn(design, conditions.loads)).filter(
      ([name]) => isStatedPort || findPort(design, name) !== port,
    );
    const asked = {
      ...conditions,
      drives: undefined,
      port,
      loads: Object.fromEntries(loads),
      frequencies: frequencies ?? [],
    };
    const attempt = (tuned: boolean): PowerFlow =>
      flowOf(
        { ...wiredFor(design, use), loads: [] },
        { ...asked, directIn: design, tuned, onProgress: undefined },
        frequencies ? undefined : density,
      );
    try {
      return attempt(isStatedPort && Boolean(conditions.tuned)).limits[0];
    } catch (thrown) {
      // A grounded leg may short the input, which no tuner can match.
      if (thrown instanceof TltError && thrown.diagnostics[0].code === 'untunable') return attempt(false).limits[0];
      throw thrown;
    }
  };

  const isStated = ({ driven, grounded }: Use): boolean => isAlone && driven.name === stated.port && !grounded;
  let others = usesOf(design).filter((use) => !isStated(use));
  if (others.length > MOST_FINE_SEARCHES && !frequencies) {
    others = others
      .map((use) => ({ use, power: limitOf(use, DENSITY.coarse)?.power ?? Number.MAX_VALUE }))
      .sort((a, b) => a.power - b.power)
      .slice(0, MOST_FINE_SEARCHES)
      .map(({ use }) => use);
  }
  let worst: HardestUse = { limit: stated.limits[0] };
  for (const use of others) {
    const limit = limitOf(use, DENSITY.fine);
    if (limit && limit.power < HARDER * worst.limit.power) worst = { use: describeUse(use), limit };
  }
  return worst;
}

export const describeCause = (limit: PowerLimit): string =>
  `set by ${describeLimit(limit)}, at ${engineering(limit.frequency, 'Hz', 3)}`;

export const worstCaseIn = ({ use = 'as stated', limit }: HardestUse): WorstCase => ({
  safePower: limit.power,
  why: `${use}, ${describeCause(limit)}`,
});

export const worstCaseOf = (
  design: Design,
  conditions: Conditions,
  stated: Pick<PowerFlow, 'port' | 'safePower' | 'limits'>,
): WorstCase =>
  stated.safePower === null
    ? { safePower: null, why: "the design doesn't say enough of its parts" }
    : worstCaseIn(hardestUseOf(design, conditions, stated));

/** As in `15 W, driven at left, set by ...`. */
export const describeWorstCase = ({ safePower, why }: WorstCase): string =>
  safePower === null ? `unknown, since ${why}` : `${wattsAtMost(safePower)}, ${why}`;
