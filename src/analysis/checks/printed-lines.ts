import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { quadraticForm } from '../../base/numeric/symmetric.js';
import type { Design } from '../../model/circuit/design.js';
import {
  type Cable,
  losslessMedium,
  type Medium,
  modesOf,
  nominalImpedance,
  velocityFactor,
} from '../../model/physics/cable.js';
import { dispersiveAbove, higherModeAbove, MOST_DISPERSION } from '../../model/physics/printed-limits.js';

interface ModeFigures {
  z0: number;
  vf: number;
}

/** What follows from a printed or a coupled line's cross-section, in SI units. */
export interface PrintedInfo {
  /** As in the language, such as `microstrip`. */
  kind: string;
  /** Absent for `coupled`, which has no dimensions. */
  width?: number;
  gap?: number;
  clearance?: number;
  board?: { height: number; er: number; tand: number; copper: number };
  /** Per metre, with the last conductor as the reference. */
  inductance: number[][];
  capacitance: number[][];
  /** Fastest first. `currents` gives each conductor's share of the mode's current, scaled as a pair's 1 and −1 are. */
  modes: (ModeFigures & { currents: number[] })[];
  /** For two strips and a ground: one strip against that. Where the two are not alike, it is their mean. */
  even?: ModeFigures;
  odd?: ModeFigures;
}

const figuresOf = (medium: Medium): ModeFigures => ({ z0: nominalImpedance(medium), vf: velocityFactor(medium) });

/** The line that each conductor is, on average, when they are driven with these signs. */
function drivenAs({ inductance, capacitance }: NonNullable<Cable['constants']>, signs: number[]): Medium {
  const [l, c] = [inductance, capacitance].map((matrix) => quadraticForm(matrix, signs) / signs.length);
  return { ...losslessMedium(1, 1), inductance: l, capacitance: c };
}

/** Fastest first. */
export const modeFigures = (cable: Cable): PrintedInfo['modes'] =>
  modesOf(cable)
    .map(({ taps, medium }) => ({ ...figuresOf(medium), currents: taps }))
    .sort((a, b) => b.vf - a.vf);

export function printedInfo(cable: Cable): PrintedInfo | undefined {
  const { constants, artwork, kind } = cable;
  if (!constants) return undefined;
  const sizes = artwork && { width: artwork.width, gap: artwork.gap, clearance: artwork.clearance || undefined };
  const { height = 0, permittivity: er = 1, lossTangent: tand = 0, copper = 0 } = artwork?.board ?? {};
  const [even, odd] =
    constants.inductance.length === 2 ? [1, -1].map((sign) => figuresOf(drivenAs(constants, [1, sign]))) : [];
  const board = artwork && { height, er, tand, copper };
  return structuredClone({ kind: kind.name, ...sizes, board, ...constants, modes: modeFigures(cable), even, odd });
}

/** Where the band, or a requirement's, passes what a quasi-TEM model holds for. */
export function printedWarnings({ lines, band, requirements }: Design): Diagnostic[] {
  const top = requirements.reduce((most, one) => Math.max(most, one.band?.high ?? 0), band.high);
  return lines.flatMap(({ name, at, cable: { artwork, constants } }) => {
    if (!artwork || !constants) return [];
    const cutoff = higherModeAbove(artwork);
    if (cutoff < top) return [diagnostic('higher-mode', { name, frequency: cutoff }, at)];
    // Strips on a grounded board disperse most when driven together, as one wide strip. Others do when opposed.
    const isBacked = artwork.clearance === 0;
    const signs = constants.inductance.map((_, strip) => (isBacked || !strip ? 1 : -1));
    const { z0, vf } = figuresOf(drivenAs(constants, signs));
    const frequency = dispersiveAbove(artwork, isBacked ? z0 / signs.length : z0 * signs.length, vf);
    return frequency < top ? [diagnostic('dispersive-line', { name, frequency, share: MOST_DISPERSION }, at)] : [];
  });
}
