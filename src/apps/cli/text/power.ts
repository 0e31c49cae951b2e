import type { UncheckedLimit } from '../../../analysis/power/limits.js';
import type { PartPower, PathPower } from '../../../analysis/power/part-series.js';
import type { PowerResult } from '../../../analysis/power/power.js';
import { describeWarmMatch } from '../../../analysis/power/warm-match.js';
import type { Warming } from '../../../analysis/power/warming.js';
import {
  basisOf,
  describeDrive,
  describeLimit,
  describeSafeTime,
  describeTime,
  remedyFor,
  wattsAtMost,
} from '../../../analysis/power/wording.js';
import { describeWorstCase } from '../../../analysis/power/worst-case.js';
import { describeBand, engineering, significant } from '../../../base/diagnostics/engineering.js';
import { groupsOf } from '../../../base/numeric/groups.js';
import { ofEveryKind } from '../../../model/circuit/design.js';
import type { Band } from '../../../model/physics/core.js';
import { folded, indented, table } from './format.js';

type Column = [heading: string, values: (number | null)[], unit: string];
type Section = [title: string, columns: Column[]];

const LIMITS_SHOWN = { brief: 3, detailed: 6 };
/** In s: those of the warming's times that are shown, beside the last and the one asked for. */
const TIMES_SHOWN = [10, 60, 300, 1800];
/** A figure below this share of its scale is the solver's rounding. */
const NEGLIGIBLE = 1e-7;

export const ESTIMATES_NOTE =
  '* Estimated for still air and shade, and partly by rules of thumb. Only one temperature has been measured.\n';

const UNCHECKED: Partial<Record<UncheckedLimit['kind'], string>> = {
  'core-heating': 'heating',
  'line-heating': 'heating',
  'capacitor-voltage': 'voltage',
  'capacitor-current': 'current',
  rating: 'heating and voltage',
};

function cell(value: number | null, unit: string, power: number): string {
  if (value === null) return 'unknown';
  if (unit === 'K') return `${value.toFixed(value < 100 ? 1 : 0)} K`;
  if (!unit) return significant(value);
  if (unit === 'safe') return wattsAtMost(value);
  const scale = unit.startsWith('W') ? power : unit === 'T' ? 0 : Math.sqrt(power);
  return engineering(value < NEGLIGIBLE * scale ? 0 : value, unit, unit === 'W' ? 4 : 3);
}

const stresses = ({ loss, voltage, current }: PartPower): Column[] => [
  ['loss', loss, 'W'],
  ['peak voltage', voltage, 'V'],
  ['peak current', current, 'A'],
];

const insulationStresses = ({ turnVoltage, coreVoltage }: PathPower): Column[] => {
  const columns: Column[] = [
    ['between turns', turnVoltage, 'V'],
    ['to core', coreVoltage, 'V'],
  ];
  return columns.filter(([, values]) => values.some(Boolean));
};

const withDirect = (kind: string, { name, directCurrent, directLoss }: PartPower): string =>
  directCurrent > NEGLIGIBLE
    ? `${kind} ${name}, with ${engineering(directCurrent, 'A', 3)} of direct current, which adds ${engineering(directLoss, 'W', 3)}`
    : `${kind} ${name}`;

const titled = (title: string, ...columns: Column[]): Section => [title, columns];

function flowSections(result: PowerResult): Section[] {
  const { ports } = result;
  const loads = ports.filter(({ name }) => !result.drives.some(({ port }) => port === name));
  const inCommonMode = ports.filter(({ commonMode }) => commonMode.some((watts) => watts > NEGLIGIBLE * result.power));
  const flow: Column[] = [
    ['delivered', result.delivered, 'W'],
    ['reflected', result.reflected, 'W'],
    ['dissipated', result.dissipated, 'W'],
    ['safe power', result.safePowerByFrequency, 'safe'],
  ];
  const byPort = [
    ...(result.drives.length > 1 ? ports.filter((port) => !loads.includes(port)) : []).map(
      ({ name, power }): Column => [`back to ${name}`, power, 'W'],
    ),
    ...(loads.length > 1 ? loads : []).map(({ name, power }): Column => [`into ${name}`, power, 'W']),
    ...inCommonMode.map(({ name, commonMode }): Column => [`common mode at ${name}`, commonMode, 'W']),
  ];
  return [titled('Where the power goes', ...flow), titled('Of what is delivered and reflected', ...byPort)];
}

function partSections({ cores, lines, windings, lumped, blocks = [] }: PowerResult): Section[] {
  const rise = (part: { temperatureRise: Column[1] }): Column => ['rise*', part.temperatureRise, 'K'];
  return [
    ...cores.map((core) => {
      const { name, loss, flux, bias, timeConstant } = core;
      const title = `Core ${name}${bias ? `, biased to ${engineering(bias, 'T', 3)}` : ''}${timeConstant ? `, with a thermal time constant* of ${describeTime(timeConstant, 2)}` : ''}`;
      return titled(title, ['loss', loss, 'W'], ['peak flux', flux, 'T'], rise(core));
    }),
    ...lines.flatMap((line) => [
      titled(
        withDirect('Line', line),
        ...stresses(line),
        ['peak CM voltage', line.commonModeVoltage, 'V'],
        ['peak CM current', line.commonModeCurrent, 'A'],
        ...insulationStresses(line),
        rise(line),
      ),
      titled(
        `Dissipation in each wire of ${line.name}`,
        ...(line.wires ?? []).map(({ heat }, wire): Column => [`wire ${wire + 1}`, heat, 'W/m']),
      ),
    ]),
    ...windings.map((part) =>
      titled(withDirect('Winding', part), ...stresses(part), ...insulationStresses(part), rise(part)),
    ),
    ...blocks.map((part) => titled(withDirect('Block', part), ...stresses(part))),
    ...lumped.map((part) =>
      titled(withDirect(part.kind[0].toUpperCase() + part.kind.slice(1), part), ...stresses(part)),
    ),
  ];
}

