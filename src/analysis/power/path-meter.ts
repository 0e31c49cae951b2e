// The voltages, currents and heat along one line or winding: rms values, for the solver's 1 W.

import { Complex } from 'complex.js';
import { inverse } from 'ml-matrix';
import { memoize } from '../../base/numeric/memoize.js';
import { endsOf, type Line, type Winding } from '../../model/circuit/design.js';
import { outerSections } from '../../model/circuit/outer-line.js';
import { type Cable, commonModeWeights, modesOf, seriesImpedance, shuntAdmittance } from '../../model/physics/cable.js';
import { type LineEnd, standingWave, standingWaveMaxima } from '../../model/physics/standing-wave.js';
import type { Branch } from '../solver/branches.js';
import { inRole, lineEnds } from '../solver/line-ends.js';
import type { Solver } from '../solver/solver.js';

/** In W/m at the hottest place: all of it, and what the hottest conductor's insulation must pass. */
export interface Heat {
  all: number;
  inner: number;
}

export interface PartReading {
  loss: number;
  /** The most between any two conductors of a line, or from end to end of another part. */
  voltage: number;
  current: number;
}

export interface PathFigures extends PartReading {
  commonModeVoltage: number;
  commonModeCurrent: number;
  heat: Heat;
  /** Each wire of a bundle, at its own crest. */
  wires?: { current: number; heat: number }[];
}

/** Places along a bundle that are looked at: so many to a radian of its slowest mode, within these bounds. */
const SAMPLES = { perRadian: 8, fewest: 4, most: 1000 };

const squared = ({ re, im }: Complex): number => re * re + im * im;
const weighted = (weights: number[], values: Complex[]): Complex =>
  values.reduce((sum, value, index) => sum.add(value.mul(weights[index])), Complex.ZERO);

/** An outer line has a standing wave of its own, in each section. */
function largestCommonModeCurrent(solver: Solver, line: Line, branches: Branch[], f: number): number {
  if (!line.outer) return commonOf(solver, branches).abs();
  const modes = inRole(branches, 'outer');
  const spans = outerSections(line);
  let most = 0;
  for (let k = 0; k < modes.length; k += 2) {
    const ends = lineEnds(solver, modes[k], modes[k + 1]);
    most = Math.max(most, standingWaveMaxima(line.outer, spans[k / 2], f, ends).current);
  }
  return most;
}

type Inside = Pick<PathFigures, 'voltage' | 'current' | 'heat' | 'wires'>;

/** The hottest metre is taken to have the crests of both current and voltage, and the common mode's skin loss. */
function twoConductors({ cable, length }: Line, ends: [LineEnd, LineEnd], common: number, f: number): Inside {
  const { voltage, current } = standingWaveMaxima(cable, length, f, ends);
  const resistance = seriesImpedance(cable, f).re;
  const [copper, dielectric] = [resistance * current ** 2, shuntAdmittance(cable, f).re * voltage ** 2];
  const outside = resistance && cable.kind.commonModeAcResistance(cable, f) * common ** 2;
  const inner = cable.kind.hottestShare(cable) * copper + dielectric / 2 + commonModeWeights(cable)[0] * outside;
  return { voltage, current, heat: { all: copper + dielectric + outside, inner } };
}

/** By wire: how much of each mode's voltage stands between it and the last wire. */
const voltageSharesOf = memoize(
  (cable: Cable): number[][] => {
    const taps = modesOf(cable).map((mode) => mode.taps.slice(0, -1));
    return [...inverse(taps).to2DArray(), taps.map(() => 0)];
  },
  { key: (cable) => cable },
);

/** The copper's heat is shared among the wires as the squares of their currents are. */
function manyWires({ cable, length }: Line, ends: [LineEnd, LineEnd][], common: Complex, f: number): Inside {
  const modes = modesOf(cable).map(({ taps, medium }, mode) => ({
    taps,
    resistance: seriesImpedance(medium, f).re,
    conductance: shuntAdmittance(medium, f).re,
    ...standingWave(medium, length, f, ends[mode]),
  }));
  const weights = commonModeWeights(cable);
  const commonHeat =
    (seriesImpedance(cable, f).re / 2) * squared(common) * weights.reduce((sum, weight) => sum + weight * weight, 0);
  const radians = length * Math.max(...modes.map(({ beta }) => beta));
  const steps = Math.min(SAMPLES.most, SAMPLES.fewest + Math.ceil(SAMPLES.perRadian * radians));
  const wires = weights.map(() => ({ current: 0, heat: 0 }));
  let [voltage, all] = [0, 0];
  for (let step = 0; step <= steps; step++) {
    const waves = modes.map(({ at }) => at((length * step) / steps));
    const [modeVoltages, modeCurrents] = [waves.map((wave) => wave.voltage), waves.map((wave) => wave.current)];
    const voltages = voltageSharesOf(cable).map((shares) => weighted(shares, modeVoltages));
    for (const [wire, own] of voltages.entries())
      for (const other of voltages.slice(0, wire)) voltage = Math.max(voltage, own.sub(other).abs());
    const squares = weights.map((weight, wire) => {
      const taps = modes.map((mode) => mode.taps[wire]);
      return squared(weighted(taps, modeCurrents).add(common.mul(weight)));
    });
    const total = squares.reduce((sum, square) => sum + square, 0);
    const copper = modes.reduce((sum, mode, k) => sum + mode.resistance * squared(modeCurrents[k]), commonHeat);
    const dielectric = modes.reduce((sum, mode, k) => sum + mode.conductance * squared(modeVoltages[k]), 0);
    all = Math.max(all, copper + dielectric);
    for (const [wire, most] of wires.entries()) {
      most.current = Math.max(most.current, Math.sqrt(squares[wire]));
      most.heat = Math.max(most.heat, (total && (copper * squares[wire]) / total) + dielectric / wires.length);
    }
  }
  const [current, inner] = (['current', 'heat'] as const).map((key) => Math.max(...wires.map((wire) => wire[key])));
  return { voltage, current, heat: { all, inner }, wires };
}

export function readLine(solver: Solver, line: Line, branches: Branch[], f: number): PathFigures {
  const odd = inRole(branches, 'odd');
  const ends = inRole(branches, 'even').map((even, mode) => lineEnds(solver, even, odd[mode]));
  const weights = commonModeWeights(line.cable);
  const [near, far] = endsOf(line).map((nodes) => nodes.map((node) => solver.nodeVoltage(node)));
  const commonModeCurrent = largestCommonModeCurrent(solver, line, branches, f);
  const inside =
    ends.length === 1
      ? twoConductors(line, ends[0], commonModeCurrent, f)
      : manyWires(line, ends, line.outer ? new Complex(commonModeCurrent, 0) : commonOf(solver, branches), f);
  const commonModeVoltage = weighted(weights, near).sub(weighted(weights, far)).abs();
  return { loss: solver.powerInto(branches), commonModeVoltage, commonModeCurrent, ...inside };
}

const commonOf = (solver: Solver, branches: Branch[]): Complex => solver.current(inRole(branches, 'common')[0]);

export function readWinding(solver: Solver, { nodes, length }: Winding, branches: Branch[]): PathFigures {
  const loss = solver.powerInto(branches);
  const voltage = solver.nodeVoltage(nodes[0]).sub(solver.nodeVoltage(nodes[1])).abs();
  const current = commonOf(solver, branches).abs();
  const heat = length && loss / length;
  return {
    loss,
    voltage,
    current,
    commonModeVoltage: voltage,
    commonModeCurrent: current,
    heat: { all: heat, inner: heat },
  };
}
