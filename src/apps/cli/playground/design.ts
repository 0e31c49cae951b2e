import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import {
  type Host,
  memoryHost,
  placesOfImport,
  readFile,
  readIfPresent,
  refuseOversize,
} from '../../../language/compiler/host.js';
import { Program } from '../../../language/compiler/program.js';
import { filesNamedIn } from '../../../language/editor/outline.js';
import { decodeBytes } from '../../../model/formats/encoding.js';
import type { ServedDesign } from '../../web/served.js';
import { nodeHost } from '../files/node-host.js';

const textOf = (content: Uint8Array | string, file: string): string =>
  (typeof content === 'string' ? content : decodeBytes(content, file)).replace(/\r\n?/g, '\n');

/** Reads from disk, but calls files as the page does: by their paths from the design's folder. */
class RecordingHost implements Host {
  readonly texts = new Map<string, string>();
  readonly paths = new Map<string, string>();
  private readonly page = memoryHost();

  resolve(path: string, from: string): string {
    const name = this.page.resolve(path, from);
    if (!this.paths.has(name)) this.paths.set(name, nodeHost.resolve(path, this.paths.get(from) ?? from));
    return name;
  }

  /** The page has no search path, so whatever is found goes in a node_modules of its own: the design's, if it is free. */
  search(path: string, from: string): string[] {
    const [found] = nodeHost.search?.(path, this.paths.get(from) ?? from) ?? [];
    const names = [
      this.page.resolve(`node_modules/${path}`, 'design.tlt'),
      this.page.resolve(`node_modules/${path}`, from),
    ];
    const name = found && names.find((one) => resolve(this.paths.get(one) ?? found) === resolve(found));
    if (name) this.paths.set(name, found);
    return name ? [name] : [];
  }

  read(name: string, limit: number): string | undefined {
    const path = this.paths.get(name);
    if (this.texts.has(name) || path === undefined) return this.texts.get(name);
    // A pipe or a device could hold the server up for ever.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
    const content = nodeHost.read(path, limit);
    if (content === undefined || content.length > limit) return undefined;
    this.texts.set(name, textOf(content, name));
    return this.texts.get(name);
  }
}

/** The compiler opens no import of a file that has a syntax error, but the page needs them once that is mended. */
function readNamedFiles(host: RecordingHost, file: string, text: string): void {
  const sources = new Map([[file, text]]);
  for (const [from, source] of sources) {
    for (const { path, isImport } of filesNamedIn(source)) {
      unlessRefused(() => {
        if (!isImport) return readFile(host, host.resolve(path, from), 'data');
        for (const name of placesOfImport(host, path, from)) {
          const content = readIfPresent(host, name, 'source');
          if (content !== undefined) return sources.set(name, content as string);
        }
        return undefined;
      });
    }
  }
}

/**
 * A design with its imports and data, whether or not it compiles: the page reports its faults, at their
 * places. `given` stands for the file's content.
 */
export function gatherDesign(path: string, given?: Uint8Array | string): ServedDesign {
  const content = given ?? readFile(nodeHost, path, 'source');
  refuseOversize(content.length, path, 'source');
  const [file, text] = [given === undefined ? basename(path) : 'design.tlt', textOf(content, path)];
  const host = new RecordingHost();
  host.paths.set(file, path);
  readNamedFiles(host, file, text);
  // A file's name may also come from a `let` or a parameter, which only the compiler can follow.
  unlessRefused(() => {
    const program = new Program({ text, file }, host);
    for (const top of program.transformers) unlessRefused(() => program.expand({ top }));
  });
  host.texts.delete(file);
  const key = createHash('sha256')
    .update(given === undefined ? resolve(path) : text)
    .digest('hex');
  return { key, file, text, files: Object.fromEntries(host.texts) };
}
