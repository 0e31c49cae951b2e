import type { MetricSeries, Sweep } from '../../../analysis/solver/sweep.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Stepped } from '../../../language/compiler/stepped.js';
import { networkJson } from './format.js';
import { networkCsv } from './network.js';
import { sweepTables, withRangeColumns } from './range.js';

export type SweptStep = Stepped & { result: Sweep; metrics: MetricSeries[]; loaded: number[] };

export const sweepJson = (result: Sweep, metrics: MetricSeries[], more: object = {}): Iterable<string> =>
  networkJson(result, {
    ...more,
    cores: result.cores,
    metrics: Object.fromEntries(metrics.map(({ name, values }) => [name, values])),
    range: result.range && {
      ...result.range,
      metrics: Object.fromEntries(metrics.map(({ name, range }) => [name, range])),
    },
  });

function* tables(steps: SweptStep[]): Iterable<string> {
  for (const [index, { label, result, metrics }] of steps.entries()) {
    yield `${index ? '\n' : ''}${label}\n`;
    yield* sweepTables(result, metrics);
  }
}

function* csv(steps: SweptStep[]): Iterable<string> {
  for (const [index, { name, unit = '', value, text, result, metrics, loaded }] of steps.entries())
    yield* networkCsv(result, withRangeColumns(result, metrics), {
      loaded,
      step: { heading: `${name} ${unit}`.trim(), value: value ?? text, isFirst: !index },
    });
}

function* json(steps: SweptStep[]): Iterable<string> {
  yield `{"parameter": ${JSON.stringify(steps[0].name)}, "steps": [\n`;
  for (const [index, { value, text, result, metrics }] of steps.entries()) {
    if (index) yield ',\n';
    yield* sweepJson(result, metrics, { value: value ?? text, text });
  }
  yield ']}\n';
}

/** A sweep for each value of a parameter. */
export function stepsText(steps: SweptStep[], format: 'table' | 'csv' | 'json'): Iterable<string> {
  const columns = steps.map(({ result, metrics }) => String([...result.ports, ...metrics.map(({ name }) => name)]));
  if (format === 'csv' && new Set(columns).size > 1)
    fail('conflicting-options', {
      option: '--format csv',
      other: `where ${steps[0].name} changes the ports or the metrics`,
    });
  return { table: tables, csv, json }[format](steps);
}
