import { Worker } from 'node:worker_threads';

// The slots of the memory that the two threads share.
const LOCK = 0;
const IS_DRAWN = 1;
const HEARTBEAT = 2;

const SOURCE = `
const { shared, started, clearLine } = require('node:worker_threads').workerData;
let seen = -1;
let silentTicks = 0;
setInterval(() => {
  const beats = Atomics.load(shared, ${HEARTBEAT});
  silentTicks = beats === seen ? silentTicks + 1 : 0;
  seen = beats;
  if (silentTicks < 3 || Atomics.exchange(shared, ${LOCK}, 1)) return;
  try {
    require('node:fs').writeSync(2, clearLine + 'Working: ' + Math.round((Date.now() - started) / 1000) + ' s');
    Atomics.store(shared, ${IS_DRAWN}, 1);
  } finally {
    Atomics.store(shared, ${LOCK}, 0);
  }
}, 250);`;

/**
 * Shows the time taken, from a thread of its own, whenever the main one has been silent for a second. That covers work
 * which is nearly always quick and reports no progress, such as reading a file or building a subcircuit.
 */
export class Ticker {
  private readonly shared = new Int32Array(new SharedArrayBuffer(12));

  constructor(
    started: number,
    private readonly clearLine: string,
  ) {
    const worker = new Worker(SOURCE, { eval: true, workerData: { shared: this.shared, started, clearLine } });
    // Progress is a courtesy, and its failure is no reason to stop.
    worker.on('error', () => undefined).unref();
    setInterval(() => this.clear(), 200).unref();
  }

  /** Takes away anything that it has drawn, and keeps it quiet for another second. */
  clear(): void {
    Atomics.add(this.shared, HEARTBEAT, 1);
    while (Atomics.exchange(this.shared, LOCK, 1)) Atomics.wait(this.shared, LOCK, 1, 1);
    if (Atomics.exchange(this.shared, IS_DRAWN, 0)) process.stderr.write(this.clearLine);
    Atomics.store(this.shared, LOCK, 0);
  }
}
