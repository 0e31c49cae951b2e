import { hostname } from 'node:os';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Host } from '../../language/compiler/host.js';

const REMOTE = /^[a-z][\w+.-]+:\/\//i;

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/**
 * Gives each file one name, however an editor, an import or the disk spells it. That is its path or, where this system
 * has no path for it, its URI. Such a file is known only while the editor has it open.
 */
export class FileNames {
  /** The first spelling that was met, by the form that all spellings share. */
  private readonly spellings = new Map<string, string>();

  constructor(
    private readonly disk: Pick<Host, 'resolve'>,
    private readonly platform: NodeJS.Platform,
  ) {}

  ofPath(name: string): string {
    const plain = (REMOTE.test(name) ? decoded(name) : name).normalize();
    const key = this.platform === 'win32' || this.platform === 'darwin' ? plain.toLowerCase() : plain;
    if (!this.spellings.has(key)) this.spellings.set(key, name);
    return this.spellings.get(key) ?? name;
  }

  ofUri(uri: string): string {
    return this.ofPath(this.pathOf(uri) ?? uri);
  }

  /** The file that `path` means, when it is written in the file `from`. */
  resolve(path: string, from: string): string {
    if (!REMOTE.test(from) || isAbsolute(path) || !URL.canParse(from))
      return this.ofPath(this.disk.resolve(path, from));
    // A lone surrogate can't be escaped, and UTF-8 replaces it.
    const escaped = Buffer.from(path).toString().split(/[\\/]/).map(encodeURIComponent).join('/');
    return this.ofPath(new URL(escaped, from).href);
  }

  uriOf(name: string): string {
    return REMOTE.test(name) ? name : pathToFileURL(name, { windows: this.platform === 'win32' }).href;
  }

  private pathOf(uri: string): string | undefined {
    const windows = this.platform === 'win32';
    try {
      const url = new URL(uri);
      // Windows takes any host for a network share. Elsewhere only this machine's own name leads to a path.
      if (!windows && url.protocol === 'file:' && url.hostname === hostname().toLowerCase()) url.hostname = '';
      return fileURLToPath(url, { windows });
    } catch {
      return undefined;
    }
  }
}
