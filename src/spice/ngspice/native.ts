import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import { renderRun } from '../netlist/decks.js';
import { DEFAULT_TIMEOUT, type Engine, logExcerpt, type RunOptions } from './engine.js';
import { readRawFile } from './raw-file.js';

const LONGEST_LOG = 1_000_000;
const LOG_FILE = 'ngspice.log';

const isWindowed = (path: string): boolean =>
  (process.platform === 'win32' ? /^ngspice(\.exe)?$/i : /^ngspice\.exe$/i).test(basename(path));

function logFileIn(folder: string): string {
  const path = join(folder, LOG_FILE);
  return existsSync(path) ? readFileSync(path, 'latin1').slice(0, LONGEST_LOG) : '';
}

/** Runs a program to its end, and gives what it printed. */
function runProgram(
  path: string,
  args: string[],
  cwd: string,
  { timeout = DEFAULT_TIMEOUT, signal }: RunOptions,
): Promise<string> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    // In a group of its own, a wrapper script can be stopped with its children. But Ctrl-C then no longer reaches it,
    // so that is only for callers who pass interruptions on.
    const ownGroup = signal !== undefined && process.platform !== 'win32';
    const child = spawn(path, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'], detached: ownGroup, windowsHide: true });
    let log = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk: Buffer) => {
        if (log.length < LONGEST_LOG) log += chunk.toString('latin1');
      });
    }
    const finish = (settle: () => void): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      settle();
    };
    const stop = (reason: unknown): void => {
      try {
        if (ownGroup && child.pid) process.kill(-child.pid, 'SIGKILL');
        else child.kill('SIGKILL');
      } catch {
        // It ended by itself in the meantime.
      }
      child.stdout.destroy();
      child.stderr.destroy();
      finish(() => reject(reason));
    };
    const onAbort = (): void => stop(signal?.reason);
    const timer = setTimeout(
      () => stop(new TltError([diagnostic('ngspice-timeout', { seconds: timeout })])),
      1000 * timeout,
    );
    signal?.addEventListener('abort', onAbort);
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const reason =
        code === 'ENOENT' ? 'there is no such program' : code === 'EACCES' ? 'it is not executable' : message;
      finish(() => reject(new TltError([diagnostic('ngspice-missing', { path, reason })])));
    });
    child.on('close', (status, killedBy) => {
      log += logFileIn(cwd);
      const how = killedBy ? `killed by ${killedBy}` : `exit status ${status}`;
      finish(() =>
        status === 0
          ? resolve(log)
          : reject(new TltError([diagnostic('ngspice-failed', { how, log: logExcerpt(log) })])),
      );
    });
  });
}

function scratchFolder(path: string): string {
  try {
    return mkdtempSync(join(tmpdir(), 'tlt-'));
  } catch (thrown) {
    return fail('ngspice-missing', { path, reason: `it needs a temporary folder (${(thrown as Error).message})` });
  }
}

export function nativeEngine(path: string): Engine {
  return {
    kind: 'native',
    async run(title, circuit, analyses, options) {
      const folder = scratchFolder(path);
      try {
        writeFileSync(join(folder, 'deck.cir'), renderRun(title, circuit, analyses));
        // Unless it is given a log file, Windows' ngspice.exe prints to a window, and then waits at a dialog.
        const logging = isWindowed(path) ? ['-o', LOG_FILE] : [];
        // -n keeps a .spiceinit from changing anything.
        const log = await runProgram(path, ['-n', '-b', ...logging, '-r', 'results.raw', 'deck.cir'], folder, options);
        const results = join(folder, 'results.raw');
        return { log, plots: existsSync(results) ? readRawFile(readFileSync(results)) : [] };
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}
