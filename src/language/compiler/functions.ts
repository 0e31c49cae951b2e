import type { Argument, Call, Let } from '../../../grammar/tree.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { evaluate } from './evaluate.js';
import { functionName } from './names.js';
import { bindParameters, givenAt } from './parameters.js';
import type { Session } from './session.js';
import type { Binding, Scope, Value } from './value.js';

/** Those before the first with a name go by position. After it, a bare `name` is short for `name = name`, as anywhere. */
function withNames({ callee, arguments: given }: Call, known: string[]): Argument[] {
  const firstNamed = given.findIndex(({ name }) => name);
  return given.map((argument, index) => {
    if (firstNamed >= 0 && index >= firstNamed) return argument;
    const { value } = argument;
    const text = known[index] ?? fail('too-many-arguments', { name: callee.text, known }, value.at);
    return { name: { text, at: value.at }, value };
  });
}

/** A function of the user's. Its body sees its parameters, and the names around its definition. */
export function functionBinding({ name, parameters = [], value: body }: Let, scope: Scope, session: Session): Binding {
  const known = parameters.map((parameter) => parameter.name.text);
  const template = { tree: { name, parameters }, scope };
  const apply = (call: Call, caller: Scope): Value => {
    const given = givenAt(template.tree, withNames(call, known), call.at, caller, session);
    const inner = bindParameters(template, given, call.at, session);
    return session.nested('the chain of calls', call.at, () => evaluate(body, inner, session));
  };
  const read = (): Value =>
    name.text.toLowerCase() === 'not' ? fail('function-called-not', {}, name.at) : { type: 'function', value: apply };
  return { name: functionName(name.text), read };
}
