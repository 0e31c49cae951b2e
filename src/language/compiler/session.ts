import {
  type Code,
  type DetailsOf,
  type Diagnostic,
  diagnostic,
  fail,
  type Location,
  TltError,
} from '../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';
import type { NetworkFile } from '../../model/formats/tidy-network.js';
import type { Material } from '../../model/physics/core.js';
import { type FileKind, type Host, readFile } from './host.js';
import { libraryText } from './library.js';

/** Stops work that rests on a value whose fault has already been reported. */
export const followsEarlierFault = (): TltError => new TltError([]);

/** What one program's loading and expansion share: its files, and the faults found so far. */
export class Session {
  diagnostics: Diagnostic[] = [];
  /** Materials fitted to data files, kept so that a design expanded again and again fits each only once. */
  readonly fittedMaterials = new Map<string, { material: Material; diagnostics: Diagnostic[] }>();
  /** Likewise, the files that `load` statements name. */
  readonly measuredLoads = new Map<string, NetworkFile>();
  /** The user's files that were read, by their resolved names. */
  readonly filesRead = new Map<string, Uint8Array | string>();
  /** The count of wires in each different bundle of this expansion. */
  readonly bundles = new Map<string, number>();
  private readonly texts = new Map<string, string | string[]>();
  private reported = new Set<string>();
  private depth = 0;
  private steps = 0;
  private openSteps = 0;
  private abandoned = false;

  constructor(readonly host: Host) {}

  /** Starts afresh from the diagnostics given. */
  restart(diagnostics: Diagnostic[]): void {
    this.diagnostics = [];
    this.reported = new Set();
    this.abandoned = false;
    this.steps = 0;
    this.bundles.clear();
    for (const found of diagnostics) this.add(found);
  }

  remember(file: string, text: string): void {
    this.texts.set(file, text);
  }

  lineAt({ file, line }: Partial<Location>): string | undefined {
    if (file === undefined || line === undefined) return undefined;
    const text = this.texts.get(file) ?? libraryText(file);
    const lines = typeof text === 'string' ? text.split('\n') : text;
    if (lines) this.texts.set(file, lines);
    return lines?.[line - 1];
  }

  withExcerpt(found: Diagnostic): Diagnostic {
    const excerpt = found.excerpt ?? this.lineAt(found);
    return excerpt === undefined ? found : { ...found, excerpt };
  }

  /** A loop meets the same fault at each step; it is kept once for each place. */
  add(found: Diagnostic): void {
    const key = `${found.code} ${found.file} ${found.line} ${found.column} ${found.code === 'missing-argument' || !found.line ? found.message : ''}`;
    if (
      this.reported.has(key) ||
      (this.diagnostics.length >= LIMITS.reportedFaults && (found.severity !== 'error' || this.failed))
    )
      return;
    this.reported.add(key);
    this.diagnostics.push(this.withExcerpt(found));
  }

  report<C extends Code>(code: C, details: DetailsOf<C>, at?: Location): void {
    this.add(diagnostic(code, details, at));
  }

  get failed(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  /** Runs one independent piece of work. Its faults are kept, and the next piece can go on, unless a limit was met. */
  attempt<T>(work: () => T): T | undefined {
    if (this.abandoned || (this.diagnostics.length >= LIMITS.reportedFaults && this.failed)) return undefined;
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof TltError)) throw thrown;
      for (const found of thrown.diagnostics) this.add(found);
      this.abandoned ||= thrown.diagnostics.some(({ code }) => code === 'limit-exceeded');
      return undefined;
    }
  }

  stopIfFailed(): void {
    if (this.failed) throw new TltError(this.diagnostics);
  }

  nested<T>(what: string, at: Location | undefined, work: () => T): T {
    if (this.depth >= LIMITS.nesting) fail('limit-exceeded', { what, limit: `${LIMITS.nesting} deep` }, at);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** Counts one step of evaluation. Loops and instances multiply these, and definitions nest them. */
  step<T>(at: Location, work: () => T): T {
    if (++this.steps > LIMITS.evaluationSteps)
      fail(
        'limit-exceeded',
        { what: 'the arithmetic in this design', limit: `${withThousands(LIMITS.evaluationSteps)} steps` },
        at,
      );
    if (this.openSteps >= LIMITS.evaluationDepth)
      fail(
        'limit-exceeded',
        { what: 'the nesting of expressions and definitions', limit: `${LIMITS.evaluationDepth} deep in all` },
        at,
      );
    this.openSteps++;
    try {
      return work();
    } finally {
      this.openSteps--;
    }
  }

  /** Reads a file, and remembers that it did. */
  read(file: string, kind: FileKind, at?: Location): Uint8Array | string {
    const content = readFile(this.host, file, kind, at);
    this.filesRead.set(file, content);
    return content;
  }
}
