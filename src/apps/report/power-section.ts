import type { PartPower, PathPower } from '../../analysis/power/part-series.js';
import { power as analysePower, type PowerRequest, type PowerResult, statedUse } from '../../analysis/power/power.js';
import { describeWarmMatch, warmMatchOf } from '../../analysis/power/warm-match.js';
import type { Warming } from '../../analysis/power/warming.js';
import { largestOf } from '../../analysis/power/warnings.js';
import {
  basisOf,
  describeDrive,
  describeLimit,
  describeSafeTime,
  describeTime,
  remedyFor,
  roundedDown,
} from '../../analysis/power/wording.js';
import { describeWorstCase } from '../../analysis/power/worst-case.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { groupsOf } from '../../base/numeric/groups.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { ofEveryKind, pathsOf } from '../../model/circuit/design.js';
import type { Band } from '../../model/physics/core.js';
import { type Range, valueExtent } from './axes.js';
import { type Chart, chartPlot, type Series } from './chart.js';
import type { Plot } from './plot.js';
import { type Table, tableOf } from './table.js';
import { inPrint, quantity, type Verdict } from './wording.js';

type Readings = (number | null)[];

const POINTS = 81;
const MOST_CURVES = 5;
const LIMITS_SHOWN = 6;

const wattsAtMost = (power: number): string => quantity(roundedDown(power), 'W', 3);
const isKnown = (values: Readings): boolean => values.some((value) => value !== null);

/** The power analysis across the band, with a point wherever a limit is lowest, so that no curve misses its peak. */
export function plottedPower(transformer: Transformer, options: PowerRequest): PowerResult {
  const { low, high } = transformer.band;
  const { safePower, safeTime, warming, limits, worstCase, diagnostics } = analysePower(transformer, options);
  const peaks = limits.slice(0, LIMITS_SHOWN).map(({ frequency }) => frequency);
  const frequencies = [...new Set([...logSpaced(low, high, POINTS), ...peaks])].sort((a, b) => a - b);
  const swept = statedUse(transformer, { ...options, frequencies });
  const warm = warmMatchOf(transformer.design, swept, options);
  return { ...swept, safePower, safeTime, warming, limits, worstCase, warm, diagnostics };
}

const forConditions = ({ conditions }: PowerResult): string => `For ${inPrint(conditions)}.`;

function statedVerdict({ safePower, safeTime, limits, unchecked, power }: PowerResult): Verdict {
  const asked = quantity(power, 'W');
  const [lowest] = limits;
  const cause = lowest && `set by ${describeLimit(lowest)}, at ${quantity(lowest.frequency, 'Hz', 3)}`;
  if (safePower === null) {
    const bound = lowest ? `It is no more than ${wattsAtMost(lowest.power)}, ${cause}. ` : '';
    const detail = `${bound}The design doesn't say enough of its parts.`;
    return lowest && power > lowest.power
      ? { state: 'fail', text: `${asked} is too much`, detail }
      : { state: 'open', text: 'The safe power is unknown', detail };
  }
  const detail = `The estimated safe power is ${wattsAtMost(safePower)}, ${cause}.${unchecked.length ? ' Some limits could not be checked.' : ''}`;
  if (power > safePower) {
    const text = `${asked} is too much${describeSafeTime(safeTime)}`;
    return { state: 'fail', text, detail: `${detail} To raise it, ${remedyFor(lowest)}.` };
  }
  const within = unchecked.length ? 'limits that were checked' : 'limits';
  return { state: 'pass', text: `${asked} is within the ${within}`, detail };
}

/** A use that the designer may never make is a caution, and no failure. */
function worstCaseVerdict({ worstCase, power }: PowerResult): Verdict {
  const detail = `With each port driven in turn, and either leg of a balanced or floating port grounded, the safe power is ${describeWorstCase(worstCase)}.`;
  if (worstCase.safePower === null) return { state: 'open', text: 'The worst case is unknown', detail };
  return power > worstCase.safePower
    ? { state: 'open', text: `In the worst case, only ${wattsAtMost(worstCase.safePower)} is safe`, detail }
    : { state: 'pass', text: `In the worst case, ${wattsAtMost(worstCase.safePower)} is safe`, detail };
}

/** The stated use, and the worst case. */
export const powerVerdicts = (result: PowerResult): Verdict[] => [
  { ...statedVerdict(result), conditions: powerConditions(result) },
  { ...worstCaseVerdict(result), conditions: forConditions(result) },
];

export const powerConditions = (result: PowerResult): string =>
  `${describeDrive(result)}, as ${inPrint(result.conditions)}.`;

const curveOf = (label: string, frequencies: number[], readings: Readings): Series => ({
  label,
  frequencies,
  values: readings.map((value) => value ?? Number.NaN),
});

/** The curves with the highest peaks, in that order. */
const highestCurves = (frequencies: number[], curves: [label: string, Readings][]): Series[] =>
  curves
    .filter(([, readings]) => isKnown(readings))
    .sort(([, first], [, second]) => largestOf(second).value - largestOf(first).value)
    .slice(0, MOST_CURVES)
    .map(([label, readings]) => curveOf(label, frequencies, readings));

