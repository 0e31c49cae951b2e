import type { Call, Chain, Comparison, Expression, IndexedName, Name, NumberLiteral } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { SUBJECTS } from '../../model/circuit/requirement.js';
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
import { relates } from './comparison.js';
import { combine, KINDS } from './dimension.js';
import { extentOf, itemOf, listOf } from './lists.js';
import { functionName } from './names.js';
import type { Session } from './session.js';
import { inSi, isUnit, resolveUnit } from './units.js';
import { type Binding, contentsOf, type Quantity, quantity, type Scope, type Value } from './value.js';
import { CONSTRUCTORS } from './values/index.js';
import { spelling, writtenPart } from './written-parts.js';

export function evaluate(expression: Expression, scope: Scope, session: Session): Value {
  session.evaluated.set(expression.at, { expression, scope });
  const work = (): Value => session.step(expression.at, () => calculate(expression, scope, session));
  return session.watcher ? session.watcher.evaluate(expression, scope, work) : work();
}

export const holds = (condition: Expression, scope: Scope, session: Session): boolean =>
  contentsOf(evaluate(condition, scope, session), 'boolean', 'a condition', condition.at);

const truth = (value: boolean): Value => ({ type: 'boolean', value });

/** The functions that are neither arithmetic nor make a part. They work out their own arguments. */
export const SPECIAL_FUNCTIONS: ReadonlyMap<string, (call: Call, scope: Scope, session: Session) => Value> = new Map([
  ['if', (call: Call, scope: Scope, session: Session) => evaluate(sideTaken(call, scope, session), scope, session)],
  [
    'count',
    (call: Call, scope: Scope, session: Session) => {
      const [list] = positional(call, 1, 'one list');
      return quantity(contentsOf(evaluate(list, scope, session), 'list', 'what is counted', list.at).length);
    },
  ],
]);

function positional({ callee, arguments: given, at }: Call, count: number, wanted: string): Expression[] {
  if (given.length !== count || given.some(({ name }) => name))
    fail('argument-count', { name: callee.text, wanted }, at);
  return given.map(({ value }) => value);
}

/** Of `if(condition, a, b)`. */
export function sideTaken(call: Call, scope: Scope, session: Session): Expression {
  const [condition, ifTrue, ifFalse] = positional(call, 3, 'a condition and two values');
  return holds(condition, scope, session) ? ifTrue : ifFalse;
}

