import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { checkWhole } from '../../../base/diagnostics/whole-number.js';
import type { Batch, Pool } from '../../../base/numeric/shared-work.js';
import type { Reply, Request } from './messages.js';

export interface ThreadPoolOptions {
  /** With the calling thread. By default one for each core, up to 4. */
  threads?: number;
  /** @internal The helper's bundle. */
  helper?: URL;
}

/** Each thread warms up its own code and takes about 60 MB, so more than a few seldom pay. */
const THREADS = { usual: 4, most: 64 };
/** A helper takes about this long to be of use, so none starts until that much work is done or in sight. */
const BREAK_EVEN_MS = 500;
/** The first items are slow while V8 warms up, and say little of the rest. */
const WARM_UP_MS = 150;

interface Helper {
  worker: Worker;
  port: MessagePort;
  /** The last of each that it was sent. */
  job?: Request;
  batch?: number;
}

/**
 * Shares batches of work among threads, while the caller stays synchronous. The calling thread works too and never
 * waits: it ends by doing any item that has no result yet, so a helper that is slow, fails or dies costs only time.
 */
export class ThreadPool implements Pool {
  /** How many results have come from other threads. */
  helped = 0;
  private readonly threads: number;
  private readonly file: URL;
  private helpers: Helper[] | undefined;
  private batches = 0;
  /** In ms, over all batches. */
  private worked = 0;

  constructor(options: ThreadPoolOptions = {}) {
    const { threads = Math.min(THREADS.usual, availableParallelism()), helper } = options;
    checkWhole('the number of threads', threads, 1, THREADS.most);
    this.threads = threads;
    this.file = helper ?? new URL('helper.cjs', import.meta.url);
  }

  share<Item, Result>(name: string, setup: unknown, work: (item: Item) => Result): Batch<Item, Result> {
    const job = { job: name, setup };
    return (items, onProgress) => {
      const [batch, started] = [++this.batches, performance.now()];
      const next = new Int32Array(new SharedArrayBuffer(4));
      const results = new Map<number, Result>();
      const keepUp = (): void => {
        const spent = performance.now() - started;
        const inSight = spent > WARM_UP_MS ? (spent * (items.length - results.size)) / (results.size || 1) : 0;
        if (Math.max(this.worked + spent, inSight) > BREAK_EVEN_MS) this.helpers ??= this.startHelpers();
        for (const helper of this.helpers ?? []) this.exchange(helper, job, { batch, items, next }, results);
        onProgress?.(results.size, items.length);
      };
      const take = (): number => Atomics.add(next, 0, 1);
      const dismiss = (): number => Atomics.store(next, 0, items.length);
      try {
        for (let index = take(); index < items.length; index = take()) {
          keepUp();
          try {
            results.set(index, work(items[index]));
          } catch {
            // The pass below meets the first fault in the items' order, which may not be this one.
            dismiss();
          }
        }
        return items.map((item, index) => {
          if (!results.has(index)) keepUp();
          return results.has(index) ? (results.get(index) as Result) : work(item);
        });
      } finally {
        dismiss();
        this.worked += performance.now() - started;
      }
    };
  }

  /** Frees the threads. They never keep a process alive, so this matters only in one that goes on. */
  close(): void {
    for (const { worker } of this.helpers ?? []) void worker.terminate();
    this.helpers = undefined;
  }

  private exchange(
    helper: Helper,
    job: Request,
    batch: Request & { batch: number },
    results: Map<number, unknown>,
  ): void {
    const { port } = helper;
    if (helper.job !== job) port.postMessage(job);
    if (helper.batch !== batch.batch) port.postMessage(batch);
    [helper.job, helper.batch] = [job, batch.batch];
    for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
      const reply: Reply = received.message;
      if (reply.batch !== batch.batch) continue;
      results.set(reply.index, reply.result);
      this.helped++;
    }
  }

  private startHelpers(): Helper[] {
    const helpers: Helper[] = [];
    try {
      while (helpers.length < this.threads - 1) {
        const { port1, port2 } = new MessageChannel();
        const worker = new Worker(this.file, { workerData: port2, transferList: [port2], execArgv: [] });
        worker.on('error', () => undefined).unref();
        helpers.push({ worker, port: port1 });
      }
    } catch {
      // Where the system allows no more threads, the work goes on with those that there are.
    }
    return helpers;
  }
}
