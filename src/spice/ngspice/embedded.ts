import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import { WORKER_SOURCE } from '../../generated/embedded-worker.js';
import { renderRun } from '../netlist/decks.js';
import type { WorkerReply } from './embedded-worker.js';
import { DEFAULT_TIMEOUT, type DeckSession, type Engine, type Plot, type RunOptions } from './engine.js';
import { heldPlot } from './raw-record.js';

const PACKAGE = 'eecircuit-engine';
/** It never frees a circuit, and hangs once they fill its 2 GB, so a worker is replaced after so many. */
const MOST_DECKS = 200;

// ngspice in WebAssembly takes a second to start, so one worker is kept. It takes one deck at a time.
let worker: Worker | undefined;
let decksRun = 0;
let queue: Promise<unknown> = Promise.resolve();

function startWorker(): Worker {
  // The package names a file for `require` that it doesn't ship, so require.resolve can't find it.
  const folders = createRequire(import.meta.url).resolve.paths(PACKAGE) ?? [];
  const entry = folders.map((folder) => join(folder, PACKAGE, 'dist', `${PACKAGE}.mjs`)).find(existsSync);
  if (!entry) fail('ngspice-missing', { path: 'embedded', reason: `the package ${PACKAGE} is not installed` });
  const engineUrl = pathToFileURL(entry).href;
  const source = new URL(`data:text/javascript,${encodeURIComponent(WORKER_SOURCE)}`);
  return new Worker(source, { workerData: { engineUrl }, execArgv: [] });
}

function discardWorker(): void {
  void worker?.terminate();
  worker = undefined;
  decksRun = 0;
}

function runDeck(deck: string, { timeout = DEFAULT_TIMEOUT, signal }: RunOptions): Promise<WorkerReply> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (decksRun === MOST_DECKS) discardWorker();
    decksRun++;
    worker ??= startWorker();
    const running = worker;
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      running.removeAllListeners('message').off('error', onError).off('exit', onExit).unref();
    };
    const stop = (reason: unknown): void => {
      finish();
      running.on('error', () => undefined);
      discardWorker();
      reject(reason);
    };
    const onAbort = (): void => stop(signal?.reason);
    const onError = ({ message }: Error): void =>
      stop(new TltError([diagnostic('ngspice-failed', { how: message, log: '' })]));
    const onExit = (status: number): void => onError(new Error(`exit status ${status}`));
    const timer = setTimeout(
      () => stop(new TltError([diagnostic('ngspice-timeout', { seconds: timeout })])),
      1000 * timeout,
    );
    signal?.addEventListener('abort', onAbort);
    running.on('error', onError).on('exit', onExit);
    running.on('message', (reply: WorkerReply) => {
      finish();
      resolve(reply);
    });
    running.postMessage(deck);
  });
}

const embeddedSession: DeckSession = {
  file: 'out.raw',
  run(deck, options) {
    const job = queue.then(async () => {
      // A user's commands leave settings behind, and an earlier deck its results.
      discardWorker();
      const { plot, printed, errors } = await runDeck(deck, options).finally(discardWorker);
      const failure = plot.vectors.size ? undefined : 'it gave no results';
      return { printed, errors, failure, plots: [heldPlot(plot.vectors)] };
    });
    queue = job.catch(() => undefined);
    return job;
  },
  close: () => undefined,
};

export const embeddedEngine: Engine = {
  kind: 'embedded',
  open: () => embeddedSession,
  run(title, circuit, analyses, options) {
    const job = queue.then(async () => {
      const plots: Plot[] = [];
      let log = '';
      for (const [index, analysis] of analyses.entries()) {
        // After a bad deck it hands back the results of the one before, which only the title gives away.
        const ownTitle = `${title} ${index}`;
        const reply = await runDeck(renderRun(ownTitle, circuit, [analysis]), options);
        log += `${reply.printed}\n${reply.errors}`;
        if (reply.plot.title.toLowerCase() !== ownTitle.toLowerCase()) {
          discardWorker();
          break;
        }
        plots.push({ ...reply.plot, title });
      }
      return { plots, log };
    });
    queue = job.catch(() => undefined);
    return job;
  },
};
