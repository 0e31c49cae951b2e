import type { Argument, Expression, Name } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { isPlain, KINDS, type Kind, writeQuantity } from './dimension.js';
import { followsEarlierFault, type Session } from './session.js';
import { type Contents, contentsOf, describeValue, servesAs, type Value } from './value.js';
import { numberedPart } from './written-parts.js';

/** Far beyond any real part, and near enough that no formula overflows. */
const SIZE = { smallest: 1e-24, largest: 1e18 };

const RULES = {
  positive: { words: 'more than zero', holds: (value: number): boolean => value > 0 },
  notNegative: { words: 'zero or more', holds: (value: number): boolean => value >= 0 },
  notZero: { words: 'other than zero', holds: (value: number): boolean => value !== 0 },
  atLeastOne: { words: '1 or more', holds: (value: number): boolean => value >= 1 },
  fraction: {
    words: 'more than 0 and at most 1 (66 % is 0.66)',
    holds: (value: number): boolean => value > 0 && value <= 1,
  },
  belowOne: { words: 'from 0 to below 1', holds: (value: number): boolean => value >= 0 && value < 1 },
  count: {
    words: 'a whole number, 1 or more',
    holds: (value: number): boolean => Number.isInteger(value) && value >= 1,
  },
  any: { words: 'a number', holds: (): boolean => true },
};

type QuantityParameter = readonly [Kind, keyof typeof RULES];
/** A quantity with its rule, a type of value, or one of some keywords. A `wire` may be given by its diameter, and a `core` may be a list. */
export type Parameter = QuantityParameter | keyof Contents | { readonly choices: readonly string[] };
export type Parameters = Readonly<Record<string, Parameter>>;

type Received<P extends Parameter> = P extends QuantityParameter
  ? number
  : P extends 'core'
    ? Contents[P][]
    : P extends keyof Contents
      ? Contents[P]
      : P extends { choices: readonly (infer Choice)[] }
        ? Choice
        : never;

export interface Signature<P extends Parameters = Parameters> {
  parameters: P;
  /** The parameter that a value without a name goes to. */
  positional?: string;
}

export interface CallSite {
  /** What takes the arguments, as messages call it. */
  owner: string;
  at: Location;
  session: Session;
  evaluate: (expression: Expression) => Value;
}

/** A quantity in SI units, once its dimension and size are checked. */
export function checkedQuantity(given: Value, [kind, rule]: QuantityParameter, what: string, at?: Location): number {
  const { dimension, noun, usual } = KINDS[kind];
  if (given.type !== 'quantity') fail('wrong-type', { what, wanted: noun, found: describeValue(given) }, at);
  if (!servesAs(given, dimension)) {
    if (isPlain(given.dimension))
      fail('missing-unit', { what, wanted: noun, number: writeQuantity(given.value, given.dimension, 8), usual }, at);
    fail('wrong-unit', { what, wanted: noun, found: describeValue(given), usual }, at);
  }
  const size = Math.abs(given.value);
  const broken = !RULES[rule].holds(given.value)
    ? RULES[rule].words
    : size > SIZE.largest || (size > 0 && size < SIZE.smallest)
      ? `between ${SIZE.smallest} and ${SIZE.largest.toExponential()} in size`
      : undefined;
  if (broken) fail('impossible-value', { what, rule: broken, found: writeQuantity(given.value, dimension) }, at);
  return given.value;
}

function checked(given: Value, parameter: Parameter, what: string, at: Location): unknown {
  if (typeof parameter === 'string') {
    if (parameter === 'wire' && given.type === 'quantity')
      return { diameter: checkedQuantity(given, ['length', 'positive'], what, at) };
    if (parameter !== 'core') return contentsOf(given, parameter, what, at);
    return given.type === 'list'
      ? given.value.map((item) => contentsOf(item, parameter, `each item of ${what}`, at))
      : [contentsOf(given, parameter, what, at)];
  }
  if (!('choices' in parameter)) return checkedQuantity(given, parameter, what, at);
  if (given.type === 'choice' && parameter.choices.includes(given.value)) return given.value;
  return fail(
    'wrong-type',
    { what, wanted: `one of ${parameter.choices.join(', ')}`, found: describeValue(given) },
    at,
  );
}

