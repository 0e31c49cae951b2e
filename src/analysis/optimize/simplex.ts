export interface Vertex<Score> {
  at: number[];
  score: Score;
}

export interface SimplexEffort {
  /** The first simplex's size, and that at which it stops, in the unit cube. */
  reach: number;
  tolerance: number;
  stepsPerAxis: number;
}

/**
 * Nelder and Mead's search of the unit cube, which needs no gradient: the least of several margins has a ridge wherever
 * two cross. `order` is negative where its first score is the better. A point outside is folded back in, since one that
 * stopped at the face would flatten the simplex there.
 */
export function simplexSearch<Score>(
  start: Vertex<Score>,
  scoreAt: (at: number[]) => Score,
  order: (first: Score, second: Score) => number,
  { reach, tolerance, stepsPerAxis }: SimplexEffort,
): Vertex<Score> {
  const folded = (at: number[]): number[] => at.map((share) => Math.abs(share - 2 * Math.round(share / 2)));
  const vertex = (at: number[]): Vertex<Score> => ({ at, score: scoreAt(folded(at)) });
  const beats = (first: Vertex<Score>, second: Vertex<Score>): boolean => order(first.score, second.score) < 0;
  const toward = (from: number[], to: number[], share: number): Vertex<Score> =>
    vertex(from.map((own, axis) => own + share * (to[axis] - own)));
  const count = start.at.length;
  let simplex = [
    start,
    ...start.at.map((own, axis) => vertex(start.at.with(axis, own + (own > 0.5 ? -reach : reach)))),
  ];
  for (let step = 0; ; step++) {
    simplex.sort((first, second) => order(first.score, second.score));
    const [best, worst] = [simplex[0], simplex[count]];
    const isSmall = simplex.every(({ at }) => at.every((own, axis) => Math.abs(own - best.at[axis]) < tolerance));
    if (isSmall || step >= stepsPerAxis * count) return { ...best, at: folded(best.at) };
    const centre = best.at.map((_, axis) => simplex.slice(0, count).reduce((sum, { at }) => sum + at[axis], 0) / count);
    const reflected = toward(centre, worst.at, -1);
    if (beats(reflected, best)) {
      const expanded = toward(centre, worst.at, -2);
      simplex[count] = beats(expanded, reflected) ? expanded : reflected;
    } else if (beats(reflected, simplex[count - 1])) simplex[count] = reflected;
    else {
      const nearer = beats(reflected, worst) ? reflected : worst;
      const contracted = toward(centre, nearer.at, 0.5);
      if (beats(contracted, nearer)) simplex[count] = contracted;
      else simplex = simplex.map((other) => (other === best ? best : toward(best.at, other.at, 0.5)));
    }
  }
}
