import type { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { gramPolynomials } from '../../base/numeric/gram-polynomials.js';
import type { MeasuredBlock } from '../../model/circuit/block.js';
import { type Core, type Design, isLine, type Lumped, pathsOf } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { peakFlux } from '../../model/physics/heating.js';
import type { Branch, Loads } from '../solver/branches.js';
import { branchesByOwner, inRole } from '../solver/line-ends.js';
import { Solver, type Source } from '../solver/solver.js';
import { InsulationMeter, type Stress } from './insulation.js';
import { type PartReading, type PathFigures, readLine, readWinding } from './path-meter.js';

export interface Excitation {
  sources: Source[];
  /** In W, from all of them. */
  power: number;
  /** Whether a lossless tuner makes the one driven port take all of the power. */
  tuned: boolean;
  loads: Loads;
}

export interface PathReading extends PathFigures {
  betweenTurns: Stress;
  toCore: number;
}

interface LumpedReading extends PartReading {
  /** In A² rms. */
  amperesSquared: number;
}

export interface CoreReading {
  loss: number;
  /** The part of `loss` that μ″ gives. */
  smallSignalLoss: number;
  /** In V² rms, across one turn. */
  voltsSquared: number;
  /** Zero where it is unknown. */
  flux: number;
  /** For beads whose flux varies along them: the hottest one's loss, over their mean. `flux` is that one's. */
  crowding?: number;
  /** For a signal of many frequencies: the sines that a law of loss is applied to, and the rule of thumb's flux in T. */
  terms?: LossTerm[];
  guide?: number;
}

/** A sine in a core, for a share of the time. Its loss in W is a mean over all of the time. */
export interface LossTerm {
  frequency: number;
  flux: number;
  smallSignalLoss: number;
  share: number;
}

export function lossTermsOf({ frequency, cores }: Reading, core: number): LossTerm[] {
  const { terms, flux, smallSignalLoss, crowding = 1 } = cores[core];
  return terms ?? [{ frequency, flux: flux / Math.sqrt(crowding), smallSignalLoss, share: 1 }];
}

/** One frequency's figures, with peak voltages and currents. The lists are in the design's order. */
export interface Reading {
  frequency: number;
  /** What leaves by each port, and the part of that which a balanced termination takes in common mode. */
  ports: { power: number; commonMode: number }[];
  cores: CoreReading[];
  /** The lines, and then the windings. */
  paths: PathReading[];
  lumped: LumpedReading[];
  blocks: PartReading[];
  /** Where a core's loss depends on its temperature: the same with each core at its least loss, and in air at 25 °C. */
  leastDamped?: Reading;
  inUsualAir?: Reading;
}

/** No tuner matches a port that takes less than this share of the power: it is a VSWR of four million. */
const LEAST_TUNABLE_SHARE = 1e-6;

/** A core with a law of loss gets a permeability of its own, to which the meter adds that loss. */
function withOwnPermeability(core: Core): Core {
  const { material } = core;
  return material.lossLaws ? { ...core, material: { ...material, permeability: { ...material.permeability } } } : core;
}

/** The largest volts per turn along a string of beads, from their mean and that of each flux profile. */
function crestOf([mean, ...profiles]: Complex[], { slices, degree }: NonNullable<Core['profile']>): number {
  const shapes = gramPolynomials(slices, degree);
  const at = (slice: number): Complex => profiles.reduce((sum, volts, k) => sum.add(volts.mul(shapes[k][slice])), mean);
  return Math.max(...shapes[0].map((_, slice) => at(slice).abs()));
}

/** Reads every part's own voltages and currents while a design is driven. */
export class PowerMeter {
  readonly design: Design;
  readonly solver: Solver;
  private readonly branches: Map<Branch['owner'], Branch[]>;
  private readonly insulation: InsulationMeter;
  /** The available power in W, where the solver's is 1 W. */
  private watts = 1;

  constructor(
    design: Design,
    private readonly excitation: Excitation,
  ) {
    this.design = { ...design, cores: design.cores.map(withOwnPermeability) };
    this.solver = new Solver(this.design, { loads: excitation.loads });
    this.branches = branchesByOwner(this.solver);
    this.insulation = new InsulationMeter(design);
  }

  /** `conductances` are in S, by core: what its loss at high flux adds across one turn. */
  read(f: number, conductances: number[] = [], sources = this.excitation.sources): Reading {
    const { design, solver } = this;
    const { loads, tuned, power } = this.excitation;
    const names = sources.map(({ port }) => design.ports[port].name);
    for (const port of names)
      if (Object.hasOwn(loads, port) && !(loads[port](f).re > 0)) fail('source-without-resistance', { port });
    for (const [index, { material, permeance }] of design.cores.entries())
      if (material.lossLaws) material.permeability.addedLoss = TWO_PI * f * permeance * (conductances[index] ?? 0);
    solver.tune(f);
    const shares = solver.driveAll(sources).map((wave) => wave.abs() ** 2);
    if (!shares.every(Number.isFinite)) fail('unsolvable', { frequency: f });
    if (tuned && 1 - shares[0] < LEAST_TUNABLE_SHARE) fail('untunable', { port: names[0], frequency: f });
    this.watts = tuned ? power / (1 - shares[0]) : power;

    const outsides = this.insulation.read(solver);
    return {
      frequency: f,
      ports: design.ports.map((port) => {
        const branches = this.branchesOf(port);
        const commonMode = solver.powerInto(inRole(branches, 'port-common')) * this.watts;
        const source = names.indexOf(port.name);
        if (source < 0) return { power: solver.powerInto(branches) * this.watts, commonMode };
        return { power: commonMode + (tuned ? 0 : shares[source] * this.watts), commonMode };
      }),
      cores: design.cores.map((core, index) => this.readCore(core, f, conductances[index] ?? 0)),
      paths: pathsOf(design).map((path, index) => {
        const branches = this.branchesOf(path);
        const figures = isLine(path) ? readLine(solver, path, branches, f) : readWinding(solver, path, branches);
        return this.atPower(figures, outsides[index]);
      }),
      lumped: design.lumped.map((part) => this.readLumped(part)),
      blocks: design.blocks.map((block) => this.readBlock(block)),
    };
  }

  branchesOf(owner: Branch['owner']): Branch[] {
    return this.branches.get(owner) ?? [];
  }

  /** The peak value at the driven power, of one of the solver's rms values. */
  private peak(rms: number): number {
    return rms * Math.sqrt(2 * this.watts);
  }

  private readCore(core: Core, f: number, conductance: number): CoreReading {
    const { shape, stack } = core;
    const branches = this.branchesOf(core);
    const loss = this.solver.powerInto(branches) * this.watts;
    const voltages = branches.map((branch) => this.solver.voltage(branch));
    const voltsSquared = voltages.reduce((sum, volts) => sum + volts.abs() ** 2, 0) * this.watts;
    const crowding =
      core.profile && voltsSquared ? (crestOf(voltages, core.profile) ** 2 * this.watts) / voltsSquared : 1;
    return {
      loss,
      smallSignalLoss: Math.max(0, loss - conductance * voltsSquared),
      voltsSquared,
      flux: shape ? peakFlux(Math.sqrt(voltsSquared * crowding), f, shape.area * stack) : 0,
      crowding,
    };
  }

  private atPower(path: PathFigures, { betweenTurns, toCore }: Omit<PathReading, keyof PathFigures>): PathReading {
    const { watts } = this;
    return {
      loss: path.loss * watts,
      voltage: this.peak(path.voltage),
      current: this.peak(path.current),
      commonModeVoltage: this.peak(path.commonModeVoltage),
      commonModeCurrent: this.peak(path.commonModeCurrent),
      heat: { all: path.heat.all * watts, inner: path.heat.inner * watts },
      wires: path.wires?.map(({ current, heat }) => ({ current: this.peak(current), heat: heat * watts })),
      betweenTurns: { voltage: this.peak(betweenTurns.voltage), allowed: Math.SQRT2 * betweenTurns.allowed },
      toCore: this.peak(toCore),
    };
  }

  /** The voltage and the current are the largest at any of its ports. */
  private readBlock(block: MeasuredBlock): PartReading {
    const { solver } = this;
    const branches = this.branchesOf(block);
    return {
      loss: solver.powerInto(branches) * this.watts,
      voltage: this.peak(Math.max(...branches.map((port) => solver.voltage(port).abs()))),
      current: this.peak(Math.max(...branches.map((port) => solver.current(port).abs()))),
    };
  }

  private readLumped(part: Lumped): LumpedReading {
    const branches = this.branchesOf(part);
    const [plus, minus] = part.nodes.map((node) => this.solver.nodeVoltage(node));
    const current = branches.length ? this.peak(this.solver.current(branches[0]).abs()) : 0;
    return {
      loss: this.solver.powerInto(branches) * this.watts,
      voltage: this.peak(plus.sub(minus).abs()),
      current,
      amperesSquared: current ** 2 / 2,
    };
  }
}
