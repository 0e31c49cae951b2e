import { compare } from '../../../analysis/measurement/compare.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { readNetwork } from '../options/bench.js';
import { loadDesign } from '../options/design.js';
import { compareOptionsOf, comparisonJson, comparisonTable, MEASUREMENT_OPTIONS } from '../options/measurement.js';
import { json } from '../text/format.js';

export const compareCommand: Command = {
  name: 'compare',
  operands: 'DESIGN FILE',
  summary: "Compare the model's S-parameters with a measurement, in Touchstone or CSV",
  options: { ...MEASUREMENT_OPTIONS, ...RESULT_OPTIONS },
  writes: ['text'],
  examples: [
    ['compare balun.tlt bench.s3p --pins in,outp,outn', 'Three pins, each measured against ground'],
    ['compare balun.tlt bench.s1p --load high=200', 'One port, with a resistor on the other'],
    ['compare choke.tlt s21.csv --fixture series', 'A choke, measured through'],
    ['compare balun.tlt pair.s2p --fixture back-to-back', 'Two alike, joined at their second ports'],
  ],
  run(call) {
    const transformer = loadDesign(call);
    const comparison = compare(transformer, readNetwork(call, call.operands[1]), {
      ...compareOptionsOf(call),
      range: true,
      onProgress: call.terminal.progress('Solving'),
    });
    call.terminal.show(comparison.diagnostics);
    return { output: call.has('json') ? json(comparisonJson(comparison)) : comparisonTable(comparison, call) };
  },
};
