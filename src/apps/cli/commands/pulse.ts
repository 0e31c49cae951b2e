import { PULSE_OPTIONS } from '../../../analysis/pulse/options.js';
import { type PulseResult, pulse } from '../../../analysis/pulse/pulse.js';
import { describeFlux, describePulse, figureRows } from '../../../analysis/pulse/wording.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { valueAt } from '../../../base/numeric/step-response.js';
import { writeCsv } from '../../../model/formats/csv.js';
import { pulsePlots } from '../../report/pulse-section.js';
import { byFlag, type Command, RESULT_OPTIONS } from '../command.js';
import { loadsOf, loadsText } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { json, table } from '../text/format.js';

const FORMATS = ['table', 'csv', 'svg'] as const;
/** A table is for reading, and fits a screen. */
const TDR_STEPS = 20;

function tdrRows(times: number[], impedance: number[]): string[][] {
  const shown = Array.from({ length: TDR_STEPS + 1 }, (_, k) => (times[times.length - 1] * k) / TDR_STEPS);
  const row = (t: number): string[] => [engineering(t, 's'), engineering(valueAt(times, impedance, t), 'ohm', 3)];
  return [['time', 'impedance'], ...shown.map(row)];
}

function pulseText(heading: string, result: PulseResult): string {
  const { times, impedance, ports } = result;
  const paragraphs = [
    `${heading}: ${describePulse(result)}\n`,
    ports.length > 1 ? table(figureRows(result), (column) => column > 0) : '',
    describeFlux(result)
      .map((sentence) => `${sentence}\n`)
      .join(''),
    impedance ? table(tdrRows(times, impedance), () => true) : '',
  ];
  return paragraphs.filter(Boolean).join('\n');
}

const pulseCsv = ({ times, ports, impedance }: PulseResult): string =>
  writeCsv(
    ['time s', ...ports.map(({ name }) => `voltage(${name}) V`), ...(impedance ? ['impedance ohm'] : [])],
    times.map((t, k) => [t, ...ports.map(({ voltage }) => voltage[k]), ...(impedance ? [impedance[k]] : [])]),
  );

export const pulseCommand: Command = {
  name: 'pulse',
  operands: 'DESIGN',
  summary: 'Give the step or pulse response: delay, rise time, overshoot and droop',
  options: {
    ...byFlag(PULSE_OPTIONS),
    tdr: { isSwitch: true, help: 'Add the impedance against time, as a time-domain reflectometer shows it' },
    port: { default: 'the first', help: 'The port that is driven' },
    load: { repeatable: true, help: "A port's load, or the source's resistance: high=150, high=open or high=short" },
    format: { choices: FORMATS, help: 'By default a table, or what the name after -o implies' },
    ...DESIGN_OPTIONS,
    ...RESULT_OPTIONS,
  },
  writes: ['text', 'numbers', 'picture'],
  examples: [
    ['pulse PulseTransformer --rise 2ns --width 500ns --amplitude 5V', 'One pulse, with its droop and flux'],
    ['pulse Choke --rise 200ps --tdr --for 20ns', 'The impedance along the line'],
    ['pulse PulseTransformer --width 1us -o pulse.svg', 'As a plot, or with pulse.csv for a spreadsheet'],
  ],
  run(call) {
    if (call.has('json')) call.refuse(['format'], 'beside --json');
    const shape = call.values(PULSE_OPTIONS);
    const transformer = loadDesign(call);
    const result = pulse(transformer, {
      ...shape,
      tdr: call.has('tdr'),
      port: call.text('port'),
      loads: loadsOf(call),
    });
    call.terminal.show(result.diagnostics);
    if (call.has('json')) return { output: json(result) };
    const format =
      call.text('format') ??
      call
        .text('output')
        ?.toLowerCase()
        .match(/\.(csv|svg)$/)?.[1];
    if (format === 'csv') return { output: pulseCsv(result) };
    if (format === 'svg') return { output: pulsePlots(result)[result.impedance ? 1 : 0].svg };
    return { output: pulseText(transformer.name + loadsText(call, transformer), result) };
  },
};
