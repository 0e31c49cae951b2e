import type { Transformer as Tree } from '../../../grammar/tree.js';
import { type Diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import { refuseOver } from '../../language/compiler/limits.js';
import { Program, type Settings, type Source } from '../../language/compiler/program.js';
import { lackOf, reachOf, settingsFor, takes } from '../../language/compiler/standing-alone.js';
import { asStep, MOST_STEPS, type Stepping } from '../../language/compiler/stepped.js';
import { type CheckOptions, type CheckResult, check } from './check.js';
import { type CompileOptions, transformerOf } from './compile.js';

export interface CheckManyOptions extends CheckOptions, CompileOptions {
  /** Every transformer in each file, and not only the last. */
  all?: boolean;
  /** Each design that has this parameter is checked with each value. A setting, too, goes to those that have it. */
  step?: Stepping;
  onProgress?: Progress;
}

export interface CheckedDesign extends CheckResult {
  /** Null for a transformer of the library's. */
  file: string | null;
  /** Null where it is the file itself that is judged: one with no transformer, or one that doesn't compile. */
  name: string | null;
  /** As in `turns = 8`. */
  step?: string;
  /** Present where errors kept it from being solved. */
  isFaulty?: true;
}

export interface CheckManyResult {
  pass: boolean;
  designs: CheckedDesign[];
  /** Transformers that are no design of their own: the parameters that lack a value, or none where there is no port. */
  skipped: { file: string | null; name: string; missing: string[] }[];
  /** Those of every design, each once. */
  diagnostics: Diagnostic[];
  /** The files that were read. */
  files: string[];
}

type Named = Pick<CheckedDesign, 'file' | 'name' | 'step'>;
/** A transformer to check, or the verdict on a file that has none. */
type Entry = { file: string | null; program: Program; tree: Tree } | CheckedDesign;

const UNSOLVED = { requirements: [], uncovered: null };

/** One design's faults don't keep the others from being checked. */
function orFaults<T>(named: Named, work: () => T): T | CheckedDesign {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof TltError)) throw thrown;
    return { ...named, ...UNSOLVED, pass: false, isFaulty: true, diagnostics: thrown.diagnostics };
  }
}

function entriesOf(source: Source, options: CheckManyOptions, programs: Program[]): Entry[] {
  const { host, imports = source.imports, all, top, strict } = options;
  const file = 'library' in source ? null : (source.file ?? 'design.tlt');
  const entries = orFaults({ file, name: 'library' in source ? source.library : null }, (): Entry[] => {
    const program = new Program({ ...source, imports }, host);
    programs.push(program);
    const { transformers, loadDiagnostics: diagnostics } = program;
    if (diagnostics.some(({ severity }) => severity === 'error')) throw new TltError(diagnostics);
    const names = top ? [top] : transformers.slice(all ? 0 : -1);
    if (names.length) return names.map((name) => ({ file, program, tree: program.treeOf(name) }));
    const pass = !strict || diagnostics.every(({ severity }) => severity === 'note');
    return [{ file, name: null, ...UNSOLVED, pass, diagnostics }];
  });
  return [entries].flat();
}

function checkTree(
  { file, program, tree }: Extract<Entry, { tree: Tree }>,
  options: CheckManyOptions,
): CheckedDesign[] {
  const { step, band, temperature, set = {} } = options;
  const name = tree.name.text;
  const compiled = (more: Settings = {}): ReturnType<typeof transformerOf> =>
    transformerOf(program, { top: name, band, temperature, set: { ...settingsFor(tree, set), ...more } });
  if (!step || !takes(tree, step.parameter))
    return [orFaults({ file, name }, () => ({ file, name, ...check(compiled(), options) }))];
  return step.values.map((value) => {
    const named = { file, name, step: `${step.parameter} = ${value}` };
    return orFaults(named, () => {
      const result = check(
        asStep(step.parameter, value, () => compiled({ [step.parameter]: value })),
        options,
      );
      return { ...named, ...result };
    });
  });
}

/** One that not every step of a design has says which step it is of. */
function diagnosticsOf(designs: CheckedDesign[]): Diagnostic[] {
  const keyOf = ({ file, line, column, message }: Diagnostic): string => [file, line, column, message].join();
  const all = designs.flatMap(({ file, name, step, diagnostics, isFaulty }) => {
    if (!step || isFaulty) return diagnostics;
    const siblings = designs.filter((other) => other.file === file && other.name === name);
    const isShared = (one: Diagnostic): boolean =>
      siblings.every((sibling) => sibling.diagnostics.some((other) => keyOf(other) === keyOf(one)));
    return diagnostics.map((one) => (isShared(one) ? one : { ...one, message: `with ${step}, ${one.message}` }));
  });
  return [...new Map(all.map((one) => [keyOf(one), one])).values()];
}

/** Checks several files, as a library's own tests would. It throws only for options that suit none of them. */
export function checkMany(sources: Source[], options: CheckManyOptions = {}): CheckManyResult {
  const { set = {}, step, onProgress } = options;
  if (options.all && options.top) fail('conflicting-options', { option: 'top', other: 'beside all' });
  if (step) {
    const what = `the values of ${step.parameter}`;
    refuseOver(step.values.length, MOST_STEPS, 'values', `the stepping of ${step.parameter}`);
    if (!step.values.length) fail('impossible-value', { what, rule: 'one or more', found: 'none' });
  }
  const programs: Program[] = [];
  const entries = sources.flatMap((source) => entriesOf(source, options, programs));
  const settings = [...Object.keys(set), ...(step ? [step.parameter] : [])];
  const trees = entries.flatMap((entry) => ('tree' in entry ? entry.tree : []));
  // A file that doesn't compile may be the one that has the parameter.
  const notes = entries.some((entry) => 'isFaulty' in entry)
    ? []
    : settings.flatMap((name) => reachOf(name, trees, name in set ? '--set' : '--step'));
  const skipped: CheckManyResult['skipped'] = [];
  const designs = entries.flatMap((entry, done) => {
    onProgress?.(done, entries.length);
    if (!('tree' in entry)) return entry;
    const missing = lackOf(entry.tree, settings);
    if (missing) skipped.push({ file: entry.file, name: entry.tree.name.text, missing });
    return missing ? [] : checkTree(entry, options);
  });
  return {
    pass: designs.every(({ pass }) => pass),
    designs,
    skipped,
    diagnostics: [...notes, ...diagnosticsOf(designs)],
    files: [...new Set(programs.flatMap(({ files }) => files))],
  };
}
