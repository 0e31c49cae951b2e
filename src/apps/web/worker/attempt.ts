import { type Diagnostic, diagnostic, TltError } from '../../../base/diagnostics/diagnostic.js';

/** A result or its faults, as plain data that can pass from a worker to the page. */
export type Outcome<T> = { value: T; faults?: undefined } | { value?: undefined; faults: Diagnostic[] };

export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    return { faults: thrown instanceof TltError ? thrown.diagnostics : [diagnostic('internal-error', { reason })] };
  }
}
