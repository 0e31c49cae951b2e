import type { Estimate } from '../estimates/lines.js';
import { nearnessOf, scoreOf, utilisationOf } from '../estimates/utilisation.js';
import type { Stage } from '../topology/recipe.js';

/** A design that has only been estimated. */
export interface Candidate extends Estimate {
  stages: Stage[];
  effort: number;
}

/** What has been reached already, by designs that were solved. */
export interface Bounds {
  utilisation: number;
  score: number;
}

/** A candidate is dropped where it is well over its allowance, with so many times another's utilisation. */
const OUTCLASSED = { least: 1.4, factor: 1.6 };
/** Or where its score is this much behind another's, which is room enough for both estimates to be wrong. */
const LEEWAY = 1.5;
const KEPT = { best: 300, nearest: 150 };

/** Keeps the candidates that might win, or come nearest. Its limits close in as better ones are offered. */
export class CandidatePool {
  mostUtilisation: number;
  mostEffort: number;
  private readonly offered: { candidate: Candidate; score: number; nearness: number }[] = [];

  /** `roughness` widens the limit on utilisation, for estimates that may be further out. */
  constructor(
    { utilisation, score }: Bounds,
    private readonly roughness = 1,
  ) {
    this.mostUtilisation = this.outclassed(utilisation);
    this.mostEffort = Math.exp(score + LEEWAY / 3);
  }

  offer(candidate: Candidate): void {
    const utilisation = utilisationOf(candidate.utilisations);
    const score = scoreOf(candidate.effort, utilisation, candidate.warned);
    if (utilisation > this.mostUtilisation || candidate.effort > this.mostEffort) return;
    this.mostUtilisation = Math.min(this.mostUtilisation, this.outclassed(utilisation));
    this.mostEffort = Math.min(this.mostEffort, Math.exp(score + LEEWAY));
    this.offered.push({ candidate, score, nearness: nearnessOf(candidate.effort, utilisation) });
  }

  private outclassed(utilisation: number): number {
    return this.roughness * Math.max(OUTCLASSED.least, OUTCLASSED.factor * utilisation);
  }

  /** By score, and then those of least utilisation. */
  get best(): Candidate[] {
    const left = this.offered.filter(({ candidate }) => utilisationOf(candidate.utilisations) <= this.mostUtilisation);
    const best = left.toSorted((a, b) => a.score - b.score).slice(0, KEPT.best);
    const nearest = left.sort((a, b) => a.nearness - b.nearness).slice(0, KEPT.nearest);
    return [...new Set([...best, ...nearest])].map(({ candidate }) => candidate);
  }
}

/** One form, such as a trifilar bundle, with every way to wind it. */
export interface Family {
  leastEffort: number;
  candidates(bounds: Bounds): Candidate[];
}
