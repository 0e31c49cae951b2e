// What may be written where. A file is replaced only by one of its own kind.
import { accessSync, constants, fstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { FILE_KINDS, type FileKind, HEAD_LENGTH, kindByContent, kindByName } from '../../../model/formats/file-kind.js';
import { decodeText } from '../../../model/formats/text.js';
import { descriptorAt } from './descriptor.js';
import { nodeHost, reasonOf } from './node-host.js';

const ANY_WRITE_PERMISSION = 0o222;

function statOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** Whether two paths lead to one file. The first may be an open descriptor. */
export function isSameFile(first: string | number, second: string): boolean {
  const [one, other] = [statOf(first), statOf(second)];
  return Boolean(one?.isFile() && one.ino === other?.ino && one.dev === other.dev);
}

function obstacleTo(path: string): string | undefined {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /[\\/]$/.test(path)) return 'it is a folder';
    // The superuser may write anything, and a rename needs no permission on the file that it replaces.
    if (existing?.isFile() && !(existing.mode & ANY_WRITE_PERMISSION)) return 'it is read-only';
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return undefined;
    const folder = dirname(existing ? realpathSync(path) : path);
    if (!statSync(folder).isDirectory()) return 'part of its path is not a folder';
    accessSync(folder, constants.W_OK);
    return undefined;
  } catch (thrown) {
    return reasonOf(thrown);
  }
}

/** The kind of a file that no other kind may replace. Any may replace plain text, or JSON under another name. */
function keptKind(path: string): FileKind | undefined {
  const existing = statOf(path);
  if (!existing?.isFile() || !existing.size) return undefined;
  let kind: FileKind;
  try {
    const bytes = nodeHost.read(path, HEAD_LENGTH) as Uint8Array;
    kind = kindByContent(decodeText(bytes.subarray(0, HEAD_LENGTH), path));
  } catch (thrown) {
    if (!(thrown instanceof TltError)) fail('unwritable-file', { path, reason: reasonOf(thrown) });
    kind = 'binary';
  }
  if (kind === 'json' && !/\.json$/i.test(path)) return undefined;
  return kind === 'text' || kind === 'numbers' ? (kindByName(path) ?? (kind === 'text' ? undefined : kind)) : kind;
}

/** Refuses a path that can't be written, or whose file is of none of the `kinds` that may be written to it. */
export function checkDestination(path: string, kinds?: readonly FileKind[]): void {
  // What goes to a descriptor is added to its file, and replaces nothing.
  if (descriptorAt(path) !== undefined && statOf(path)) return;
  const reason = obstacleTo(path);
  if (reason) fail('unwritable-file', { path, reason });
  const kept = kinds && keptKind(path);
  if (kinds && kept && !kinds.includes(kept))
    fail('output-of-another-kind', { path, kept: FILE_KINDS[kept], written: FILE_KINDS[kinds[0]] });
}
