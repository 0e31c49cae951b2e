import { highestPoint } from '../../base/numeric/peak.js';
import { PROGRESS_STRIDE, type Progress } from '../../base/numeric/progress.js';
import type { Design } from '../../model/circuit/design.js';
import { bandGrid } from '../solver/band-grid.js';
import { Analysis, type AnalysisOptions, NO_LIMIT } from './analysis.js';
import { type Drive, dutyOf } from './drive.js';
import type { LimitKind, UncheckedLimit } from './limits.js';
import type { Reading } from './meter.js';
import type { Enclosure, Mode } from './options.js';
import { type PartSeries, partSeries } from './part-series.js';

export interface PowerFlowOptions extends AnalysisOptions {
  /** In Hz; by default a few across the band. */
  frequencies?: number[];
  /** Rising frequencies at which, and between which, the limits are also looked for. */
  searched?: number[];
  onProgress?: Progress;
}

/** The power at which one part reaches one limit, at the frequency where that is least. */
export interface PowerLimit {
  kind: LimitKind;
  part: string;
  /** In W. */
  power: number;
  frequency: number;
  /** A rise in K, a peak flux density in T, a peak voltage in V, an rms current in A, or a power in W. */
  allowed: number;
}

/** Every array of numbers is by frequency, in SI units. */
export interface PowerFlow extends PartSeries {
  /** From all of the drives. Every limit is on this total, with their shares and phases held. */
  power: number;
  duty: number;
  mode: Mode | null;
  /** The first of the driven ports. */
  port: string;
  drives: Required<Drive>[];
  tuned: boolean;
  ambient: number;
  enclosure: Enclosure;
  /** Null for the steady state. */
  duration: number | null;
  frequencies: number[];
  /** Into the terminations of the ports that are not driven. */
  delivered: number[];
  /** Back into the sources. */
  reflected: number[];
  /** The sum of every part's loss. */
  dissipated: number[];
  /** What leaves by each port, and how much of that a balanced termination takes in common mode. */
  ports: { name: string; power: number[]; commonMode: number[] }[];
  /** The least of `limits`. Null where there are none, or where a core's heating is unknown. */
  safePower: number | null;
  safePowerByFrequency: (number | null)[];
  /** Lowest first, so that the first sets the safe power. */
  limits: PowerLimit[];
  /** Limits that the safe power leaves out. */
  unchecked: UncheckedLimit[];
}

const QUICK_DENSITY = 6;
const SEARCH_EFFORT = { peaks: 5, steps: 20 };

const totalLoss = ({ cores, paths, lumped, blocks }: Reading): number =>
  [...cores, ...paths, ...lumped, ...blocks].reduce((sum, { loss }) => sum + loss, 0);

/** Where the power goes, what it does to each part, and how much of it is safe. The options are taken as valid. */
export function powerFlow(design: Design, options: PowerFlowOptions): PowerFlow {
  const { searched = [], frequencies = bandGrid(design, design.band, QUICK_DENSITY), onProgress } = options;
  const analysis = new Analysis(design, options);
  const { power, drives, rules, unchecked } = analysis;

  const lowest = rules.map(({ kind, part }): PowerLimit => ({ kind, part, power: NO_LIMIT, frequency: 0, allowed: 0 }));
  let done = 0;
  const examine = (frequency: number): { first: Reading; safe: number } => {
    if (done++ % PROGRESS_STRIDE === 0) onProgress?.(done, frequencies.length + searched.length);
    const first = analysis.meter.read(frequency);
    const { reading, headrooms } = analysis.atLimit(first);
    let safe = NO_LIMIT;
    for (const [index, headroom] of headrooms.entries()) {
      const most = power * headroom;
      if (most < lowest[index].power)
        Object.assign(lowest[index], { power: most, frequency, allowed: rules[index].allowed(reading, headroom) });
      if (most < safe) safe = most;
    }
    return { first, safe };
  };
  const examined = frequencies.map(examine);
  const danger = (frequency: number): number => -examine(frequency).safe;
  if (searched.length) highestPoint(searched, searched.map(danger), danger, SEARCH_EFFORT);

  const readings = examined.map(({ first }) => analysis.stated(first));
  const limits = lowest.filter((limit) => limit.power < NO_LIMIT).sort((a, b) => a.power - b.power);
  const coresAreRated = !unchecked.some(({ kind }) => kind === 'core-heating');
  const isDriven = design.ports.map(({ name }) => drives.some(({ port }) => port === name));
  const leaving = (driven: boolean): number[] =>
    readings.map(({ ports }) => ports.reduce((sum, out, at) => (isDriven[at] === driven ? sum + out.power : sum), 0));
  const { ambient, enclosure } = analysis.rises.surroundings;
  return {
    power,
    duty: dutyOf(options),
    mode: options.mode ?? null,
    port: drives[0].port,
    drives,
    tuned: options.tuned ?? false,
    ambient,
    enclosure,
    duration: options.duration ?? null,
    frequencies,
    delivered: leaving(false),
    reflected: leaving(true),
    dissipated: readings.map(totalLoss),
    ports: design.ports.map(({ name }, index) => ({
      name,
      power: readings.map(({ ports }) => ports[index].power),
      commonMode: readings.map(({ ports }) => ports[index].commonMode),
    })),
    ...partSeries(analysis, readings),
    safePower: coresAreRated && limits.length ? limits[0].power : null,
    safePowerByFrequency: examined.map(({ safe }) => (coresAreRated && safe < NO_LIMIT ? safe : null)),
    limits,
    unchecked,
  };
}
