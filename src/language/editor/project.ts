// Follows names across a design's files and into the library, by the compiler's rules of scope.

import { LIMITS } from '../../base/diagnostics/limits.js';
import { memoize } from '../../base/numeric/memoize.js';
import { decodeBytes } from '../../model/formats/encoding.js';
import { type Host, placesOfImport } from '../compiler/host.js';
import { findLibraryEntry, libraryText } from '../compiler/library.js';
import { type Block, type Mention, type Scanned, scan, transformerAround } from './mentions.js';

const BY_FILE = { key: (file: string): string => file, size: Number.POSITIVE_INFINITY };

/** A view of the files as they are now. Make a new one after an edit. */
export class Project {
  /** @param packageFolder the folder that holds the library's models/. */
  constructor(
    readonly host: Host,
    private readonly packageFolder = '(library)',
  ) {}

  libraryFile(file: string): string {
    return this.host.resolve(file, `${this.packageFolder}/package.json`);
  }

  isInLibrary(file: string): boolean {
    return this.libraryTextOf(file) !== undefined;
  }

  textOf(file: string): string | undefined {
    try {
      const content = this.host.read(file, LIMITS.sourceBytes) ?? this.libraryTextOf(file);
      if (content === undefined || content.length > LIMITS.sourceBytes) return undefined;
      return typeof content === 'string' ? content : decodeBytes(content, file);
    } catch {
      // The compiler reports a file that can't be read.
      return undefined;
    }
  }

  readonly scanOf = memoize((file: string): Scanned | undefined => {
    const text = this.textOf(file);
    return text === undefined ? undefined : scan(text, file);
  }, BY_FILE);

  /** The file that an import leads to or, where there is none, the one beside `from`. */
  importedFile(path: string, from: string): string {
    for (const file of placesOfImport(this.host, path, from)) if (this.scanOf(file)) return file;
    return this.host.resolve(path, from);
  }

  private reachedFrom(file: string, throughPrefixes: boolean): string[] {
    const seen = new Set([file]);
    for (const from of seen)
      for (const { path, prefix } of this.scanOf(from)?.imports.toReversed() ?? [])
        if (throughPrefixes || !prefix) seen.add(this.importedFile(path, from));
    return [...seen];
  }

  /** A file and all that it imports. */
  readonly withImports = memoize((file: string) => this.reachedFrom(file, true), BY_FILE);

  /** The files whose names need no prefix in this one, in the order in which they are searched. */
  private readonly inReach = memoize((file: string) => this.reachedFrom(file, false), BY_FILE);

  /** The texts whose names a file may use: those that it imports plainly, or else those behind some prefixes. */
  importedTexts(file: string, prefixes: string[] = []): string[] {
    const behind = (from: string | undefined, key: string): string | undefined =>
      this.fileBehind(from === undefined ? undefined : this.offeredBy(from, `prefix ${key}`));
    const start = prefixes.reduce<string | undefined>(behind, file);
    const files = start === undefined ? [] : this.inReach(start);
    return files.flatMap((other) => (other === file ? [] : (this.textOf(other) ?? [])));
  }

  mentionAt(file: string, offset: number): Mention | undefined {
    return this.scanOf(file)?.mentions.find(({ from, to }) => from <= offset && offset <= to);
  }

  declarationOf(mention: Mention): Mention | undefined {
    const { space, key, block, of } = mention;
    if (mention.isParameter || mention === mention.statement.name) return block.declared.get(`${space} ${key}`);
    if (space === 'value' || space === 'function' || space === 'prefix') return this.valueFor(mention);
    if (space === 'builtin' && !of) return undefined;
    if (!of) return transformerAround(block).declared.get(`${space} ${key}`);
    if (space === 'element')
      return this.bodyOf(this.declarationOf(of)?.statement.definition)?.declared.get(`element ${key}`);
    const parameter = this.bodyOf(of)?.declared.get(`value ${key}`);
    return parameter?.isParameter ? parameter : undefined;
  }

  /** Every mention of what `declaration` declares, itself included, in its own file and these. */
  referencesTo(declaration: Mention, files: string[]): Mention[] {
    const mayHold = (file: string): boolean => !!this.textOf(file)?.toLowerCase().includes(declaration.key);
    return [...new Set([declaration.file, ...files])]
      .filter(mayHold)
      .flatMap((file) => this.scanOf(file)?.mentions ?? [])
      .filter((mention) => mention.key === declaration.key && this.declarationOf(mention) === declaration);
  }

  private libraryTextOf(file: string): string | undefined {
    const inPackage = file.replaceAll('\\', '/').match(/models\/\w+\/[^/]+$/)?.[0];
    return inPackage && this.libraryFile(inPackage) === file ? libraryText(inPackage) : undefined;
  }

  private bodyOf(definition: Mention | undefined): Block | undefined {
    const declared = definition && this.valueFor(definition);
    return declared && !declared.isParameter && declared.statement.kind !== 'for'
      ? declared.statement.block
      : undefined;
  }

  private offeredBy(file: string, wanted: string): Mention | undefined {
    return this.inReach(file)
      .map((name) => this.scanOf(name)?.top.declared.get(wanted))
      .find(Boolean);
  }

  private fileBehind(prefix: Mention | undefined): string | undefined {
    const found = prefix && this.scanOf(prefix.file)?.imports.find((one) => one.prefix === prefix);
    return found && this.importedFile(found.path, prefix.file);
  }

  /** The declaration of a value, a function or a prefix. */
  private valueFor({ file, space, key, block, defaultOf, of }: Mention): Mention | undefined {
    const wanted = `${space} ${key}`;
    if (of) {
      const imported = this.fileBehind(this.valueFor(of));
      return imported === undefined ? undefined : this.offeredBy(imported, wanted);
    }
    for (let around = (defaultOf === key && block.outer) || block; around.outer; around = around.outer)
      if (around.declared.has(wanted)) return around.declared.get(wanted);
    const entry = findLibraryEntry(key);
    return this.offeredBy(file, wanted) ?? (entry && this.offeredBy(this.libraryFile(entry.file), wanted));
  }
}
