// The direct current that a push-pull stage draws through its output transformer.

import { fail } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { TWO_PI } from '../../../model/physics/constants.js';

export interface Supply {
  /** In V. */
  voltage: number;
  /** In A, at the crest of the envelope. */
  current: number;
}

/** Estimated for class AB: the share of the supply's voltage that a drain swings, and the drain efficiency. */
const STAGE = { swing: 0.85, efficiency: 0.6 };

/** The difference between the two halves' currents, as a share of their sum. */
export const UNEQUAL_HALVES = 0.1;

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** For a resistance in Ω from drain to drain, and a power in W. Each drain swings √(P·R/2) at its peak. */
export function supplyFor(resistance: number, power = 1, given?: number): Supply {
  const swing = Math.sqrt((power * resistance) / 2);
  if (given !== undefined && given < swing)
    fail('bad-specification', {
      what: 'the supply voltage',
      rule: `at least ${engineering(swing, 'V', 3)}, which each drain swings to put ${engineering(power, 'W')} into ${engineering(resistance, 'ohm')}`,
      found: engineering(given, 'V'),
    });
  // The load line sets the current, whatever the supply has in hand.
  const least = swing / STAGE.swing;
  return { voltage: given ?? twoDigits(least), current: twoDigits(power / (STAGE.efficiency * least)) };
}

/** By pin name, in A. */
export function directCurrentsOf({ current }: Supply): Record<string, number> {
  const half = (sign: number): number => -Number(((current * (1 + sign * UNEQUAL_HALVES)) / 2).toPrecision(6));
  return { supply: current, inp: half(1), inn: half(-1) };
}

const E6 = [1, 1.5, 2.2, 3.3, 4.7, 6.8, 10];
/** A blocking capacitor's reactance at the bottom of the band is at most this share of the output's impedance. */
const BLOCKING_SHARE = 0.01;

/** In F, for an impedance in Ω and a frequency in Hz. */
export function blockingCapacitance(impedance: number, frequency: number): number {
  const least = 1 / (TWO_PI * frequency * BLOCKING_SHARE * impedance);
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * (E6.find((step) => step * decade >= least) ?? 10);
}
