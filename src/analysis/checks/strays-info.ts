import { Matrix, solve } from 'ml-matrix';
import { bisect } from '../../base/numeric/bisect.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { dot, gram, quadraticForm } from '../../base/numeric/symmetric.js';
import { type Design, type Path, type Strays, windingsByCore } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Band } from '../../model/physics/core.js';
import { commonModeImpedance } from '../solver/metrics.js';

/** One line or winding on a core with a layout, in SI units. What the design gives for itself is absent. */
export interface LaidInfo {
  name: string;
  /** Its own entry in the leakage matrix. */
  leakage?: number;
  /** From end to end: the series arm of its capacitances as a π, which may be negative. */
  across?: number;
  /** From its first end, and from its second. */
  toGround?: [number, number];
  /** With its first end grounded, and the core's other windings open. Absent beyond the frequencies searched. */
  selfResonance?: number;
}

export interface CouplingInfo {
  names: [string, string];
  /** Seen at the first, with the second shorted and the magnetizing inductance taken as infinite. */
  leakage: number;
  /** Between the two, each with its ends joined. Absent where either has its `cp` given. */
  capacitance?: number;
}

/** The parasitics that are predicted for one core from its layout. */
export interface StraysInfo {
  core: string;
  paths: LaidInfo[];
  couplings: CouplingInfo[];
  /** In H, among the paths. */
  leakage: number[][];
  /** Maxwell's, in F, among each path's first and second end in turn. */
  capacitance: number[][];
}

const SEARCH_POINTS = 200;

/** The self-resonant frequency in Hz: where a path's impedance, with this capacitance in F across it, first stops being inductive. */
export function resonanceOf(design: Design, path: Path, capacitance: number, searched: Band): number | undefined {
  if (!(capacitance > 0) || path.outer) return undefined;
  const bare = { ...path, cp: 0, laid: path.laid && { ...path.laid, across: 0, modes: [] } };
  const isInductive = (f: number): boolean =>
    commonModeImpedance(design, bare, f).inverse().im + TWO_PI * f * capacitance < 0;
  const grid = logSpaced(searched.low, searched.high, SEARCH_POINTS);
  const past = grid.findIndex((f) => !isInductive(f));
  return past < 1 ? undefined : bisect(isInductive, grid[past - 1], grid[past], 24);
}

/** In F: what one path sees with its first end grounded. The others have the same volts per turn, and float, uncharged. */
function capacitanceSeen({ capacitance }: Strays, paths: Path[], driven: number): number {
  const ratios = paths.map(({ turns }) => turns / paths[driven].turns);
  const rising = ratios.flatMap((ratio) => [0, ratio]);
  const floats = paths.flatMap((_, index) =>
    index === driven || !capacitance[2 * index][2 * index] ? [] : [rising.map((_, end) => Number(end >> 1 === index))],
  );
  const charges = floats.map((levels) => capacitance.map((row) => dot(row, levels)));
  const induced = charges.map((charge) => dot(charge, rising));
  const levels = floats.length ? solve(gram(charges, floats), Matrix.columnVector(induced)).to1DArray() : [];
  const given = paths.reduce((sum, { cp }, index) => sum + cp * ratios[index] ** 2, 0);
  return quadraticForm(capacitance, rising) - dot(induced, levels) + given;
}

function couplingOf({ leakage, capacitance }: Strays, paths: Path[], i: number, j: number): CouplingInfo {
  const ratio = paths[i].turns / paths[j].turns;
  const mutual = [0, 1].flatMap((end) => capacitance[2 * i + end].slice(2 * j, 2 * j + 2));
  return {
    names: [paths[i].name, paths[j].name],
    leakage: paths[i].lac - 2 * ratio * leakage[i][j] + ratio ** 2 * paths[j].lac,
    capacitance: mutual.some(Boolean) ? -mutual.reduce((sum, entry) => sum + entry) : undefined,
  };
}

export function straysInfo(design: Design, searched: Band): StraysInfo[] {
  const wound = windingsByCore(design);
  return design.strays.map((strays) => {
    const { name: core, leakage, capacitance } = strays;
    const paths = strays.paths.map((name) => wound.get(core)?.find((path) => path.name === name) as Path);
    const toGround = (end: number): number => capacitance[end].reduce((sum, entry) => sum + entry);
    return {
      core,
      paths: paths.map((path, index) => ({
        name: path.name,
        leakage: leakage[index][index] || undefined,
        ...(capacitance[2 * index][2 * index]
          ? { across: path.laid?.across, toGround: [toGround(2 * index), toGround(2 * index + 1)] }
          : {}),
        selfResonance: resonanceOf(design, path, capacitanceSeen(strays, paths, index), searched),
      })),
      couplings: paths.flatMap((_, i) => paths.flatMap((_, j) => (j > i ? [couplingOf(strays, paths, i, j)] : []))),
      leakage: structuredClone(leakage),
      capacitance: structuredClone(capacitance),
    };
  });
}
