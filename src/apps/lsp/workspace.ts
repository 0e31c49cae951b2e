// The files that the server sees: the editor's unsaved text first, and then the disk.

import { type Dirent, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Location, Range, TextDocuments } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { memoize } from '../../base/numeric/memoize.js';
import type { Host } from '../../language/compiler/host.js';
import { libraryEntries } from '../../language/compiler/library.js';
import { Project } from '../../language/editor/project.js';
import { FileNames } from './file-names.js';

/** A search for files that import one stops here, so that a home folder as the root costs under a second. */
const MOST_ENTRIES = 50_000;

function designsUnder(roots: string[]): string[] {
  const [folders, found] = [new Set(roots), [] as string[]];
  let seen = 0;
  for (const folder of folders) {
    let entries: Dirent[] = [];
    try {
      if (seen < MOST_ENTRIES) entries = readdirSync(folder, { withFileTypes: true });
    } catch {
      // A folder that can't be read holds nothing to rename.
    }
    seen += entries.length + 1;
    for (const entry of entries) {
      if (entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name)) folders.add(join(folder, entry.name));
      if (entry.isFile() && /\.tlt$/i.test(entry.name)) found.push(join(folder, entry.name));
    }
  }
  return found;
}

/** The files as they stand for one request. */
export class Workspace {
  readonly project: Project;
  private readonly names: FileNames;
  private readonly open: Map<string, TextDocument>;
  private readonly closed = memoize(
    (file: string) => TextDocument.create(this.names.uriOf(file), 'tlt', 0, this.project.textOf(file) ?? ''),
    { size: Infinity },
  );

  constructor(
    documents: Pick<TextDocuments<TextDocument>, 'all'>,
    disk: Host,
    packageFolder: string,
    private readonly rootUris: string[],
    platform = process.platform,
  ) {
    this.names = new FileNames(disk, platform);
    this.open = new Map(documents.all().map((document) => [this.fileOf(document.uri), document]));
    const read: Host['read'] = (file, limit) => this.open.get(file)?.getText() ?? disk.read(file, limit);
    const search: Host['search'] = (path, from) =>
      disk.search?.(path, from).map((file) => this.names.ofPath(file)) ?? [];
    this.project = new Project(
      { resolve: (path, from) => this.names.resolve(path, from), read, search },
      packageFolder,
    );
  }

  fileOf(uri: string): string {
    return this.names.ofUri(uri);
  }

  documentOf(file: string): TextDocument {
    return this.open.get(file) ?? this.closed(file);
  }

  rangeOf(file: string, { from, to }: { from: number; to: number }): Range {
    const document = this.documentOf(file);
    return { start: document.positionAt(from), end: document.positionAt(to) };
  }

  locationOf(place: { file: string; from: number; to: number }): Location {
    return { uri: this.documentOf(place.file).uri, range: this.rangeOf(place.file, place) };
  }

  /** The files that may mention what `file` declares. */
  filesNear(file: string): string[] {
    const isLibrary = this.project.isInLibrary(file);
    const library = isLibrary ? libraryEntries().map((entry) => this.project.libraryFile(entry.file)) : [];
    const folders = [...this.open.keys(), file].filter((one) => !this.project.isInLibrary(one) && dirname(one) !== '.');
    const onDisk = designsUnder([...folders.map(dirname), ...this.rootUris.map((uri) => this.fileOf(uri))]);
    return [...new Set([...this.open.keys(), ...onDisk.map((path) => this.names.ofPath(path)), ...library])];
  }
}
