import { fail, TltError, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { clamp } from '../../base/numeric/bounded-descent.js';
import { type Dimension, isPlain, KINDS, type Kind, kindOf, writeQuantity } from '../../language/compiler/dimension.js';
import type { Settings } from '../../language/compiler/program.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { describeValue, type Quantity, servesAs } from '../../language/compiler/value.js';

/** Each end is a number in SI units, or an expression such as `'20 cm'`. */
export interface Bounds {
  low?: number | string;
  high?: number | string;
}

/** A parameter that a fit varies. Its values are in SI units. */
export interface Unknown {
  name: string;
  dimension: Dimension;
  start: number;
  low: number;
  high: number;
  /** Above this size the search's scale is logarithmic, and below it linear, so that it can reach zero and leave it. */
  knee: number;
}

/** By default a value may grow or shrink by this factor. */
const RANGE = 100;
/** For a value that starts at zero: the size at which such a parasitic begins to show at HF. */
const PARASITIC: Partial<Record<Kind, number>> = {
  number: 0.01,
  capacitance: 1e-12,
  inductance: 1e-8,
  resistance: 1,
  length: 0.01,
  time: 1e-10,
  lossPerLength: 0.03,
  resistancePerLength: 0.1,
  conductivity: 1e-5,
  inductancePerLength: 1e-8,
  capacitancePerLength: 1e-12,
};
const ALL_DIGITS = 17;

export const coordinateOf = ({ knee }: Unknown, value: number): number => Math.asinh(value / knee);
export const valueAt = ({ knee, low, high }: Unknown, coordinate: number): number =>
  clamp(knee * Math.sinh(coordinate), low, high);

type Named = Pick<Unknown, 'name' | 'dimension'>;

/** As text, since a bare number takes the unit of a default that may be missing, or a bare 0. */
export const settingsOf = (unknowns: Named[], values: number[]): Settings =>
  Object.fromEntries(unknowns.map(({ name, dimension }, i) => [name, writeQuantity(values[i], dimension, ALL_DIGITS)]));

export const withValues = (transformer: Transformer, unknowns: Named[], values: number[]): Transformer =>
  transformer.with({ set: settingsOf(unknowns, values) });

function givenQuantity({ parameters, program, name: design }: Transformer, asked: string): Quantity & { name: string } {
  const found = parameters.find(({ name }) => name.toLowerCase() === asked.toLowerCase());
  if (found?.value === undefined) {
    const known = parameters.filter(({ type }) => type === 'quantity').map(({ name }) => name);
    if (found) fail('vary-not-a-number', { name: found.name, type: found.type });
    fail('vary-unknown', { name: asked, design, known, suggestion: nearest(asked, known) });
  }
  return { ...(program.evaluate(found.text, '--vary') as Quantity), name: found.name, value: found.value };
}

function boundOf(
  { program }: Transformer,
  name: string,
  dimension: Dimension,
  end?: number | string,
): number | undefined {
  if (typeof end !== 'string') return end;
  const given = program.evaluate(end, `--vary ${name}`);
  // A parameter in ohms may have been given as a bare number.
  const wanted = isPlain(dimension) ? KINDS.resistance.dimension : dimension;
  if (given.type === 'quantity' && (servesAs(given, dimension) || servesAs(given, wanted))) return given.value;
  const kind = kindOf(dimension);
  return fail('wrong-type', {
    what: `a bound on ${name}`,
    wanted: kind ? KINDS[kind].noun : 'in the same unit',
    found: describeValue(given),
  });
}

/** A parameter that is asked to vary, with what is known before any search gives it a range. */
export interface Varied {
  name: string;
  value: number;
  dimension: Dimension;
  givenLow?: number;
  givenHigh?: number;
  /** The size at which a parasitic of its kind begins to show. */
  parasitic: number;
  /** Whether the design compiles with this value. */
  allows(trial: number): boolean;
}

function variedOf(transformer: Transformer, asked: string, bounds: Bounds): Varied {
  const { name, value, dimension: written } = givenQuantity(transformer, asked);
  const allowsIn = (dimension: Dimension, trial: number): boolean =>
    !!unlessRefused(() => withValues(transformer, [{ name, dimension }], [trial]));
  // A bare 0 has no unit until the design is tried with one.
  const parasitics = value === 0 && isPlain(written) ? (Object.entries(PARASITIC) as [Kind, number][]) : [];
  const [kind = kindOf(written)] = parasitics.find(([each, size]) => allowsIn(KINDS[each].dimension, size)) ?? [];
  const dimension = kind ? KINDS[kind].dimension : written;
  const [givenLow, givenHigh] = [bounds.low, bounds.high].map((end) => boundOf(transformer, name, dimension, end));
  if (![givenLow ?? 0, givenHigh ?? 0].every(Number.isFinite)) fail('no-finite-value', {}, { file: `--vary ${name}` });
  if (givenLow !== undefined && givenHigh !== undefined) checkRoom({ name, dimension }, givenLow, givenHigh);
  const parasitic = (kind && PARASITIC[kind]) ?? 1;
  return { name, value, dimension, givenLow, givenHigh, parasitic, allows: (trial) => allowsIn(dimension, trial) };
}

export function checkRoom({ name, dimension }: Named, low: number, high: number): void {
  if (low >= high)
    fail('vary-bounds', { name, low: writeQuantity(low, dimension), high: writeQuantity(high, dimension) });
}

/** What a fit makes of a parameter. */
export function unknownOf(transformer: Transformer, varied: Varied): Unknown {
  const { name, value, dimension, givenLow, givenHigh, parasitic, allows } = varied;
  const start = clamp(value, givenLow ?? Number.NEGATIVE_INFINITY, givenHigh ?? Number.POSITIVE_INFINITY);
  if (start !== value) withValues(transformer, [varied], [start]);

  const size = Math.abs(start) || parasitic;
  if (!allows(start + size * 1e-6) && !allows(start - size * 1e-6))
    fail('vary-in-steps', { name, value: writeQuantity(start, dimension) });
  // A parasitic that starts at next to nothing must still be able to grow until it shows.
  const reachesZero = allows(0);
  const mayBeParasitic = reachesZero && (!isPlain(dimension) || start === 0);
  const scale = mayBeParasitic ? Math.max(size, parasitic) : size;
  const near = reachesZero ? 0 : size / RANGE;
  const far = Math.max(size, mayBeParasitic ? parasitic * RANGE : 0) * RANGE;
  const [usualLow, usualHigh] = start < 0 ? [-far, -near] : [start === 0 && allows(-size) ? -far : near, far];
  const [low, high] = [givenLow ?? usualLow, givenHigh ?? usualHigh];
  checkRoom(varied, low, high);
  const knee = reachesZero || low * high < 0 ? Math.min(scale, high - low) / 3 : size / RANGE ** 2;
  return { name, dimension, start, low, high, knee };
}

/** Checks what is asked to vary, and has `ranged` give each its range. Every faulty name is reported. */
export function unknownsOf<Ranged>(
  transformer: Transformer,
  { vary, bounds = {} }: { vary: string[]; bounds?: Record<string, Bounds> },
  ranged: (transformer: Transformer, varied: Varied) => Ranged,
): Ranged[] {
  const keys = vary.map((name) => name.toLowerCase());
  if (!vary.length) fail('nothing-to-vary', {});
  const repeated = vary.find((_, index) => keys.indexOf(keys[index]) !== index);
  if (repeated) fail('duplicate-argument', { name: repeated }, { file: '--vary' });
  const idle = Object.keys(bounds).find((name) => !keys.includes(name.toLowerCase()));
  if (idle) fail('conflicting-options', { option: `a bound on ${idle}`, other: 'unless that is varied' });
  const byKey = new Map(Object.entries(bounds).map(([name, ends]) => [name.toLowerCase(), ends]));
  const faults: TltError['diagnostics'] = [];
  const unknowns = vary.flatMap((name, index) => {
    try {
      return [ranged(transformer, variedOf(transformer, name, byKey.get(keys[index]) ?? {}))];
    } catch (thrown) {
      if (!(thrown instanceof TltError)) throw thrown;
      faults.push(...thrown.diagnostics);
      return [];
    }
  });
  if (faults.length) throw new TltError(faults);
  return unknowns;
}
