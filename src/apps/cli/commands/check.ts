import { statSync } from 'node:fs';
import { type CheckOptions, type CheckResult, check } from '../../../analysis/checks/check.js';
import { checkMany } from '../../../analysis/checks/check-many.js';
import { fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { findLibraryEntry } from '../../../language/compiler/library.js';
import type { Source } from '../../../language/compiler/program.js';
import { type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { nodeHost } from '../files/node-host.js';
import { designsIn } from '../files/wildcards.js';
import { LOAD_OPTION, loadsOf, loadsText } from '../options/bench.js';
import { choicesOf, DESIGN_OPTIONS, expandDesign, programOf, sourceOf } from '../options/design.js';
import { DC_OPTION, directCurrentsOf } from '../options/direct-current.js';
import { conditionsOf, refuseIdleUse, USE_FLAGS } from '../options/drive.js';
import { STEP_OPTION, steppingOf } from '../options/step.js';
import { TEMPERATURES_FLAG, temperaturesOf } from '../options/temperature.js';
import { checkManyText, checkText } from '../text/check.js';
import { json } from '../text/format.js';

type Outcome = Awaited<ReturnType<Command['run']>>;

/** A folder doesn't hide the library's transformer of the same name, unless it is written as a path. */
function isFolder(operand: string): boolean {
  try {
    return !findLibraryEntry(operand) && statSync(operand).isDirectory();
  } catch {
    return false;
  }
}

function sourcesIn(operand: string): Source[] {
  if (!isFolder(operand)) return [sourceOf(operand)];
  const files = designsIn(operand);
  return files.length ? files.map((file) => ({ file })) : fail('no-designs-in-folder', { path: operand });
}

const optionsOf = (call: Call): CheckOptions => ({
  ...conditionsOf(call),
  loads: loadsOf(call),
  temperatures: temperaturesOf(call),
  dc: directCurrentsOf(call),
  strict: call.has('strict'),
  range: call.has('range'),
});

const isRated = ({ requirements }: CheckResult): boolean => requirements.some(({ unit }) => unit === 'W');

const tunerFlags = (call: Call): string[] => (call.has('load') ? ['tuned'] : []);

function checkSeveral(call: Call, sources = call.operands.flatMap(sourcesIn)): Outcome {
  if (call.has('all')) call.refuse(['top'], 'beside --all');
  const [choices, step] = [choicesOf(call), steppingOf(call)];
  if (Object.keys(choices.set ?? {}).some((name) => name.toLowerCase() === step?.parameter.toLowerCase()))
    fail('duplicate-argument', { name: step?.parameter ?? '' }, { file: '--step' });
  const result = checkMany(sources, {
    ...choices,
    ...optionsOf(call),
    step,
    all: call.has('all'),
    imports: call.all('import'),
    host: nodeHost,
    onProgress: call.terminal.progress('Checking'),
  });
  for (const file of [...result.files, ...result.designs.flatMap((one) => one.file ?? [])]) call.inputs.add(file);
  const isFaulty = result.designs.some((one) => one.isFaulty);
  refuseIdleUse(call, isFaulty || result.designs.some(isRated), tunerFlags(call));
  call.terminal.show(result.diagnostics);
  return {
    output: call.has('json') ? json(result) : checkManyText(result, call.has('strict')),
    status: isFaulty ? 2 : result.pass ? 0 : 1,
  };
}

function checkOne(call: Call): Outcome {
  const program = programOf(call, call.operands[0]);
  const { source } = program.portable;
  if (program.hasOnlyValues && !call.has('top')) return checkSeveral(call, [source]);
  const transformer = expandDesign(call, program, choicesOf(call));
  const result = check(transformer, optionsOf(call));
  refuseIdleUse(call, isRated(result), tunerFlags(call));
  call.terminal.show(result.diagnostics);
  const bias = call.has('dc') ? ` under ${call.all('dc').join(', ')}` : '';
  const designs = [{ file: 'library' in source ? null : source.file, name: transformer.name, pass: result.pass }];
  return {
    output: call.has('json')
      ? json({ ...result, designs })
      : checkText(transformer.name + loadsText(call, transformer) + bias, result, call.has('strict')),
    status: result.pass ? 0 : 1,
  };
}

export const checkCommand: Command = {
  name: 'check',
  operands: 'DESIGN...',
  summary: 'Report errors, design warnings, and each requirement with its worst value',
  options: {
    all: { isSwitch: true, help: 'Check every transformer in each file, and not only the last' },
    strict: { isSwitch: true, help: 'Fail on a warning too, and on the requirements of each definition that is used' },
    range: { isSwitch: true, help: 'Also judge each requirement across the likely range of builds' },
    ...STEP_OPTION,
    ...DESIGN_OPTIONS,
    ...TEMPERATURES_FLAG,
    ...LOAD_OPTION,
    ...DC_OPTION,
    ...USE_FLAGS,
    ...RESULT_OPTIONS,
  },
  writes: ['text'],
  examples: [
    ['check balun.tlt', 'Exit with 1 if a requirement is missed'],
    ['check balun.tlt --load high=antenna.s1p', 'Judged on the antenna that it will feed'],
    ['check Guanella4 --band 3.5MHz:14MHz --json', 'On a narrower band, for a script'],
    ['check balun.tlt --range', 'Will it hold as it is really built and mounted?'],
    ['check balun.tlt --temperature=-40C:85C', 'At the worst temperature in that range'],
    ['check . --all --strict', 'Every transformer in this folder and below, for CI'],
  ],
  run(call) {
    const isOne = call.operands.length === 1 && !isFolder(call.operands[0]) && !call.has('all') && !call.has('step');
    try {
      return isOne ? checkOne(call) : checkSeveral(call);
    } catch (thrown) {
      if (!(thrown instanceof TltError && call.has('json'))) throw thrown;
      call.terminal.show(thrown.diagnostics);
      for (const { file } of thrown.diagnostics) if (file) call.inputs.add(file);
      return {
        output: json({ pass: false, diagnostics: thrown.diagnostics, requirements: [], uncovered: null, designs: [] }),
        status: 2,
      };
    }
  },
};
