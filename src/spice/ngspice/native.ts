import { spawn } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import { renderRun } from '../netlist/decks.js';
import {
  DEFAULT_TIMEOUT,
  type DeckOptions,
  type DeckSession,
  type Engine,
  logExcerpt,
  type RunOptions,
} from './engine.js';
import { readRawFile } from './raw-file.js';
import { recordedPlots } from './raw-record.js';

const LONGEST_LOG = 1_000_000;
/** What a user's deck prints is its result, and may be a long table. */
const LONGEST_OUTPUT = 200_000_000;
const PROGRESS = / ?Reference value : *(\S+)\r/g;
const LOG_FILE = 'ngspice.log';

const isWindowed = (path: string): boolean =>
  (process.platform === 'win32' ? /^ngspice(\.exe)?$/i : /^ngspice\.exe$/i).test(basename(path));

/** Unless it is given a log file, Windows' ngspice.exe prints to a window, and then waits at a dialog. */
const logging = (path: string, file: string): string[] => (isWindowed(path) ? ['-o', file] : []);

function logFileIn(folder: string): string {
  const path = join(folder, LOG_FILE);
  return existsSync(path) ? readFileSync(path, 'latin1').slice(0, LONGEST_LOG) : '';
}

/** Runs a program to its end, and gives what it printed on each stream. `failure` says how it ended, if badly. */
function runProgram(
  path: string,
  args: string[],
  cwd: string,
  { timeout = DEFAULT_TIMEOUT, signal, onTime }: RunOptions & Pick<DeckOptions, 'onTime'>,
): Promise<{ printed: string; errors: string; failure?: string }> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    // In a group of its own, a wrapper script can be stopped with its children. But Ctrl-C then no longer reaches it,
    // so that is only for callers who pass interruptions on.
    const ownGroup = signal !== undefined && process.platform !== 'win32';
    const child = spawn(path, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'], detached: ownGroup, windowsHide: true });
    const said = { printed: '', errors: '' };
    const listen = (stream: 'printed' | 'errors', longest: number) => (chunk: string) => {
      for (const [, time] of chunk.matchAll(PROGRESS)) onTime?.(Number(time));
      if (said[stream].length < longest) said[stream] += chunk.replace(PROGRESS, '');
    };
    child.stdout.setEncoding('utf8').on('data', listen('printed', LONGEST_OUTPUT));
    child.stderr.setEncoding('utf8').on('data', listen('errors', LONGEST_LOG));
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
      const how = killedBy ? `killed by ${killedBy}` : `exit status ${status}`;
      finish(() => resolve({ ...said, failure: status === 0 ? undefined : how }));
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

/** A user's deck runs in its own folder and with its own .spiceinit, as it would by hand. */
function nativeSession(path: string): DeckSession {
  const scratch = scratchFolder(path);
  const [file, deckFile] = ['results.raw', 'deck.cir'].map((name) => join(scratch, name).replaceAll('\\', '/'));
  let descriptor: number | undefined;
  return {
    file,
    async run(deck, options) {
      writeFileSync(deckFile, deck);
      const args = [
        '-b',
        ...logging(path, join(scratch, LOG_FILE)),
        ...(options.isStreamed ? ['-r', file] : []),
        deckFile,
      ];
      const { printed, errors, failure } = await runProgram(
        path,
        args,
        existsSync(options.folder) ? options.folder : '.',
        options,
      );
      if (existsSync(file)) descriptor = openSync(file, 'r');
      const log = logFileIn(scratch);
      const plots = descriptor === undefined ? [] : recordedPlots(descriptor);
      return { printed: printed + log, errors: errors + log, failure, plots };
    },
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
      rmSync(scratch, { recursive: true, force: true });
    },
  };
}

export function nativeEngine(path: string): Engine {
  return {
    kind: 'native',
    open: () => nativeSession(path),
    async run(title, circuit, analyses, options) {
      const folder = scratchFolder(path);
      try {
        writeFileSync(join(folder, 'deck.cir'), renderRun(title, circuit, analyses));
        // -n keeps a .spiceinit from changing anything.
        const args = ['-n', '-b', ...logging(path, LOG_FILE), '-r', 'results.raw', 'deck.cir'];
        const { printed, errors, failure } = await runProgram(path, args, folder, options);
        const log = printed + errors + logFileIn(folder);
        if (failure) fail('ngspice-failed', { how: failure, log: logExcerpt(log) });
        const results = join(folder, 'results.raw');
        return { log, plots: existsSync(results) ? readRawFile(readFileSync(results)) : [] };
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}
