// A thread of the pool. It is bundled by itself, so that no command loads it before it is needed.
import { type MessagePort, workerData } from 'node:worker_threads';
import { JOBS } from './jobs.js';
import type { Reply, Request } from './messages.js';

const port: MessagePort = workerData;
let work: ((item: never) => unknown) | undefined;

function serve(request: Request): void {
  if ('job' in request) {
    work = undefined;
    work = JOBS[request.job](request.setup as never);
    return;
  }
  const { batch, items, next } = request;
  while (work) {
    const index = Atomics.add(next, 0, 1);
    if (index >= items.length) return;
    port.postMessage({ batch, index, result: work(items[index] as never) } satisfies Reply);
  }
}

port.on('message', (request: Request) => {
  try {
    serve(request);
  } catch (thrown) {
    // The main thread does whatever has no reply, and so meets the same fault and reports it.
    if (process.env.TLT_DEBUG) console.error(thrown);
  }
});
