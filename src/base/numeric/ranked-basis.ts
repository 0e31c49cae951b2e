import { Matrix, QrDecomposition, SingularValueDecomposition } from 'ml-matrix';
import { dot } from './symmetric.js';

/** A vector whose new part is under this share of its length adds only rounding. */
const NEW_SHARE = 1e-10;

function addScaled(sum: Float64Array, vector: Float64Array, weight: number): void {
  for (let index = 0; index < sum.length; index++) sum[index] += weight * vector[index];
}

/** An orthonormal basis that grows to span the vectors that it is shown. It keeps only their coordinates, since they may be long. */
export class RankedBasis {
  readonly vectors: Float64Array[] = [];
  private readonly shown: number[][] = [];
  /** How many of the first vectors keep their places in the ranking. */
  private fixed = 0;

  /** Gram and Schmidt's method, twice over where that is needed. `vector` is used up. */
  add(vector: Float64Array, weight: number): void {
    const length = Math.sqrt(dot(vector, vector));
    const coordinates = this.vectors.map(() => 0);
    let left = length;
    for (let pass = 0; pass < 2 && left > NEW_SHARE * length; pass++) {
      for (const [index, unit] of this.vectors.entries()) {
        const share = dot(unit, vector);
        addScaled(vector, unit, -share);
        coordinates[index] += share;
      }
      left = Math.sqrt(dot(vector, vector));
    }
    if (left > NEW_SHARE * length) {
      this.vectors.push(vector.map((value) => value / left));
      coordinates.push(left);
    }
    this.shown.push(coordinates.map((value) => value * weight));
  }

  /** What has been shown so far will rank first, whatever its weight. */
  fix(): void {
    this.fixed = this.vectors.length;
  }

  /**
   * The proper orthogonal decomposition of what was shown: each column is a unit vector, as coordinates on `vectors`, and
   * they come in the order of `sizes`, which are the singular values. A fixed vector's size is infinite.
   */
  ranking(): { rotation: Matrix; sizes: number[] } {
    const { fixed, vectors, shown } = this;
    const rotation = Matrix.eye(vectors.length);
    const sizes = Array.from({ length: fixed }, () => Number.POSITIVE_INFINITY);
    if (vectors.length === fixed) return { rotation, sizes };
    const rows = shown.map((coordinates) => vectors.slice(fixed).map((_, index) => coordinates[fixed + index] ?? 0));
    const { diagonal, rightSingularVectors } = new SingularValueDecomposition(
      new QrDecomposition(new Matrix(rows)).upperTriangularMatrix,
      { computeLeftSingularVectors: false },
    );
    return { rotation: rotation.setSubMatrix(rightSingularVectors, fixed, fixed), sizes: [...sizes, ...diagonal] };
  }
}
