import type { Analysis } from '../netlist/decks.js';

/** One analysis's results. A vector's imaginary parts are zeros in a transient. */
export interface Plot {
  title: string;
  /** By lower-case name: `frequency`, `time`, `v(node)`. */
  vectors: Map<string, { re: number[]; im: number[] }>;
}

/** A plot that is read a stretch at a time. */
export interface RecordedPlot {
  /** As in `Transient Analysis`. */
  name: string;
  /** In lower case, with the time or the frequency first. */
  vectors: string[];
  points: number;
  isComplex: boolean;
  /** So many points of these vectors. `part` is 1 for their imaginary parts. */
  read(vectors: number[], first: number, count: number, part?: 0 | 1): Float64Array[];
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
  open(): DeckSession;
}

export interface DeckOptions extends RunOptions {
  /** Where the deck's own files are read and written. */
  folder: string;
  /** Whether ngspice writes the record as it goes. Otherwise the deck's commands write it. */
  isStreamed: boolean;
  /** Called with the time that a transient has reached. */
  onTime?: (time: number) => void;
}

/** One run of a user's deck, whose record can be read until it is closed. */
export interface DeckSession {
  /** Where the deck is to write its record. */
  file: string;
  /** `failure` says how ngspice ended, where that was badly. */
  run(
    deck: string,
    options: DeckOptions,
  ): Promise<{ printed: string; errors: string; failure?: string; plots: RecordedPlot[] }>;
  close(): void;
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
