import { dot } from './symmetric.js';

/** normal·y ≤ bound */
interface HalfSpace {
  normal: Float64Array;
  bound: number;
}

/** As a share of its length: what a normal must have outside the span of the binding ones to be independent of them. */
const INDEPENDENT = 1e-11;

function addMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * vector[k];
}

/**
 * The point nearest to the origin in some half-spaces, by Goldfarb and Idnani's dual active-set method. It takes them one
 * at a time and keeps its factors, so a cutting-plane method pays only for each new cut. No library's solver does that.
 */
export class LeastDistance {
  readonly point: Float64Array;
  private readonly idle = new Set<HalfSpace>();
  /** The binding half-spaces, their multipliers, and their normals as Q·R, each by columns. */
  private readonly binding: HalfSpace[] = [];
  private readonly multipliers: number[] = [];
  private readonly q: Float64Array[] = [];
  private readonly r: number[][] = [];

  constructor(size: number) {
    this.point = new Float64Array(size);
  }

  add(normal: Float64Array, bound: number): void {
    this.idle.add({ normal, bound });
  }

  /** Moves the point until no bound is passed by more than `slack`. Gives false where they contradict one another. */
  solve(slack: number): boolean {
    const excessOf = ({ normal, bound }: HalfSpace): number => dot(normal, this.point) - bound;
    for (let passes = this.idle.size + this.point.length; passes > 0; passes--) {
      const passed = [...this.idle]
        .map((one) => ({ one, excess: excessOf(one) }))
        .filter(({ excess }) => excess > slack);
      if (!passed.length) return true;
      for (const { one } of passed.sort((a, b) => b.excess - a.excess))
        if (excessOf(one) > slack && !this.bind(one)) return false;
    }
    return false;
  }

  private bind(entering: HalfSpace): boolean {
    const { point, multipliers, q, r } = this;
    const { normal, bound } = entering;
    const free = Float64Array.from(normal);
    const along = q.map(() => 0);
    // Gram-Schmidt, twice over, since the cuts at one peak are nearly parallel.
    for (let pass = 0; pass < 2; pass++) {
      for (const [k, column] of q.entries()) {
        const share = dot(column, free);
        along[k] += share;
        addMultiple(free, -share, column);
      }
    }
    const least = INDEPENDENT ** 2 * dot(normal, normal);
    for (let multiplier = 0; ; ) {
      const rates = [...along];
      for (let k = q.length - 1; k >= 0; k--) {
        rates[k] /= r[k][k];
        for (let j = 0; j < k; j++) rates[j] -= rates[k] * r[k][j];
      }
      const square = dot(free, free);
      const full = square > least ? (dot(normal, point) - bound) / square : Infinity;
      const reaches = rates.map((rate, k) => (rate > 0 ? multipliers[k] / rate : Infinity));
      const step = Math.min(full, ...reaches);
      if (!Number.isFinite(step)) return false;
      if (square > least) addMultiple(point, -step, free);
      for (const [k, rate] of rates.entries()) multipliers[k] = Math.max(0, multipliers[k] - step * rate);
      multiplier += step;
      if (step === full) {
        const length = Math.sqrt(square);
        this.idle.delete(entering);
        this.binding.push(entering);
        multipliers.push(multiplier);
        q.push(free.map((value) => value / length));
        r.push([...along, length]);
        return true;
      }
      const freed = this.release(reaches.indexOf(step), along);
      addMultiple(free, along.pop() as number, freed);
    }
  }

  /** Drops a column, and makes R triangular again by Givens rotations, which `along` shares. Gives the direction that is freed. */
  private release(index: number, along: number[]): Float64Array {
    const { q, r } = this;
    this.idle.add(this.binding.splice(index, 1)[0]);
    this.multipliers.splice(index, 1);
    r.splice(index, 1);
    for (let k = index; k < r.length; k++) {
      const length = Math.hypot(r[k][k], r[k][k + 1]);
      const [cosine, sine] = [r[k][k] / length, r[k][k + 1] / length];
      for (const column of [...r.slice(k), along]) {
        const upper = column[k];
        column[k] = cosine * upper + sine * column[k + 1];
        column[k + 1] = cosine * column[k + 1] - sine * upper;
      }
      r[k].pop();
      const [first, second] = [q[k], q[k + 1]];
      for (let j = 0; j < first.length; j++) {
        const upper = first[j];
        first[j] = cosine * upper + sine * second[j];
        second[j] = cosine * second[j] - sine * upper;
      }
    }
    return q.pop() as Float64Array;
  }
}
