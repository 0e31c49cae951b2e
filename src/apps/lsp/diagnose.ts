import { transformerOf } from '../../analysis/checks/compile.js';
import { type Diagnostic, TltError } from '../../base/diagnostics/diagnostic.js';
import { Program } from '../../language/compiler/program.js';
import type { Project } from '../../language/editor/project.js';

/** Each takes some solving, so a file of very many is checked only in its last. */
const MOST_TRANSFORMERS = 20;

/** A diagnostic, with the offset of the name of the transformer that it arose in. */
export type Finding = Diagnostic & { within?: number | undefined };

function faultsOf(work: () => Diagnostic[]): Diagnostic[] {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof TltError) return thrown.diagnostics;
    throw thrown;
  }
}

/**
 * The errors and warnings of each transformer in a file, with its defaults. One that needs arguments, or that another
 * in the file uses, is checked where it is used. A file of parts alone is no fault.
 */
export function diagnose(project: Project, file: string): Finding[] {
  return faultsOf(() => {
    const program = new Program({ file }, project.host);
    const { top, mentions = [] } = project.scanOf(file) ?? {};
    const used = new Set(
      mentions.flatMap(({ statement, space, key }) => (statement.kind === 'use' && space === 'value' ? [key] : [])),
    );
    const written = top?.statements.filter(({ kind }) => kind === 'transformer') ?? [];
    const alone = written.filter((one) => one === written.at(-1) || !used.has(one.name?.key ?? ''));
    const found = (alone.length ? alone.slice(-MOST_TRANSFORMERS) : [undefined]).flatMap((statement) => {
      const name = statement?.name;
      const line = project.scanOf(file)?.text.slice(0, name?.from).split('\n').length;
      const needsArguments = (one: Diagnostic): boolean =>
        one.code === 'missing-argument' &&
        one.line === line &&
        one.excerpt?.slice((one.column ?? 1) - 1).startsWith(name?.text ?? '') === true;
      return faultsOf(() => transformerOf(program, { top: name?.text }).diagnostics)
        .filter((one) => one.code !== 'no-transformer' && !needsArguments(one))
        .map((one): Finding => ({ ...one, within: name?.from }));
    });
    const keyOf = ({ file, line, column, message }: Diagnostic): string => [file, line, column, message].join();
    return [...new Map(found.map((one) => [keyOf(one), one])).values()];
  });
}
