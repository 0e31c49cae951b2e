import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { DisjointSets } from './disjoint-sets.js';
import { dot, gram } from './symmetric.js';

export interface Uncertainty {
  /** One standard deviation of each unknown; infinite where the data leaves it free. */
  deviations: number[];
  /** Unknowns to which the residuals are insensitive, even with the others held. */
  unseen: number[];
  /** Sets of unknowns in which a change in one can be made up by the others. */
  confounded: number[][];
}

/** The prior's standard deviation: with no data, an unknown is taken to lie about this far from its start. */
export const PRIOR_DEVIATION = 2;
const BLOCKS = 8;
/** An rms slope below this is the rounding error of a finite difference. */
const NO_SLOPE = 1e-8;
const RIDGE = 1e-12;
/** Variance inflation factors: by how much an unknown's variance grows when the others are freed. */
const INFLATION = { ifLoose: 10, always: 1000, unbounded: 1e8 };
/** A deviation beyond this leaves an unknown loosely known. */
const LOOSE = 0.25;
/** An unknown is correlated with those that mimic at least this share of its effect. */
const CORRELATED = 0.2;

/** The inverse of a normal matrix whose diagonal is at most 1, regularised by a floor under its eigenvalues. */
function inverted(normal: Matrix): Matrix {
  const { eigenvectorMatrix: vectors, realEigenvalues: values } = new EigenvalueDecomposition(normal, {
    assumeSymmetric: true,
  });
  return vectors.mmul(Matrix.diag(values.map((value) => 1 / Math.max(value, RIDGE)))).mmul(vectors.transpose());
}

/**
 * The block jackknife (Künsch, 1989), linearised: how far the solution moves when each stretch of the data is left out.
 * Unlike the usual formula, it grows where the residuals are a systematic error and not noise.
 */
function jackknife(columns: Float64Array[], residuals: Float64Array, normal: Matrix, points: number): number[] {
  const blocks = Math.min(BLOCKS, points);
  if (blocks < 3) return columns.map(() => 0);
  const edge = (block: number): number => Math.round((block * points) / blocks) * (residuals.length / points);
  const moves = Array.from({ length: blocks }, (_, block) => {
    const part = (whole: Float64Array): Float64Array => whole.subarray(edge(block), edge(block + 1));
    const gradient = Matrix.columnVector(columns.map((column) => dot(part(column), part(residuals))));
    return inverted(Matrix.sub(normal, gram(columns.map(part))))
      .mmul(gradient)
      .to1DArray();
  });
  return new Matrix(moves).variance('column').map((variance) => (variance * (blocks - 1) ** 2) / blocks);
}

/**
 * How well a least-squares solution is known, from its Jacobian's columns, in coordinates where a step of 1 is large.
 * The residuals are those of `points` points in order, each with as many as the next.
 */
export function uncertaintyOf(jacobian: Float64Array[], residuals: Float64Array, points: number): Uncertainty {
  const count = residuals.length;
  const noise = dot(residuals, residuals) / Math.max(1, count - jacobian.length);
  const norms = jacobian.map((column) => Math.sqrt(dot(column, column)));
  const sensitive = [...norms.keys()].filter((i) => norms[i] > NO_SLOPE * Math.sqrt(count));
  const unseen = [...norms.keys()].filter((i) => !sensitive.includes(i) || Math.sqrt(noise) > 2 * LOOSE * norms[i]);
  const deviations = norms.map(() => Number.POSITIVE_INFINITY);
  if (!sensitive.length) return { deviations, unseen, confounded: [] };

  const columns = sensitive.map((i) => jacobian[i].map((slope) => slope / norms[i]));
  // Without the prior, an endless valley would spread its uncertainty to every unknown that slopes a little along it.
  const normal = new Matrix(gram(columns)).add(
    Matrix.diag(sensitive.map((i) => noise / (PRIOR_DEVIATION * norms[i]) ** 2)),
  );
  const inverse = inverted(normal);
  const scatter = jackknife(columns, residuals, normal, points);
  const inflations = inverse.diag();
  for (const [k, i] of sensitive.entries()) {
    const deviation = Math.sqrt(Math.max(noise * inflations[k], scatter[k])) / norms[i];
    if (inflations[k] < INFLATION.unbounded && deviation < PRIOR_DEVIATION / 3) deviations[i] = deviation;
  }
  const isFree = (i: number, k: number): boolean =>
    inflations[k] > (deviations[i] > LOOSE ? INFLATION.ifLoose : INFLATION.always);
  const sets = new DisjointSets<number>();
  for (const [k, i] of sensitive.entries()) {
    if (unseen.includes(i) || !isFree(i, k)) continue;
    const shares = inverse.getRow(k).map((entry, other) => (other === k ? 0 : Math.abs(entry) / inflations[k]));
    const partners = sensitive.filter((j, other) => shares[other] > CORRELATED && isFree(j, other));
    sets.join([i, ...(partners.length ? partners : [sensitive[shares.indexOf(Math.max(...shares))]])]);
  }
  const groups = sensitive.map((i) => sensitive.filter((j) => sets.together(i, j)));
  return { deviations, unseen, confounded: groups.filter((group, k) => group.length > 1 && group[0] === sensitive[k]) };
}
