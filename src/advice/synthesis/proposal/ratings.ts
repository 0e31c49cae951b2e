// The ratings that a design's capacitors must have, and its source with those written in.

import { largestOf } from '../../../analysis/power/warnings.js';
import { roundedUp, wattsAtMost } from '../../../analysis/power/wording.js';
import { type Conditions, DENSITY, flowOf } from '../../../analysis/power/worst-case.js';
import { LoadedSolver } from '../../../analysis/solver/loads.js';
import { searchGrid } from '../../../analysis/solver/resolved-grid.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import type { Goal } from '../goal/specification.js';
import type { Appraisal } from '../search/appraise.js';
import { sourceOf } from '../search/source.js';

/** In V: ratings that capacitors are sold in. */
const VOLTAGES = [50, 100, 200, 250, 500, 630, 1000, 2000, 3000, 5000, 6300, 10e3, 15e3, 20e3, 30e3];
/** A mismatch raises a capacitor's voltage and current, and a supply rings when it is switched. */
const MARGIN = { voltage: 5, current: 2.2, supply: 2 };

export interface CapacitorRating {
  name: string;
  vmax: number;
  imax: number;
  caution: string;
}

/** From what each must stand anywhere in the band, whether matched or with the goal's load. None is to lower the safe power. */
export function capacitorRatings(goal: Goal, { design, nominal }: Appraisal): CapacitorRating[] {
  if (!design.lumped.length) return [];
  const { conditions, load, supply } = goal;
  const power = goal.power ?? nominal.hardest.limit.power;
  const uses: Conditions[] = load ? [{ loads: { output: load.given } }, { tuned: false }] : [{}];
  const flows = uses.map((use) => {
    const solver = new LoadedSolver(design, use.loads);
    const frequencies = searchGrid(solver, design.band, DENSITY.fine, solver.measuredAt);
    return flowOf(design, { ...conditions, ...use, power, frequencies });
  });
  const fed = `${wattsAtMost(power)} into the input${conditions.tuned ? ' through a tuner' : ''}`;
  const [asStated, atWorst] = [nominal.limit, nominal.hardest.limit].map((limit) => Math.sqrt(limit.power / power));
  const atSafePower = Math.max(1.1 * asStated, MARGIN.current * atWorst, MARGIN.current);
  return design.lumped.map(({ name }, index) => {
    const [volts, amperes] = (['voltage', 'current'] as const).map((key) =>
      roundedUp(largestOf(flows.flatMap(({ lumped }) => lumped[index][key])).value),
    );
    const direct = (name.startsWith('block') && supply?.voltage) || 0;
    const least = Math.max(MARGIN.voltage, atSafePower) * volts + MARGIN.supply * direct;
    const vmax = VOLTAGES.find((rated) => rated >= least) ?? roundedUp(least);
    const imax = roundedUp((atSafePower * amperes) / Math.SQRT2);
    const [peak, through] = [engineering(volts, 'V', 3), engineering(amperes, 'A', 3)];
    const caution = `with ${fed} and ${load ? 'your load or a matched one' : 'a matched load'}, the capacitor ${name} has up to ${peak} peak across it${direct ? ` beside the supply's ${engineering(direct, 'V')}` : ''} and ${through} peak through it. A mismatch raises both, so use one rated for ${engineering(vmax, 'V')} and ${engineering(imax, 'A')} rms of RF, or several in parallel that share the current`;
    return { name, vmax, imax, caution };
  });
}

/** The source that was solved, with its ratings. */
export function ratedSource(goal: Goal, { recipe, design }: Appraisal, capacitors: CapacitorRating[]): string {
  const { unchecked } = flowOf(design, { ...goal.conditions, frequencies: [design.band.low] });
  const ratings = new Map(capacitors.map((rating) => [rating.name, rating]));
  const isPartlyRated = unchecked.some(({ part }) => !ratings.has(part));
  return goal.house.imported(sourceOf(goal, recipe, { ratings, isPartlyRated }));
}