const warmSection = ({ port, warm }: PowerResult): Section => [
  `The VSWR at ${port}`,
  [
    ['cold', warm.coldVswr, ''],
    ['warm*', warm.vswr, ''],
  ],
];

/** One row for each part, with the most that it meets at any of the frequencies. */
function partsText({ cores, lines, windings, lumped, blocks = [], power }: PowerResult): string {
  const most = (values: (number | null)[] | undefined, unit: string): string => {
    if (!values) return '';
    const largest = values.reduce((a, b) => (a === null || b === null ? null : Math.max(a, b)));
    return cell(largest, unit, power);
  };
  type Part = { name: string } & Partial<
    Record<'loss' | 'flux' | 'voltage' | 'current' | 'temperatureRise', (number | null)[]>
  >;
  const rows = ofEveryKind<Part>({ cores, strays: [], lines, windings, lumped, blocks }).map((part) => [
    part.name,
    most(part.loss, 'W'),
    most(part.flux, 'T'),
    most(part.voltage, 'V'),
    most(part.current, 'A'),
    most(part.temperatureRise, 'K'),
  ]);
  const headings = ['', 'loss', 'peak flux', 'peak voltage', 'peak current', 'rise*'];
  return `\nEach part's maximum at those frequencies; --detail has the rest\n${table([headings, ...rows], (column) => column > 0)}`;
}

export function uncheckedText(unchecked: UncheckedLimit[]): string {
  const groups = groupsOf(unchecked, ({ kind, lacks }) => `${UNCHECKED[kind] ?? kind} (no ${lacks})`);
  const rows = groups.map(([what, same]) => [what, same.map(({ part }) => part).join(', ')]);
  return rows.length ? `Not checked, since the design doesn't say enough:\n${indented(rows)}` : '';
}

function warmingText({ frequency, times, parts }: Warming, duration: number | null): string {
  const rows = times.flatMap((time, point) =>
    ![...TIMES_SHOWN, duration, times.at(-1)].includes(time)
      ? []
      : [[describeTime(time), ...parts.map((part) => cell(part.temperatureRise[point], 'K', 0))]],
  );
  const headings = ['after', ...parts.map(({ name }) => name)];
  return `\nRise* from cold, at ${engineering(frequency, 'Hz')}: the highest so far\n${table([headings, ...rows], () => true)}`;
}

function verdict(result: PowerResult, band: Band | undefined, limitsShown: number): string {
  const { safePower, safeTime, limits, unchecked, power, worstCase, conditions, drives } = result;
  const where = band ? `from ${describeBand(band)}` : 'at these frequencies';
  const rows = limits
    .slice(0, limitsShown)
    .map((limit) => [
      '',
      wattsAtMost(limit.power),
      `at ${engineering(limit.frequency, 'Hz')}`,
      basisOf(limit),
      describeLimit(limit),
    ]);
  const figure =
    safePower === null
      ? `unknown${limits.length ? `, and no more than ${wattsAtMost(limits[0].power)}` : ''}`
      : `${wattsAtMost(safePower)}${drives.length > 1 ? ' in all' : ''}${unchecked.length ? ' for what could be checked' : ''}${power > safePower ? `, so ${engineering(power, 'W')} is TOO MUCH${describeSafeTime(safeTime)}; ${remedyFor(limits[0])}` : ''}`;
  const list = rows.length ? `The lowest limits:\n${table(rows, (column) => column === 1)}` : '';
  const isTooMuchThere = power <= (safePower ?? 0) && power > (worstCase.safePower ?? power);
  const worst = `${describeWorstCase(worstCase)}${isTooMuchThere ? `; used so, ${engineering(power, 'W')} is too much` : ''}`;
  const answer = folded(`Safe power* ${where}: ${figure}`) + folded(`Every figure is for ${conditions}.`);
  const warm = folded(`Match when warm*: ${describeWarmMatch(result)}`);
  return answer + list + folded(`Worst case*: ${worst}`) + warm + uncheckedText(unchecked);
}

/** `band` is where the safe power was searched for, if that was more than the listed frequencies. */
export function* powerText(
  name: string,
  result: PowerResult,
  band: Band | undefined,
  isDetailed = false,
): Iterable<string> {
  const { power, frequencies, warming } = result;
  yield `${name}: ${describeDrive(result)}\n`;
  yield `\n${verdict(result, band, LIMITS_SHOWN[isDetailed ? 'detailed' : 'brief'])}`;
  const flow = flowSections(result);
  // With two ports the second table holds only the common mode, which is a detail.
  const sections = isDetailed
    ? [...flow, warmSection(result), ...partSections(result)]
    : flow.slice(0, result.ports.length > 2 ? 2 : 1);
  for (const [title, columns] of sections.filter(([, { length }]) => length)) {
    const rows = frequencies.map((f, point) => [
      engineering(f, 'Hz'),
      ...columns.map(([, values, unit]) => cell(values[point], unit, power)),
    ]);
    const headings = columns.map(([heading, , unit]) => (unit === 'safe' ? `${heading}*` : heading));
    yield `\n${title}\n${table([['frequency', ...headings], ...rows], () => true)}`;
  }
  if (!isDetailed) yield partsText(result);
  if (warming) yield warmingText(warming, result.duration);
  yield `\n${ESTIMATES_NOTE}`;
}
