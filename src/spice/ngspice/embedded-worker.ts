// Runs in a worker thread. The build turns this file into text, so that it needs no path of its own.
import { parentPort, workerData } from 'node:worker_threads';
import type { Plot } from './engine.js';

export interface WorkerReply {
  plot: Plot;
  printed: string;
  errors: string;
}

type Sample = number | { real: number; img: number };

interface Simulation {
  setNetList(deck: string): void;
  runSim(): Promise<{ header: string; data: { name: string; values: Sample[] }[] }>;
  getInfo(): string;
  getError(): string[];
}

// The engine chatters, and standard output is for results.
for (const level of ['log', 'info', 'warn', 'error'] as const) console[level] = () => undefined;

const ready: Promise<Simulation> = import(workerData.engineUrl).then((engine) => new engine.Simulation());

parentPort?.on('message', async (deck: string) => {
  const simulation = await ready;
  const log = (): string => [simulation.getInfo(), ...simulation.getError()].join('\n');
  simulation.setNetList(deck);
  // Where a first deck gives no results, runSim never settles; the log then shows that there is nothing to wait for.
  const watch = setInterval(() => {
    if (
      /no circuit loaded|aren't any circuits|simulation\(s\) aborted|no writable vector|simulation interrupted/i.test(
        log(),
      )
    )
      reply({ title: '', vectors: new Map() });
  }, 200);
  const reply = (plot: Plot): void => {
    clearInterval(watch);
    parentPort?.postMessage({
      plot,
      printed: simulation.getInfo(),
      errors: simulation.getError().join('\n'),
    } satisfies WorkerReply);
  };
  // After a fault in a parameter ngspice waits for a key, and never yields to the watch. The engine logs each error.
  console.error = (line: string): void => {
    if (!/^Netlist line no/.test(simulation.getError().at(-1) ?? '')) return;
    simulation.getError().push(line);
    reply({ title: '', vectors: new Map() });
  };
  // After a fatal error ngspice exits, which the engine throws from outside any call of ours.
  process
    .removeAllListeners('uncaughtException')
    .on('uncaughtException', () => reply({ title: '', vectors: new Map() }));
  const { header, data } = await simulation.runSim();
  const vectors = data.map(({ name, values }) => {
    const re = values.map((sample) => (typeof sample === 'number' ? sample : sample.real));
    const im = values.map((sample) => (typeof sample === 'number' ? 0 : sample.img));
    return [name.toLowerCase(), { re, im }] as const;
  });
  reply({ title: header.match(/^Title:(.*)/m)?.[1].trim() ?? '', vectors: new Map(vectors) });
});
