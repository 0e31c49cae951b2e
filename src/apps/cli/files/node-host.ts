import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Host } from '../../../language/compiler/host.js';
import { searchForImport } from './import-search.js';

const CHUNK_BYTES = 1 << 16;
export const STANDARD_INPUT = 0;
const REASONS: Record<string, string> = {
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'it would pass the limit on the size of a file',
  EBADF: 'it is not open for that',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links go round in a circle',
};

/** Why a file operation failed, in plain words. */
export function reasonOf(thrown: unknown): string {
  const { code = '', message } = thrown as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Stops just past the limit, so that an endless device or a huge file is refused quickly. */
function readUpTo(descriptor: number, limit: number): Uint8Array {
  const { size } = fstatSync(descriptor);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= limit; ) {
    const chunk = Buffer.allocUnsafe(Math.min(limit + 1 - total, Math.max(size - total, CHUNK_BYTES)));
    try {
      const count = readSync(descriptor, chunk);
      if (!count) break;
      chunks.push(chunk.subarray(0, count));
      total += count;
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw thrown;
      // A pipe that doesn't block has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

export function readStandardInput(limit: number): Uint8Array {
  try {
    return readUpTo(STANDARD_INPUT, limit);
  } catch (thrown) {
    return fail('unreadable-file', { path: 'the standard input', reason: reasonOf(thrown) });
  }
}

/** Reads files from disk. A path in a design is relative to that design's file, and may use either kind of slash. */
export const nodeHost: Host = {
  resolve(path, from) {
    const portable = path.replaceAll('\\', '/');
    return isAbsolute(portable) ? join(portable) : join(dirname(from), portable);
  },
  search: searchForImport,
  read(file, limit) {
    // An accent may be stored as one character or as two, and look the same.
    for (const spelling of new Set([file, file.normalize('NFC'), file.normalize('NFD')])) {
      let descriptor: number | undefined;
      try {
        descriptor = openSync(spelling, 'r');
        return readUpTo(descriptor, limit);
      } catch (thrown) {
        if ((thrown as NodeJS.ErrnoException).code !== 'ENOENT') throw new Error(reasonOf(thrown));
      } finally {
        if (descriptor !== undefined) closeSync(descriptor);
      }
    }
    return undefined;
  },
};
