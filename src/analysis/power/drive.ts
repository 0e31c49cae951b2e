import { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Design } from '../../model/circuit/design.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import type { Source } from '../solver/solver.js';
import type { Mode, OperatingConditions } from './options.js';

/** One of several sources. */
export interface Drive {
  port: string;
  /** In W: its available peak envelope power (PEP). */
  power: number;
  /** In degrees; by default 0. */
  phase?: number;
}

/**
 * Duty cycles: average power over PEP, while one is sending. These are usual figures: speech with some processing, and the
 * word PARIS, whose key is down for 22 of its 50 dots. FT8 sends in every other slot.
 */
const DUTIES: Record<Mode, number> = { ssb: 0.25, cw: 0.44, ft8: 0.5, rtty: 1, fm: 1 };
/** In s. */
export const FT8_SLOT = 15;

export interface DriveOptions extends OperatingConditions {
  /** The driven port; by default the first. */
  port?: string;
  /** Several ports at once, in place of `power` and `port`. */
  drives?: Drive[];
}

/** The duty that a result states. FT8 has more than its half until its first pause has ended. */
export function dutyOf({ duty = 1, mode, duration = Number.POSITIVE_INFINITY }: DriveOptions): number {
  if (mode !== 'ft8') return mode ? DUTIES[mode] : duty;
  return Math.max(DUTIES.ft8, Math.min(1, FT8_SLOT / duration));
}

/** The drives with their ports as the design spells them, their total power, and each one's share of it as a wave. */
export function sourcesOf(
  design: Design,
  options: DriveOptions,
): { drives: Required<Drive>[]; power: number; sources: Source[] } {
  const given: Drive[] = options.drives ?? [{ port: options.port ?? design.ports[0].name, power: options.power ?? 1 }];
  const drives = given.map(({ port, power, phase = 0 }) => ({ port: findPort(design, port), power, phase }));
  const repeated = drives.find(({ port }, index) => drives.findIndex((other) => other.port === port) !== index);
  if (repeated) fail('duplicate-argument', { name: `the drive on ${repeated.port}` });
  const total = drives.reduce((sum, { power }) => sum + power, 0);
  const sources = drives.map(({ port, power, phase }) => ({
    port: design.ports.findIndex(({ name }) => name === port),
    wave: new Complex({ abs: Math.sqrt(power / total), arg: (phase * Math.PI) / 180 }),
  }));
  return { drives, power: total, sources };
}
