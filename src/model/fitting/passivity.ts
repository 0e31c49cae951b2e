// Passivity enforcement by cutting planes. With the poles held, the least error with no singular value above 1 is a convex
// problem in the coefficients: each peak above 1 adds the cut Re(u*·S·v) ≤ 1 − margin, for its singular vectors u and v.

import { inverse, Matrix, QrDecomposition } from 'ml-matrix';
import { logarithmicGrid } from '../../base/numeric/grid.js';
import { hamiltonianTest } from '../../base/numeric/hamiltonian.js';
import { LeastDistance } from '../../base/numeric/least-distance.js';
import { maximise } from '../../base/numeric/peak.js';
import { type RationalProblem, regularisationOf } from '../../base/numeric/rational-fit.js';
import { type Pole, totalOrder, writeBasis } from '../../base/numeric/rational-terms.js';
import type { ModalSystem } from '../../base/numeric/state-space.js';
import { dot } from '../../base/numeric/symmetric.js';
import { TWO_PI } from '../physics/constants.js';
import { type Entry, weightOf } from './samples.js';
import { type Basis, basisAt, type Gain, ScatteringFunction } from './scattering-function.js';

export interface PassiveProblem extends RationalProblem {
  ports: number;
  entries: Entry[];
  /** How far under 1 a cut holds the gain at a frequency. */
  marginAt(f: number): number;
}

/** Of the margin: what a gain may use of it before it is cut again. */
const USABLE = 0.8;
const MOST_ROUNDS = 1000;
const MOST_TESTS = 12;

/** In Hz, from DC to infinity: log-spaced, and closer across each resonance. */
function firstGrid(poles: Pole[], perDecade: number): number[] {
  const corners = poles.map(({ frequency }) => frequency);
  const across = poles.flatMap(({ frequency, damping = 1 }) =>
    damping < 0.3 ? [-3, -1.5, -0.7, 0, 0.7, 1.5, 3].map((offset) => frequency * Math.exp(offset * damping)) : [],
  );
  const spread = poles.length ? logarithmicGrid(Math.min(...corners) / 100, Math.max(...corners) * 100, perDecade) : [];
  return [0, ...spread, ...across, Infinity];
}

class Enforcement {
  private grid: { f: number; basis: Basis }[] = [];
  private readonly nearest: LeastDistance;
  /** The unconstrained coefficients, and R⁻¹ of the goals' QR factors, which turns a distance into a change in them. */
  private readonly free: number[][];
  private readonly unwhitening: number[][];
  private readonly whitening: number[][];
  current: ScatteringFunction;

  constructor(
    private readonly problem: PassiveProblem,
    private readonly poles: Pole[],
  ) {
    const { goals, entries } = problem;
    const row = new Float64Array(totalOrder(poles) + 1);
    const rows = goals.map((goal) => {
      writeBasis(poles, goal, row, 0);
      return Array.from(row, (value) => value / goal.tolerance);
    });
    const ridge = Matrix.diag(regularisationOf(problem, poles).map(Math.sqrt)).to2DArray();
    const sides = goals.map(({ values, tolerance }) => values.map((value) => value / tolerance));
    const factors = new QrDecomposition([...rows, ...ridge]);
    const unwhitening = inverse(factors.upperTriangularMatrix);
    this.free = factors
      .solve(new Matrix([...sides, ...ridge.map(() => entries.map(() => 0))]))
      .transpose()
      .to2DArray();
    this.unwhitening = unwhitening.to2DArray();
    this.whitening = unwhitening.transpose().to2DArray();
    this.nearest = new LeastDistance(entries.length * row.length);
    this.current = this.atPoint();
    this.watch(firstGrid(poles, 12));
  }

  watch(frequencies: number[]): void {
    const known = new Set(this.grid.map(({ f }) => f));
    const added = [...new Set(frequencies)].filter((f) => !known.has(f));
    this.grid = [...this.grid, ...added.map((f) => ({ f, basis: basisAt(this.poles, f) }))].sort((a, b) => a.f - b.f);
  }

  /** By how much a gain is over the most that it may be. */
  private excessOf({ value }: Gain, f: number): number {
    return value - 1 + (1 - USABLE) * this.problem.marginAt(f);
  }

