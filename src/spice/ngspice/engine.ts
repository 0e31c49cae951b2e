import type { Analysis } from '../netlist/decks.js';

/** One analysis's results. A vector's imaginary parts are zeros in a transient. */
export interface Plot {
  title: string;
  /** By lower-case name: `frequency`, `time`, `v(node)`. */
  vectors: Map<string, { re: number[]; im: number[] }>;
}

export interface RunOptions {
  /** In s, for each run of ngspice; by default 60. */
  timeout?: number;
  signal?: AbortSignal;
}

export const DEFAULT_TIMEOUT = 60;

export interface Engine {
  kind: 'native' | 'embedded';
  /** Gives whatever plots ngspice made, and its log. Throws where it can't start, crashes or runs out of time. */
  run(
    title: string,
    circuit: string,
    analyses: Analysis[],
    options: RunOptions,
  ): Promise<{ plots: Plot[]; log: string }>;
}

/** The lines of a log that say what went wrong, or failing those its last ones. */
export function logExcerpt(log: string): string {
  const lines = log
    .split(/[\r\n]+/)
    .map((line) =>
      line
        .replace(/\p{Cc}/gu, ' ')
        .trim()
        .slice(0, 200),
    )
    .filter(Boolean);
  const telling = lines.filter((line) => /error|warning|fatal|singular|too small|abort/i.test(line));
  return (telling.length ? telling.slice(0, 6) : lines.slice(-4)).join('\n');
}
