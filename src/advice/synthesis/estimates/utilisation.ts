// The one measure by which designs are compared.

/**
 * How much of its allowance a design uses where it uses most, in each of three ways: in reflection or loss; in common-mode
 * rejection or choking; and in power. At 1 it only just meets the specification.
 */
export type Utilisations = [match: number, commonMode: number, power: number];

/** The largest or, beyond 1, the product of the misses, so that the nearest design doesn't spoil one figure to ease another. */
export function utilisationOf([match, commonMode, power]: Utilisations): number {
  const most = Math.max(match, commonMode, power);
  return most <= 1 ? most : Math.max(1, match) * Math.max(1, commonMode) * Math.max(1, power);
}

/** A tenth of the allowance in hand is worth about a quarter more effort, until half is in hand; then much less. */
const WORTH_OF_MARGIN = { scarce: 2.2, ample: 0.5, from: 0.5 };
/** Factors on the effort, for a warning from `check` and for a miss. */
const COST = { warning: 1.35, miss: 1.8 };
/** Beyond a miss, the effort counts as this power of the utilisation. */
const STEEPNESS = 6;

/** Lower is better. A difference of 1 is worth e times the effort. */
export function scoreOf(effort: number, utilisation: number, warned: boolean): number {
  const { scarce, ample, from } = WORTH_OF_MARGIN;
  const within = Math.min(1, utilisation);
  const beyond = utilisation > 1 ? Math.log(COST.miss) + STEEPNESS * Math.log(utilisation) : 0;
  return (
    Math.log(warned ? COST.warning * effort : effort) +
    ample * within +
    (scarce - ample) * Math.max(0, within - from) +
    beyond
  );
}

/** For designs that miss, the nearness is nearly all that counts. */
export const nearnessOf = (effort: number, utilisation: number): number => utilisation * effort ** 0.06;

/**
 * Power can be bought with match, or with choking. So those misses count as these powers, or the nearest design would be
 * no transformer, or no choke.
 */
const WEIGHT = { match: 3, commonMode: 2 };

/** How far a design is from its goal, which it meets at 1 or less. */
export function distanceOf([match, commonMode, power]: Utilisations): number {
  const weighted = (own: number, weight: number): number => (own > 1 ? own ** weight : own);
  return utilisationOf([weighted(match, WEIGHT.match), weighted(commonMode, WEIGHT.commonMode), power]);
}
