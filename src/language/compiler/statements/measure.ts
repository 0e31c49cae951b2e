// What a `require` holds to its limit: a metric, or arithmetic on metrics, with its units checked.

import { type Call, type Expression, type IndexedName, operandsOf } from '../../../../grammar/tree.js';
import { fail, type Location } from '../../../base/diagnostics/diagnostic.js';
import { nearest } from '../../../base/diagnostics/nearest.js';
import { type Design, pathsOf } from '../../../model/circuit/design.js';
import {
  describeMetric,
  METRICS,
  type Metric,
  type MetricName,
  type MetricUnit,
  SAFE_POWER,
  type SubjectKind,
  type Term,
} from '../../../model/circuit/requirement.js';
import { asPlainNumber, asQuantity, MATHS, operate, raise } from '../arithmetic.js';
import { type Dimension, KINDS, type Kind, writeQuantity } from '../dimension.js';
import { evaluate, flatPath, mathsFor, SPECIAL_FUNCTIONS, sideTaken } from '../evaluate.js';
import { refuseOver } from '../limits.js';
import { functionName } from '../names.js';
import type { Session } from '../session.js';
import type { Quantity, Scope } from '../value.js';
import { CONSTRUCTORS } from '../values/index.js';

export const KIND_OF_UNIT: Record<MetricUnit, Kind> = {
  '': 'number',
  '%': 'number',
  dB: 'level',
  deg: 'angle',
  ohm: 'resistance',
  s: 'time',
};

/** In one sum or product. */
const MOST_TERMS = 100;

export interface Site {
  design: Design;
  scope: Scope;
  session: Session;
}

/** A term, with its text. `sample` has its units, and its value too where that is constant. */
export interface TypedTerm {
  term: Term;
  text: string;
  sample: Quantity;
}

type Context = Pick<Site, 'scope' | 'session'>;

const isDefined = ({ callee }: Call, scope: Scope): boolean => !!scope.find(functionName(callee.text));

/** A call of anything but a function or a value's constructor is meant for a metric. */
function isMetricCall(call: Call, scope: Scope): boolean {
  const name = call.callee.text.toLowerCase();
  return ![MATHS, CONSTRUCTORS, SPECIAL_FUNCTIONS].some((table) => table.has(name)) && !isDefined(call, scope);
}

const isChoice = (call: Call, scope: Scope): boolean =>
  call.callee.text.toLowerCase() === 'if' && !isDefined(call, scope);

export function metricCalls(expression: Expression, context: Context): Call[] {
  const { scope, session } = context;
  if (expression.kind === 'call' && isMetricCall(expression, scope)) return [expression];
  if (expression.kind === 'call' && isChoice(expression, scope))
    return metricCalls(sideTaken(expression, scope, session), context);
  return operandsOf(expression).flatMap((operand) => metricCalls(operand, context));
}

/** Those of a metric's arguments that name something. */
export const subjectsOf = (call: Call): IndexedName[][] =>
  call.arguments.flatMap(({ name, value }) => {
    if (name) return [];
    return value.kind === 'path' ? [value.parts] : value.kind === 'name' ? [[value]] : [];
  });

/** `others` may be suggested too, though they are not of this kind. */
function refuseUnknown(kind: string, name: string, known: string[], at: Location, others: string[] = []): never {
  return fail('unknown-element', { kind, name, known, suggestion: nearest(name, [...known, ...others]) }, at);
}

function subjectName(design: Design, kind: SubjectKind, name: string, at: Location): string {
  const candidates = kind === 'line' ? pathsOf(design) : design.ports;
  const known = candidates.map((element) => element.name);
  const found = candidates.find((element) => element.name.toLowerCase() === name.toLowerCase());
  if (!found) refuseUnknown(kind === 'line' ? kind : 'port', name, known, at);
  if (kind === 'balanced port' && 'mode' in found && found.mode !== 'balanced')
    fail('not-balanced', { port: found.name }, at);
  return found.name;
}

/** The port of `safepower(port)`, where that is the whole of an expression. */
export function ratedPort(expression: Expression, { design, scope, session }: Site): string | undefined {
  if (expression.kind !== 'call' || expression.callee.text.toLowerCase() !== SAFE_POWER || isDefined(expression, scope))
    return undefined;
  const [path] = subjectsOf(expression);
  if (!path || expression.arguments.length > 1)
    fail('argument-count', { name: SAFE_POWER, wanted: 'a port' }, expression.at);
  return subjectName(design, 'port', flatPath(path, scope, session), path[0].at);
}

