// How a part of one time constant follows a signal that is not always on. Times are in s, from cold.
import { type DriveOptions, dutyOf, FT8_SLOT } from './drive.js';

export interface Keying {
  /** The duty cycle: average power over PEP. */
  duty: number;
  /** The highest rise so far, over the steady rise at that average. */
  reached(time: number, timeConstant: number): number;
}

/** 1 − e^(−t/τ): the share of its steady-state rise that a constant dissipation has made. */
export const stepResponse = (time: number, timeConstant: number): number =>
  Number.isFinite(time) ? -Math.expm1(-time / timeConstant) : 1;

/** How many slots have been sent whole, each with its pause, and for how long the next has been sent. */
function slotsIn(time: number): { whole: number; more: number } {
  if (!Number.isFinite(time)) return { whole: time, more: 0 };
  const whole = Math.floor(time / (2 * FT8_SLOT));
  return { whole, more: Math.min(FT8_SLOT, time - 2 * FT8_SLOT * whole) };
}

/**
 * A square wave into a first-order lag. With a = e^(−slot/τ), slot n ends at (1 − a^2n)/(1 + a) of a carrier's steady
 * rise, which is a geometric series. The slot in hand starts from a times that, and may not have passed it yet.
 */
const IN_SLOTS: Keying = {
  duty: 0.5,
  reached(time, timeConstant) {
    const { whole, more } = slotsIn(time);
    const kept = 1 - stepResponse(FT8_SLOT, timeConstant);
    const peak = whole && stepResponse(2 * FT8_SLOT * whole, timeConstant) / (1 + kept);
    const start = kept * peak;
    return Math.max(peak, start + (1 - start) * (more && stepResponse(more, timeConstant))) / IN_SLOTS.duty;
  },
};

const WITHOUT_PAUSES: Keying = {
  duty: 1,
  reached(time, timeConstant) {
    const { whole, more } = slotsIn(time);
    return stepResponse(FT8_SLOT * whole + more, timeConstant);
  },
};

/**
 * A rise is the least that any of these gives, and the first has the long-run duty. FT8's slots are cooled as at their
 * average heat, which overstates a quick part's peaks, so they are capped by what the same slots would do without pauses.
 */
export const keyingsOf = (options: DriveOptions): Keying[] =>
  options.mode === 'ft8' ? [IN_SLOTS, WITHOUT_PAUSES] : [{ duty: dutyOf(options), reached: stepResponse }];
