import type { Bounds } from '../../analysis/solver/range.js';
import { significant } from '../../base/diagnostics/engineering.js';
import type { Band } from '../../model/physics/core.js';
import { type Axis, extentOf, linearAxis, logAxis, prefixed, type Range } from './axes.js';
import type { Plot } from './plot.js';
import type { Readout } from './readout.js';
import { drawLegend, drawRange, drawSeries, type Look } from './series.js';
import { type Point, rectangle, rounded, shortened, stroke, svgDocument, text, textWidth } from './svg.js';
import { paint } from './theme.js';
import { wrapped } from './wording.js';

/** The likely range round a curve, at frequencies of its own. */
export interface Shade extends Bounds {
  frequencies: number[];
}

export interface Series extends Look {
  /** In Hz. */
  frequencies: number[];
  /** A value that isn't finite, or isn't positive on a log axis, leaves a gap. */
  values: number[];
  range?: Shade;
}

export interface Limit {
  value: number;
  /** What is allowed. The other side is hatched. */
  comparison: '<=' | '>=';
  label: string;
  /** By default, the chart's. */
  band?: Band;
}

export interface Chart {
  title: string;
  /** Of the y axis, as in `dB`. */
  unit?: string;
  series: Series[];
  /** Frequencies outside it are shaded. */
  band?: Band;
  limits?: Limit[];
  logY?: boolean;
  /** By default each axis holds every point and limit. A curve is cut off where it leaves the range. */
  yRange?: Range;
  frequencyRange?: Range;
  /** The series' `frequencies`, and `frequencyRange`, are then times in s. */
  againstTime?: boolean;
  /** Small print under the legend, which stays with a picture that is used alone. */
  note?: string;
}

export const PLOT_WIDTH = 460;
const FRAME = { left: 50, right: PLOT_WIDTH - 16, top: 42, bottom: 252 };
/** In pixels. A renderer may drop a path that strays too far. */
const FARTHEST = 1e4;
const AXIS_TEXT = { colour: 'muted', size: 12 } as const;

