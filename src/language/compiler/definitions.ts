import type { Definition } from '../../../grammar/tree.js';
import { lazyBinding } from './bindings.js';
import { BOOLEANS, CHOICES } from './choices.js';
import { evaluate } from './evaluate.js';
import { functionBinding } from './functions.js';
import { definitionOf, findLibraryEntry, libraryEntries } from './library.js';
import type { Session } from './session.js';
import { type Binding, quantity, Scope, type Value } from './value.js';

/** A part remembers the first name that it was given, for parts lists and messages. */
function named(given: Value, name: string): Value {
  const isPart =
    given.type === 'cable' ||
    given.type === 'wire' ||
    given.type === 'board' ||
    given.type === 'shape' ||
    given.type === 'material';
  return isPart && given.value.name === undefined ? ({ ...given, value: { ...given.value, name } } as Value) : given;
}

export function bindingOf(definition: Definition, scope: Scope, session: Session): Binding {
  const { name } = definition;
  if (definition.kind === 'transformer') {
    return { name: name.text, read: () => ({ type: 'transformer', value: { tree: definition, scope } }) };
  }
  if (definition.parameters) return functionBinding(definition, scope, session);
  const origin = { kind: 'definition', expression: definition.value, scope } as const;
  return lazyBinding(name, session, () => named(evaluate(definition.value, scope, session), name.text), origin);
}

/** The scope around every file: the library, and around that the built-in names. */
export function libraryScope(session: Session): Scope {
  const builtIn = new Scope();
  builtIn.bind({ name: 'pi', read: () => quantity(Math.PI) });
  for (const name of BOOLEANS) builtIn.bind({ name, read: () => ({ type: 'boolean', value: name === 'true' }) });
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
