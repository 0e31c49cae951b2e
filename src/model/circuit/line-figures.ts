import { delayPerMetre, type Medium, modesOf, nominalImpedance } from '../physics/cable.js';
import { TWO_PI } from '../physics/constants.js';
import { inductanceFactor } from '../physics/core.js';
import type { Core, Line } from './design.js';

export const slowestMode = ({ cable }: Line): Medium =>
  modesOf(cable)
    .map(({ medium }) => medium)
    .reduce((slowest, medium) => (delayPerMetre(medium) > delayPerMetre(slowest) ? medium : slowest));

/** In s: of its slowest mode, where it has several. */
export const lineDelay = (line: Line): number => delayPerMetre(slowestMode(line)) * line.length;

/** The inductance in H that chokes a line at low frequency: its own, and its core's. */
export function magnetizingInductance(line: Line, core: Core | undefined): number {
  const own = line.outer ? line.outer.inductance * line.length : line.lac;
  return own + (core ? line.turns ** 2 * inductanceFactor(core) : 0);
}

/** f_L = Z0/2πL in Hz: Trask (28). A matched inverter's insertion loss is 0.97 dB there, and 3.01 dB at half of it. */
export function lowFrequencyLimit(line: Line, core: Core | undefined, z0 = nominalImpedance(line.cable)): number {
  return z0 / (TWO_PI * magnetizingInductance(line, core));
}
