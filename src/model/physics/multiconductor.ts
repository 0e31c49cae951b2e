// A line of several conductors, from the matrices of its cross-section. Bundles and printed lines share this.

import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { dot, eigenpairs, quadraticForm, tabulated } from '../../base/numeric/symmetric.js';
import { type LineMode, losslessMedium, type Medium } from './cable.js';
import { TWO_PI } from './constants.js';

/** In 1/(2π·√Hz): the internal inductance at 10 GHz. Modes of one velocity are then told apart by their loss. */
const TIE_BREAK = 1 / (TWO_PI * 1e5);

/** A matrix over all conductors, for currents or charges that return in the last. */
export function againstLast(matrix: number[][], factor: number): number[][] {
  const last = matrix.length - 1;
  const entry = (i: number, j: number): number => matrix[i][j] - matrix[i][last] - matrix[last][j] + matrix[last][last];
  return tabulated(last, (i, j) => (factor * (entry(i, j) + entry(j, i))) / 2);
}

/** Per metre, with the last conductor as the reference. */
export interface Matrices {
  inductance: number[][];
  elastance: number[][];
  /** What a loss tangent of 1 in the dielectric would add to the elastance, as its imaginary part. */
  lossElastance: number[][];
  resistance: number[][];
  skin: number[][];
}

/** The line that currents in these proportions see, with every other conductor carrying none. */
export function mediumOf(matrices: Matrices, currents: number[], lossTangent: number): Medium {
  const along = (matrix: number[][]): number => quadraticForm(matrix, currents);
  return {
    ...losslessMedium(1, 1),
    inductance: along(matrices.inductance),
    capacitance: 1 / along(matrices.elastance),
    resistance: along(matrices.resistance),
    skinFactor: along(matrices.skin),
    lossTangent: (lossTangent * along(matrices.lossElastance)) / along(matrices.elastance),
  };
}

/**
 * The modes that make L and C diagonal together (Paul, "Analysis of Multiconductor Transmission Lines"). The skin loss that
 * couples one to another is dropped. The conductors' DC resistance stands at their ends, so it is all taken out of each mode's Z.
 */
export function modesFrom(matrices: Matrices, lossTangent: number): LineMode[] {
  const root = new CholeskyDecomposition(capacitanceOf(matrices)).lowerTriangularMatrix;
  const inductance = new Matrix(matrices.skin).mul(TIE_BREAK).add(matrices.inductance);
  return eigenpairs(root.transpose().mmul(inductance).mmul(root).to2DArray()).map(({ vector }) => {
    const shape = root.mmul(Matrix.columnVector(vector)).to1DArray();
    const all = [...shape, -shape.reduce((sum, tap) => sum + tap, 0)];
    // Scaled as a pair's 1 and −1 are, with the first conductor that takes part as the positive one.
    const size = Math.sqrt(dot(all, all) / 2);
    const scale = Math.sign(all.find((tap) => Math.abs(tap) > 1e-6 * size) ?? 1) / size;
    const taps = all.map((tap) => (Math.abs(tap * scale) < 1e-9 ? 0 : tap * scale));
    const medium = mediumOf(matrices, taps.slice(0, -1), lossTangent);
    return { taps, medium: { ...medium, shieldResistance: medium.resistance } };
  });
}

/** A symmetric matrix's inverse, without the asymmetry that rounding leaves. */
export function symmetricInverse(matrix: number[][]): number[][] {
  const inverted = inverse(matrix);
  return tabulated(matrix.length, (i, j) => (inverted.get(i, j) + inverted.get(j, i)) / 2);
}

export const capacitanceOf = ({ elastance }: Matrices): number[][] => symmetricInverse(elastance);