function metricOf(call: Call, { design, scope, session }: Site): Metric {
  const { text, at } = call.callee;
  const name = text.toLowerCase() as MetricName;
  if (text.toLowerCase() === SAFE_POWER) fail('safepower-misplaced', {}, at);
  if (!Object.hasOwn(METRICS, name))
    refuseUnknown('metric', text, Object.keys(METRICS), at, [SAFE_POWER, ...MATHS.keys()]);
  const entry = METRICS[name];
  const forms: (readonly SubjectKind[])[] = 'orElse' in entry ? [entry.subjects, entry.orElse] : [entry.subjects];
  const paths = subjectsOf(call);
  const kinds = forms.find(({ length }) => length === paths.length && length === call.arguments.length);
  if (!kinds) {
    const wanted = forms.map((form) => form.map((kind) => `a ${kind}`).join(' and ')).join(', or ');
    fail('argument-count', { name, wanted }, at);
  }
  const subjects = paths.map((path, index) =>
    subjectName(design, kinds[index], flatPath(path, scope, session), path[0].at),
  );
  if (subjects[0] === subjects[1]) fail('argument-count', { name, wanted: 'two different ports' }, at);
  return { name, subjects };
}

/** A value that varies stands as 1, which no operation refuses for its size. */
const varying = (dimension: Dimension): Quantity => ({ type: 'quantity', value: 1, dimension });

function applied(operation: string, operands: TypedTerm[], text: string, { dimension }: Quantity): TypedTerm {
  return { term: { operation, operands: operands.map(({ term }) => term) }, text, sample: varying(dimension) };
}

export function combined(operator: '+' | '-' | '*' | '/', left: TypedTerm, right: TypedTerm, at: Location): TypedTerm {
  const sample = operate(operator, left.sample, right.sample, at);
  if (typeof left.term === 'number' && typeof right.term === 'number') return constant(sample);
  return applied(operator, [left, right], `${left.text} ${operator} ${right.text}`, sample);
}

const constant = (sample: Quantity): TypedTerm => ({
  term: sample.value,
  text: writeQuantity(sample.value, sample.dimension),
  sample,
});

/** As `compileTerm`, in brackets unless it is a single value or binds tighter than a sum that it stands in. */
export function compileOperand(expression: Expression, site: Site, inSum = false): TypedTerm {
  const compiled = compileTerm(expression, site);
  const isProduct = expression.kind === 'chain' && '*/'.includes(expression.rest[0].operator);
  const isBare = typeof compiled.term === 'number' || expression.kind === 'call' || (inSum && isProduct);
  return isBare ? compiled : { ...compiled, text: `(${compiled.text})` };
}

function compileCall(call: Call, site: Site): TypedTerm {
  if (isChoice(call, site.scope)) return compileOperand(sideTaken(call, site.scope, site.session), site);
  if (isMetricCall(call, site.scope)) {
    const metric = metricOf(call, site);
    const { dimension } = KINDS[KIND_OF_UNIT[METRICS[metric.name].unit]];
    return { term: metric, text: describeMetric(metric), sample: varying(dimension) };
  }
  const name = call.callee.text.toLowerCase();
  const maths = name !== 'awg' && !isDefined(call, site.scope) && mathsFor(name, call.arguments, call.at);
  if (!maths) return fail('metric-misplaced', { name }, call.at);
  const operands = operandsOf(call).map((operand) => compileTerm(operand, site));
  const sample = maths.apply(
    operands.map((operand) => operand.sample),
    name,
    call.at,
  );
  return applied(name, operands, `${name}(${operands.map(({ text }) => text).join(', ')})`, sample);
}

export function compileTerm(expression: Expression, site: Site): TypedTerm {
  const { at } = expression;
  const { scope, session } = site;
  if (metricCalls(expression, site).length) {
    if (expression.kind === 'call') return session.step(at, () => compileCall(expression, site));
    if (expression.kind === 'negate') {
      const operand = compileOperand(expression.operand, site);
      return applied('negate', [operand], `-${operand.text}`, operand.sample);
    }
    if (expression.kind === 'power') {
      const [base, exponent] = operandsOf(expression).map((operand) => compileOperand(operand, site));
      if (typeof exponent.term !== 'number') asPlainNumber(base.sample, "what is raised to a metric's power", at);
      const sample = raise(base.sample, asPlainNumber(exponent.sample, 'an exponent', expression.exponent.at), at);
      return applied('^', [base, exponent], `${base.text}^${exponent.text}`, sample);
    }
    if (expression.kind === 'chain') {
      refuseOver(expression.rest.length + 1, MOST_TERMS, 'terms', 'this arithmetic on metrics', at);
      const inSum = '+-'.includes(expression.rest[0].operator);
      return expression.rest.reduce(
        (left, { operator, operand }) => combined(operator, left, compileOperand(operand, site, inSum), at),
        compileOperand(expression.first, site, inSum),
      );
    }
  }
  return constant(asQuantity(evaluate(expression, scope, session), at));
}
