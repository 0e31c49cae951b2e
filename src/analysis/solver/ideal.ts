import { type Core, coreOf, type Design, endsOf, type Line, type Winding } from '../../model/circuit/design.js';
import { magnetizingInductance } from '../../model/circuit/line-figures.js';
import { losslessMedium, type Medium, nominalImpedance, velocityFactor } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { inductanceFactor, singlePole } from '../../model/physics/core.js';
import { branchesByOwner, inRole, lineEnds } from './line-ends.js';
import { Solver } from './solver.js';

/** In Ω: what the weakest choke is raised to, and what a leakage is lowered to. */
const IDEAL_CHOKE = 1e7;
const IDEAL_LEAKAGE = 1e-3;
const VANISHING = 1e-6;
/** A line whose voltage and current make less than this, in W per watt of drive, isn't working in that drive. */
const IDLE_POWER = 1e-3;

export const centreFrequency = ({ band }: Design): number => Math.sqrt(band.low * band.high);

/** The same design with lossless lines, whose differential length is multiplied by `stretch`. */
export function withLosslessLines(design: Design, stretch: number): Design {
  const lossless = (medium: Medium): Medium =>
    losslessMedium(nominalImpedance(medium), velocityFactor(medium) / stretch);
  const lines = design.lines.map(({ cable, ...line }) => {
    const modes = cable.modes?.map(({ taps, medium }) => ({ taps, medium: lossless(medium) }));
    return {
      ...line,
      cable: { ...cable, ...lossless(cable), modes, bundle: cable.bundle && { ...cable.bundle, wireResistance: 0 } },
    };
  });
  return { ...design, lines };
}

/**
 * The transformer of the textbooks: lines without length, and infinite choking impedance. The chokes keep their ratios,
 * since those divide a common-mode voltage between them.
 */
export function idealised(design: Design): Design {
  const omega = TWO_PI * centreFrequency(design);
  const inductances = [
    ...design.cores.map(inductanceFactor),
    ...design.lines.map((line) => magnetizingInductance(line, coreOf(design, line))),
  ];
  const weakest = inductances.reduce((least, inductance) => (inductance > 0 ? Math.min(least, inductance) : least), 1);
  const gain = IDEAL_CHOKE / (omega * weakest);
  const bare = { rcm: 0, cp: 0, laid: undefined, lac: IDEAL_LEAKAGE / omega };
  const material = { permeability: singlePole(1) };
  return {
    ...design,
    cores: design.cores.map((core): Core => ({ ...core, material, permeance: gain * inductanceFactor(core) })),
    strays: [],
    windings: design.windings.map((winding): Winding => ({ ...winding, ...bare, wire: undefined })),
    lines: withLosslessLines(design, VANISHING).lines.map(
      (line): Line => ({
        ...line,
        ...bare,
        outer: undefined,
        lac: line.core ? bare.lac : gain * magnetizingInductance(line, undefined),
      }),
    ),
  };
}

export interface IdealLine {
  /** In Ω: Trask's (27) for this line's place in the circuit. Absent for a bundle, and where no port sends power along it. */
  optimumImpedance?: number;
  /** Its largest common-mode voltage, as a share of the driven port's voltage. */
  commonModeShare: number;
}

/**
 * What each line does in the ideal transformer. Its optimum Z0 is the ratio of its voltage to its current, as the
 * geometric mean over the ports that may be driven: for one line between two ports, that is √(Zin·Zout).
 */
export function idealLines(design: Design): IdealLine[] {
  const ideal = idealised(design);
  const solver = new Solver(ideal);
  const owned = branchesByOwner(solver);
  const found = ideal.lines.map(() => ({ logSum: 0, drives: 0, commonModeShare: 0 }));
  solver.tune(centreFrequency(design));
  for (const [port, { z }] of ideal.ports.entries()) {
    solver.drive(port);
    for (const [index, line] of ideal.lines.entries()) {
      const [even, odd] = (['even', 'odd'] as const).map((role) => inRole(owned.get(line) ?? [], role)[0]);
      const [{ voltage, current }] = lineEnds(solver, even, odd);
      // The line has no length, so the voltage along any one conductor is its common-mode voltage.
      const [near, far] = endsOf(line).map((nodes) => solver.nodeVoltage(nodes[nodes.length - 1]));
      found[index].commonModeShare = Math.max(found[index].commonModeShare, near.sub(far).abs() / Math.sqrt(z));
      if (line.cable.modes) continue;
      if (Math.abs(voltage.mul(current.conjugate()).re) < IDLE_POWER / ideal.lines.length) continue;
      found[index].logSum += Math.log(voltage.abs() / current.abs());
      found[index].drives++;
    }
  }
  return found.map(({ logSum, drives, commonModeShare }) => ({
    commonModeShare,
    optimumImpedance: drives ? Math.exp(logSum / drives) : undefined,
  }));
}
