import { randomUUID } from 'node:crypto';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { GROUND } from '../../model/circuit/design.js';
import type { Analysis } from '../netlist/decks.js';
import { embeddedEngine } from './embedded.js';
import { type Engine, logExcerpt, type Plot, type RunOptions } from './engine.js';
import { nativeEngine } from './native.js';

export interface SimulatorOptions extends RunOptions {
  /** A path, or `embedded`. By default TLT_NGSPICE, else the ngspice on PATH, else the embedded build. */
  ngspice?: string;
}

/** An analysis's frequencies or times, and the voltages that were saved. */
export interface Results {
  sweep: number[];
  voltage(node: string): { re: number[]; im: number[] };
  /** Of a noise analysis, in V/√Hz. */
  noise(): number[];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The ngspice on PATH, if there is one. On Windows only the console build will do, since the other opens a window. */
function installedNgspice(): string | undefined {
  const name = process.platform === 'win32' ? 'ngspice_con.exe' : 'ngspice';
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

export function chooseEngine(ngspice = process.env.TLT_NGSPICE || installedNgspice()): Engine {
  if (ngspice === undefined || ngspice === 'embedded') return embeddedEngine;
  // ngspice runs in a folder of its own, where a relative path would mean something else.
  return nativeEngine(basename(ngspice) === ngspice && !isProgram(ngspice) ? ngspice : resolve(ngspice));
}

/** Runs circuits in one ngspice, and insists on whole results: it exits 0 after some fatal errors. */
export class Simulator {
  /** What ngspice said about finding an operating point. A sound subcircuit gives it no trouble. */
  readonly complaints = new Set<string>();
  private readonly engine: Engine;

  constructor(private readonly options: SimulatorOptions) {
    this.engine = chooseEngine(options.ngspice);
  }

  get kind(): Engine['kind'] {
    return this.engine.kind;
  }

  /** Gives one result for each analysis. Where there are several, their order is ngspice's. */
  async run(circuit: string, analyses: Analysis[]): Promise<Results[]> {
    const title = `tlt ${randomUUID()}`;
    const { plots: all, log } = await this.engine.run(title, circuit, analyses, this.options);
    // A noise analysis adds a plot of its totals.
    const plots = all.filter(({ vectors }) => ![...vectors.keys()].some((name) => name.includes('noise_total')));
    const incomplete = (): never => fail('ngspice-no-data', { log: logExcerpt(log) });
    if (/timestep too small|simulation\(s\) aborted/i.test(log)) incomplete();
    if (plots.length !== analyses.length || plots.some((plot) => plot.title !== title)) incomplete();
    for (const [line] of log.matchAll(/^.*(singular matrix|gmin stepping|source stepping).*$/gim))
      this.complaints.add(line.trim());
    const results = plots.map((plot) => resultsOf(plot, incomplete));
    const reaches = (end: number): boolean => results.some(({ sweep }) => sweep[sweep.length - 1] >= end);
    // A logarithmic sweep may stop up to a step short of its end.
    if (
      !analyses.every((analysis) =>
        reaches(analysis.kind === 'tran' ? 0.999 * analysis.stop : 0.9 * analysis.band.high),
      )
    )
      incomplete();
    return results;
  }
}

function resultsOf({ vectors }: Plot, incomplete: () => never): Results {
  const sweep = (vectors.get('frequency') ?? vectors.get('time'))?.re ?? [];
  if (!sweep.length) incomplete();
  const zeros = sweep.map(() => 0);
  return {
    sweep,
    noise: () => {
      const density = vectors.get('onoise_spectrum')?.re;
      return density?.every(Number.isFinite) ? density : incomplete();
    },
    voltage: (node) => {
      const vector = node === GROUND ? { re: zeros, im: zeros } : vectors.get(`v(${node})`);
      return vector?.re.every(Number.isFinite) && vector.im.every(Number.isFinite) ? vector : incomplete();
    },
  };
}
