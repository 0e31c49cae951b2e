import type { Name, Parameter } from '../../../grammar/tree.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { define, lazyBinding } from './definitions.js';
import { evaluate, lookUp } from './evaluate.js';
import type { Session } from './session.js';
import type { Template, Value } from './value.js';
import { Scope } from './value.js';
import { numberedPart } from './written-parts.js';

/**
 * A new instance's scope, holding its parameters. `given` has their values by lower-case name.
 * A default sees the other parameters, but under its own name it sees the file's value: `cable = cable` works.
 * A `shape` that is given with its mix takes the place of the default of `material`.
 */
export function bindParameters(
  { tree, scope: file }: Template,
  given: Map<string, Value>,
  at: Location,
  session: Session,
): Scope {
  const isGiven = (name: Name): boolean => given.has(name.text.toLowerCase());
  const missing = tree.parameters.filter(({ name, fallback }) => !fallback && !isGiven(name));
  if (missing.length)
    fail('missing-argument', { owner: tree.name.text, names: missing.map(({ name }) => name.text) }, at);
  const scope = new Scope(file);
  const written = given.get('shape');
  const shape = written && numberedPart(written, 'shape', (text) => lookUp({ text, at }, file, session), at);
  const settle = ({ name, fallback }: Parameter): Value => {
    if (shape && name.text.toLowerCase() === 'shape') return shape;
    if (!fallback || isGiven(name)) return given.get(name.text.toLowerCase()) as Value;
    if (name.text.toLowerCase() === 'material' && shape?.type === 'shape' && shape.value.material)
      return { type: 'material', value: shape.value.material };
    const around = new Scope(scope);
    const outer = file.find(name.text);
    if (outer) around.bind(outer);
    return evaluate(fallback, around, session);
  };
  for (const parameter of tree.parameters) {
    define(
      scope,
      parameter.name,
      lazyBinding(parameter.name, session, () => settle(parameter)),
    );
  }
  return scope;
}
