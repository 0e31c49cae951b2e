import type { Argument, Name, Parameter, Transformer } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nameArguments } from './arguments.js';
import { define, lazyBinding } from './bindings.js';
import { callSite, evaluate, lookUp } from './evaluate.js';
import type { Origin } from './names.js';
import { followsEarlierFault, type Session } from './session.js';
import { type Binding, Scope, type Value } from './value.js';
import { numberedPart } from './written-parts.js';

/** Of a transformer or a function. */
type Header = Pick<Transformer, 'name' | 'parameters'>;

/** An argument's value, and where it was given. */
export type GivenValue = { value: Value; origin?: Origin<Value> };
/** The arguments of one call, by lower-case name. */
export type Given = Map<string, GivenValue>;

/** Works out the arguments of a `use` or a call. It reports every faulty one, and then throws. */
export function givenAt(header: Header, written: Argument[], call: Location, scope: Scope, session: Session): Given {
  const site = callSite(header.name.text, call, scope, session);
  const known = header.parameters.map(({ name }) => name.text);
  const { named, complete } = nameArguments(written, known, site);
  const given: Given = new Map();
  for (const [key, expression] of named) {
    const origin = { kind: 'argument', expression, scope, call } as const;
    session.attempt(() => given.set(key, { value: site.evaluate(expression), origin }));
  }
  if (!complete || given.size < named.size) throw followsEarlierFault();
  return given;
}

/**
 * The scope of a new instance or call, holding its parameters.
 * A default sees the other parameters, but under its own name it sees the file's value: `cable = cable` works.
 * A `shape` that is given with its mix takes the place of the default of `material`.
 */
export function bindParameters(
  { tree, scope: file }: { tree: Header; scope: Scope },
  given: Given,
  at: Location,
  session: Session,
): Scope {
  const isGiven = (name: Name): boolean => given.has(name.text.toLowerCase());
  const missing = tree.parameters.filter(({ name, fallback }) => !fallback && !isGiven(name));
  if (missing.length)
    fail('missing-argument', { owner: tree.name.text, names: missing.map(({ name }) => name.text) }, at);
  session.spend(tree.parameters.length, at);
  const scope = new Scope(file);
  const written = given.get('shape')?.value;
  const shape = written && numberedPart(written, 'shape', (text) => lookUp({ text, at }, file, session), at);
  const settle = ({ name, fallback: expression }: Parameter): Binding => {
    const key = name.text.toLowerCase();
    const { value, origin } = given.get(key) ?? {};
    if (value || !expression)
      return { name: name.text, origin, read: () => (key === 'shape' ? shape : value) as Value };
    const mix = key === 'material' && shape?.type === 'shape' && shape.value.material;
    if (mix) return { name: name.text, read: () => ({ type: 'material', value: mix }) };
    const around = new Scope(scope, { names: () => [], bind: (other) => (other === key ? file.find(key) : undefined) });
    const own = { kind: 'default', expression, scope: around } as const;
    return lazyBinding(name, session, () => evaluate(expression, around, session), own);
  };
  for (const parameter of tree.parameters) define(scope, parameter.name, settle(parameter));
  return scope;
}
