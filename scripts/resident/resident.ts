// The built command, kept running between the commands of a test or a page. Starting it afresh costs ten times most of them.
import { resolve } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

export interface Finished {
  status: number;
  stdout: string;
  stderr: string;
  /** The two streams as a terminal shows them. */
  both: string;
}

const TIMEOUT_MS = 150_000;
/** These read standard input, write to a descriptor, serve, or load the embedded ngspice, which never frees its memory. */
const NEEDS_OWN_PROCESS = /^(-|lsp|playground)$|\/dev\/|\/proc\/|embedded/;

let running: { port: MessagePort; answered: Int32Array } | undefined;

function started(): NonNullable<typeof running> {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { bundle: resolve('dist/cli.cjs'), port: port2, answered };
  new Worker(resolve('scripts/resident/relay.cjs'), { workerData, transferList: [port2], execArgv: [] }).unref();
  return { port, answered };
}

/** Undefined, with nothing run, for a command that needs a process of its own. */
export function runResident(words: string[], cwd: string = process.cwd()): Finished | undefined {
  if (words.some((word) => NEEDS_OWN_PROCESS.test(word))) return undefined;
  running ??= started();
  const { port, answered } = running;
  Atomics.store(answered, 0, 0);
  port.postMessage({ words, cwd: resolve(cwd), env: { ...process.env } });
  Atomics.wait(answered, 0, 0, TIMEOUT_MS);
  const finished: Finished | undefined = receiveMessageOnPort(port)?.message;
  if (finished) return finished;
  port.close();
  running = undefined;
  throw new Error(`tlt ${words.join(' ')} crashed or hung`);
}
