// The words that the command and its page share.
import { describeBand, engineering, hertz, percent, watts } from '../../base/diagnostics/engineering.js';
import { ofEveryKind } from '../../model/circuit/design.js';
import { describeLimit, describeSafeTime, describeTime, remedyFor, wattsAtMost } from '../power/wording.js';
import type { CoreStress, PartStress, Rating } from './rating.js';

/** A figure below this share of its scale is the simulator's rounding. */
const NEGLIGIBLE = 1e-7;

export function describeVerdict({ pass, power, limits: [limit], safeTime, signal, unchecked }: Rating): string {
  if (pass === null) return "no verdict, since a core's heating is unknown";
  const most =
    limit &&
    `${signal.frequency ? `${wattsAtMost(limit.power)} is the limit for` : 'it is beyond'} ${describeLimit(limit)}`;
  const carried = signal.frequency ? watts(power) : 'the direct current';
  if (!pass) return `${carried} is TOO MUCH${describeSafeTime(safeTime)}; ${most}; ${remedyFor(limit)}`;
  return `${carried} is safe${unchecked.length ? ' for what could be checked' : ''}${limit && signal.frequency ? `; ${most}` : ''}`;
}

/** What was judged, and how the heat adds up. */
export function describeRating({ signal, dissipated, absorbed, outsideBand, band, conditions }: Rating): string[] {
  const { kind, length, frequency } = signal;
  const stretch = {
    periodic: `the last period, of ${describeTime(length)}`,
    tones: `a window on the last ${describeTime(length)}`,
    burst: 'the whole record',
  }[kind];
  const outside = `${outsideBand < 1e-4 ? 'under 0.01 %' : percent(outsideBand)} of it lies outside the model's band, ${describeBand(band)}`;
  return [
    `Every figure is for ${conditions}.`,
    ...(frequency ? [`The signal is ${stretch}, and is strongest at ${hertz(frequency)}; ${outside}.`] : []),
    `The parts dissipate ${watts(dissipated)}, and the mean of v*i at the pins is ${watts(absorbed)}.`,
  ];
}

/** Headings, and then a row for each part. Columns that no part has are left out. */
export function stressTable({ cores, lines, windings, lumped, blocks, power }: Rating): string[][] {
  const shown = (value: number | null | undefined, unit: string, scale = 0): string => {
    if (value === undefined || value === null) return value === null ? 'unknown' : '';
    return unit === 'K' ? `${value.toFixed(1)} K` : engineering(value < NEGLIGIBLE * scale ? 0 : value, unit, 3);
  };
  type Part = Partial<CoreStress & PartStress>;
  const parts = ofEveryKind<Part>({ cores, strays: [], lines, windings, lumped, blocks });
  const hasDirect = parts.some(
    ({ directCurrent = 0 }) => directCurrent > 0.01 * Math.max(...parts.map(({ current = 0 }) => current)),
  );
  const columns: [string, (part: Part) => string][] = [
    ['part', ({ name = '' }) => name],
    ['loss', ({ loss = 0, directLoss = 0 }) => shown(loss + directLoss, 'W', power)],
    ['peak flux', ({ flux }) => shown(flux, 'T')],
    ['bias', ({ bias }) => shown(bias && Number(bias.toFixed(5)), 'T')],
    ['peak voltage', ({ voltage }) => shown(voltage, 'V', Math.sqrt(power))],
    ['peak current', ({ current }) => shown(current, 'A', Math.sqrt(power))],
    [
      'direct current',
      ({ directCurrent }) => (hasDirect ? shown(directCurrent && Number(directCurrent.toFixed(3)), 'A') : ''),
    ],
    ['rise*', ({ temperatureRise }) => shown(temperatureRise, 'K')],
  ];
  const used = columns.filter(([, cell]) => parts.some(cell));
  return [used.map(([heading]) => heading), ...parts.map((part) => used.map(([, cell]) => cell(part)))];
}
