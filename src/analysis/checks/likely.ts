// The requirements, judged across the likely range.
import { groupsOf } from '../../base/numeric/groups.js';
import type { LoadedSolver } from '../solver/loads.js';
import { metricBounds, thinned } from '../solver/range.js';
import { searchGrid } from '../solver/resolved-grid.js';
import { meetsLimit, type RequirementResult } from './requirements.js';

/** Points to a decade or a wavelength, and the most that each build is solved at in one band. */
const GRID = { density: 16, most: 120 };

/** For each nominal result, the worst that the range's bad edge reaches in the requirement's band. */
export function acrossRange(solver: LoadedSolver, results: RequirementResult[]): RequirementResult[] {
  const { design, loads, measuredAt } = solver;
  const bands = groupsOf(results, ({ requirement }) => JSON.stringify(requirement.band ?? design.band));
  const grids = bands.map(([, group]) => {
    const grid = searchGrid(solver, group[0].requirement.band ?? design.band, GRID.density, measuredAt);
    return [...thinned(grid.length, GRID.most).map((at) => grid[at]), ...group.map(({ frequency }) => frequency)];
  });
  const judged = new Map<RequirementResult, RequirementResult>();
  for (const [index, [, group]] of bands.entries()) {
    const frequencies = [...new Set(grids[index])].sort((a, b) => a - b);
    const metrics = group.map(({ requirement }) => requirement.metric);
    for (const [at, { low, high }] of metricBounds(design, metrics, frequencies, { loads }).entries()) {
      const { requirement } = group[at];
      const [edge, worst] = requirement.comparison === '<=' ? [high, Math.max(...high)] : [low, Math.min(...low)];
      const frequency = frequencies[edge.indexOf(worst)];
      judged.set(group[at], { requirement, pass: meetsLimit(requirement, worst), worst, frequency });
    }
  }
  return results.map((result) => judged.get(result) as RequirementResult);
}