  hasGainAt(f: number): boolean {
    return this.excessOf(this.current.gainsAt(basisAt(this.poles, f))[0], f) > 0;
  }

  /** The top of each peak on the grid that comes near to 1, by a ternary search between its neighbours. */
  peaks(): number[] {
    const gainAt = (f: number): number => this.current.gainsAt(basisAt(this.poles, f))[0].value;
    const [known, gains] = [
      this.grid.map(({ f }) => f),
      this.grid.map(({ basis }) => this.current.gainsAt(basis)[0].value),
    ];
    return known.slice(1, -2).flatMap((_, k) => {
      const isPeak = gains[k + 1] > 0.97 && gains[k + 1] >= gains[k] && gains[k + 1] >= gains[k + 2];
      return isPeak ? [maximise(gainAt, known[k], known[k + 2], 10).x] : [];
    });
  }

  /** Cuts at each peak of the gain on the grid, and solves again. Gives whether there were any. */
  cut(): boolean | 'stuck' {
    const gains = this.grid.map(({ basis }) => this.current.gainsAt(basis));
    let isCut = false;
    for (const [k, { f, basis }] of this.grid.entries()) {
      for (const [rank, gain] of gains[k].entries()) {
        const excess = this.excessOf(gain, f);
        const isHigher = (other: number): boolean =>
          !gains[other] || excess >= this.excessOf(gains[other][rank], this.grid[other].f);
        if (excess <= 0 || !isHigher(k - 1) || !isHigher(k + 1)) continue;
        this.addCut(gain, basis, 1 - this.problem.marginAt(f));
        isCut = true;
      }
    }
    if (!isCut) return false;
    if (!this.nearest.solve(this.problem.marginAt(0) / 10)) return 'stuck';
    this.current = this.atPoint();
    return true;
  }

  private addCut({ shareOf }: Gain, [real, lag]: Basis, bound: number): void {
    const [byReal, byLag] = [real, lag].map((part) => this.whitening.map((row) => dot(row, part)));
    const normal = new Float64Array(this.nearest.point.length);
    let room = bound;
    for (const [index, entry] of this.problem.entries.entries()) {
      const shares = entry.map(([row, column]) => shareOf(row, column));
      const [re, im] = [0, 1].map((part) => shares.reduce((sum, share) => sum + share[part], 0) / weightOf(entry));
      for (let k = 0; k < real.length; k++) normal[index * real.length + k] = re * byReal[k] + im * byLag[k];
      room -= re * dot(real, this.free[index]) + im * dot(lag, this.free[index]);
    }
    this.nearest.add(normal, room);
  }

  private atPoint(): ScatteringFunction {
    const coefficients = this.free.map((own, index) => {
      const distance = this.nearest.point.subarray(index * own.length, (index + 1) * own.length);
      return own.map((value, k) => value + dot(this.unwhitening[k], distance));
    });
    return new ScatteringFunction(this.problem.ports, this.problem.entries, this.poles, coefficients);
  }
}

/**
 * The passive function on these poles that is nearest to the goals, with one more input of noise for each port. A grid
 * only finds where to cut: the Hamiltonian test decides. Undefined where the cuts don't settle.
 */
export function passiveFit(problem: PassiveProblem, poles: Pole[]): ModalSystem | undefined {
  const enforcement = new Enforcement(problem, poles);
  const watchGains = (frequencies: number[]): boolean => {
    const found = frequencies.filter((f) => enforcement.hasGainAt(f));
    enforcement.watch(found);
    return found.length > 0;
  };
  for (let [round, tests] = [0, 0]; round < MOST_ROUNDS && tests < MOST_TESTS; round++) {
    const outcome = enforcement.cut();
    if (outcome === 'stuck') break;
    if (outcome || watchGains(enforcement.peaks()) || watchGains(firstGrid(poles, 100))) continue;
    tests++;
    const { suspects, withLoss } = hamiltonianTest(enforcement.current.modal());
    if (withLoss) return withLoss;
    const crossings = suspects.map((omega) => omega / TWO_PI).sort((a, b) => a - b);
    if (!watchGains(crossings.flatMap((f, k) => [f, (f + (crossings[k - 1] ?? 0)) / 2]))) break;
  }
  return undefined;
}