function calculate(expression: Expression, scope: Scope, session: Session): Value {
  const operand = (inner: Expression): Quantity => asQuantity(evaluate(inArithmetic(inner), scope, session), inner.at);
  switch (expression.kind) {
    case 'number':
      return literal(expression);
    case 'text':
      return { type: 'text', value: expression.value };
    case 'list':
      return listOf(
        expression.items.map((item) => evaluate(item, scope, session)),
        expression.at,
      );
    case 'name':
      return namedValue(expression, scope, session);
    case 'path': {
      const { parts, at } = expression;
      const { text, indices } = parts[parts.length - 1];
      return namedValue(
        { text: `${flatPath(parts.slice(0, -1), scope, session)}.${text}`, indices, at },
        scope,
        session,
      );
    }
    case 'item': {
      const list = evaluate(expression.list, scope, session);
      return itemOf(list, indexValues(expression.indices, scope, session), 'what takes an index', expression.at);
    }
    case 'not':
      return truth(!holds(expression.operand, scope, session));
    case 'and':
      return truth(expression.operands.every((condition) => holds(condition, scope, session)));
    case 'or':
      return truth(expression.operands.some((condition) => holds(condition, scope, session)));
    case 'comparison':
      return truth(compare(expression, scope, session));
    case 'negate': {
      // In -40 C the sign belongs to the number.
      const { operand: signed } = expression;
      if (signed.kind === 'number' && isCelsius(signed)) return literal({ ...signed, value: -signed.value });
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

function compare({ first, rest, at }: Comparison, scope: Scope, session: Session): boolean {
  let left = evaluate(first, scope, session);
  for (const { relation, operand } of rest) {
    const right = evaluate(operand, scope, session);
    session.spend(extentOf(right).size, at);
    if (!relates(relation, left, right, at)) return false;
    left = right;
  }
  return true;
}

const indexValues = (indices: Expression[], scope: Scope, session: Session): number[] =>
  indices.map((index) => asWholeNumber(evaluate(index, scope, session), 'an index', index.at));

/** `tap[4]` is `tap_4`, and `tap[-1]` is `tap_m1`. */
const flattened = (text: string, indices: number[]): string =>
  indices.reduce((flat, index) => flat + (index < 0 ? `_m${-index}` : `_${index}`), text);

export const flatName = ({ text, indices }: IndexedName, scope: Scope, session: Session): string =>
  flattened(text, indexValues(indices, scope, session));

/** `k[2]` is what is called `k_2`, such as a core, or else the second item of the list `k`. */
function namedValue({ text, indices, at }: IndexedName, scope: Scope, session: Session): Value {
  const numbers = indexValues(indices, scope, session);
  const flat = flattened(text, numbers);
  const whole = numbers.length && !scope.find(flat) ? scope.find(text) : undefined;
  if (!whole || (whole.read().type !== 'list' && partIn(scope, flat)))
    return lookUp({ text: flat, at }, scope, session);
  return itemOf(read(whole, { text, at }, session), numbers, text, at);
}

function read(binding: Binding, { text, at }: Name, session: Session): Value {
  if (binding.clash) session.report('hidden-name', { name: text, ...binding.clash }, at);
  return binding.read();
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
  const found = binding ? read(binding, name, session) : partIn(scope, name.text);
  if (found) return found;
  refuseHyphenatedName(name, scope, session);
  if (scope.find(functionName(name.text))) fail('not-a-value', { name: name.text, kind: 'function' }, name.at);
  const known = scope.visibleNames().filter((other) => !other.endsWith(')'));
  if (known.some((other) => other.toLowerCase().startsWith(`${name.text.toLowerCase()}.`)))
    fail('not-a-value', { name: name.text, kind: 'prefix' }, name.at);
  return fail('unknown-name', { name: name.text, suggestion: suggestionFor(name.text, known) }, name.at);
}

/** The same name behind a prefix, or else one that is spelt nearly the same. */
const suggestionFor = (name: string, known: string[]): string | undefined =>
  known.find((other) => other.toLowerCase().endsWith(`.${name.toLowerCase()}`)) ?? nearest(name, known);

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

const isCelsius = ({ unit }: NumberLiteral): boolean => Boolean(unit && resolveUnit(unit.text, unit.at).zero);

/** 20 C is 293.15 K, which nobody means to add to a temperature. */
function inArithmetic(operand: Expression): Expression {
  if (operand.kind !== 'number' || !isCelsius(operand)) return operand;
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

function call(expression: Call, scope: Scope, session: Session): Value {
  const { callee, arguments: given, at } = expression;
  const name = callee.text.toLowerCase();
  const own = scope.find(functionName(name));
  if (own) return contentsOf(read(own, callee, session), 'function', name, at)(expression, scope);
  const special = SPECIAL_FUNCTIONS.get(name);
  if (special) return special(expression, scope, session);
  const maths = mathsFor(name, given, at);
  if (maths) {
    const operands = given.flatMap(({ value: written }) => {
      const value = evaluate(written, scope, session);
      const items = maths.takesMany && value.type === 'list' ? value.value : [value];
      session.spend(items.length - 1, at);
      return items.map((item) => asQuantity(item, written.at));
    });
    if (!operands.length)
      fail('impossible-value', { what: `the list in ${name}`, rule: 'one or more values', found: 'empty' }, at);
    return maths.apply(operands, name, at);
  }
  const maker = CONSTRUCTORS.get(name);
  if (!maker) {
    if (SUBJECTS.has(name)) fail('metric-outside', { name: callee.text }, callee.at);
    const defined = scope.visibleNames().flatMap((other) => (other.endsWith(')') ? other.slice(0, -2) : []));
    const suggestion = suggestionFor(name, [
      ...MATHS.keys(),
      ...CONSTRUCTORS.keys(),
      ...SPECIAL_FUNCTIONS.keys(),
      ...defined,
    ]);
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