/** Pairs each argument with one of the known names, in lower case. Faults are reported, and make `complete` false. */
export function nameArguments(
  given: Argument[],
  known: string[],
  site: CallSite,
  positional?: string,
): { named: Map<string, Expression>; complete: boolean } {
  const named = new Map<string, Expression>();
  const keys = new Set(known.map((name) => name.toLowerCase()));
  for (const { name, value } of given) {
    const bare: Name | undefined = value.kind === 'name' && !value.indices.length ? value : undefined;
    const isPositional = !name && positional !== undefined && !keys.has(bare?.text.toLowerCase() ?? '');
    const label = isPositional ? { text: positional, at: value.at } : (name ?? bare);
    const key = label?.text.toLowerCase() ?? '';
    if (!label) site.session.report('unnamed-argument', { owner: site.owner, known }, value.at);
    else if (!keys.has(key)) {
      site.session.report(
        'unknown-argument',
        { name: label.text, owner: site.owner, known, suggestion: nearest(key, known) },
        label.at,
      );
    } else if (named.has(key)) site.session.report('duplicate-argument', { name: label.text }, label.at);
    else named.set(key, value);
  }
  return { named, complete: named.size === given.length };
}

/** The checked arguments of one statement or call. Making it reports every faulty one, and then throws. */
export class Arguments<P extends Parameters> {
  private readonly received = new Map<string, { value: unknown; at: Location; isEstimate: boolean }>();
  readonly session: Session;

  constructor(
    { parameters, positional }: Signature<P>,
    given: Argument[],
    readonly site: CallSite,
  ) {
    this.session = site.session;
    const { named, complete } = nameArguments(given, Object.keys(parameters), site, positional);
    for (const [name, expression] of named) {
      site.session.attempt(() => {
        const { at } = expression;
        const partCalled = (text: string): Value => site.evaluate({ kind: 'name', text, indices: [], at: { ...at } });
        const found = numberedPart(site.evaluate(expression), parameters[name], partCalled, at);
        const value = checked(found, parameters[name], name, expression.at);
        this.received.set(name, { value, at: expression.at, isEstimate: 'isEstimate' in found });
      });
    }
    if (!complete || this.received.size < named.size) throw followsEarlierFault();
  }

  has(...names: (keyof P & string)[]): boolean {
    return names.some((name) => this.received.has(name));
  }

  /** Whether it is given, and not as an estimate. */
  states(name: keyof P & string): boolean {
    return this.received.get(name)?.isEstimate === false;
  }

  optional<Name extends keyof P & string>(name: Name): Received<P[Name]> | undefined {
    return this.received.get(name)?.value as Received<P[Name]> | undefined;
  }

  required<Name extends keyof P & string>(name: Name): Received<P[Name]> {
    return this.demand(name)[0];
  }

  /** The values of these, in order. All that are missing are reported at once. */
  demand<Names extends (keyof P & string)[]>(...names: Names): { [At in keyof Names]: Received<P[Names[At]]> } {
    const missing = names.filter((name) => !this.has(name));
    if (missing.length) fail('missing-argument', { owner: this.site.owner, names: missing }, this.site.at);
    return names.map((name) => this.optional(name)) as never;
  }

  /** No argument is silently ignored: those that mean nothing in this form are errors. */
  refuse(names: (keyof P & string)[], reason: string): void {
    const present = names.filter((name) => this.has(name));
    for (const name of present) this.session.report('unused-argument', { name, reason }, this.placeOf(name));
    if (present.length) throw followsEarlierFault();
  }

  /** For arguments that are out of place, but leave the meaning clear. */
  warnOf(names: (keyof P & string)[], reason: string): void {
    for (const name of names)
      if (this.has(name)) this.session.report('ignored-argument', { name, reason }, this.placeOf(name));
  }

  placeOf(name: keyof P & string): Location {
    return this.received.get(name)?.at ?? this.site.at;
  }

  /** Refuses an argument that breaks a rule. `what` names the figure that was found, where that is not the argument itself. */
  reject(name: keyof P & string, rule: string, found: string, what: string = name): never {
    return fail('impossible-value', { what, rule, found }, this.placeOf(name));
  }

  /** Insists that one length is more than another. */
  demandLarger(name: keyof P & string, length: number, other: string, otherLength: number): void {
    const written = (metres: number): string => writeQuantity(metres, KINDS.length.dimension);
    if (!(length > otherLength)) this.reject(name, `more than ${other} (${written(otherLength)})`, written(length));
  }
}

/** A function that makes a part, such as `coax(...)`. */
export interface Constructor extends Signature {
  make: (given: Arguments<Parameters>) => Value;
}

export function constructorOf<const P extends Parameters>(
  parameters: P,
  make: (given: Arguments<P>) => Value,
  positional?: string,
): Constructor {
  return { parameters, positional, make: (given) => make(given as Arguments<P>) };
}
