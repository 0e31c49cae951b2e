// What the server answers to each request about a place in a file.
import {
  type CompletionItem,
  type DocumentSymbol,
  type Hover,
  type Location,
  SymbolKind,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node.js';
import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { suggestionsAt } from '../../language/editor/complete.js';
import { format } from '../../language/editor/format.js';
import { hoverAt } from '../../language/editor/hover.js';
import type { Block } from '../../language/editor/mentions.js';
import { renameEdits } from '../../language/editor/rename.js';
import type { Workspace } from './workspace.js';

const SYMBOL_KINDS: Record<string, SymbolKind | undefined> = {
  transformer: SymbolKind.Class,
  let: SymbolKind.Constant,
  function: SymbolKind.Function,
  import: SymbolKind.Namespace,
  port: SymbolKind.Interface,
  use: SymbolKind.Object,
};

export function completions(workspace: Workspace, file: string, offset: number): CompletionItem[] {
  const { project } = workspace;
  const text = project.textOf(file);
  if (text === undefined) return [];
  // In `1.8MHz` the word is `MHz`, and in `RG316` it is the whole.
  const from = offset - (/[A-Za-z_]\w*$/.exec(text.slice(Math.max(0, offset - 100), offset))?.[0].length ?? 0);
  const range = workspace.rangeOf(file, { from, to: offset });
  return suggestionsAt(text, from, (prefixes) => project.importedTexts(file, prefixes)).map(
    ({ label, apply = label, detail, info, boost = 0 }) => ({
      label,
      detail,
      documentation: info,
      sortText: `${9 - boost}${label}`,
      textEdit: { range, newText: apply },
    }),
  );
}

export function hover(workspace: Workspace, file: string, offset: number, inMarkdown = true): Hover | null {
  const found = hoverAt(workspace.project, file, offset);
  if (!found) return null;
  const range = workspace.rangeOf(file, found);
  if (!inMarkdown)
    return { contents: { kind: 'plaintext', value: [found.source, ...found.paragraphs].join('\n\n') }, range };
  const paragraphs = found.paragraphs.map((text) => text.replace(/[\\`*<[]|(?<!\w)_/g, '\\$&'));
  const value = [`\`\`\`tlt\n${found.source}\n\`\`\``, ...paragraphs].join('\n\n');
  return { contents: { kind: 'markdown', value }, range };
}

/** Both meanings of a short argument, or the file of an import. */
export function definitions(workspace: Workspace, file: string, offset: number): Location[] {
  const { project } = workspace;
  const { imports = [], mentions = [] } = project.scanOf(file) ?? {};
  const isHere = ({ from, to }: { from: number; to: number }): boolean => from <= offset && offset <= to;
  const files = imports.filter(isHere).map(({ path }) => ({ file: project.importedFile(path, file), from: 0, to: 0 }));
  const declarations = mentions.filter(isHere).flatMap((mention) => project.declarationOf(mention) ?? []);
  return [...files, ...declarations].map((place) => workspace.locationOf(place));
}

export function references(workspace: Workspace, file: string, offset: number, withDeclaration: boolean): Location[] {
  const { project } = workspace;
  const mention = project.mentionAt(file, offset);
  const declaration = mention && project.declarationOf(mention);
  if (!declaration) return [];
  return project
    .referencesTo(declaration, [...project.withImports(file), ...workspace.filesNear(declaration.file)])
    .filter((found) => withDeclaration || found !== declaration)
    .map((found) => workspace.locationOf(found));
}

export function rename(workspace: Workspace, file: string, offset: number, name: string): WorkspaceEdit {
  const edits = renameEdits(workspace.project, file, offset, name, workspace.filesNear(file));
  const changes = [...edits].map(([its, stretches]) => [
    workspace.documentOf(its).uri,
    stretches.map((stretch) => ({ range: workspace.rangeOf(its, stretch), newText: stretch.text })),
  ]);
  return { changes: Object.fromEntries(changes) };
}

export function outline(workspace: Workspace, file: string): DocumentSymbol[] {
  const symbolsIn = (block: Block | undefined): DocumentSymbol[] =>
    (block?.statements ?? []).flatMap(({ kind, name, from, end, block: inner }) => {
      if (!name || kind === 'for') return symbolsIn(inner);
      const [range, selectionRange] = [{ from, to: end }, name].map((place) => workspace.rangeOf(file, place));
      const detail = name.space === 'function' ? 'function' : kind;
      const symbolKind = SYMBOL_KINDS[detail] ?? SymbolKind.Field;
      return [{ name: name.text, detail, kind: symbolKind, range, selectionRange, children: symbolsIn(inner) }];
    });
  return symbolsIn(workspace.project.scanOf(file)?.top);
}

/** None for a file that doesn't parse, whose diagnostics say why. */
export function formatting(workspace: Workspace, file: string): TextEdit[] {
  const text = workspace.documentOf(file).getText();
  const newText = unlessRefused(() => format(text, file)) ?? text;
  return newText === text ? [] : [{ range: workspace.rangeOf(file, { from: 0, to: text.length }), newText }];
}
