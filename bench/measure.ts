import { spawnSync } from 'node:child_process';
import { significant } from '../src/base/diagnostics/engineering.js';

export interface Figure {
  name: string;
  ours: string;
  peer: string;
  result: string;
  goal: string;
  met: boolean;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each task's median time in ms. They take turns, so that a change in the machine's load falls on all alike. */
export function medianTimes(tasks: (() => unknown)[], rounds: number, warmUps = 2): number[] {
  const times: number[][] = tasks.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      task();
      if (round >= 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

/** A setting such as NODE_EXTRA_CA_CERTS slows every start of Node, which would flatter a ratio to `node -e 0`. */
const PLAIN_ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

/** Runs a program, and gives what it printed. One that fails would be quick for the wrong reason, so it throws. */
export function runProgram(program: string, args: string[]): { stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: PLAIN_ENVIRONMENT,
  });
  if (error || status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr };
}

/** In ms: the user and system time of a program and its children, from the last line of the shell's `times`. */
export function processorTime(words: string[]): number {
  const { stdout } = runProgram('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...words]);
  const spans = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return spans.reduce((sum, [, minutes, seconds]) => sum + 1000 * (60 * Number(minutes) + Number(seconds)), 0);
}

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The median peak resident memory of a Node process, in MB. */
export function peakMemory(args: string[]): number {
  const peak = (): number =>
    Number(runProgram(process.execPath, ['--import', REPORT_PEAK, ...args]).stderr.match(/peak (\d+)/)?.[1]);
  return (median([peak(), peak(), peak()]) * 1024) / 1e6;
}

export const milliseconds = (time: number): string => `${significant(time, 3)} ms`;
export const times = (ratio: number): string => `${ratio.toFixed(1)}x`;
