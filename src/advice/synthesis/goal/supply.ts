// The direct current that a push-pull stage draws through its output transformer.

import { fail } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';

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