const TIME_UNITS: [seconds: number, unit: string][] = [
  [60, 'min'],
  [1, 's'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
  [1e-9, 'ns'],
  [1e-12, 'ps'],
];

/** From zero to a round time, unless a range is given. */
function timeAxis({ series, frequencyRange }: Chart): Axis & { unit: string } {
  const [low, high] = frequencyRange ?? [0, extentOf(series.flatMap(({ frequencies }) => frequencies))?.[1] ?? 1];
  const [size, unit] = TIME_UNITS.find(([seconds]) => high >= 2 * seconds) ?? TIME_UNITS[TIME_UNITS.length - 1];
  const { ticks, scale } = linearAxis([low / size, high / size], [FRAME.left, FRAME.right]);
  const [from, to] = frequencyRange ?? scale.domain().map((end) => end * size);
  const shown = ticks.map((tick) => ({ ...tick, value: tick.value * size }));
  const slack = 1e-9 * (to - from);
  return {
    ticks: shown.filter(({ value }) => value >= from - slack && value <= to + slack),
    scale: scale.copy().domain([from, to]),
    unit,
  };
}

function frequencyAxis({ series, frequencyRange }: Chart): Axis & { unit: string } {
  const [low, high] = frequencyRange ??
    extentOf(series.flatMap(({ frequencies }) => extentOf(frequencies.filter((f) => f > 0)) ?? [])) ?? [1e6, 1e8];
  const pixels: Range = [FRAME.left, FRAME.right];
  const domain: Range = high > low * 1.0001 ? [low, high] : [low / 1.1, high * 1.1];
  const [size, unit] = domain[0] >= 3e8 ? [1e9, 'GHz'] : domain[1] > 2e6 ? [1e6, 'MHz'] : [1e3, 'kHz'];
  return { ...logAxis(domain, pixels, (f) => significant(f / size, 6), 32), unit };
}

function valueAxis({ series, limits = [], logY, yRange }: Chart): Axis {
  const usable = (values: number[]): number[] => (logY ? values.filter((value) => value > 0) : values);
  const ends = withEdges(series).flatMap(({ values }) => extentOf(usable(values)) ?? []);
  const [low, high] = yRange ?? extentOf([...ends, ...usable(limits.map(({ value }) => value))]) ?? [1, 1];
  const pixels: Range = [FRAME.bottom, FRAME.top];
  if (logY) {
    const bottom = Math.floor(Math.log10(low) + 1e-9);
    const top = Math.max(bottom + 1, Math.ceil(Math.log10(high) - 1e-9));
    return logAxis([10 ** bottom, 10 ** top], pixels, prefixed, 24);
  }
  const least = Math.max(Math.abs(high) * 1e-3, 1e-4);
  return linearAxis(high - low < least ? [low, low + (high ? least : 1)] : [low, high], pixels);
}

function drawGrid(x: Axis, y: Axis): string[] {
  const { left, right, top, bottom } = FRAME;
  const lines = (major: boolean): string =>
    [
      ...x.ticks
        .filter(({ label }) => !!label === major)
        .map(({ value }) => `M${rounded(x.scale(value))} ${top}V${bottom}`),
      ...y.ticks
        .filter(({ label }) => !!label === major)
        .map(({ value }) => `M${left} ${rounded(y.scale(value))}H${right}`),
    ].join('');
  return [
    stroke(lines(false), 'grid', 0.4),
    stroke(lines(true), 'grid'),
    rectangle(left, top, right - left, bottom - top, paint('muted')),
    ...x.ticks.map(({ value, label }) =>
      label ? text(x.scale(value), bottom + 16, label, { ...AXIS_TEXT, anchor: 'middle' }) : '',
    ),
    ...y.ticks.map(({ value, label }) =>
      label ? text(left - 5, y.scale(value) + 4, label, { ...AXIS_TEXT, anchor: 'end' }) : '',
    ),
  ];
}

const across = (x: Axis, band: Band | undefined): Range =>
  [band ? x.scale(band.low) : FRAME.left, band ? x.scale(band.high) : FRAME.right].map((pixel) =>
    rounded(Math.min(FRAME.right, Math.max(FRAME.left, pixel))),
  ) as Range;

function drawBand(x: Axis, band: Band): string[] {
  const { left, right, top, bottom } = FRAME;
  const [from, to] = across(x, band);
  const middle = Math.min(right - 16, Math.max(left + 16, (from + to) / 2));
  return [
    rectangle(left, top, from - left, bottom - top, paint('none', 'panel')),
    rectangle(to, top, right - to, bottom - top, paint('none', 'panel')),
    stroke(`M${from} ${top}v-5H${to}v5`, 'muted'),
    text(middle, top - 8, 'band', { anchor: 'middle', colour: 'muted', size: 11 }),
  ];
}

/** Each limit is a line, hatched on its forbidden side. Its label takes the first place that no other has. */
function drawLimits(x: Axis, y: Axis, { limits = [], band }: Chart): string[] {
  const taken: { x: number; y: number; width: number }[] = [];
  return limits.flatMap((limit) => {
    const level = rounded(y.scale(limit.value));
    if (!(level >= FRAME.top && level <= FRAME.bottom)) return [];
    const [start, end] = across(x, limit.band ?? band);
    const [from, to] = end - start < 8 ? [start - 4, end + 4] : [start, end];
    const side = limit.comparison === '<=' ? -1 : 1;
    let path = `M${from} ${level}H${to}`;
    for (let at = from; at <= to - 4; at += 7) path += `M${rounded(at)} ${level}l4 ${5 * side}`;
    const label = shortened(limit.label, 48);
    const width = textWidth(label, 11);
    const left = Math.max(FRAME.left + 3, Math.min(FRAME.right - width - 3, (from + to - width) / 2));
    const baseline = (side < 0 ? [-9, 13, -22, 26] : [17, -5, 30, -18])
      .map((offset) => level + offset)
      .find(
        (row) =>
          row > FRAME.top + 10 &&
          row < FRAME.bottom - 2 &&
          !taken.some(
            (other) => Math.abs(other.y - row) < 13 && other.x < left + width && left < other.x + other.width,
          ),
      );
    if (baseline === undefined) return [stroke(path, 'ink')];
    taken.push({ x: left, y: baseline, width });
    const backing = rectangle(left, baseline - 9.5, width, 12, `${paint('none', 'paper')} opacity="0.8"`);
    return [backing, stroke(path, 'ink'), text(left + width / 2, baseline, label, { size: 11, anchor: 'middle' })];
  });
}

/** A series with a function, which must rise, applied to its values and to its range. */
export const rescaled = ({ values, range, ...rest }: Series, scale: (value: number) => number): Series => ({
  ...rest,
  values: values.map(scale),
  range: range && { ...range, low: range.low.map(scale), high: range.high.map(scale) },
});

/** Each series, and then each edge of a range as a series, for an axis that is to hold them all. */
export const withEdges = (series: Series[]): Series[] => [
  ...series,
  ...series.flatMap(({ label, range }) =>
    range ? [range.low, range.high].map((values) => ({ label, frequencies: range.frequencies, values })) : [],
  ),
];

const NOTE = { size: 11, pitch: 14, left: 12 };

/** Series against a logarithmic frequency axis, or against time, as SVG text. */
export function lineChart(chart: Chart): string {
  const { left, right, top, bottom } = FRAME;
  const [x, y] = [(chart.againstTime ? timeAxis : frequencyAxis)(chart), valueAxis(chart)];
  const series = chart.series.map((one, index) => ({ ...one, style: one.style ?? index }));
  const pixels = (frequencies: number[], values: number[]): Point[] =>
    frequencies.map((f, index) => {
      const level = y.scale(values[index]);
      return [x.scale(f), Number.isFinite(level) ? Math.max(-FARTHEST, Math.min(FARTHEST, level)) : Number.NaN];
    });
  // A range that reaches zero runs off the foot of a log axis.
  const floor = chart.logY ? y.scale.domain()[0] / 2 : Number.NEGATIVE_INFINITY;
  const shades = series.flatMap(({ range, ...look }) => {
    if (!range) return [];
    const [lower, upper] = [range.low, range.high].map((edge) => edge.map((value) => Math.max(floor, value)));
    return drawRange(pixels(range.frequencies, lower), pixels(range.frequencies, upper), look);
  });
  const shaded = shades.length ? `<g fill-opacity="0.18">${shades.join('')}</g>` : '';
  const curves = series.map((one) => {
    const points = pixels(one.frequencies, one.values);
    return drawSeries(points, points.length === 1 ? { ...one, mark: 'points' } : one);
  });
  const legend = drawLegend(series, 12, right, bottom + 38);
  const heading = chart.unit ? `${chart.title} (${chart.unit})` : chart.title;
  // Pictures in one page share their ids, so each has its own: a hidden picture's clip path would hide the others.
  const clip = `clip-${heading.toLowerCase().replace(/[^a-z0-9]+/g, '-')}`;
  const fits = (line: string): boolean => NOTE.left + textWidth(line, NOTE.size) <= PLOT_WIDTH;
  const note = wrapped(chart.note?.split(' ').filter(Boolean) ?? [], fits).map((line, row) =>
    text(NOTE.left, legend.bottom + NOTE.pitch * (row + 1), line, { colour: 'muted', size: NOTE.size }),
  );
  const axisTitle = `${chart.againstTime ? 'Time' : 'Frequency'} (${x.unit})`;
  const height = legend.bottom + NOTE.pitch * note.length + 6;
  return svgDocument(PLOT_WIDTH, height, `${heading} against ${chart.againstTime ? 'time' : 'frequency'}`, [
    text(12, 17, shortened(heading, 48), { bold: true, size: 14 }),
    ...(chart.band ? drawBand(x, chart.band) : []),
    ...drawGrid(x, y),
    text((left + right) / 2, bottom + 32, axisTitle, { ...AXIS_TEXT, anchor: 'middle' }),
    shaded && text(right, bottom + 32, 'shade: likely range', { colour: 'muted', size: NOTE.size, anchor: 'end' }),
    `<clipPath id="${clip}">${rectangle(left, top - 1, right - left, bottom - top + 4)}</clipPath>`,
    `<g clip-path="url(#${clip})">${shaded}${curves.join('')}</g>`,
    ...drawLimits(x, y, chart),
    legend.svg,
    ...note,
  ]);
}

function readoutOf(chart: Chart): Readout {
  const { scale } = (chart.againstTime ? timeAxis : frequencyAxis)(chart);
  const curves = chart.series.map(({ label, frequencies, values }) => ({
    label,
    frequencies,
    values,
    places: frequencies.map((f) => scale(f)),
  }));
  return { frame: FRAME, across: chart.againstTime ? 's' : 'Hz', unit: chart.unit ?? '', curves };
}

export const chartPlot = (id: string, chart: Chart): Plot => ({
  id,
  title: chart.title,
  svg: lineChart(chart),
  readout: readoutOf(chart),
});
