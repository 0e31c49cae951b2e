import type { Name } from '../../../grammar/tree.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { followsEarlierFault, type Session } from './session.js';
import type { Binding, Scope, Value } from './value.js';

/** Works its value out on first use, so that the order of definitions doesn't matter. */
export function lazyBinding(name: Name, session: Session, work: () => Value, origin?: Binding['origin']): Binding {
  let state: Value | 'new' | 'working' | 'failed' = 'new';
  const read = (): Value => {
    if (typeof state === 'object') return state;
    if (state === 'working') fail('value-cycle', { name: name.text }, name.at);
    if (state === 'failed') throw followsEarlierFault();
    state = 'working';
    try {
      const value = session.nested('the chain of definitions', name.at, work);
      state = value;
      return value;
    } finally {
      if (state === 'working') state = 'failed';
    }
  };
  return { name: name.text, read, origin };
}

export function define(scope: Scope, name: Name, binding: Binding): void {
  if (scope.own(binding.name)) fail('duplicate-name', { name: binding.name }, name.at);
  scope.bind(binding);
}
