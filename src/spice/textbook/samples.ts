import { TltError } from '../../base/diagnostics/diagnostic.js';
import { bisect } from '../../base/numeric/bisect.js';
import { evaluated } from '../../base/numeric/formula.js';
import { logSpaced } from '../../base/numeric/grid.js';
import type { Traced } from '../../language/compiler/formulas.js';
import type { ParameterValue } from '../../language/compiler/program.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { sheetOf } from './parts.js';
import type { Sheet } from './sheet.js';

/** The design, compiled again with some parameters set. */
export interface Sample {
  set: Record<string, number>;
  /** Every numeric parameter, with those that follow from the ones that are set. */
  parameters: Map<string, number>;
  sheet: Sheet;
  /** The same text for designs that differ only in their values. */
  structure: string;
  /** Likewise, whatever strays a layout predicts. Those come and go with the count of turns. */
  circuit: string;
  /** Close enough to the defaults for a fitted law to be asked to hold. */
  isNear: boolean;
}

/** In SI units: what to try for a parameter that is zero by default. */
const TYPICAL: Record<string, number> = { F: 10e-12, H: 50e-9, m: 0.05, s: 1e-9, Hz: 1e6 };
const NEAR = [2 / 3, 0.9, 1.1, 1.5];
const FAR = [0.2, 5, 100];

const structureOf = ({ cards }: Sheet): string =>
  JSON.stringify(cards.map(({ name, nodes, kind }) => [name, nodes, kind]));

export function sampleOf(transformer: Transformer, hasDelay: boolean, set = {}, isNear = true): Sample {
  const { design } = transformer;
  const sheet = sheetOf(design, hasDelay);
  const numbers = transformer.parameters.flatMap(({ name, value }) =>
    value === undefined ? [] : [[name, value] as const],
  );
  const structure = structureOf(sheet);
  const circuit = design.strays.length ? structureOf(sheetOf({ ...design, strays: [] }, hasDelay)) : structure;
  return { set, parameters: new Map(numbers), sheet, structure, circuit, isNear };
}

/** Nothing where the design refuses those values. */
export function sampleAt(transformer: Transformer, hasDelay: boolean, set: Sample['set'], isNear: boolean): Sample[] {
  try {
    return [sampleOf(transformer.with({ set, band: transformer.band }), hasDelay, set, isNear)];
  } catch (thrown) {
    if (thrown instanceof TltError) return [];
    throw thrown;
  }
}

/** Where a formula of one parameter meets its threshold, within a million times `size` and with either sign. */
function crossingsOf({ formula, value }: Traced['thresholds'][number], name: string, size: number): number[] {
  const sideOf = (at: number): number => Math.sign(evaluated(formula, new Map([[name, at]])) - value);
  const above = logSpaced(size / 1e6, size * 1e6, 49);
  const points = [...above.map((at) => -at).reverse(), 0, ...above];
  return points.slice(1).flatMap((next, index) => {
    const side = sideOf(points[index]);
    if (!(Math.abs(side - sideOf(next)) > 0) || !side) return [];
    return [next && Number(bisect((at) => sideOf(at) === side, points[index], next, 50).toPrecision(12))];
  });
}

/** Values of one parameter to try: near its default, far from it, and on each side of whatever it is compared with. */
export function valuesToTry(
  { name, value = 0, unit }: ParameterValue,
  thresholds: Traced['thresholds'],
): { near: number[]; far: number[] } {
  const isWhole = !unit && Number.isInteger(value);
  const centre = value || (TYPICAL[unit ?? ''] ?? 1);
  const tidy = (number: number): number => (isWhole ? Math.round(number) : Number(number.toPrecision(3)));
  const others = (values: number[]): number[] =>
    [...new Set(values)].filter((other) => Number.isFinite(other) && other && other !== value);
  const near = others(
    [...NEAR.map((factor) => factor * centre), ...(isWhole ? [centre - 1, centre + 1] : [])].map(tidy),
  );
  const crossings = thresholds
    .flatMap((threshold) => crossingsOf(threshold, name, Math.abs(centre)))
    .flatMap((crossing) => [-1, 0, 1].map((side) => (isWhole ? tidy(crossing + side) : crossing * (1 + side / 10))));
  // A half shows up rounding, and a plain 1 may be a sense of winding.
  const odd = isWhole ? [centre * (1 + 0.5 / Math.abs(centre)), Math.abs(value) === 1 ? -value : Math.sign(value)] : [];
  const far = [...new Set([...others([...FAR.map((factor) => tidy(factor * centre)), ...odd]), ...crossings])];
  return { near: near.sort((a, b) => a - b), far: far.filter((other) => !near.includes(other)) };
}
