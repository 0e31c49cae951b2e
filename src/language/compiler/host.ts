import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';

/** How the compiler reaches files, so that it runs in a browser as it does under Node. */
export interface Host {
  /** The one name of the file that `path` means, when it is written in the file `from`. */
  resolve(path: string, from: string): string;
  /**
   * A file's content, or undefined where there is no such file. Other failures are thrown.
   * A host may stop reading after `limit` + 1 bytes.
   */
  read(file: string, limit: number): Uint8Array | string | undefined;
  /** Where else an import may be that is not beside the file `from`, in order. */
  search?(path: string, from: string): string[];
}

/** A path that starts with `./`, `../` or a root means one file, and is looked for nowhere else. */
export const isSearchedFor = (path: string): boolean => !/^(?:\.{0,2}|[A-Za-z]:)[\\/]/.test(path);

/** The files that an import may mean, in order. The search is made only if it is needed. */
export function* placesOfImport(host: Host, path: string, from: string): Generator<string> {
  yield host.resolve(path, from);
  if (isSearchedFor(path)) yield* host.search?.(path, from) ?? [];
}

function normalise(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

export const importKey = (path: string, from: string): string => `${normalise(from)}\n${path}`;

/** A host whose files are the given ones, by their paths. Packages are those under `node_modules/`. */
export function memoryHost(files: Record<string, Uint8Array | string> = {}): Host {
  const contents = new Map(Object.entries(files).map(([path, content]) => [normalise(path), content]));
  return {
    resolve: (path, from) => normalise(`${from}/../${path}`),
    read: (file) => contents.get(normalise(file)),
    search(path, from) {
      const folders = normalise(from).split('/');
      const above = folders.map((_, up) => folders.slice(0, -1 - up).join('/'));
      return above.map((folder) => normalise(`${folder}/node_modules/${path}`));
    },
  };
}

export type FileKind = 'source' | 'data';

const limitOn = (kind: FileKind): number => (kind === 'source' ? LIMITS.sourceBytes : LIMITS.dataBytes);

export function refuseOversize(size: number, what: string, kind: FileKind, at?: Location): void {
  if (size > limitOn(kind)) fail('limit-exceeded', { what, limit: `${limitOn(kind) / 1e6} MB of ${kind}` }, at);
}

/** Reads a file that is named at `at`, or on the command line. */
export const readFile = (host: Host, path: string, kind: FileKind, at?: Location): Uint8Array | string =>
  readIfPresent(host, path, kind, at) ?? fail('missing-file', { path }, at);

export function readIfPresent(
  host: Host,
  path: string,
  kind: FileKind,
  at?: Location,
): Uint8Array | string | undefined {
  let content: Uint8Array | string | undefined;
  try {
    content = host.read(path, limitOn(kind));
  } catch (thrown) {
    fail('unreadable-file', { path, reason: thrown instanceof Error ? thrown.message : String(thrown) }, at);
  }
  refuseOversize(content?.length ?? 0, path, kind, at);
  return content;
}
