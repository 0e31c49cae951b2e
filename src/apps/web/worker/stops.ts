import { significant } from '../../../base/diagnostics/engineering.js';
import { KINDS, type Kind, writeQuantity } from '../../../language/compiler/dimension.js';
import type { ParameterValue } from '../../../language/compiler/program.js';
import { inSi, resolveUnit } from '../../../language/compiler/units.js';

/** One position of a slider. */
export interface Stop {
  /** As source text. */
  text: string;
  /** In SI units. */
  value: number;
}

/** In SI units: the top of the range for a default of zero, which gives no scale of its own. */
const FROM_ZERO: Partial<Record<Kind, number>> = {
  capacitance: 300e-12,
  inductance: 2e-6,
  resistance: 200,
  number: 10,
};
const STEPS_TO_DEFAULT = 40;
const LITERAL = /^-?[\d.]+(?:e[+-]?\d+)?\s*([^\s\d.()*/^+,-]+)?$/i;
/** Plain numbers that count nothing, though their default is often 1. */
const FACTOR = /scale|factor|ratio|perm|^(vf|er|mu)/i;

/** The largest 1, 2 or 5 times a power of ten that is at most `size`. */
function roundStep(size: number): number {
  const decade = 10 ** Math.floor(Math.log10(size) + 1e-9);
  return decade * ([5, 2].find((digit) => digit * decade <= size * (1 + 1e-9)) ?? 1);
}

function multiples(step: number, low: number, high: number): number[] {
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, index) => Number(significant((first + index) * step, 12)));
}

function sizesAround(size: number, top: number, isCount: boolean, isFraction: boolean): number[] {
  const step = roundStep(size ? size / STEPS_TO_DEFAULT : top / (3 * STEPS_TO_DEFAULT));
  if (isCount) return multiples(Math.max(1, step), size ? 1 : 0, size ? Math.max(3 * size, 8) : top);
  if (!size) return multiples(step, 0, top);
  return multiples(step, size / 5, isFraction ? Math.min(1, 3 * size) : 3 * size);
}

const kindWith = (unit: string | undefined): Kind | undefined =>
  (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].symbol === unit);

/** Where a parameter stands: as its default is written if that is a plain figure, else as what it comes to. */
export function stopAt({ value, unit }: ParameterValue, written: string): Stop | undefined {
  const kind = kindWith(unit);
  if (!kind || value === undefined) return undefined;
  return { value, text: LITERAL.test(written) ? written : writeQuantity(value, KINDS[kind].dimension) };
}

/** A slider's positions, from a fifth of the default to three times it, in the unit that it is `written` in. */
export function stopsFor({ name, value = 0, unit }: ParameterValue, written: string): Stop[] {
  const kind = kindWith(unit);
  if (!kind) return [];
  const [literal, ownUnit] = written.match(LITERAL) ?? [];
  const own = ownUnit ? resolveUnit(ownUnit, { file: name, line: 1, column: 1 }) : undefined;
  const [scale, zero] = own ? [inSi(1, { ...own, zero: 0 }), own.zero ?? 0] : [1, 0];
  const size = Math.abs(value - zero) / scale;
  const isPlain = kind === 'number' && !ownUnit;
  const isCount = isPlain && Number.isInteger(value) && !written.includes('.') && !FACTOR.test(name);
  const stops = sizesAround(size, (FROM_ZERO[kind] ?? 1) / scale, isCount, isPlain && size < 1).map((other): Stop => {
    const number = value < 0 ? -other : other;
    const text = ownUnit ? `${number} ${ownUnit}` : writeQuantity(number, KINDS[kind].dimension, 6);
    return { text, value: number * scale + zero };
  });
  const others = stops.filter((stop) => Math.abs(stop.value - value) > 1e-9 * Math.abs(value));
  // A formula has no stop of its own, since it moves with the other parameters.
  return (literal ? [...others, { text: written, value }] : stops).sort((one, other) => one.value - other.value);
}
