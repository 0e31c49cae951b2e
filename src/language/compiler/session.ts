import {
  type Code,
  type DetailsOf,
  type Diagnostic,
  diagnostic,
  fail,
  type Location,
  placeGivenTo,
  TltError,
} from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { type Blame, blame, FAULTS_OF_VALUE, type Written } from './blame.js';
import { type FileKind, type Host, readIfPresent } from './host.js';
import { libraryText } from './library.js';
import { refuseOver } from './limits.js';
import type { Watcher } from './watcher.js';

/** Stops work that rests on a value whose fault has already been reported. */
export const followsEarlierFault = (): TltError => new TltError([]);

/** A data file's path as it is written in the design, and where. */
export type DataSource = { path: string; at: Location };

/** What one program's loading and expansion share: its files, and the faults found so far. */
export class Session {
  /** Set for one expansion, by whoever wants to follow its arithmetic. */
  watcher: Watcher | undefined;
  /** A design's text that was made `from` a measurement. Nobody wrote it, so a fault in it is placed on that file. */
  madeUp: { file: string; from: string } | undefined;
  diagnostics: Diagnostic[] = [];
  /** The user's files that were read, by their resolved names. */
  readonly filesRead = new Map<string, Uint8Array | string>();
  /** The count of wires in each different bundle of this expansion. */
  readonly bundles = new Map<string, number>();
  /** What was made of each data file, kept so that a design expanded again and again reads and fits each only once. */
  private readonly dataFiles = new Map<string, { diagnostics: Diagnostic[] }>();
  private readonly texts = new Map<string, string | string[]>();
  /** The file that each import led to, by `importKey`. */
  readonly imported = new Map<string, string>();
  /** By its place: each expression, in the scope that it was last worked out in. */
  readonly evaluated = new WeakMap<Partial<Location>, Written>();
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

  linesOf(file: string): string[] | undefined {
    const text = this.texts.get(file) ?? libraryText(file);
    const lines = typeof text === 'string' ? text.split('\n') : text;
    if (lines) this.texts.set(file, lines);
    return lines;
  }

  lineAt({ file, line }: Partial<Location>): string | undefined {
    return file === undefined || line === undefined ? undefined : this.linesOf(file)?.[line - 1];
  }

  withExcerpt(found: Diagnostic): Diagnostic {
    if (this.madeUp && found.file === this.madeUp.file) {
      const { line, column, length, edits, refusedAt, ...rest } = found;
      return { ...rest, file: this.madeUp.from };
    }
    const excerpt = found.excerpt ?? this.lineAt(found);
    const { refusedAt } = found;
    const within = refusedAt && { refusedAt: { ...refusedAt, excerpt: this.lineAt(refusedAt) } };
    return excerpt === undefined ? found : { ...found, excerpt, ...within };
  }

  /** Moves a fault to the argument that gave the value, where there is one. */
  private onArgument(found: Diagnostic): Diagnostic {
    const isAssertion = found.code === 'assertion-failed';
    const place = (isAssertion || FAULTS_OF_VALUE.has(found.code)) && placeGivenTo(found);
    const written = place && this.evaluated.get(place);
    const blamed: Blame | undefined = written ? blame(written, () => this.steps++, isAssertion) : undefined;
    if (!blamed) return found;
    const { edits, ...rest } = found;
    return { ...rest, ...(edits && blamed.isDirect && { edits }), ...blamed.at, refusedAt: place as Location };
  }

  /** A loop meets the same fault at each step; it is kept once for each place. */
  add(raised: Diagnostic): void {
    const found = this.onArgument(raised);
    const isOneOfSeveral = found.code === 'missing-argument' || found.code === 'assertion-failed' || !found.line;
    const key = `${found.code} ${found.file} ${found.line} ${found.column} ${isOneOfSeveral ? found.message : ''}`;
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
    refuseOver(this.depth + 1, LIMITS.nesting, 'deep', what, at);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  spend(steps: number, at: Location): void {
    this.steps += steps;
    refuseOver(this.steps, LIMITS.evaluationSteps, 'steps', 'the arithmetic in this design', at);
  }

  /** Counts one step of evaluation. Loops and instances multiply these, and definitions nest them. */
  step<T>(at: Location, work: () => T): T {
    this.spend(1, at);
    refuseOver(
      this.openSteps + 1,
      LIMITS.evaluationDepth,
      'deep in all',
      'the nesting of expressions and definitions',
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
    return this.readIfPresent(file, kind, at) ?? fail('missing-file', { path: file }, at);
  }

  readIfPresent(file: string, kind: FileKind, at?: Location): Uint8Array | string | undefined {
    const content = readIfPresent(this.host, file, kind, at);
    if (content !== undefined) this.filesRead.set(file, content);
    return content;
  }

  /** What `read` makes of a data file that is named at `at`. `reading` tells apart different ways of reading one file. */
  readData<Data extends { diagnostics: Diagnostic[] }>(
    { path, at }: DataSource,
    reading: string,
    read: (content: Uint8Array | string, file: string) => Data,
  ): Data {
    const file = this.host.resolve(path, at.file);
    const data = this.dataFiles.get(`${reading} ${file}`) ?? read(this.read(file, 'data', at), file);
    this.dataFiles.set(`${reading} ${file}`, data);
    for (const found of data.diagnostics) this.add(found);
    return data as Data;
  }
}
