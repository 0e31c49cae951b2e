import type { Call, Chain, Expression, IndexedName, Name, NumberLiteral } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { Arguments, type CallSite } from './arguments.js';
import {
  asPlainNumber,
  asQuantity,
  asWholeNumber,
  finite,
  MATHS,
  type MathsFunction,
  operate,
  raise,
} from './arithmetic.js';
import { combine, KINDS } from './dimension.js';
import type { Session } from './session.js';
import { inSi, isUnit, resolveUnit } from './units.js';
import type { Quantity, Scope, Value } from './value.js';
import { CONSTRUCTORS } from './values/index.js';
import { spelling, writtenPart } from './written-parts.js';

export function evaluate(expression: Expression, scope: Scope, session: Session): Value {
  const work = (): Value => session.step(expression.at, () => calculate(expression, scope, session));
  return session.watcher ? session.watcher.evaluate(expression, scope, work) : work();
}

function calculate(expression: Expression, scope: Scope, session: Session): Value {
  const operand = (inner: Expression): Quantity => asQuantity(evaluate(inArithmetic(inner), scope, session), inner.at);
  switch (expression.kind) {
    case 'number':
      return literal(expression);
    case 'text':
      return { type: 'text', value: expression.value };
    case 'list':
      return { type: 'list', value: expression.items.map((item) => evaluate(item, scope, session)) };
    case 'name':
      return lookUp({ text: flatName(expression, scope, session), at: expression.at }, scope, session);
    case 'path':
      return lookUp({ text: flatPath(expression.parts, scope, session), at: expression.at }, scope, session);
    case 'negate': {
      const positive = operand(expression.operand);
      return { ...positive, value: 0 - positive.value };
    }
    case 'power': {
      const exponent = asPlainNumber(operand(expression.exponent), 'an exponent', expression.exponent.at);
      return raise(operand(expression.base), exponent, expression.at);
    }
    case 'chain':
      return hyphenatedPart(expression, scope) ?? chain(expression, scope, session);
    case 'call':
      return call(expression, scope, session);
  }
}

/** `tap[4]` is `tap_4`, and `tap[-1]` is `tap_m1`. */
export function flatName({ text, indices }: IndexedName, scope: Scope, session: Session): string {
  let flat = text;
  for (const index of indices) {
    const value = asWholeNumber(evaluate(index, scope, session), 'an index', index.at);
    flat += value < 0 ? `_m${-value}` : `_${value}`;
  }
  return flat;
}

export const flatPath = (parts: IndexedName[], scope: Scope, session: Session): string =>
  parts.map((part) => flatName(part, scope, session)).join('.');

const partIn = (scope: Scope, text: string): Value | undefined => writtenPart(text, (name) => scope.find(name)?.read());

/** A chain that starts with a quantity is arithmetic, whatever it spells. */
function hyphenatedPart(expression: Chain, scope: Scope): Value | undefined {
  const { first } = expression;
  if (first.kind !== 'name' || first.indices.length || scope.find(first.text)?.read().type === 'quantity')
    return undefined;
  return partIn(scope, spelling(expression) ?? '');
}

export function lookUp(name: Name, scope: Scope, session: Session): Value {
  const binding = scope.find(name.text);
  const found = binding ? binding.read() : partIn(scope, name.text);
  if (found) return found;
  refuseHyphenatedName(name, scope, session);
  return fail('unknown-name', { name: name.text, suggestion: nearest(name.text, scope.visibleNames()) }, name.at);
}

/** For what looks like a catalogue's name, and is none of the library's parts. */
function refuseHyphenatedName({ at }: Name, scope: Scope, session: Session): void {
  const written = session
    .lineAt(at)
    ?.slice(at.column - 1)
    .match(/^[A-Za-z]\w*(?:-\d\w*)+/)?.[0];
  if (!written) return;
  const [family, ...parts] = written.split('-');
  const guesses = [family + parts.join(''), family + parts[0], family + parts.at(-1), family];
  const suggestion =
    guesses.map((guess) => scope.find(guess)?.name).find(Boolean) ?? nearest(guesses[1], scope.visibleNames());
  const material = parts.map((part) => scope.find(`Mix${part}`)?.name).find((mix) => mix && mix !== suggestion);
  if (suggestion) fail('hyphenated-name', { written, suggestion, material }, { ...at, length: written.length });
}

function literal({ value, unit, at }: NumberLiteral): Quantity {
  if (!unit) return finite(value, KINDS.number.dimension, at);
  const main = resolveUnit(unit.text, unit.at);
  const whole = finite(inSi(value, main, unit.power), combine(KINDS.number.dimension, main.dimension, unit.power), at);
  return unit.per ? operate('/', whole, oneOf(unit.per), at) : whole;
}

/** 20 C is 293.15 K, which nobody means to add to a temperature. */
function inArithmetic(operand: Expression): Expression {
  if (operand.kind !== 'number' || !operand.unit || !resolveUnit(operand.unit.text, operand.unit.at).zero)
    return operand;
  const details = { what: 'a temperature in arithmetic', rule: 'in K', found: `${operand.value} C` };
  return fail('impossible-value', details, operand.at);
}

function oneOf({ text, at }: Name): Quantity {
  const unit = resolveUnit(text, at);
  return finite(inSi(1, unit), unit.dimension, at);
}

function chain({ first, rest, at }: Chain, scope: Scope, session: Session): Quantity {
  const start = evaluate(inArithmetic(first), scope, session);
  if (start.type !== 'quantity' && first.kind === 'name') refuseHyphenatedName(first, scope, session);
  let result = asQuantity(start, first.at);
  let previous = first;
  for (const { operator, operand } of rest) {
    // In `0.25 ohm / m`, m is the unit unless the design has a value of that name.
    const followsUnit = operator === '/' && previous.kind === 'number' && previous.unit !== undefined;
    const isPerUnit =
      followsUnit &&
      operand.kind === 'name' &&
      !operand.indices.length &&
      !scope.find(operand.text) &&
      isUnit(operand.text);
    const right = isPerUnit ? oneOf(operand) : asQuantity(evaluate(inArithmetic(operand), scope, session), operand.at);
    result = operate(operator, result, right, at);
    previous = operand;
  }
  return result;
}

function call({ callee, arguments: given, at }: Call, scope: Scope, session: Session): Value {
  const name = callee.text.toLowerCase();
  const maths = mathsFor(name, given, at);
  if (maths)
    return maths.apply(
      given.map(({ value }) => asQuantity(evaluate(value, scope, session), value.at)),
      name,
      at,
    );
  const maker = CONSTRUCTORS.get(name);
  if (!maker) {
    const suggestion = nearest(name, [...MATHS.keys(), ...CONSTRUCTORS.keys()]);
    return fail('unknown-function', { name: callee.text, suggestion }, callee.at);
  }
  return maker.make(new Arguments(maker, given, callSite(`${name}(...)`, at, scope, session)));
}

export function callSite(owner: string, at: Location, scope: Scope, session: Session): CallSite {
  return { owner, at, session, evaluate: (expression) => evaluate(expression, scope, session) };
}

/** The maths function of this name, if there is one, once its arguments are seen to suit it. */
export function mathsFor(name: string, given: Call['arguments'], at: Location): MathsFunction | undefined {
  const maths = MATHS.get(name);
  if (maths && (!given.length || (given.length > 1 && !maths.takesMany) || given.some((argument) => argument.name)))
    fail('argument-count', { name, wanted: maths.takesMany ? 'one or more values' : 'one value' }, at);
  return maths;
}
