import { describeRating, describeVerdict, stressTable } from '../../../analysis/waveform/wording.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { writePlotsCsv, writeRaw } from '../../../model/formats/deck-plots.js';
import type { DeckRun } from '../../../spice/ngspice/run-deck.js';
import type { Output } from '../files/output.js';
import { folded, json, table } from './format.js';
import { ESTIMATES_NOTE, uncheckedText } from './power.js';

export type Run = DeckRun & { label?: string };

function instanceText(instance: DeckRun['instances'][number]): string {
  const name = `${instance.name} (${instance.transformer})`;
  if (!instance.settled) return `${name}: no verdict\n`;
  const prose = [`${name}: ${describeVerdict(instance)}`, ...describeRating(instance)].map(folded).join('');
  return prose + table(stressTable(instance), (column) => column > 0) + uncheckedText(instance.unchecked);
}

export function runText(runs: Run[]): string {
  const paragraphs = runs.flatMap(({ label, output, instances }) => [
    label && `${label}\n`,
    output,
    ...instances.map(instanceText),
  ]);
  const isRated = runs.some(({ instances }) => instances.some(({ settled }) => settled));
  return [...paragraphs, isRated && ESTIMATES_NOTE].filter(Boolean).join('\n');
}

/** The waveforms are left to the other formats. */
export function runJson(runs: Run[], parameter?: string): string {
  const figures = runs.map(({ files, plots, instances, ...run }) => ({
    ...run,
    instances: instances.map((instance) => ({ ...instance, waveforms: undefined })),
  }));
  return json(parameter === undefined ? figures[0] : { parameter, steps: figures });
}

/** A table holds the transients or, where there are none, the plots of the last kind. */
export function recordOf(runs: Run[], format: 'csv' | 'raw'): Output {
  const all = runs.flatMap(({ title, label, plots = [] }) =>
    plots.map((plot, index) => ({
      ...plot,
      title: label ? `${title}: ${label}` : title,
      label: label ?? String(index + 1),
    })),
  );
  const last =
    all.findLast(({ vectors }) => vectors[0].name === 'time') ?? all.at(-1) ?? fail('ngspice-no-data', { log: '' });
  return format === 'raw' ? writeRaw(all) : writePlotsCsv(all.filter(({ name }) => name === last.name));
}
