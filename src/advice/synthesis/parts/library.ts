import { memoize } from '../../../base/numeric/memoize.js';
import { libraryEntries } from '../../../language/compiler/library.js';
import { Program } from '../../../language/compiler/program.js';
import type { Contents, Value } from '../../../language/compiler/value.js';
import type { Cable } from '../../../model/physics/cable.js';

const libraryValues = memoize((): Value[] => {
  const program = new Program({ text: '' });
  return libraryEntries()
    .filter(({ file }) => file.startsWith('models/parts/'))
    .map(({ name }) => program.evaluate(name, name));
});

/** The cable that some source text describes, which may name the library's parts. */
export const cableOf = memoize(
  (definition: string): Cable => new Program({ text: '' }).evaluate(definition, 'cable').value as Cable,
  { size: 512 },
);

/** The library's parts of one type, by name. */
export const libraryParts = memoize(
  <Type extends 'cable' | 'wire' | 'shape' | 'material'>(type: Type): Map<string, Contents[Type]> => {
    const parts = libraryValues().flatMap((part) => (part.type === type ? [part.value as Contents[Type]] : []));
    return new Map(parts.map((part) => [part.name as string, part]));
  },
);
