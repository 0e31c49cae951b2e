// Follows names across a design's files and into the library, by the compiler's rules of scope.

import { LIMITS } from '../../base/diagnostics/limits.js';
import { memoize } from '../../base/numeric/memoize.js';
import { decodeBytes } from '../../model/formats/encoding.js';
import type { Host } from '../compiler/host.js';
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

  /** A file and all that it imports, in the order in which they are searched. */
  readonly withImports = memoize((file: string): string[] => {
    const seen = new Set([file]);
    for (const from of seen)
      for (const { path } of this.scanOf(from)?.imports.toReversed() ?? []) seen.add(this.host.resolve(path, from));
    return [...seen];
  }, BY_FILE);

  importedTexts(file: string): string[] {
    return this.withImports(file)
      .slice(1)
      .flatMap((other) => this.textOf(other) ?? []);
  }

  mentionAt(file: string, offset: number): Mention | undefined {
    return this.scanOf(file)?.mentions.find(({ from, to }) => from <= offset && offset <= to);
  }

  declarationOf(mention: Mention): Mention | undefined {
    const { space, key, block, of } = mention;
    if (mention.isParameter || mention === mention.statement.name) return block.declared.get(`${space} ${key}`);
    if (space === 'value') return this.valueFor(mention);
    if (space === 'builtin') return undefined;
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
    return declared?.statement.kind === 'transformer' && !declared.isParameter ? declared.statement.block : undefined;
  }

  private valueFor({ file, key, block, defaultOf }: Mention): Mention | undefined {
    const wanted = `value ${key}`;
    for (let around = block; around.outer && defaultOf !== key; around = around.outer)
      if (around.declared.has(wanted)) return around.declared.get(wanted);
    const inFile = (name: string): Mention | undefined => this.scanOf(name)?.top.declared.get(wanted);
    const entry = findLibraryEntry(key);
    return this.withImports(file).map(inFile).find(Boolean) ?? (entry && inFile(this.libraryFile(entry.file)));
  }
}
