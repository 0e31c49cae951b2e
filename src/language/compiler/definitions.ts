import type { Definition, Name } from '../../../grammar/tree.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { CHOICES } from './choices.js';
import { evaluate } from './evaluate.js';
import { definitionOf, findLibraryEntry, libraryEntries } from './library.js';
import { followsEarlierFault, type Session } from './session.js';
import { type Binding, quantity, Scope, type Value } from './value.js';

/** A part remembers the first name that it was given, for parts lists and messages. */
function named(given: Value, name: string): Value {
  const isPart = given.type === 'cable' || given.type === 'wire' || given.type === 'shape' || given.type === 'material';
  return isPart && given.value.name === undefined ? ({ ...given, value: { ...given.value, name } } as Value) : given;
}

/** Works its value out on first use, so that the order of definitions doesn't matter. */
export function lazyBinding(name: Name, session: Session, work: () => Value): Binding {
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
  return { name: name.text, read };
}

export function bindingOf(definition: Definition, scope: Scope, session: Session): Binding {
  const { name } = definition;
  if (definition.kind === 'transformer') {
    return { name: name.text, read: () => ({ type: 'transformer', value: { tree: definition, scope } }) };
  }
  return lazyBinding(name, session, () => named(evaluate(definition.value, scope, session), name.text));
}

export function define(scope: Scope, name: Name, binding: Binding): void {
  if (scope.own(binding.name)) fail('duplicate-name', { name: binding.name }, name.at);
  scope.bind(binding);
}

/** The scope around every file: the library, and around that the built-in names. */
export function libraryScope(session: Session): Scope {
  const builtIn = new Scope();
  builtIn.bind({ name: 'pi', read: () => quantity(Math.PI) });
  for (const choice of Object.values(CHOICES).flat()) {
    builtIn.bind({ name: choice, read: () => ({ type: 'choice', value: choice }) });
  }
  const library: Scope = new Scope(builtIn, {
    names: () => libraryEntries().map(({ name }) => name),
    bind: (key) => {
      const entry = findLibraryEntry(key);
      return entry && bindingOf(definitionOf(entry), library, session);
    },
  });
  return library;
}
