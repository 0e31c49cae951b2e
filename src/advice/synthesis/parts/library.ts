import { memoize } from '../../../base/numeric/memoize.js';
import { libraryEntries } from '../../../language/compiler/library.js';
import { Program } from '../../../language/compiler/program.js';
import type { Contents, Value } from '../../../language/compiler/value.js';

const libraryValues = memoize((): Value[] => {
  const program = new Program({ text: '' });
  return libraryEntries()
    .filter(({ file }) => file.startsWith('models/parts/'))
    .map(({ name }) => program.evaluate(name, name));
});

/** The library's parts of one type, by name. */
export const libraryParts = memoize(
  <Type extends 'cable' | 'wire' | 'shape' | 'material'>(type: Type): Map<string, Contents[Type]> => {
    const parts = libraryValues().flatMap((part) => (part.type === type ? [part.value as Contents[Type]] : []));
    return new Map(parts.map((part) => [part.name as string, part]));
  },
);
