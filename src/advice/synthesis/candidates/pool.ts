import type { Estimate } from '../estimates/lines.js';
import { distanceOf, nearnessOf, scoreOf, type Utilisations, utilisationOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import { ferriteOf, type Stage } from '../topology/recipe.js';

/** A design that has only been estimated. */
export interface Candidate extends Estimate {
  stages: Stage[];
  feed?: Stage;
  effort: number;
}

/** What has been reached already, by designs that were solved. In a wide search the utilisation is a distance. */
export interface Bounds {
  utilisation: number;
  score: number;
}

/** Keeps the candidates that are worth solving. Its limits close in as better ones are offered. */
export interface Pool {
  /** No candidate is kept that has any one utilisation beyond this. */
  mostUtilisation: number;
  mostEffort: number;
  admits(utilisations: Utilisations): boolean;
  /** Those that are offered together differ only in their conductor. */
  offer(...candidates: Candidate[]): void;
  readonly best: Candidate[];
}

/** A candidate is dropped where it is well over its allowance, with so many times another's utilisation. */
const OUTCLASSED = { least: 1.4, factor: 1.6 };
/** Or where its score is this much behind another's, which is room enough for both estimates to be wrong. */
const LEEWAY = 1.5;
const KEPT = { best: 300, nearest: 150, smallest: 40, wide: 500 };
/** Estimates are for a weak core, so a design is likely to pass as designed up to this utilisation. */
export const LIKELY_TO_PASS = 1.1;

const leastBy = <Item>(items: Item[], measure: (item: Item) => number, count: number): Item[] =>
  items.toSorted((a, b) => measure(a) - measure(b)).slice(0, count);

/** For the design that a builder would prefer. */
class PreferredPool implements Pool {
  mostUtilisation: number;
  mostEffort: number;
  private readonly offered: { candidate: Candidate; score: number; utilisation: number; nearness: number }[] = [];

  constructor(
    { utilisation, score }: Bounds,
    private readonly roughness: number,
  ) {
    this.mostUtilisation = this.outclassed(utilisation);
    this.mostEffort = Math.exp(score + LEEWAY / 3);
  }

  admits(utilisations: Utilisations): boolean {
    return utilisationOf(utilisations) <= this.mostUtilisation;
  }

  offer(...candidates: Candidate[]): void {
    for (const candidate of candidates) {
      const utilisation = utilisationOf(candidate.utilisations);
      const score = scoreOf(candidate.effort, utilisation, candidate.warned);
      if (utilisation > this.mostUtilisation || candidate.effort > this.mostEffort) continue;
      this.mostUtilisation = Math.min(this.mostUtilisation, this.outclassed(utilisation));
      this.mostEffort = Math.min(this.mostEffort, Math.exp(score + LEEWAY));
      this.offered.push({ candidate, score, utilisation, nearness: nearnessOf(candidate.effort, utilisation) });
    }
  }

  private outclassed(utilisation: number): number {
    return this.roughness * Math.max(OUTCLASSED.least, OUTCLASSED.factor * utilisation);
  }

  /** By score, then those of least utilisation, and then the smallest. */
  get best(): Candidate[] {
    const left = this.offered.filter(({ utilisation }) => utilisation <= this.mostUtilisation);
    const likely = left.filter(({ utilisation }) => utilisation <= LIKELY_TO_PASS);
    const kept = [
      ...leastBy(left, ({ score }) => score, KEPT.best),
      ...leastBy(left, ({ nearness }) => nearness, KEPT.nearest),
      ...leastBy(likely, ({ candidate }) => ferriteOf(candidate), KEPT.smallest),
    ];
    return [...new Set(kept)].map(({ candidate }) => candidate);
  }
}

/** An estimated utilisation may be this many times the solved one. */
export const ESTIMATE_DOUBT = 1.6;

const hopedScore = ({ effort, utilisations, warned }: Candidate): number =>
  scoreOf(effort, utilisationOf(utilisations), warned);

const isBetterInEveryWay = ({ utilisations: own }: Candidate, { utilisations: other }: Candidate): boolean =>
  own.every((one, way) => one <= other[way]) && own.some((one, way) => one < other[way]);

/** For any design at all. Effort bars nothing, and a candidate goes only if it is behind with every doubt in its favour. */
class WidePool implements Pool {
  readonly mostEffort = Number.POSITIVE_INFINITY;
  private readonly offered: { candidate: Candidate; distance: number; score: number }[] = [];
  private readonly doubt: number;
  private toBeat: number;

  constructor({ utilisation }: Bounds, roughness: number) {
    this.toBeat = Math.max(1, utilisation);
    this.doubt = roughness * ESTIMATE_DOUBT;
  }

  get mostUtilisation(): number {
    return this.doubt * this.toBeat;
  }

  admits([match, commonMode, power]: Utilisations): boolean {
    return distanceOf([match / this.doubt, commonMode / this.doubt, power / this.doubt]) <= this.toBeat;
  }

  /** Of one winding's conductors, it keeps the easy ones, and each that no other betters in every way. */
  offer(...candidates: Candidate[]): void {
    const admitted = candidates.filter(({ utilisations }) => this.admits(utilisations));
    if (!admitted.length) return;
    const least = (measure: (candidate: Candidate) => number): Candidate =>
      admitted.reduce((a, b) => (measure(b) < measure(a) ? b : a));
    const unbeaten = admitted.filter((own) => !admitted.some((other) => isBetterInEveryWay(other, own)));
    const easiest = least(hopedScore);
    const nearest = least(({ utilisations }) => distanceOf(utilisations));
    const plain = least(({ utilisations, effort }) => distanceOf(utilisations) * effort ** 0.3);
    for (const candidate of new Set([nearest, ...unbeaten, plain, easiest]))
      this.offered.push({ candidate, distance: distanceOf(candidate.utilisations), score: hopedScore(candidate) });
    this.toBeat = Math.min(this.toBeat, Math.max(1, distanceOf(nearest.utilisations)));
  }

  /** The nearest first, and then the easiest. */
  get best(): Candidate[] {
    const left = this.offered.filter(({ candidate }) => this.admits(candidate.utilisations));
    const kept = [
      ...leastBy(left, ({ distance }) => distance, KEPT.wide),
      ...leastBy(left, ({ score }) => score, KEPT.best),
    ];
    return [...new Set(kept)].map(({ candidate }) => candidate);
  }
}

/** `roughness` widens the limit on utilisation, for estimates that may be further out. */
export const poolFor = ({ isWide }: Goal, bounds: Bounds, roughness = 1): Pool =>
  isWide ? new WidePool(bounds, roughness) : new PreferredPool(bounds, roughness);

/** One form, such as a trifilar bundle, with every way to wind it. */
export interface Family {
  leastEffort: number;
  candidates(bounds: Bounds): Candidate[];
}
