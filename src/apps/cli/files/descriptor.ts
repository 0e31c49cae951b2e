import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

const MOST_LINKS = 40;
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

/**
 * The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for, which may be another process's. The file
 * behind it is the shell's, and may be a log that it appends to.
 */
export function descriptorAt(path: string): number | 'foreign' | undefined {
  try {
    for (let links = 0, next = path; links < MOST_LINKS; links++) {
      const folder = realpathSync(dirname(next));
      const [isDescriptor, owner = process.pid] = folder.match(DESCRIPTOR_FOLDER) ?? [];
      if (isDescriptor && /^\d+$/.test(basename(next)))
        return Number(owner) === process.pid ? Number(basename(next)) : 'foreign';
      next = resolve(folder, readlinkSync(next));
    }
  } catch {
    // It is no link, or leads nowhere.
  }
  return undefined;
}
