import { highestPoint } from '../../base/numeric/peak.js';
import { type Requirement, usualSizeOf } from '../../model/circuit/requirement.js';
import { bandGrid } from '../solver/band-grid.js';
import { metricReader } from '../solver/metrics.js';
import { searchGrid } from '../solver/resolved-grid.js';
import type { Solver } from '../solver/solver.js';

export interface RequirementResult {
  requirement: Requirement;
  pass: boolean;
  /** The metric's worst value in the requirement's band, and its frequency in Hz. */
  worst: number;
  frequency: number;
}

/** How closely to look: points to a decade or wavelength, and how many peaks to follow in how many steps. */
export interface Effort {
  density: number;
  peaks: number;
  steps: number;
  followResonances?: boolean;
  /** In Hz: more points to look at, where resonances are followed. */
  through?: number[];
}

export const THOROUGH: Effort = { density: 100, peaks: 5, steps: 24, followResonances: true };
/** A value that equals its limit but for rounding meets it. */
const ROUNDING = 1e-9;

/** A metric this near to nothing is the solver's rounding, as a symmetric design's imbalance is. */
export const shownWorst = ({ requirement, pass, worst }: RequirementResult): number =>
  pass && Math.abs(worst) < ROUNDING * usualSizeOf(requirement.metric) ? 0 : worst;

export const meetsLimit = ({ comparison, limit }: Requirement, value: number): boolean =>
  (comparison === '<=' ? value - limit : limit - value) <= ROUNDING * Math.abs(limit);

export function checkRequirement(
  solver: Solver,
  requirement: Requirement,
  effort: Effort = THOROUGH,
): RequirementResult {
  const { design } = solver;
  const read = metricReader(solver, requirement.metric);
  const sign = requirement.comparison === '<=' ? 1 : -1;
  const objective = (f: number): number => {
    solver.tune(f);
    return sign * read(f);
  };
  const band = requirement.band ?? design.band;
  const grid = effort.followResonances
    ? searchGrid(solver, band, effort.density, effort.through)
    : bandGrid(design, band, effort.density);
  const { x: frequency, value } = highestPoint(grid, grid.map(objective), objective, effort);
  return { requirement, pass: meetsLimit(requirement, sign * value), worst: sign * value, frequency };
}

export function checkRequirements(solver: Solver, effort?: Effort): RequirementResult[] {
  return solver.design.requirements.map((requirement) => checkRequirement(solver, requirement, effort));
}
