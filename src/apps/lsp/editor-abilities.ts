// Each answer in the form that the editor said it can take.
import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type DocumentSymbol,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node.js';

/** For an editor that takes a fix only as a command. Its one argument is the edit. */
export const APPLY_FIX = 'tlt.applyFix';

export class EditorAbilities {
  constructor(private readonly client: ClientCapabilities = {}) {}

  get watchesFiles(): boolean {
    return this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  get hoversInMarkdown(): boolean {
    return this.client.textDocument?.hover?.contentFormat?.[0] === 'markdown';
  }

  serverCapabilities(): ServerCapabilities {
    return {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      completionProvider: {},
      hoverProvider: true,
      definitionProvider: true,
      referencesProvider: true,
      renameProvider: this.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
      documentSymbolProvider: true,
      documentFormattingProvider: true,
      codeActionProvider: true,
      executeCommandProvider: this.fixesByCommand ? { commands: [APPLY_FIX] } : undefined,
    };
  }

  symbols(uri: string, outline: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const { hierarchicalDocumentSymbolSupport, symbolKind } = this.client.textDocument?.documentSymbol ?? {};
    // An editor that lists its kinds copes with others too. Any other knows only those of the protocol's first version.
    const known = (kind: SymbolKind): SymbolKind =>
      symbolKind?.valueSet || kind <= SymbolKind.Array ? kind : SymbolKind.Field;
    const nested = ({ kind, children = [], ...rest }: DocumentSymbol): DocumentSymbol => ({
      ...rest,
      kind: known(kind),
      children: children.map(nested),
    });
    const flat = (symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      symbols.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind: known(kind), location: { uri, range }, containerName },
        ...flat(children, name),
      ]);
    return hierarchicalDocumentSymbolSupport ? outline.map(nested) : flat(outline);
  }

  fixes(actions: CodeAction[]): (CodeAction | Command)[] {
    if (this.takesCodeActions) return actions;
    return this.fixesByCommand
      ? actions.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [edit] }))
      : [];
  }

  private get takesCodeActions(): boolean {
    return Boolean(this.client.textDocument?.codeAction?.codeActionLiteralSupport);
  }

  private get fixesByCommand(): boolean {
    return !this.takesCodeActions && this.client.workspace?.applyEdit === true;
  }
}
