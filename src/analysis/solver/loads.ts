import { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { describeBand, engineering } from '../../base/diagnostics/engineering.js';
import type { Design, Load } from '../../model/circuit/design.js';
import { isMeasured, loadsOn, OPEN_CIRCUIT } from '../../model/circuit/load.js';
import { type Network, normalisedImpedance, sAt } from '../../model/circuit/network.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import type { Loads } from './branches.js';
import { Solver } from './solver.js';

export interface LoadOptions {
  /**
   * By port name: what takes the place of the port's own impedance. On a driven port it is the source's impedance, and a
   * loaded port's S-parameters are power waves, referred to its load.
   */
  loads?: Record<string, Load>;
}

/** A measured |S11| may pass 1 by this much through noise. Such a point is taken as a pure reactance. */
const LARGEST_REFLECTION = 1.02;

/** The reflection is interpolated, since it turns smoothly where the impedance shoots up. */
function measuredLoad(port: string, network: Network): (f: number) => Complex {
  const { frequencies, references } = network;
  if (network.ports.length !== 1)
    fail('bad-load', { port, problem: `has ${network.ports.length} ports, and must have one` });
  const measured = { low: frequencies[0], high: frequencies[frequencies.length - 1] };
  return (f) => {
    if (f < measured.low * (1 - 1e-9) || f > measured.high * (1 + 1e-9)) {
      fail('bad-load', {
        port,
        problem: `was measured from ${describeBand(measured)}, and is needed at ${engineering(f, 'Hz')}; keep within that, as with --band`,
      });
    }
    let [below, above] = [0, frequencies.length - 1];
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (frequencies[middle] <= f) below = middle;
      else above = middle;
    }
    const share = above === below ? 0 : (f - frequencies[below]) / (frequencies[above] - frequencies[below]);
    const reflection = sAt(network, below, 0, 0)
      .mul(1 - share)
      .add(sAt(network, above, 0, 0).mul(share));
    if (reflection.abs() > LARGEST_REFLECTION) {
      fail('bad-load', {
        port,
        problem: `is not passive at ${engineering(f, 'Hz')}, where |S11| is ${reflection.abs().toFixed(3)}`,
      });
    }
    const impedance = normalisedImpedance(reflection).mul(references[0]);
    return impedance.isFinite() ? new Complex(Math.max(0, impedance.re), impedance.im) : new Complex(OPEN_CIRCUIT, 0);
  };
}

function fixedLoad(port: string, load: Exclude<Load, Network>): (f: number) => Complex {
  const impedance = typeof load === 'number' ? new Complex(load, 0) : new Complex(load.re, load.im);
  if (!impedance.isFinite() || impedance.re < 0 || impedance.abs() > 10 * OPEN_CIRCUIT)
    fail('bad-load', { port, problem: 'must be finite, with a resistance of zero or more' });
  return () => impedance;
}

/** Checks the design's own loads, and those that are given by their ports' names, in any letter case. */
export function resolveLoads(design: Design, loads: Record<string, Load> = {}): Loads {
  const resolved = Object.entries(loadsOn(design, loads)).map(([name, load]) => {
    const port = findPort(design, name);
    return [port, isMeasured(load) ? measuredLoad(port, load) : fixedLoad(port, load)] as const;
  });
  const repeated = resolved.find(([port], index) => resolved.findIndex(([other]) => other === port) !== index);
  if (repeated) fail('duplicate-argument', { name: `the load on ${repeated[0]}` });
  return Object.fromEntries(resolved);
}

/** A solver with loads in place of its ports' own impedances. */
export class LoadedSolver extends Solver {
  readonly loads: Loads;
  /** In Hz: each point of a measured load, whose resonances may be narrower than any grid. */
  readonly measuredAt: number[];

  constructor(design: Design, given: Record<string, Load> = {}) {
    const loads = resolveLoads(design, given);
    super(design, { loads });
    this.loads = loads;
    this.measuredAt = Object.values(loadsOn(design, given)).flatMap((load) =>
      isMeasured(load) ? load.frequencies : [],
    );
  }
}
