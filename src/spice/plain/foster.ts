import { Complex } from 'complex.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { nonNegativeWeights } from '../../base/numeric/least-squares.js';
import { fitCoefficients, type RationalProblem, refinePoles } from '../../base/numeric/rational-fit.js';
import type { Goal } from '../../base/numeric/rational-terms.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Band } from '../../model/physics/core.js';

/**
 * constant + s·slope + Σ weight·s/(s + pole), with nothing negative. As an impedance it is R, L and parallel-RL
 * sections in series; as an admittance G, C and series-RC sections in parallel. Poles are in rad/s.
 */
export interface Foster {
  constant: number;
  slope: number;
  sections: { weight: number; pole: number }[];
}

export function fosterAt({ constant, slope, sections }: Foster, f: number): Complex {
  const omega = TWO_PI * f;
  let re = constant;
  let im = omega * slope;
  for (const { weight, pole } of sections) {
    const share = (weight * omega) / (omega * omega + pole * pole);
    re += share * omega;
    im += share * pole;
  }
  return new Complex(re, im);
}

/** How far beyond the band the poles start and may go, as ratios, and how often they are moved. */
const FIRST_REACH = 3;
const FARTHEST_REACH = 100;
const RELOCATIONS = 6;

/** jx/(jx + corner) at each x, as real and imaginary parts in turn. */
function sectionColumn(xs: number[], corner: number): number[] {
  const column: number[] = [];
  for (const x of xs) column.push((x * x) / (x * x + corner * corner), (x * corner) / (x * x + corner * corner));
  return column;
}

/**
 * Moves the corners to where they fit a target best. Divided by jx, the slope is a constant and each section a real pole,
 * which is the rational fitter's form. Skin effect and dielectric loss are Stieltjes functions, whose best poles are real.
 */
function relocated(xs: number[], target: Complex[], corners: number[]): number[] {
  const size = Math.max(...target.map((value) => value.abs())) || 1;
  const goals = xs.flatMap((x, k): Goal[] => [
    { frequency: x, part: 'real', values: [target[k].im / x], tolerance: size / x },
    { frequency: x, part: 'lag', values: [target[k].re / x], tolerance: size / x },
  ]);
  const problem: RationalProblem = {
    goals,
    frequencyRange: [xs[0] / FARTHEST_REACH, FARTHEST_REACH],
    dampingRange: () => [1, 1],
    largeCoefficient: () => Infinity,
  };
  const start = fitCoefficients(
    problem,
    corners.map((frequency) => ({ frequency })),
  );
  return refinePoles(problem, start, RELOCATIONS)
    .poles.map(({ frequency }) => frequency)
    .sort((a, b) => a - b);
}

/**
 * Fits `exact`, whose value at DC is `constant`, across the band with `count` sections, and gives the largest error.
 * The error is absolute, as is its effect on S.
 */
export function fitFoster(
  exact: (f: number) => Complex,
  constant: number,
  band: Band,
  count: number,
): { foster: Foster; error: number } {
  const top = exact(band.high);
  const omega = TWO_PI * band.high;
  // Frequencies are taken as shares x of the top of the band.
  const xs = logSpaced(Math.min(band.low / band.high, 0.5), 1, 3 * count + 6);
  const wanted = xs.map((x) => exact(x * band.high));
  let foster: Foster = { constant, slope: top.im / omega, sections: [] };
  if (count) {
    // The plain L or C is most of the function, and is taken out so that the fit sees the loss.
    const target = wanted.map((value, k) => value.sub(constant, top.im * xs[k]));
    const slopeColumn = xs.flatMap((x) => [0, x]);
    const first = count > 1 ? logSpaced(xs[0] / FIRST_REACH, FIRST_REACH, count) : [Math.sqrt(xs[0])];
    const corners = relocated(xs, target, first);
    const columns = [slopeColumn, ...corners.map((corner) => sectionColumn(xs, corner))];
    const [slope, ...weights] = nonNegativeWeights(
      columns,
      wanted.flatMap(({ re, im }) => [re - constant, im]),
    );
    const sections = weights
      .map((weight, index) => ({ weight, pole: omega * corners[index] }))
      .filter(({ weight }) => weight > 0);
    if (slope > 0) foster = { constant, slope: slope / omega, sections };
  }
  return {
    foster,
    error: Math.max(
      ...xs.map((x, k) =>
        fosterAt(foster, x * band.high)
          .sub(wanted[k])
          .abs(),
      ),
    ),
  };
}
