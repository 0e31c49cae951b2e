// The phase of a transmission, and its slope.

import type { Complex } from 'complex.js';
import { fail, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { totalDelay } from './band-grid.js';
import { type Probe, Solver } from './solver.js';

/** A transmission below this is the solver's rounding, and has no phase. */
const NULL = 1e-11;
/** A step over which the phase turns by more than `turn` rad is halved, up to `halvings` times. */
const MARCH = { ratio: 1.1, perWavelength: 8, turn: 0.5, halvings: 24, mostSteps: 200_000 };
/** The share of the frequency on each side, over which the slope is taken. */
const HALF_SPAN = 1e-5;

/** In rad, within ±π. */
const turnBetween = (before: Complex, after: Complex): number =>
  Math.min(before.abs(), after.abs()) < NULL ? 0 : after.mul(before.conjugate()).arg();

function transmissionOf(probe: Probe, from: number, to: number): (f: number) => Complex {
  return (f) => {
    probe.tune(f);
    probe.drive(from);
    return probe.wave(to, from);
  };
}

/** In rad. It follows the phase from the band's start in small steps, so that it is unwrapped at any frequency asked for. */
function followedPhase({ design, loads }: Probe, from: number, to: number): (f: number) => number {
  const transmission = transmissionOf(new Solver(design, { loads }), from, to);
  const widest = 1 / (MARCH.perWavelength * totalDelay(design));
  let f = design.band.low;
  let s = transmission(f);
  let phase = s.abs() < NULL ? 0 : s.arg();
  const stepTo = (next: number, halvings: number): void => {
    const there = transmission(next);
    const turn = turnBetween(s, there);
    const isSteep = Math.abs(turn) > MARCH.turn;
    if (isSteep && halvings) {
      stepTo((f + next) / 2, halvings - 1);
      stepTo(next, halvings - 1);
      return;
    }
    // Through a perfect null the phase jumps by half a turn, which the least loss would make a rise.
    phase += isSteep && Math.abs(turn) > 3 ? Math.sign(next - f) * Math.abs(turn) : turn;
    [f, s] = [next, there];
  };
  return (target) => {
    if (Math.abs(target - f) > MARCH.mostSteps * widest) {
      const limit = `${withThousands(MARCH.mostSteps / MARCH.perWavelength)} wavelengths of line`;
      fail('limit-exceeded', { what: 'the phase', limit, fix: 'ask for it nearer to the band' });
    }
    while (f < target) stepTo(Math.min(target, f * MARCH.ratio, f + widest), MARCH.halvings);
    while (f > target) stepTo(Math.max(target, f / MARCH.ratio, f - widest), MARCH.halvings);
    return phase;
  };
}

/** In degrees: the probe's own angle, on the turn that the solved design has reached. */
export function phaseReader(probe: Probe, from: number, to: number): (f: number) => number {
  const followed = followedPhase(probe, from, to);
  return (f) => {
    probe.drive(from);
    const s = probe.wave(to, from);
    const near = followed(f);
    const phase = s.abs() < NULL ? near : s.arg() + TWO_PI * Math.round((near - s.arg()) / TWO_PI);
    return (360 * phase) / TWO_PI;
  };
}

/** The frequencies at which the group delay at f is read. */
export const neighboursOf = (f: number): number[] => [f * (1 - HALF_SPAN), f * (1 + HALF_SPAN)];

/** In s: −dφ/dω, by a central difference. At the end of a measured load's data, one side is f itself. */
export function groupDelayReader(probe: Probe, from: number, to: number): (f: number) => number {
  const transmission = transmissionOf(probe, from, to);
  return (f) => {
    const [below, above] = neighboursOf(f).map(
      (near) => unlessRefused(() => ({ f: near, s: transmission(near) })) ?? { f, s: transmission(f) },
    );
    probe.tune(f);
    return above.f > below.f ? turnBetween(above.s, below.s) / (TWO_PI * (above.f - below.f)) : 0;
  };
}
