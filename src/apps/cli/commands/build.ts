import { basename } from 'node:path';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Stepping } from '../../../language/compiler/stepped.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { build, deck } from '../../../spice/build/build.js';
import { buildMany } from '../../../spice/build/build-many.js';
import { buildSteps } from '../../../spice/build/build-steps.js';
import { symbol } from '../../../spice/symbols/symbol.js';
import { SYMBOL_FORMATS, type SymbolFormat } from '../../../spice/symbols/symbols.js';
import { type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { loadDesigns } from '../options/many-designs.js';
import { FIT_OPTIONS, MEASURED_FLAGS } from '../options/measured-design.js';
import { MODEL_OPTIONS, modelOf, SATURATION_OPTION, TEXTBOOK_OPTION } from '../options/model.js';
import { loadStepped, STEP_OPTION, steppingOf } from '../options/step.js';
import { json } from '../text/format.js';

const EXTENSIONS: Record<SymbolFormat, RegExp> = { ltspice: /\.asy$/i, kicad: /\.kicad_sym$/i };

/** As asked for, or as the name after -o implies. */
function symbolFormatOf(call: Call): SymbolFormat | undefined {
  const implied = SYMBOL_FORMATS.find((format) => EXTENSIONS[format].test(call.text('output') ?? ''));
  const asked = call.text<SymbolFormat>('symbol');
  if (asked && implied && asked !== implied)
    fail('conflicting-options', { option: `--symbol ${asked}`, other: `beside -o ${call.text('output')}` });
  return asked ?? implied;
}

function symbolFile(call: Call, transformers: Transformer[], format: SymbolFormat): string {
  const file = basename(call.text('output') ?? '');
  const beside = EXTENSIONS[format].test(file) ? file.replace(EXTENSIONS[format], '.lib') : undefined;
  const text = symbol(transformers, format, { ...modelOf(call), library: call.text('library') ?? beside });
  return call.has('json') ? json({ format, text }) : text;
}

function manySubcircuits(call: Call, transformers: Transformer[], stepping?: Stepping): string {
  const options = { ...modelOf(call), onProgress: call.terminal.progress('Building') };
  const built = stepping ? buildSteps(transformers[0], stepping, options) : buildMany(transformers, options);
  call.terminal.show(built.diagnostics);
  return call.has('json') ? json(built) : built.text;
}

function oneSubcircuit(call: Call, transformer: Transformer): string {
  const subcircuit = build(transformer, modelOf(call));
  call.terminal.show(subcircuit.diagnostics);
  const kind = call.text<'ac' | 'tran'>('deck');
  const text = kind ? deck(transformer, kind, subcircuit) : subcircuit.text;
  return call.has('json') ? json({ ...subcircuit, text }) : text;
}

export const buildCommand: Command = {
  name: 'build',
  operands: '[DESIGN...]',
  summary: 'Write the SPICE subcircuit, or its schematic symbol',
  options: {
    ...DESIGN_OPTIONS,
    all: { isSwitch: true, help: 'Every transformer in the files; with no file, every one in the library' },
    ...MODEL_OPTIONS,
    ...TEXTBOOK_OPTION,
    ...SATURATION_OPTION,
    ...FIT_OPTIONS,
    step: { ...STEP_OPTION.step, help: 'Write one subcircuit for each value of a parameter, as in turns=8,10,12' },
    name: { help: "The subcircuit's name; by default the transformer's" },
    deck: { choices: ['ac', 'tran'], help: 'Write a whole deck that ngspice runs as it is' },
    symbol: { choices: SYMBOL_FORMATS, help: 'Write a symbol, as -o x.asy or -o x.kicad_sym implies' },
    library: { help: 'The file that the symbol points to; by default x.lib for -o x.asy, else NAME.lib' },
    ...RESULT_OPTIONS,
  },
  examples: [
    ['build balun.tlt -o balun.lib', 'A subcircuit for any simulator'],
    ['build Guanella4 --set "material=Mix61"', 'One from the library, on another mix'],
    ['build Guanella4 --textbook', 'To read, and to tune with turns=9 on its X line'],
    ['build Guanella4 --step turns=8,10', 'Guanella4_8 and Guanella4_10, in one file'],
    ['build balun.tlt --model tline --deck ac', 'A deck on T elements, with an AC sweep'],
    ['build balun.s3p --dc-paths 1=0,2=3 -o balun.lib', 'A passive model of a measurement'],
    ['build Choke Guanella4 balun.tlt -o baluns.lib', 'Three subcircuits in one file'],
    ['build balun.tlt --symbol kicad -o balun.kicad_sym', 'A symbol that points to balun.lib'],
  ],
  run(call) {
    if (!call.operands.length && !call.has('all')) fail('usage', { problem: 'build needs DESIGN', command: 'build' });
    const isMany = call.has('all') || call.operands.length > 1;
    const format = symbolFormatOf(call);
    if (isMany)
      call.refuse(
        ['top', 'name', 'deck', 'step', ...MEASURED_FLAGS],
        call.has('all') ? 'beside --all' : 'with several designs',
      );
    if (format)
      call.refuse(
        [
          'deck',
          'step',
          'saturation',
          'accuracy',
          'plain',
          ...(call.has('textbook') ? [] : ['band', 'model', 'temperature']),
        ],
        'for a symbol',
      );
    else call.refuse(['library'], 'without --symbol');
    const stepping = steppingOf(call);
    if (stepping) {
      call.refuse(['deck'], 'beside --step');
      return { output: manySubcircuits(call, [loadStepped(call, stepping)], stepping) };
    }
    const transformers = isMany ? loadDesigns(call) : [loadDesign(call)];
    if (format) return { output: symbolFile(call, transformers, format) };
    return { output: isMany ? manySubcircuits(call, transformers) : oneSubcircuit(call, transformers[0]) };
  },
};
