// Where no design that a builder would prefer will do: looks among all of them for the nearest to the goal.
import { familiesFor } from '../candidates/families.js';
import { ESTIMATE_DOUBT } from '../candidates/pool.js';
import { distanceOf, scoreOf, type Utilisations } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import type { Recipe } from '../topology/recipe.js';
import { appraise, measure } from './appraise.js';
import { neighboursOf } from './neighbours.js';
import { learn, type Prospect, prospectOf } from './prospects.js';
import { compareTrials, effortWith, recipeOf, type SearchOptions, type Trial } from './search.js';

const MOST = {
  trials: 80,
  secondChances: 12,
  climbs: 4,
  climbed: 80,
  whenFar: 40,
  afterFirst: 16,
  shown: 3,
  nearest: 2,
};
/** Beyond this distance no error of the estimates could hide a design that passes. */
const FAR = 3;
/** The trials' weight at which the doubt in an estimate has fallen to 70 % of what it was. */
const SETTLING_WEIGHT = 0.03;

type Solution = Pick<Trial, 'recipe' | 'family' | 'effort'> & { distance: number };

/** The least distance that a prospect may have. The doubt falls as its like are solved. */
function hopeOf({ utilisations, weights }: Prospect): number {
  const doubt = (way: number): number => ESTIMATE_DOUBT ** (1 / Math.sqrt(1 + weights[way] / SETTLING_WEIGHT));
  return distanceOf(utilisations.map((own, way) => own / doubt(way)) as Utilisations);
}

function leastOf(prospects: Prospect[], rank: (prospect: Prospect) => number): Prospect | undefined {
  let [best, least]: [Prospect | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const prospect of prospects) {
    const own = rank(prospect);
    if (own < least) [best, least] = [prospect, own];
  }
  return best;
}

/** The few best designs that pass or, if none does, the nearest. Nothing is looked for beyond the distance `reached`. */
export function searchWidely(given: Goal, reached: number, { anyWillDo, onProgress }: SearchOptions): Trial[] {
  const goal = { ...given, isWide: true };
  const solved: Solution[] = [];
  let nearest = reached;
  let prospects: Prospect[] = [];
  /** Every prospect that has not been solved, however far behind it has been put. */
  const unsolved = new Set<Prospect>();
  let [tried, mostTrials] = [0, MOST.trials];

  function solve(next: Prospect): void {
    tried++;
    unsolved.delete(next);
    prospects = prospects.filter((other) => other !== next);
    const found = measure(goal, recipeOf(goal, next.candidate), Math.max(1, nearest));
    if (!found) return;
    const { recipe, utilisations } = found;
    learn(prospects, next, utilisations);
    note({ recipe, family: next.family, effort: effortWith(next.candidate, recipe) }, utilisations);
  }
  function note(solution: Omit<Solution, 'distance'>, utilisations: number[]): Solution | undefined {
    if (utilisations.length < 3) return undefined;
    const noted = { ...solution, distance: distanceOf(utilisations as Utilisations) };
    solved.push(noted);
    nearest = Math.min(nearest, noted.distance);
    return noted;
  }
  /** Takes each step that comes nearer, from each of the best designs in turn. */
  function climb(): void {
    let left = MOST.climbed;
    for (let here of solved.toSorted((a, b) => a.distance - b.distance).slice(0, MOST.climbs)) {
      let queue = neighboursOf(goal, here.recipe);
      while (queue.length && nearest > 1 && left-- > 0) {
        const found = measure(goal, queue.shift() as Recipe, here.distance);
        const there = found && note({ ...here, recipe: found.recipe }, found.utilisations);
        if (there && there.distance < here.distance) [here, queue] = [there, neighboursOf(goal, there.recipe)];
      }
    }
  }
  /** A trial that met a resonance puts its like behind, though they may lie just short of it. Their own estimates get a say. */
  function reconsider(): void {
    const own = ({ candidate }: Prospect): number => distanceOf(candidate.utilisations);
    prospects = [...unsolved].filter((prospect) => own(prospect) < ESTIMATE_DOUBT * nearest);
    for (let left = MOST.secondChances; left > 0 && nearest > 1; left--) {
      const next = leastOf(prospects, (prospect) => own(prospect) * expected(prospect));
      if (next) solve(next);
    }
  }
  const isDone = (): boolean => Boolean(anyWillDo) && nearest <= 1;
  const expected = ({ utilisations }: Prospect): number => distanceOf(utilisations);

  const families = familiesFor(goal);
  const steps = 2 * MOST.trials;
  for (const [opened, family] of families.entries()) {
    onProgress?.((opened * MOST.trials) / families.length, steps);
    const bounds = { utilisation: nearest, score: Number.POSITIVE_INFINITY };
    const own = family.candidates(bounds).map((candidate) => prospectOf(candidate, family));
    prospects.push(...own);
    for (const prospect of own) unsolved.add(prospect);
    // Its strongest is solved at once, as that narrows the families after it.
    if (own.length && expected(own[0]) < nearest) solve(own[0]);
    if (nearest <= 1) break;
  }
  while (tried < (nearest > FAR ? MOST.whenFar : mostTrials) && !isDone()) {
    onProgress?.(MOST.trials + tried, steps);
    if (nearest <= 1) mostTrials = Math.min(mostTrials, tried + MOST.afterFirst);
    prospects = prospects.filter((prospect) => hopeOf(prospect) <= ESTIMATE_DOUBT * Math.max(1, nearest));
    const hopeful = prospects.filter((prospect) => hopeOf(prospect) <= Math.max(1, nearest));
    // Trials go by turns to the likeliest and to the least known, until one passes; then to the easiest.
    const next = leastOf(hopeful, nearest <= 1 ? ({ score }) => score : tried % 3 === 2 ? hopeOf : expected);
    if (!next) break;
    solve(next);
  }
  if (nearest > 1) reconsider();
  // From far off, a climb could end at a design that a request for its own figures would not come to.
  if (nearest <= FAR) climb();
  const passing = solved.filter(({ distance }) => distance <= 1);
  const rank = ({ effort, distance }: Solution): number =>
    passing.length ? scoreOf(effort, distance, false) : distance;
  return (passing.length ? passing : solved)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, passing.length ? MOST.shown : MOST.nearest)
    .map(({ recipe, family, effort }) => ({ ...appraise(given, recipe), family, effort }))
    .sort(compareTrials);
}
