import { Complex } from 'complex.js';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { logSpaced } from '../../base/numeric/grid.js';
import { leastSquares, nonNegativeWeights } from '../../base/numeric/least-squares.js';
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

/** How far beyond the band the poles start, as a ratio, and how often they are then moved. */
const FIRST_REACH = 3;
const RELOCATIONS = 2;

/** jx/(jx + corner) at each x, as real and imaginary parts in turn. */
function sectionColumn(xs: number[], corner: number): number[] {
  const column: number[] = [];
  for (const x of xs) column.push((x * x) / (x * x + corner * corner), (x * corner) / (x * x + corner * corner));
  return column;
}

/**
 * One step of vector fitting (Gustavsen and Semlyen, 1999). It finds σ = 1 + Σ c·corner/(jx + corner) such that
 * σ·target is fitted on the present corners; the zeros of σ are better corners. Skin effect and dielectric loss are
 * Stieltjes functions, whose best poles are real.
 */
function relocated(xs: number[], target: number[], slopeColumn: number[], corners: number[]): number[] {
  const sections = corners.map((corner) => sectionColumn(xs, corner));
  // corner/(jx + corner) is 1 less the section.
  const scaled = sections.map((section) =>
    target.map((part, k) =>
      k % 2
        ? part * (section[k - 1] - 1) + target[k - 1] * section[k]
        : part * (section[k] - 1) - target[k + 1] * section[k + 1],
    ),
  );
  const residues = leastSquares([...scaled, ...sections, slopeColumn], target);
  if (!residues) return corners;
  const matrix = corners.map((corner, row) =>
    corners.map((_, column) => corner * (residues[column] + (row === column ? 1 : 0))),
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(new Matrix(matrix));
  const areReal = realEigenvalues.every((corner, index) => corner > 0 && imaginaryEigenvalues[index] === 0);
  return areReal ? realEigenvalues.sort((a, b) => a - b) : corners;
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
    const target = wanted.flatMap(({ re, im }, k) => [re - constant, im - top.im * xs[k]]);
    const slopeColumn = xs.flatMap((x) => [0, x]);
    let corners = count > 1 ? logSpaced(xs[0] / FIRST_REACH, FIRST_REACH, count) : [Math.sqrt(xs[0])];
    for (let step = 0; step < RELOCATIONS; step++) corners = relocated(xs, target, slopeColumn, corners);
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
