import { transformerOf } from '../../../analysis/checks/compile.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../../base/diagnostics/limits.js';
import type { Options } from '../../../language/compiler/options.js';
import { type Choices, Program, type Source } from '../../../language/compiler/program.js';
import { readBand } from '../../../language/compiler/quantities.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { isMeasurement } from '../../../model/formats/file-kind.js';
import type { Band } from '../../../model/physics/core.js';
import type { Call } from '../command.js';
import { isFile } from '../files/destination.js';
import { nodeHost, readStandardInput } from '../files/node-host.js';
import { MEASURED_FLAGS, measuredOptionsOf } from './measured-design.js';
import { TEMPERATURE_FLAG, temperatureOf } from './temperature.js';

export const DESIGN_OPTIONS: Options = {
  top: { help: "The transformer to use; by default the file's last" },
  set: { repeatable: true, help: 'Set a parameter to an expression, as in --set "turns=8"' },
  import: { repeatable: true, help: 'A file of your own parts, whose names then serve in --set' },
  band: { help: "Take the place of the design's band, as in 1MHz:30MHz, 160m:10m or 40m" },
  ...TEMPERATURE_FLAG,
};

/** Such a file would give a syntax error for each of its lines. */
const OTHER_FILE = /\.(?:lib|cir)$/i;

export function bandOf(call: Call): Band | undefined {
  const text = call.text('band');
  return text === undefined ? undefined : readBand(text);
}

/** A plain name is the library's, unless there is a file of that name. */
export function sourceOf(operand: string): Source {
  if (operand === '-') return { text: readStandardInput(LIMITS.sourceBytes), file: '<stdin>' };
  return /^[A-Za-z][\w-]*$/.test(operand) && !isFile(operand) ? { library: operand } : { file: operand };
}

export function choicesOf(call: Call): Choices {
  return {
    top: call.text('top'),
    set: call.assignments('set', '"turns=8"'),
    band: bandOf(call),
    temperature: temperatureOf(call),
  };
}

export function programOf(call: Call, operand: string): Program {
  const source = { ...sourceOf(operand), measured: measuredOptionsOf(call) };
  if (!isMeasurement(operand)) call.refuse(MEASURED_FLAGS, 'without a Touchstone or CSV file');
  if ('library' in source) call.refuse(['top'], 'with a name from the library');
  try {
    return new Program({ ...source, imports: call.all('import') }, nodeHost);
  } catch (thrown) {
    if (OTHER_FILE.test(operand) && isFile(operand)) fail('not-a-design', { path: operand });
    throw thrown;
  }
}

/** Expands a design, and notes the files that it read. */
export function expandDesign(call: Call, program: Program, choices: Choices): Transformer {
  const transformer = transformerOf(program, choices);
  for (const file of program.files) call.inputs.add(file);
  return transformer;
}

/** Compiles the command's first operand, with --top, --set, --band and --temperature, and shows its warnings. */
export function loadDesign(call: Call, { quiet = false, choices = choicesOf(call) } = {}): Transformer {
  const [first, second] = call.operands;
  // A measurement may be a design, but not where it has changed places with one.
  if (isMeasurement(first) && second && !isMeasurement(second) && (/\.tlt$/i.test(second) || !isFile(second)))
    fail('not-a-design', { path: first });
  const transformer = expandDesign(call, programOf(call, first), choices);
  if (!quiet) call.terminal.show(transformer.diagnostics);
  return transformer;
}
