import { catalogue } from './catalogue/index.js';
import type { Edit, Entry, Severity } from './entry.js';

export type Code = keyof typeof catalogue;
export type DetailsOf<C extends Code> = Parameters<(typeof catalogue)[C]['word']>[0];

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
  /** How many characters the caret underlines. */
  length?: number;
  /** The text of that line. */
  excerpt?: string;
}

export interface Diagnostic extends Partial<Location> {
  code: Code;
  severity: Severity;
  message: string;
  fix?: string;
  /** The ways for an editor to carry out the fix, the likeliest first. */
  edits?: Edit[];
  /** Where the fault is put on the argument that gave a value: the place in the definition that refused it. */
  refusedAt?: Location;
}

const places = new WeakMap<Diagnostic, Partial<Location>>();

/** The very object that a diagnostic was placed with, by which the compiler knows the expression at fault. */
export const placeGivenTo = (found: Diagnostic): Partial<Location> | undefined => places.get(found);

export function diagnostic<C extends Code>(code: C, details: DetailsOf<C>, place?: Partial<Location>): Diagnostic {
  const { severity, word } = catalogue[code] as Entry<DetailsOf<C>>;
  const wording = word(details);
  const { message, fix, edits } = typeof wording === 'string' ? { message: wording } : wording;
  const found = { code, severity, message, ...(fix && { fix }), ...(edits?.length && { edits }), ...place };
  if (place) places.set(found, place);
  return found;
}

/** What every tlt function throws for bad input, with each fault that it found. */
export class TltError extends Error {
  override readonly name = 'TltError';

  constructor(readonly diagnostics: Diagnostic[]) {
    super(
      diagnostics
        .filter(({ severity }) => severity === 'error')
        .map((fault) => [placeOf(fault), fault.message].filter(Boolean).join(': '))
        .join('\n'),
    );
  }
}

export function fail<C extends Code>(code: C, details: DetailsOf<C>, place?: Partial<Location>): never {
  throw new TltError([diagnostic(code, details, place)]);
}

/** `file:line:column`, or as much of it as is known. */
export function placeOf({ file, line, column }: Partial<Location>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Runs work that knows nothing of places, and puts any fault that it finds at the one given. */
export function placedAt<T>(at: Location, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof TltError)) throw thrown;
    throw new TltError(thrown.diagnostics.map((found) => (found.file ? found : { ...found, ...at })));
  }
}

/** The result of some work, or undefined where tlt refuses it. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TltError) return undefined;
    throw thrown;
  }
}
