import { constants, copyFileSync, linkSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { nodeHost } from './node-host.js';
import { isOwnWork } from './own-work.js';

/** Forty times the whole library's subcircuits. Only tables are longer, and their opening tells whose they are. */
const JUDGED_BYTES = 1 << 24;
/** A file system allows 255, and a draft or a backup adds a few. */
const STEM_BYTES = 230;

/** The path of a file beside `path`, whose name has something before and after that file's own. */
export function beside(path: string, before: string, after: string): string {
  const stem = [...basename(path)];
  while (Buffer.byteLength(stem.join('')) > STEM_BYTES) stem.pop();
  return join(dirname(path), before + stem.join('') + after);
}

function wouldBeLost(path: string, draft: string): boolean {
  const { size } = statSync(path);
  if (!size) return false;
  const [old, fresh] = [path, draft].map((file) => Buffer.from(nodeHost.read(file, JUDGED_BYTES) ?? '').toString());
  if (isOwnWork(old, fresh)) return false;
  return size !== statSync(draft).size || !readFileSync(path).equals(readFileSync(draft));
}

/** Fails if `name` is taken. A link keeps the file's date and needs no room, but not every disk has links. */
function duplicate(path: string, name: string): void {
  try {
    linkSync(path, name);
  } catch {
    copyFileSync(path, name, constants.COPYFILE_EXCL);
  }
}

/** Gives the file at `path` a second name, and returns it, unless `draft` can take its place with nothing lost. */
export function backUp(path: string, draft: string): string | undefined {
  if (!wouldBeLost(path, draft)) return undefined;
  for (let number = 1; ; number++) {
    // The ending keeps it out of *.tlt, and out of a schematic program's search for symbols.
    const name = beside(path, '', number > 1 ? `.${number}.bak` : '.bak');
    try {
      duplicate(path, name);
      return name;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EEXIST') throw thrown;
    }
  }
}
