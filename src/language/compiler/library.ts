import type { Definition } from '../../../grammar/tree.js';
import { LIBRARY_ENTRIES, LIBRARY_FILES } from '../../generated/library.js';

/** One definition in models/. The build parses these, so that using one costs no parsing. */
export interface LibraryEntry {
  name: string;
  file: string;
  /** The first line of the comment above it, the line that it starts on, and its last line. */
  lines: [number, number, number];
  /** Its syntax tree, as JSON, with each place as [line, column, length]. */
  tree: string;
}

export const libraryEntries = (): readonly LibraryEntry[] => LIBRARY_ENTRIES;

export function findLibraryEntry(name: string): LibraryEntry | undefined {
  const key = name.toLowerCase();
  return LIBRARY_ENTRIES.find((entry) => entry.name.toLowerCase() === key);
}

export function definitionOf({ tree, file }: LibraryEntry): Definition {
  return JSON.parse(tree, (key, value) =>
    key === 'at' ? { file, line: value[0], column: value[1], length: value[2] } : value,
  );
}

export const libraryText = (file: string): string | undefined => LIBRARY_FILES.get(file);