function warmingPlot(result: PowerResult, { parts, times, frequency }: Warming): Plot {
  const rises = parts.map(({ name, temperatureRise }): [string, Readings] => [name, temperatureRise]);
  const series = highestCurves(times, rises);
  const nearest = result.limits.filter(({ kind }) => kind === 'core-heating' || kind === 'line-heating').slice(0, 1);
  const highest = Math.max(largestOf(series[0].values).value, ...nearest.map(({ allowed }) => allowed), 1);
  return chartPlot('power-time', {
    title: `Rise from cold at ${quantity(frequency, 'Hz', 3)}`,
    unit: 'K',
    againstTime: true,
    note: `The highest so far, with ${powerConditions(result)}`,
    series,
    yRange: [0, 1.1 * highest],
    limits: nearest.map(({ part, allowed }) => ({ value: allowed, comparison: '<=', label: `the most for ${part}` })),
  });
}

export function powerPlots(result: PowerResult, band: Band): Plot[] {
  const { frequencies, cores, lines, windings, lumped, blocks = [], power, warming } = result;
  const plot = (id: string, chart: Chart): Plot[] => {
    const highest = valueExtent(chart.series)?.[1];
    if (highest === undefined) return [];
    const yRange: Range | undefined = chart.logY ? undefined : [0, Math.max(highest, 1e-6 * power)];
    return [chartPlot(id, { ...chart, band, yRange, note: powerConditions(result) })];
  };
  const labelled = <T extends { name: string }>(kind: string, parts: T[]): [string, T][] =>
    parts.map((part) => [`${kind} ${part.name}`.trim(), part]);
  const heated = [...labelled('core', cores), ...labelled('line', lines), ...labelled('winding', windings)];
  const losses = [...heated, ...labelled('', lumped), ...labelled('block', blocks)].map(
    ([label, { loss }]): [string, Readings] => [label, loss],
  );
  const rises = heated.map(([label, { temperatureRise }]): [string, Readings] => [label, temperatureRise]);
  return [
    ...plot('power-loss', {
      title: 'Power dissipated',
      unit: 'W',
      series: [curveOf('in all', frequencies, result.dissipated), ...highestCurves(frequencies, losses)],
    }),
    ...plot('power-rise', {
      title: 'Estimated temperature rise',
      unit: 'K',
      series: highestCurves(frequencies, rises),
    }),
    ...(warming ? [warmingPlot(result, warming)] : []),
    ...plot('power-safe', {
      title: 'Estimated safe power',
      unit: 'W',
      logY: true,
      series: [curveOf('the lowest limit', frequencies, result.safePowerByFrequency)],
      limits: [{ value: power, comparison: '>=', label: `${quantity(power, 'W')} applied` }],
    }),
  ];
}

export function powerTables(result: PowerResult): Table[] {
  const { frequencies, cores, lines, windings, lumped, blocks = [], limits, unchecked } = result;
  const worst = (readings: Readings | undefined, unit: string): string => {
    if (!readings) return '';
    if (!isKnown(readings)) return 'unknown';
    const { value, index } = largestOf(readings);
    const figure = unit === 'K' ? `${value.toFixed(1)} K` : quantity(value < 1e-9 ? 0 : value, unit, 3);
    return `${figure} at ${quantity(frequencies[index], 'Hz', 3)}`;
  };
  const gaps = groupsOf(unchecked, ({ kind, lacks }) => kind + lacks).map(([, same]) => same);
  const parts = ofEveryKind<PartPower & Partial<PathPower>>({ cores: [], strays: [], lines, windings, lumped, blocks });
  return [
    ...tableOf(
      'The lowest limits',
      ['Power', 'Frequency', 'Limit', 'Basis'],
      limits.slice(0, LIMITS_SHOWN),
      (limit) => [wattsAtMost(limit.power), quantity(limit.frequency, 'Hz', 3), describeLimit(limit), basisOf(limit)],
      forConditions(result),
    ),
    ...tableOf('The match when warm', ['Estimate'], [describeWarmMatch(result)], (text) => [inPrint(text)]),
    ...tableOf(
      'Cores: maxima across the band',
      ['Name', 'Loss', 'Peak flux', 'Bias', 'Rise', 'Thermal time constant'],
      cores,
      (core) => [
        core.name,
        worst(core.loss, 'W'),
        worst(core.flux, 'T'),
        core.bias ? quantity(core.bias, 'T', 3) : 'none',
        worst(core.temperatureRise, 'K'),
        core.timeConstant === null ? 'unknown' : describeTime(core.timeConstant, 2),
      ],
    ),
    ...tableOf(
      'Other parts: maxima across the band',
      ['Name', 'Loss', 'Peak voltage', 'Peak current', 'Rise'],
      parts,
      (part) => [
        part.name,
        worst(part.loss, 'W'),
        worst(part.voltage, 'V'),
        worst(part.current, 'A'),
        worst(part.temperatureRise, 'K'),
      ],
    ),
    ...tableOf(
      'Peak voltage across the insulation',
      ['Name', 'Between turns', 'To the core'],
      pathsOf(result).filter(({ turnVoltage, coreVoltage }) => [...turnVoltage, ...coreVoltage].some(Boolean)),
      (path) => [path.name, worst(path.turnVoltage, 'V'), worst(path.coreVoltage, 'V')],
    ),
    ...tableOf(
      'Direct current',
      ['Name', 'Largest current', 'Dissipation'],
      parts.filter(({ directCurrent }) => directCurrent > 1e-9),
      (part) => [part.name, quantity(part.directCurrent, 'A', 3), quantity(part.directLoss, 'W', 3)],
    ),
    ...tableOf('Limits that could not be checked', ['Limit', 'Not given', 'Parts'], gaps, (same) => [
      same[0].kind === 'rating' ? 'heating and voltage' : same[0].kind.replace('-', ' '),
      same[0].lacks,
      same.map(({ part }) => part).join(', '),
    ]),
  ];
}
