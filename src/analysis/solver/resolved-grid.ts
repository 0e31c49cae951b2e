import type { Band } from '../../model/physics/core.js';
import { bandGrid } from './band-grid.js';
import type { Solver } from './solver.js';

/** The S matrix at one frequency, laid out as a Network's. */
export interface Sample {
  f: number;
  s: Float64Array;
}

/** A point that is further than `roughness`, in S, from the polynomial through its neighbours lies on a resonance's skirt. */
interface Refinement {
  neighbours: number;
  roughness: number;
}

/** It finds a resonance a hundred times narrower than the first grid's step, and overlooks a measured load's noise. */
const USUAL: Refinement = { neighbours: 4, roughness: 0.005 };
/** It finds one fifty times narrower still, but only a response that is free of noise can stand it. */
export const CLOSE: Refinement = { neighbours: 8, roughness: 1e-4 };
const MOST_ROUNDS = 14;
const MOST_POINTS = 20_000;

function isRough(samples: Sample[], index: number, { neighbours, roughness }: Refinement): boolean {
  const { f, s } = samples[index];
  const first = Math.max(0, Math.min(index - neighbours / 2, samples.length - neighbours - 1));
  const others = samples.slice(first, first + neighbours + 1).filter((other) => other.f !== f);
  // Lagrange's weights.
  const weights = others.map((own) =>
    others.reduce((weight, other) => (other === own ? weight : (weight * (f - other.f)) / (own.f - other.f)), 1),
  );
  for (let entry = 0; entry < s.length; entry++) {
    let residual = s[entry];
    for (let k = 0; k < others.length; k++) residual -= weights[k] * others[k].s[entry];
    if (Math.abs(residual) > roughness) return true;
  }
  return false;
}

/** An adaptive sweep: the design solved across a band, with more points wherever a resonance shows its skirt, up to its peak. */
export function resolvedGrid(solver: Solver, band: Band, density: number, refinement = USUAL): Sample[] {
  const sampleAt = (f: number): Sample => {
    const s = new Float64Array(2 * solver.design.ports.length ** 2);
    solver.writeMatrix(f, s, 0);
    return { f, s };
  };
  let samples = bandGrid(solver.design, band, density).map(sampleAt);
  for (
    let round = 0;
    round < MOST_ROUNDS && samples.length > USUAL.neighbours && samples.length < MOST_POINTS;
    round++
  ) {
    const rough = samples.map((_, index) => isRough(samples, index, refinement));
    if (!rough.includes(true)) break;
    samples = samples.flatMap((sample, index, all) =>
      index && (rough[index] || rough[index - 1]) ? [sampleAt((all[index - 1].f + sample.f) / 2), sample] : [sample],
    );
  }
  return samples;
}

/** The frequencies of `resolvedGrid`, with those of `more` that lie in the band. */
export function searchGrid(solver: Solver, band: Band, density: number, more: number[] = []): number[] {
  const solved = resolvedGrid(solver, band, density).map(({ f }) => f);
  const inBand = more.filter((f) => f > band.low && f < band.high);
  return inBand.length ? [...new Set([...solved, ...inBand])].sort((a, b) => a - b) : solved;
}
