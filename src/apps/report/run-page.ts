// The page of a deck's run: each transformer's verdict, and the waveforms at its pins with their spectrum.
import { describeUnchecked } from '../../analysis/power/wording.js';
import type { PinWaveforms, Rating } from '../../analysis/waveform/rating.js';
import { describeRating, describeVerdict, stressTable } from '../../analysis/waveform/wording.js';
import { TEMPLATES } from '../../generated/html-templates.js';
import { VERSION } from '../../generated/version.js';
import { rendererOf } from '../../model/formats/templates.js';
import type { DeckRun } from '../../spice/ngspice/run-deck.js';
import { chartPlot, type Series } from './chart.js';
import type { Plot } from './plot.js';
import { tableOf } from './table.js';
import { themeCss } from './theme.js';

const render = rendererOf(TEMPLATES);
/** Slices of a curve, each of which keeps its lowest and its highest sample. */
const SLICES = 500;
/** In dB below the strongest line. */
const SPECTRUM_DEPTH = 80;

function thinned(label: string, times: Float64Array, values: Float64Array): Series {
  const stride = Math.ceil(values.length / SLICES);
  const kept = new Set<number>();
  for (let first = 0; first < values.length; first += stride) {
    const slice = values.subarray(first, first + stride);
    const ends = [Math.min(...slice), Math.max(...slice)].map((end) => first + slice.indexOf(end));
    for (const sample of ends.sort((a, b) => a - b)) kept.add(sample);
  }
  return { label, frequencies: [...kept].map((at) => times[at] - times[0]), values: [...kept].map((at) => values[at]) };
}

function plotsOf(
  id: string,
  name: string,
  { times, frequencies, pins }: PinWaveforms,
  { band, signal }: Rating,
): Plot[] {
  const againstTime = (quantity: 'voltage' | 'current', title: string, unit: string): Plot =>
    chartPlot(`${id}-${quantity}`, {
      title: `${title} of ${name}`,
      unit,
      againstTime: true,
      frequencyRange: [0, signal.length],
      series: pins.map((pin) => thinned(pin.name, times, pin[quantity])),
    });
  const waveforms = [
    againstTime('voltage', 'Voltage at each pin', 'V'),
    againstTime('current', 'Current into each pin', 'A'),
  ];
  if (!frequencies.length) return waveforms;
  const levels = pins.map(({ spectrum }) => spectrum.map((peak) => 20 * Math.log10(peak / Math.SQRT2)));
  const top = 10 * Math.ceil(Math.max(...levels.map((own) => Math.max(...own))) / 10);
  const series = pins.flatMap((pin, style): Series[] => {
    const values = levels[style].map((level) => (level > top - SPECTRUM_DEPTH ? level : Number.NaN));
    const mark = frequencies.length > 100 ? 'dots' : 'points';
    return values.some(Number.isFinite) ? [{ label: pin.name, style, mark, frequencies, values }] : [];
  });
  const spectrum = chartPlot(`${id}-spectrum`, {
    title: `Spectrum at each pin of ${name}`,
    unit: 'dBV',
    band,
    yRange: [top - SPECTRUM_DEPTH, top],
    frequencyRange: [Math.min(band.low, frequencies[0]) / 1.2, 1.2 * Math.max(band.high, ...frequencies)],
    series,
  });
  return [...waveforms, spectrum];
}

/** One page that needs no network, for a run or for each step of one. */
export function runPage(runs: (DeckRun & { label?: string })[]): string {
  const sections = runs.map(({ label = '', output, instances, diagnostics }, step) => ({
    label,
    output,
    notes: diagnostics.map(({ severity, message, fix }) => `${severity}: ${message}${fix ? `; ${fix}` : ''}`),
    instances: instances.map((instance, index) => {
      const heading = `${instance.name}, ${instance.transformer}`;
      if (!instance.settled) return { heading, state: '', verdict: 'No verdict', text: '', plots: [], tables: [] };
      const [headings, ...rows] = stressTable(instance);
      const name = label ? `${instance.name}, run ${step + 1}` : instance.name;
      return {
        heading,
        state: instance.pass === null ? '' : instance.pass ? 'pass' : 'fail',
        verdict: describeVerdict(instance),
        text: [...describeRating(instance), describeUnchecked(instance.unchecked)].join(' ').trim(),
        plots: plotsOf(`run-${step + 1}-${index + 1}`, name, instance.waveforms, instance),
        tables: tableOf(`The parts of ${name}`, headings, rows, (row) => row),
      };
    }),
  }));
  return render('html/run', { title: runs[0].title || 'A SPICE deck', sections, theme: themeCss(), version: VERSION });
}
