import type { Operator } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { awgDiameter } from '../../model/physics/wire.js';
import { combine, type Dimension, isPlain, KINDS } from './dimension.js';
import { describeValue, type Quantity, quantity, servesAs, type Value } from './value.js';

export function asQuantity(given: Value, at: Location): Quantity {
  return given.type === 'quantity'
    ? given
    : fail('wrong-type', { what: 'this', wanted: 'a number', found: describeValue(given) }, at);
}

export function asPlainNumber(given: Value, what: string, at: Location): number {
  if (given.type === 'quantity' && isPlain(given.dimension)) return given.value;
  const code = given.type === 'quantity' ? 'wrong-unit' : 'wrong-type';
  return fail(code, { what, wanted: KINDS.number.noun, found: describeValue(given) }, at);
}

export function asWholeNumber(given: Value, what: string, at: Location): number {
  const value = asPlainNumber(given, what, at);
  const whole = Math.round(value);
  if (Math.abs(value - whole) < 1e-9 && Number.isSafeInteger(whole)) return whole;
  return fail('impossible-value', { what, rule: 'a whole number', found: String(value) }, at);
}

export function finite(value: number, dimension: Dimension, at: Location): Quantity {
  if (!Number.isFinite(value) || !dimension.every(Number.isFinite)) fail('no-finite-value', {}, at);
  return { type: 'quantity', value, dimension };
}

/** The dimension that quantities must share to be added or compared. */
export function sharedDimension(operands: Quantity[], at: Location): Dimension {
  const first = operands.find(({ dimension }) => !isPlain(dimension)) ?? operands[0];
  const odd = operands.find((operand) => !servesAs(operand, first.dimension));
  return odd ? fail('mixed-units', { first: describeValue(first), second: describeValue(odd) }, at) : first.dimension;
}

export function operate(operator: Operator, left: Quantity, right: Quantity, at: Location): Quantity {
  if (operator === '*') return finite(left.value * right.value, combine(left.dimension, right.dimension, 1), at);
  if (operator === '/') return finite(left.value / right.value, combine(left.dimension, right.dimension, -1), at);
  return finite(left.value + (operator === '+' ? right.value : -right.value), sharedDimension([left, right], at), at);
}

export function raise(base: Quantity, exponent: number, at: Location): Quantity {
  return finite(base.value ** exponent, combine(KINDS.number.dimension, base.dimension, exponent), at);
}

export interface MathsFunction {
  /** Whether it takes any number of arguments, and not just one. */
  takesMany?: boolean;
  apply: (operands: Quantity[], name: string, at: Location) => Quantity;
}

/** Rounding a length would depend on its unit, so these take plain numbers only. */
const onPlain = (calculate: (value: number) => number): MathsFunction => ({
  apply: ([operand], name, at) =>
    finite(calculate(asPlainNumber(operand, `the argument of ${name}`, at)), KINDS.number.dimension, at),
});

const extreme = (pick: (a: number, b: number) => number): MathsFunction => ({
  takesMany: true,
  apply: (operands, _, at) =>
    finite(
      operands.map(({ value }) => value).reduce((a, b) => pick(a, b)),
      sharedDimension(operands, at),
      at,
    ),
});

/** So that floor(0.3 / 0.1) is 3. */
const withoutRoundingError = (value: number): number => Number(value.toPrecision(14));

export const MATHS: ReadonlyMap<string, MathsFunction> = new Map<string, MathsFunction>([
  ['sqrt', { apply: ([operand], _, at) => raise(operand, 0.5, at) }],
  ['abs', { apply: ([operand]) => ({ ...operand, value: Math.abs(operand.value) }) }],
  ['estimate', { apply: ([operand]) => ({ ...operand, isEstimate: true }) }],
  ['ln', onPlain(Math.log)],
  ['log10', onPlain(Math.log10)],
  ['exp', onPlain(Math.exp)],
  ['round', onPlain((value) => Math.sign(value) * Math.round(Math.abs(withoutRoundingError(value))))],
  ['floor', onPlain((value) => Math.floor(withoutRoundingError(value)))],
  ['ceil', onPlain((value) => Math.ceil(withoutRoundingError(value)))],
  ['min', extreme(Math.min)],
  ['max', extreme(Math.max)],
  [
    'awg',
    {
      apply: ([operand], _, at) => {
        const gauge = asPlainNumber(operand, 'a wire gauge', at);
        if (gauge < -3 || gauge > 60)
          fail('impossible-value', { what: 'a wire gauge', rule: 'from -3 (0000) to 60', found: String(gauge) }, at);
        return quantity(awgDiameter(gauge), 'length');
      },
    },
  ],
]);
