import { Complex } from 'complex.js';
import { type Foster, fosterAt } from './foster.js';

/**
 * A line as two ladders. Its odd and even modes are Z0·tanh(γl/2) and Z0·coth(γl/2), and Lambert's continued fraction
 * for tanh makes each a ladder whose k-th rung is Z or Y times (l/2)/(2k − 1). That holds for any passive Z and Y.
 */
export interface Lattice {
  /** m */
  length: number;
  oddRungs: number;
  evenRungs: number;
  /** How many rungs of each ladder carry loss. Those behind them are a plain L or C. */
  lossyRungs: number;
  /** Z per metre, in the lossy rungs and in the plain ones. */
  series: [lossy: Foster, plain: Foster];
  /** Y per metre, likewise. */
  shunt: [lossy: Foster, plain: Foster];
}

export type Mode = 'odd' | 'even';

/** A shunt impedance or a series admittance, which is `scale` times a per-metre one. */
export interface Rung {
  kind: 'series' | 'shunt';
  /** Its index in the lattice's `series` or `shunt`. */
  grade: 0 | 1;
  scale: number;
}

/**
 * One mode's ladder. The odd one is 2·Z0·tanh(γl/2), which starts as the line's whole series impedance. The even one
 * is (Z0/2)·coth(γl/2), which starts as its whole shunt admittance.
 */
export function rungsOf({ length, oddRungs, evenRungs, lossyRungs }: Lattice, mode: Mode): Rung[] {
  const kinds = mode === 'odd' ? (['series', 'shunt'] as const) : (['shunt', 'series'] as const);
  return Array.from({ length: mode === 'odd' ? oddRungs : evenRungs }, (_, index) => ({
    kind: kinds[index % 2],
    grade: index < lossyRungs ? 0 : 1,
    scale: length / (index % 2 ? 4 : 1) / (2 * index + 1),
  }));
}

/** The lattice's even and odd impedances at f, in Ω: (V1 + V2)/Ie and (V1 − V2)/Io. */
export function latticeModes(lattice: Lattice): (f: number) => { even: Complex; odd: Complex } {
  const [odd, even] = [rungsOf(lattice, 'odd'), rungsOf(lattice, 'even')];
  return (f) => {
    const perMetre = {
      series: lattice.series.map((foster) => fosterAt(foster, f)),
      shunt: lattice.shunt.map((foster) => fosterAt(foster, f)),
    };
    // From the far end: each rung's reciprocal adds to what lies behind it, and the sum is inverted.
    const fold = (rungs: Rung[]): Complex => {
      let [re, im] = [0, 0];
      for (let index = rungs.length - 1; index >= 0; index--) {
        const { kind, grade, scale } = rungs[index];
        const own = perMetre[kind][grade];
        const inverse = 1 / (scale * (own.re * own.re + own.im * own.im));
        re += own.re * inverse;
        im -= own.im * inverse;
        const norm = re * re + im * im || Number.MIN_VALUE;
        re /= norm;
        im /= -norm;
      }
      return new Complex(re, im);
    };
    return { odd: fold(odd), even: fold(even).inverse().mul(4) };
  };
}
