// Candidates whose estimates are corrected by the errors that were found in their like.
import type { Candidate, Family } from '../candidates/pool.js';
import { scoreOf, type Utilisations, utilisationOf } from '../estimates/utilisation.js';
import { largestChoke, type Stage } from '../topology/recipe.js';

/** Utilisations are compared above this floor, since the ratio of two small ones says little. */
const FLOOR = 0.15;
/** The weight that an estimate has against the trials of its like. */
const PRIOR_WEIGHT = 0.04;

export interface Prospect {
  candidate: Candidate;
  family: Family;
  /** For each utilisation, and then for the warning: the trials' weights, and their errors so weighted. */
  weights: number[];
  errors: number[];
  /** As corrected. */
  utilisations: Utilisations;
  utilisation: number;
  score: number;
}

/** From 0 to 1. What misleads an estimate is mostly the kind of cable, its length and the mix. */
function similarity(one: Stage, other: Stage): number {
  const alike = (a: number, b: number): number => Math.min(a / b, b / a);
  const [turns, otherTurns] = [one, other].map((stage) => largestChoke(stage)?.turns ?? 1);
  return (
    (one.conductor.name === other.conductor.name && one.conductor.count === other.conductor.count
      ? 1
      : one.conductor.kind === other.conductor.kind
        ? 0.5
        : 0.25) *
    (one.core?.material.name === other.core?.material.name ? 1 : 0.4) *
    (one.core?.shape.name === other.core?.shape.name ? 1 : 0.6) *
    (one.layout === other.layout ? 1 : 0.4) *
    alike(one.length, other.length) ** 2 *
    alike(turns, otherTurns)
  );
}

function rescore(prospect: Prospect): Prospect {
  const { candidate, weights, errors } = prospect;
  const error = (at: number): number => errors[at] / (weights[at] + PRIOR_WEIGHT);
  prospect.utilisations = candidate.utilisations.map(
    (own, at) => (own + FLOOR) * Math.exp(error(at)) - FLOOR,
  ) as Utilisations;
  prospect.utilisation = utilisationOf(prospect.utilisations);
  prospect.score = scoreOf(candidate.effort, prospect.utilisation, Number(candidate.warned) + error(3) > 0.5);
  return prospect;
}

export function prospectOf(candidate: Candidate, family: Family): Prospect {
  const { utilisations } = candidate;
  return rescore({
    candidate,
    family,
    weights: [0, 0, 0, 0],
    errors: [0, 0, 0, 0],
    utilisations,
    utilisation: 0,
    score: 0,
  });
}

/** `solved` has as many of the utilisations as were found, and `warned` is absent where that wasn't checked. */
export function learn(
  prospects: Prospect[],
  { candidate, family }: Prospect,
  solved: number[],
  warned?: boolean,
): void {
  const errors = solved.map((real, at) =>
    Math.log((Math.min(1e3, real) + FLOOR) / (candidate.utilisations[at] + FLOOR)),
  );
  if (warned !== undefined) errors.push(Number(warned) - Number(candidate.warned));
  for (const prospect of prospects) {
    if (prospect.family !== family) continue;
    const { stages } = prospect.candidate;
    const alike = candidate.stages.reduce((all, stage, at) => all * similarity(stage, stages[at]), 1);
    const weight = alike ** (2 / stages.length);
    for (const [at, error] of errors.entries()) {
      prospect.weights[at] += weight;
      prospect.errors[at] += weight * error;
    }
    rescore(prospect);
  }
}
