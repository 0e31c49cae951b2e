// The words that the command, the report, the playground and `design` share.
import { engineering, significant, watts } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import type { PowerFlow, PowerLimit } from './flow.js';
import type { LimitKind, UncheckedLimit } from './limits.js';

/** A limit to so many digits, and never rounded up. */
export function roundedDown(limit: number, digits = 3): number {
  const step = 10 ** (Math.floor(Math.log10(limit)) + 1 - digits);
  return limit ? Math.floor(limit / step + 1e-9) * step : 0;
}

/** A stress that a part must stand, to three digits, and never rounded down. */
export const roundedUp = (stress: number): number =>
  stress && roundedDown(stress) + 10 ** (Math.floor(Math.log10(stress)) - 2);

export const wattsAtMost = (power: number): string => watts(roundedDown(power));

interface LimitWords {
  /** Whether the allowed figure comes from physics, from a part's rating, or from a rule of thumb. */
  basis: string;
  cause(part: string, allowed: number): string;
  remedy(part: string): string;
}

const tesla = (flux: number): string => engineering(flux, 'T', 3);
const volts = (voltage: number): string => `${engineering(voltage, 'V', 3)} peak`;
const heating = (part: string, rise: number): string => `the heating of ${part}, at a rise of ${Math.round(rise)} K`;

const enlarge = (core: string): string => `give ${core} more turns or more cores`;
const thicken = (path: string): string => `give ${path} thicker cable or wire, or a cooler core`;

const WORDS: Record<LimitKind, LimitWords> = {
  'core-heating': { basis: 'rule of thumb', cause: heating, remedy: enlarge },
  'line-heating': { basis: 'rating', cause: heating, remedy: thicken },
  'surface-heating': {
    basis: 'physics',
    cause: (part, rise) => heating(`${part} where it lies on its core`, rise),
    remedy: thicken,
  },
  flux: {
    basis: 'rule of thumb',
    cause: (part, flux) => `the flux in ${part}, at the rule of thumb's ${tesla(flux)}`,
    remedy: enlarge,
  },
  saturation: {
    basis: 'physics',
    cause: (part, flux) => `the saturation of ${part}, at ${tesla(flux)}`,
    remedy: (part) => `use a larger core for ${part}, or less bias`,
  },
  voltage: {
    basis: 'rating',
    cause: (part, voltage) => `the voltage on ${part}, at its rated ${volts(voltage)}`,
    remedy: (part) => `give ${part} thicker insulation`,
  },
  'turn-voltage': {
    basis: 'rating',
    cause: (part, voltage) => `the voltage between turns of ${part}, at ${volts(voltage)}`,
    remedy: (part) => `space the turns of ${part}, or sleeve them`,
  },
  'core-voltage': {
    basis: 'rating',
    cause: (part, voltage) => `the voltage from ${part} to its core, at ${volts(voltage)}`,
    remedy: (part) => `tape the core under ${part}`,
  },
  'board-voltage': {
    basis: 'rule of thumb',
    cause: (part, voltage) => `the voltage on ${part}, at the ${volts(voltage)} that its board is estimated to stand`,
    remedy: (part) => `give ${part} a wider gap or a thicker board`,
  },
  'capacitor-voltage': {
    basis: 'rating',
    cause: (part, voltage) => `the voltage on ${part}, at its rated ${volts(voltage)}`,
    remedy: (part) => `use a capacitor for a higher voltage as ${part}`,
  },
  'capacitor-current': {
    basis: 'rating',
    cause: (part, current) => `the current in ${part}, at its rated ${engineering(current, 'A', 3)} rms`,
    remedy: (part) => `share the current of ${part} among several capacitors`,
  },
  'resistor-power': {
    basis: 'rating',
    cause: (part, power) => `the heat in ${part}, at its rated ${engineering(power, 'W', 3)}`,
    remedy: (part) => `use a larger resistor as ${part}`,
  },
};

/** As in `the heating of k1, at a rise of 40 K`. */
export const describeLimit = ({ kind, part, allowed }: PowerLimit): string => WORDS[kind].cause(part, allowed);
export const basisOf = ({ kind }: PowerLimit): string => WORDS[kind].basis;
export const remedyFor = ({ kind, part, power }: PowerLimit): string =>
  power ? WORDS[kind].remedy(part) : `give ${part} cooler air or less direct current`;

const secondsPerUnit = (seconds: number): number => (seconds < 60 ? 1 : seconds <= 7200 ? 60 : 3600);

/** As in `45 s` or `6.2 min`. */
export function describeTime(seconds: number, digits = 3): string {
  const unit = secondsPerUnit(seconds);
  if (unit === 1) return engineering(seconds, 's', digits);
  return `${significant(seconds / unit, digits)} ${unit === 60 ? 'min' : 'h'}`;
}

/** To follow `is too much`, as in ` for more than 6.2 min`. It is never rounded up. */
export function describeSafeTime(safeTime: number | null): string {
  if (!safeTime) return '';
  const unit = secondsPerUnit(safeTime);
  return ` for more than ${describeTime(unit * roundedDown(safeTime / unit, 2))}`;
}

/** As in `1 kW into low`. */
export const describeDrive = ({ drives }: PowerFlow): string =>
  listed(
    drives.map(
      ({ port, power, phase }) =>
        `${engineering(power, 'W')} into ${port}${phase ? ` at ${significant(phase)} deg` : ''}`,
    ),
  );

/** Empty where every limit was checked. */
export function describeUnchecked(unchecked: UncheckedLimit[]): string {
  const gaps = new Set(unchecked.map(({ part, lacks }) => `${part} (no ${lacks})`));
  return gaps.size ? `Not fully checked, since the design doesn't say enough: ${[...gaps].join(', ')}.` : '';
}
