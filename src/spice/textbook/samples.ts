import { TltError } from '../../base/diagnostics/diagnostic.js';
import { evaluated, variablesOf } from '../../base/numeric/formula.js';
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

/** Values of one parameter to try: near its default, far from it, and on each side of whatever it is compared with. */
export function valuesToTry(
  { name, value = 0, unit }: ParameterValue,
  defaults: Map<string, number>,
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
    .filter(({ formula }) => variablesOf(formula).includes(name))
    .flatMap(({ formula, value: threshold }) => {
      const [here, there] = [centre, 2 * centre].map((at) => evaluated(formula, new Map([...defaults, [name, at]])));
      const crossing = Number((centre * (1 + (threshold - here) / (there - here))).toPrecision(12));
      return isWhole ? [-1, 0, 1].map((step) => tidy(crossing + step)) : [0.9 * crossing, crossing, 1.1 * crossing];
    });
  // A half shows up rounding, and a plain 1 may be a sense of winding.
  const odd = isWhole ? [centre * (1 + 0.5 / Math.abs(centre)), Math.abs(value) === 1 ? -value : Math.sign(value)] : [];
  const far = others([...FAR.map((factor) => tidy(factor * centre)), ...odd, ...crossings]);
  return { near: near.sort((a, b) => a - b), far: far.filter((other) => !near.includes(other)) };
}
