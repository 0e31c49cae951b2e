// Diagnostics and their fixes, in the protocol's terms.
import {
  type CodeAction,
  CodeActionKind,
  DiagnosticSeverity,
  type Diagnostic as Problem,
  type Range,
  type TextEdit,
} from 'vscode-languageserver/node.js';
import { placeOf } from '../../base/diagnostics/diagnostic.js';
import { replacementsFor } from '../../language/editor/fixes.js';
import { diagnose, type Finding } from './diagnose.js';
import type { Workspace } from './workspace.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export interface Marked {
  problem: Problem;
  actions: CodeAction[];
}

/** A fault in another file is shown on the import that leads to it, or else on the transformer that met it. */
function rangeOf(workspace: Workspace, file: string, found: Finding): Range {
  const { project } = workspace;
  if (found.file === file && found.line) {
    const { line, column = 1, length = 1, excerpt } = found;
    // Something missing at the end of a line is marked on the line's last character.
    const character = Math.max(0, Math.min(column, excerpt?.length ?? column) - 1);
    return { start: { line: line - 1, character }, end: { line: line - 1, character: character + length } };
  }
  const leadsThere = ({ path }: { path: string }): boolean =>
    project.withImports(project.importedFile(path, file)).includes(found.file ?? '');
  const place = project.scanOf(file)?.imports.find(leadsThere) ?? project.mentionAt(file, found.within ?? -1);
  return workspace.rangeOf(file, place ?? { from: 0, to: 0 });
}

function editsFor(workspace: Workspace, file: string, found: Finding, range: Range): [string, TextEdit][] {
  const isInPlace =
    found.file === file &&
    workspace.documentOf(file).getText(range) === found.excerpt?.slice(range.start.character, range.end.character);
  const edits = (isInPlace ? replacementsFor(found) : []).map((newText): [string, TextEdit] => [
    `Write ${newText}`,
    { range, newText },
  ]);
  const header = workspace.project.mentionAt(file, found.within ?? -1)?.statement;
  if (found.severity === 'error' || !header) return edits;
  const text = workspace.documentOf(file).getText();
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const after = header.to + (/^[ \t]*(?:#|\/\/).*/.exec(text.slice(header.to))?.[0].length ?? 0);
  const rest = /^[ \t]*[\r\n]/.test(text.slice(after)) ? '' : lineEnd;
  const inserted = found.edits?.filter(({ action }) => action === 'insert') ?? [];
  const statements = [...inserted.map((edit) => edit.text), `allow "${found.code}"`];
  const place = workspace.rangeOf(file, { from: after, to: after });
  return [
    ...edits,
    ...statements.map((line): [string, TextEdit] => [
      `Add ${line}`,
      { range: place, newText: `${lineEnd}  ${line}${rest}` },
    ]),
  ];
}

export function problemsOf(workspace: Workspace, file: string): Marked[] {
  const { uri } = workspace.documentOf(file);
  return diagnose(workspace.project, file).map((found) => {
    const range = rangeOf(workspace, file, found);
    const elsewhere = found.file && found.file !== file ? `${placeOf(found)}: ` : '';
    const message = elsewhere + found.message + (found.fix ? `\nFix: ${found.fix}` : '');
    const problem: Problem = { range, message, code: found.code, severity: SEVERITIES[found.severity], source: 'tlt' };
    const actions = editsFor(workspace, file, found, range).map(([title, edit]) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [problem],
      edit: { changes: { [uri]: [edit] } },
    }));
    return { problem, actions };
  });
}
