import { statSync } from 'node:fs';
import type { Host } from '../../language/compiler/host.js';

const INTERVAL_MS = 500;

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'missing';
  }
}

/**
 * Polls the files that each document's diagnostics rest on. An editor's own watcher sees only its workspace, and some
 * editors have none, such as Neovim on Linux.
 */
export class DiskWatch {
  private readonly stamps = new Map<string, Map<string, string>>();

  constructor(
    private readonly disk: Host,
    onChange: (uris: string[]) => void,
  ) {
    setInterval(() => {
      const changed = [...this.stamps].filter(([, files]) => [...files].some(([file, was]) => stampOf(file) !== was));
      if (changed.length) onChange(changed.map(([uri]) => uri));
    }, INTERVAL_MS).unref();
  }

  /** The disk, for a new look at a document. What is read through it is all that is then watched for that document. */
  diskFor(uri: string): Host {
    const files = new Map<string, string>();
    this.stamps.set(uri, files);
    return {
      resolve: this.disk.resolve,
      read: (file, limit) => {
        // The stamp comes first, so that a change during the read is not missed.
        if (!files.has(file)) files.set(file, stampOf(file));
        return this.disk.read(file, limit);
      },
    };
  }

  forget(uri: string): void {
    this.stamps.delete(uri);
  }
}
