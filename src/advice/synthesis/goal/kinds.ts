// The kinds of part that people ask for, and what each takes for granted.

/** Loss is in dB. */
export interface MatchLimits {
  vswr: number;
  loss: number;
}

interface Presets {
  from?: number;
  to?: number;
  choke?: number;
  balanced?: boolean;
  balancedInput?: boolean;
  supply?: boolean;
}

export interface PartKindEntry {
  /** As in `an end-fed's transformer`. */
  noun: string;
  /** What a request of this kind means where it doesn't say. */
  presets: Presets;
  /** Fields without which it means nothing. `ratio` may stand for either impedance. */
  needs: readonly ('from' | 'to' | 'load')[];
  /** The fields of a request that matter most to it, beside the band and the power. */
  fields: readonly string[];
  /** Usual values for what it needs, for a form to start from. */
  example: Presets;
  /** Where the request gives none. */
  limits: MatchLimits;
  /** What will do where those can't be had. */
  lesser?: MatchLimits;
}

export const USUAL_LIMITS = { vswr: 1.5, loss: 0.5 };

/** What will do behind a tuner, where a kind's own limits can't be had. */
export const TUNED_LIMITS: MatchLimits = { vswr: 2.5, loss: 1.5 };

export const KIND_NAMES = ['choke', 'balun', 'unun', 'end-fed', 'antenna', 'amplifier'] as const;
export type PartKind = (typeof KIND_NAMES)[number];

export const PART_KINDS: Record<PartKind, PartKindEntry> = {
  choke: {
    noun: 'a choke',
    presets: { choke: 3000 },
    needs: [],
    fields: ['choke', 'from'],
    example: { from: 50 },
    limits: USUAL_LIMITS,
  },
  balun: {
    noun: 'a balun',
    presets: { from: 50, balanced: true },
    needs: ['to'],
    fields: ['from', 'to', 'choke', 'cmrr'],
    example: { to: 200 },
    limits: USUAL_LIMITS,
  },
  unun: {
    noun: 'an unun',
    presets: { from: 50 },
    needs: ['to'],
    fields: ['from', 'to', 'isolated'],
    example: { to: 450 },
    limits: USUAL_LIMITS,
  },
  // So steep a ratio is flux-coupled, and across HF it loses about 1 dB.
  'end-fed': {
    noun: "an end-fed's transformer",
    presets: { from: 50, to: 2450 },
    needs: [],
    fields: ['from', 'to'],
    example: {},
    limits: { vswr: 2, loss: 1.5 },
    lesser: { vswr: 3, loss: 2 },
  },
  antenna: {
    noun: 'a match for an antenna',
    presets: { from: 50 },
    needs: ['load'],
    fields: ['load', 'from', 'balanced', 'tuned'],
    example: {},
    limits: USUAL_LIMITS,
  },
  amplifier: {
    noun: "an amplifier's output",
    presets: { to: 50, balancedInput: true, supply: true },
    needs: ['from'],
    fields: ['from', 'to', 'supplyVoltage'],
    example: { from: 12.5 },
    limits: USUAL_LIMITS,
  },
};

/** In Ω, and as a ratio of impedances: an unun beyond both is an end-fed's. */
const END_FED = { impedance: 1000, ratio: 20 };

type Described = Presets & { from: number; to: number; kind?: PartKind; isolated?: boolean; load?: unknown };

/** The kind that was asked for or, failing that, the one that the rest of a request describes. */
export function kindOf({
  kind,
  from,
  to,
  choke,
  balanced,
  balancedInput,
  isolated,
  supply,
  load,
}: Described): PartKind {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const isBalanced = balanced || balancedInput;
  const isEndFed = !isBalanced && !isolated && high >= END_FED.impedance && high > END_FED.ratio * low;
  // An antenna's ratio is not known until its load has been read.
  if (kind) return kind === 'antenna' && isEndFed ? 'end-fed' : kind;
  if (supply) return 'amplifier';
  if (isEndFed) return 'end-fed';
  if (load !== undefined) return 'antenna';
  return choke !== undefined && from === to ? 'choke' : isBalanced ? 'balun' : 'unun';
}
