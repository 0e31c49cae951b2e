import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentPositionParams,
  TextDocuments,
} from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TltError } from '../../base/diagnostics/diagnostic.js';
import { VERSION } from '../../generated/version.js';
import type { Host } from '../../language/compiler/host.js';
import { renamable } from '../../language/editor/rename.js';
import { completions, definitions, formatting, hover, outline, references, rename } from './answers.js';
import { DiskWatch } from './disk-watch.js';
import { APPLY_FIX, EditorAbilities } from './editor-abilities.js';
import { Lifecycle } from './lifecycle.js';
import { problemsOf } from './problems.js';
import { Workspace } from './workspace.js';

/** Designs, and the data files that they may name. */
const WATCHED = '**/*.{tlt,csv,tsv,txt,s1p,s2p}';

/** Answers an editor until it says to exit. `packageFolder` holds models/, where the library's definitions are shown. */
export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  disk: Host,
  packageFolder: string,
): void {
  const lifecycle = new Lifecycle();
  const connection = createConnection(input, output, { messageStrategy: lifecycle });
  const documents = new TextDocuments(TextDocument);
  let roots: string[] = [];
  let editor = new EditorAbilities();
  const watch = new DiskWatch(disk, refresh);

  /** The files as they stand, and the name of a document among them. */
  function now(uri: string, host = disk): [Workspace, string] {
    const workspace = new Workspace(documents, host, packageFolder, roots);
    return [workspace, workspace.fileOf(uri)];
  }

  /** The documents that wait for their diagnostics. One is done in each turn, so that keystrokes are read between. */
  const stale = new Set<string>();
  function publishNext(): void {
    if (lifecycle.stage !== 'running') return;
    const [uri] = stale;
    stale.delete(uri);
    if (stale.size) setTimeout(publishNext);
    const version = documents.get(uri)?.version;
    try {
      const marked = version === undefined ? [] : problemsOf(...now(uri, watch.diskFor(uri)));
      void connection.sendDiagnostics({ uri, version, diagnostics: marked.map(({ problem }) => problem) });
    } catch (thrown) {
      connection.console.error(`tlt itself went wrong in ${uri}: ${thrown}`);
    }
  }
  function refresh(first: string[]): void {
    const waiting = [...first, ...stale, ...documents.keys()];
    if (!stale.size && waiting.length) setTimeout(publishNext);
    stale.clear();
    for (const uri of waiting) stale.add(uri);
  }

  const atPlace =
    <P extends TextDocumentPositionParams, R>(
      answer: (workspace: Workspace, file: string, offset: number, given: P) => R,
    ) =>
    (given: P): R | ResponseError => {
      const [workspace, file] = now(given.textDocument.uri);
      try {
        return answer(workspace, file, workspace.documentOf(file).offsetAt(given.position), given);
      } catch (thrown) {
        if (thrown instanceof TltError) return new ResponseError(LSPErrorCodes.RequestFailed, thrown.message);
        throw thrown;
      }
    };

  lifecycle.answerRefusals(connection);
  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    editor = new EditorAbilities(capabilities);
    lifecycle.stage = 'running';
    return { serverInfo: { name: 'tlt', version: VERSION }, capabilities: editor.serverCapabilities() };
  });
  connection.onInitialized(() => {
    if (!editor.watchesFiles) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      // If the editor refuses, polling still finds each change.
      .catch(() => undefined);
  });
  connection.onShutdown(() => {
    lifecycle.stage = 'shut down';
  });
  documents.onDidChangeContent(({ document }) => refresh([document.uri]));
  documents.onDidClose(({ document }) => {
    watch.forget(document.uri);
    refresh([document.uri]);
  });
  documents.onDidSave(() => refresh([]));
  connection.onDidChangeWatchedFiles(() => refresh([]));
  connection.onCompletion(atPlace(completions));
  connection.onHover(atPlace((workspace, file, offset) => hover(workspace, file, offset, editor.hoversInMarkdown)));
  connection.onDefinition(atPlace(definitions));
  connection.onReferences(
    atPlace((workspace, file, offset, { context }) => references(workspace, file, offset, context.includeDeclaration)),
  );
  connection.onPrepareRename(
    atPlace((workspace, file, offset) => {
      const declaration = renamable(workspace.project, file, offset);
      return workspace.rangeOf(file, workspace.project.mentionAt(file, offset) ?? declaration);
    }),
  );
  connection.onRenameRequest(
    atPlace((workspace, file, offset, { newName }) => rename(workspace, file, offset, newName)),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }) => editor.symbols(uri, outline(...now(uri))));
  connection.onDocumentFormatting(({ textDocument }) => formatting(...now(textDocument.uri)));
  connection.onCodeAction(({ textDocument, range, context }) => {
    if (context?.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
    const here = problemsOf(...now(textDocument.uri)).filter(
      ({ problem }) => problem.range.start.line <= range.end.line && problem.range.end.line >= range.start.line,
    );
    return editor.fixes(here.flatMap(({ actions }) => actions));
  });
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_FIX && edit) await connection.workspace.applyEdit({ edit });
  });
  documents.listen(connection);
  connection.listen();
}
