import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, sweep, writeTouchstone } from '../src/index.js';

/** Of each part of each S-parameter: about a good bench analyser's. */
const NOISE = 1e-3;

/** The command line that builds a noisy three-port of so many points: a balun on its pins, from 300 kHz to 300 MHz. */
export function fittingCommand(folder: string, points: number): string[] {
  const frequencies = Array.from({ length: points }, (_, k) => 3e5 + ((3e8 - 3e5) * k) / (points - 1));
  const clean = sweep(compile({ library: 'Guanella4' }), { frequencies, pins: ['in', 'outp', 'outn'] });
  const file = join(folder, `balun-${points}.s3p`);
  writeFileSync(file, writeTouchstone({ ...clean, s: clean.s.map((part, k) => part + NOISE * Math.sin(k * k)) }));
  return ['dist/tlt.cjs', 'build', file];
}
