import {
  chmodSync,
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { diagnostic, fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { kindByContent } from '../../../model/formats/file-kind.js';
import { interruptible, type Terminal } from '../terminal.js';
import { backUp, beside } from './backup.js';
import { descriptorAt } from './descriptor.js';
import { checkDestination } from './destination.js';
import { reasonOf } from './node-host.js';

/** Text whole, or in pieces where it could be too long for one string; or bytes, in an encoding of their own. */
export type Output = string | Iterable<string> | Uint8Array;

const BATCH_LENGTH = 1 << 16;
const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

function* batches(output: Output): Iterable<string | Uint8Array> {
  if (output instanceof Uint8Array) return yield output;
  let batch = '';
  for (const piece of typeof output === 'string' ? [output] : output) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  if (batch) yield batch;
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** A pipe, a socket or a terminal may not block, and then only a stream can wait for its reader. */
async function writeStream(stream: NodeJS.WriteStream, output: Output): Promise<void> {
  // The write's own callback gets the error.
  stream.on('error', () => undefined);
  for (const batch of batches(output)) {
    const fault = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      stream.write(batch, resolve),
    );
    // A reader such as `head` has all that it wants.
    if (fault?.code === 'EPIPE') return;
    if (fault) throw fault;
  }
}

async function writeDescriptor(descriptor: number, output: Output): Promise<void> {
  // On a file, Node's streams take a short write for a whole one.
  if ((descriptor === STANDARD_OUTPUT || descriptor === STANDARD_ERROR) && !fstatSync(descriptor).isFile())
    return writeStream(descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr, output);
  for (const batch of batches(output)) writeFileSync(descriptor, batch);
}

export async function writeStandardOutput(output: Output): Promise<void> {
  try {
    await writeDescriptor(STANDARD_OUTPUT, output);
  } catch (thrown) {
    if (thrown instanceof TltError) throw thrown;
    fail('unwritable-file', { path: 'all of the standard output', reason: reasonOf(thrown) });
  }
}

async function writeBatches(
  path: string,
  flags: string,
  output: Output,
  signal: AbortSignal,
  inspect?: (head: string) => void,
): Promise<void> {
  const descriptor = openSync(path, flags);
  try {
    let isFirst = true;
    for (const batch of batches(output)) {
      if (isFirst && typeof batch === 'string') inspect?.(batch);
      isFirst = false;
      writeFileSync(descriptor, batch);
      await nextTurn();
      signal.throwIfAborted();
    }
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Replaces a file whole or not at all: the text goes to a draft beside it, which then takes its name. Just before
 * that, `beforeReplacing` is given the paths of the old file and of the draft.
 */
export async function replaceFile(
  path: string,
  output: Output,
  signal: AbortSignal,
  beforeReplacing?: (target: string, draft: string) => void,
): Promise<void> {
  let draft: string | undefined;
  try {
    const [existing, descriptor] = [statSync(path, { throwIfNoEntry: false }), descriptorAt(path)];
    if (typeof descriptor === 'number' && (descriptor <= STANDARD_ERROR || existing?.isFile()))
      return await writeDescriptor(descriptor, output);
    if (existing && (!existing.isFile() || descriptor !== undefined))
      return await writeBatches(path, existing.isFile() ? 'a' : 'w', output, signal);
    const target = existing && lstatSync(path).isSymbolicLink() ? realpathSync(path) : path;
    draft = beside(target, '.', `.${process.pid}.tmp`);
    await writeBatches(draft, 'wx', output, signal, (head) => checkDestination(path, [kindByContent(head)]));
    if (existing) {
      beforeReplacing?.(target, draft);
      chmodSync(draft, existing.mode);
    }
    renameSync(draft, target);
  } catch (thrown) {
    try {
      if (draft) rmSync(draft, { force: true });
    } catch {
      // The draft was never made, for the reason that is reported below.
    }
    if (thrown instanceof TltError || signal.aborted) throw thrown;
    fail('unwritable-file', { path, reason: reasonOf(thrown) });
  }
}

/** Writes a command's results. A file in the way that tlt can't vouch for is kept under a new name, with a note. */
export function saveFiles(terminal: Terminal, files: { path: string; output: Output }[]): Promise<void> {
  return interruptible(async (signal) => {
    for (const { path, output } of files)
      await replaceFile(path, output, signal, (target, draft) => {
        const backup = backUp(target, draft);
        if (backup) terminal.show([diagnostic('old-file-kept', { path, backup })]);
      });
  });
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (thrown) {
    const isFile = (thrown as NodeJS.ErrnoException).code === 'EEXIST';
    fail('unwritable-file', { path, reason: isFile ? 'it is a file, and must be a folder' : reasonOf(thrown) });
  }
}
