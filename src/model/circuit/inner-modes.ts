// A winding is a delay line, whose current and voltage are not even along it. How far that shows depends on the band.
import { seriesImpedance } from '../physics/cable.js';
import { TWO_PI } from '../physics/constants.js';
import type { StrayMatrices } from '../physics/strays.js';
import { copperOf } from './common-path.js';
import { isLine, type Path } from './design.js';

const MOST_MODES = { onPath: 12, onCore: 24 };
/** A mode is kept if it changes the parasitics by this share, over the number of paths. It fades in, up to twice that. */
const LEAST_EFFECT = 6e-4;
/** One that resonates below this many times the top of the band is kept, however weakly it is driven. */
const NEAR = 3.5;

export interface KeptMode {
  /** Its path's index, and its rows in the two matrices. */
  path: number;
  leakageRow: number;
  capacitanceRow: number;
  /** In Hz: where it would resonate alone. */
  frequency: number;
  /** From 0 to 1: a factor on its voltage, so that no result jumps where it comes in. */
  presence: number;
}

/** How many inner modes are worked out for a path of so many turns. They take both of its parasitics to be predicted. */
export const modesTried = ({ stated, outer }: Path, turns: number): number =>
  stated.lac || stated.cp || outer ? 0 : Math.max(0, Math.min(MOST_MODES.onPath, Math.ceil(turns) - 1));

/** The square of the tightest coupling between one row of a matrix and any of its first `count`. */
const couplingOf = (matrix: number[][], row: number, count: number): number =>
  Math.max(
    ...matrix[row]
      .slice(0, count)
      .map((mutual, other) => mutual && mutual ** 2 / (matrix[row][row] * matrix[other][other])),
  );

/**
 * The modes that show up to `high` Hz, from matrices with `tried` of them for each path. Well below its resonance f0, a
 * mode with a coupling coefficient k changes what drives it by k²·(f/f0)².
 */
export function keptModes({ leakage, capacitance }: StrayMatrices, tried: number[], high: number): KeptMode[] {
  const { length: count } = tried;
  const all = tried
    .flatMap((modes, path) => Array<number>(modes).fill(path))
    .map((path, index): KeptMode => {
      const [leakageRow, capacitanceRow] = [count + index, 2 * count + index];
      const product = leakage[leakageRow][leakageRow] * capacitance[capacitanceRow][capacitanceRow];
      const frequency = 1 / (TWO_PI * Math.sqrt(product));
      const coupling = couplingOf(leakage, leakageRow, count) + couplingOf(capacitance, capacitanceRow, 2 * count);
      const weight = (high / frequency) ** 2 * Math.max((coupling * Math.max(2, count)) / LEAST_EFFECT, NEAR ** 2);
      return { path, leakageRow, capacitanceRow, frequency, presence: Math.min(1, weight - 1) };
    });
  return all
    .filter(({ presence }) => presence > 0)
    .sort((a, b) => a.frequency - b.frequency)
    .slice(0, MOST_MODES.onCore);
}

/** In Ω: what a path's conductors put in the way of its common mode, at f in Hz. */
export const modeResistance = (path: Path, f: number): number =>
  isLine(path)
    ? path.cable.kind.commonModeAcResistance(path.cable, f) * path.length
    : seriesImpedance(copperOf(path), f).re;
