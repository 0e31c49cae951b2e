import { fitDesign } from '../../../analysis/measurement/fit.js';
import type { Fit, FittedParameter } from '../../../analysis/measurement/fit-result.js';
import { otherValues } from '../../../analysis/measurement/fit-warnings.js';
import { withUncertainty, withUnit } from '../../../base/diagnostics/uncertain-value.js';
import { type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { readNetwork } from '../options/bench.js';
import { loadDesign } from '../options/design.js';
import { compareOptionsOf, comparisonJson, comparisonTable, MEASUREMENT_OPTIONS } from '../options/measurement.js';
import { checkWriting, variedOf, withDesignWritten } from '../options/vary.js';
import { json, table } from '../text/format.js';

function parameterRow(parameter: FittedParameter, result: Fit): string[] {
  const { name, unit, start, atBound } = parameter;
  const correlated = result.confounded.find((names) => names.includes(name))?.filter((other) => other !== name);
  const others = otherValues(parameter, result.alternatives).map((value) =>
    withUnit(Number(value.toPrecision(3)), unit),
  );
  const remarks = [
    others.length > 0 && `or ${others.join(' or ')}`,
    correlated && `correlated with ${correlated.join(', ')}`,
    result.unseen.includes(name) && 'low sensitivity',
    atBound && `at its ${atBound === 'low' ? 'lower' : 'upper'} bound`,
  ];
  return [name, withUncertainty(parameter), withUnit(start, unit), remarks.filter(Boolean).join('; ')];
}

function fitTable(result: Fit, call: Call): string {
  const rows = result.parameters.map((parameter) => parameterRow(parameter, result));
  const [before, after] = [result.startError, result.rmsError].map((error) => error.toFixed(5));
  return [
    table([['', 'fitted', 'start'], ...rows]),
    `rms |dS| went from ${before} to ${after}; ${result.agreeing} of ${result.starts} starts did as well\n`,
    comparisonTable(result, call),
  ].join('\n');
}

function fitJson(result: Fit): string {
  const { values, parameters, confounded, unseen, alternatives, weight, startError, starts, agreeing } = result;
  const uncertainties = Object.fromEntries(parameters.map(({ name, uncertainty }) => [name, uncertainty]));
  const found = { values, uncertainties, confounded, unseen, parameters, weight, startError, starts, agreeing };
  return json({ ...found, alternatives, ...comparisonJson(result) });
}

export const fitCommand: Command = {
  name: 'fit',
  operands: 'DESIGN FILE',
  summary: "Fit a design's parameters to a Touchstone or CSV measurement, by least squares",
  options: {
    vary: { repeatable: true, help: 'The parameters to adjust, with optional bounds, as in z0,length=20cm:80cm' },
    ...MEASUREMENT_OPTIONS,
    write: { help: 'Write the fitted design to this .tlt file; -o with a name ending in .tlt does too' },
    weight: {
      choices: ['equal', 'relative'],
      help: 'How the residuals are weighted; by default equal, unless that misses a small transmission',
    },
    restarts: { kind: 'whole', help: 'How many more starts to try; by default, until several agree' },
    seed: { kind: 'whole', help: 'The random seed of the restarts; by default 1' },
    ...RESULT_OPTIONS,
  },
  writes: ['text', 'design'],
  examples: [
    ['fit balun.tlt bench.s3p --pins in,outp,outn --vary z0,length,al', 'Three values, each with its uncertainty'],
    ['fit choke.tlt bench.s2p --vary cp=0:10pF --write built.tlt', 'Within bounds, and keep the fitted design'],
    ['fit choke.tlt s21.csv --fixture series --vary cp,scale', 'To a choke that was measured through'],
  ],
  async run(call) {
    const varied = variedOf(call);
    const transformer = loadDesign(call, { quiet: true });
    const measured = readNetwork(call, call.operands[1]);
    const options = {
      ...compareOptionsOf(call),
      weight: call.text<'equal' | 'relative'>('weight'),
      restarts: call.number('restarts'),
      seed: call.number('seed'),
    };
    checkWriting(call);
    const result = fitDesign(transformer, measured, {
      ...varied,
      ...options,
      onProgress: call.terminal.progress('Fitting'),
    });
    call.terminal.show([...result.transformer.diagnostics, ...result.diagnostics]);
    const results = call.has('json') ? fitJson(result) : fitTable(result, call);
    return { output: await withDesignWritten(call, result, transformer.program.portable.source, results) };
  },
};
