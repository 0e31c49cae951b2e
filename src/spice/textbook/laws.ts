// Finds the formula behind a figure from its values. A formula is only ever a guess until it has matched them all.
import { apply, evaluated, type Formula, leavesOf, power, product, sum } from '../../base/numeric/formula.js';
import { leastSquares } from '../../base/numeric/least-squares.js';

/** A figure's value, with the parameters that gave it. The first of a list is at the defaults. */
export interface Point {
  parameters: ReadonlyMap<string, number>;
  value: number;
}

const TOLERANCE = 1e-6;
const EXPONENTS = [1, -1, 2, -2, 0.5, -0.5];
/** Products of two formulas are sought among so many of the shortest. */
const MOST_PAIRED = 24;
/** In a fitted power law, an exponent smaller than this is not worth reading. */
const LEAST_EXPONENT = 0.02;

const agree = (first: number, second: number): boolean => Math.abs(first - second) <= TOLERANCE * Math.abs(second);

export const holds = (law: Formula, points: Point[]): boolean =>
  points.every(({ parameters, value }) => agree(evaluated(law, parameters), value));

function scaledToFit(shape: Formula, points: Point[]): Formula | undefined {
  const { parameters, value } = points.find((point) => point.value) ?? points[0];
  const factor = Number((value / evaluated(shape, parameters)).toPrecision(10));
  const law = product(factor, shape);
  return Number.isFinite(factor) && holds(law, points) ? law : undefined;
}

/** The weights with which some features of the parameters best give a change from the defaults. */
function slopes(
  points: Point[],
  names: string[],
  feature: (value: number, usual: number) => number,
  change: (point: Point) => number,
): [name: string, slope: number][] {
  const columnOf = (name: string): number[] =>
    points.map(({ parameters }) => feature(evaluated(name, parameters), evaluated(name, points[0].parameters)));
  const varied = names.filter((name) => columnOf(name).some(Boolean) && columnOf(name).every(Number.isFinite));
  const found =
    varied.length && points.length > varied.length ? leastSquares(varied.map(columnOf), points.map(change)) : [];
  return (found ?? []).map((slope, index) => [varied[index], slope]);
}

/** A product of powers of the parameters, each over `unit` of it, with exponents in whole steps. */
function powers(points: Point[], names: string[], steps: number, unit: (name: string) => number): Formula {
  const logRatio = (value: number, usual: number): number => Math.log(value / usual);
  const found = slopes(points, names, logRatio, ({ value }) => logRatio(value, points[0].value));
  return product(
    ...found.map(([name, slope]) =>
      Math.abs(slope) < LEAST_EXPONENT ? 1 : power(product(name, 1 / unit(name)), Math.round(slope * steps) / steps),
    ),
  );
}

function* shapesOf(points: Point[], names: string[], hints: Formula[]): Generator<Formula> {
  yield 1;
  const all = [...names, ...hints].toSorted((first, second) => leavesOf(first).length - leavesOf(second).length);
  yield* all;
  yield powers(points, names, 2, () => 1);
  for (const hint of all) yield apply('abs', hint);
  const powersOf = (hints: Formula[]): Formula[] => hints.flatMap((hint) => EXPONENTS.map((each) => power(hint, each)));
  yield* powersOf(all);
  const paired = powersOf(all.slice(0, MOST_PAIRED));
  for (const [index, first] of paired.entries())
    for (const second of paired.slice(0, index)) yield product(second, first);
}

/** The simplest formula that gives every point: a multiple of powers of the parameters, or of the design's own `hints`. */
export function exactLaw(points: Point[], names: string[], hints: Formula[]): Formula | undefined {
  for (const shape of shapesOf(points, names, hints)) {
    const law = scaledToFit(shape, points);
    if (law !== undefined) return law;
  }
  return undefined;
}

/** A power law through the defaults. It is linear in a parameter that starts from zero, and in all where the sign changes. */
export function fittedLaw(points: Point[], names: string[]): Formula {
  const [{ parameters: defaults, value: usual }] = points;
  const usualOf = (name: string): number => evaluated(name, defaults);
  const keepsSign = points.every(({ value }) => value / usual > 0);
  const linear = names.filter((name) => !keepsSign || !usualOf(name));
  const unshifted = points.filter(({ parameters }) => linear.every((name) => parameters.get(name) === usualOf(name)));
  const shape = keepsSign ? powers(unshifted, names, 100, (name) => Math.sign(usualOf(name))) : 1;
  const law = product(usual / evaluated(shape, defaults), shape);
  const rest = ({ parameters, value }: Point): number => value - evaluated(law, parameters);
  const largest = Math.max(...points.map(({ value }) => Math.abs(value)));
  const matters = ([name, slope]: [string, number]): boolean =>
    points.some(({ parameters }) => Math.abs(slope * (evaluated(name, parameters) - usualOf(name))) > largest / 100);
  const terms = slopes(points, linear, (value, from) => value - from, rest).filter(matters);
  return sum(law, ...terms.map(([name, slope]) => product(slope, sum(name, -usualOf(name)))));
}
