import { dirname, join, resolve } from 'node:path';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { counted } from '../../../base/diagnostics/phrases.js';
import { kindByContent } from '../../../model/formats/file-kind.js';
import { SUBCIRCUITS_FILE, schematicLibrary } from '../../../spice/symbols/library.js';
import { SCHEMATIC_PROGRAMS, type SchematicProgram } from '../../../spice/symbols/symbols.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { checkDestination } from '../files/destination.js';
import { makeFolder, saveFiles } from '../files/output.js';
import { DESIGN_OPTIONS } from '../options/design.js';
import { loadDesigns } from '../options/many-designs.js';
import { MODEL_OPTIONS, modelOf, TEXTBOOK_OPTION } from '../options/model.js';
import { json } from '../text/format.js';

const MOST_TRANSFORMERS = 500;

const NEXT_STEPS: Record<SchematicProgram, string> = {
  kicad: 'In Preferences, Manage Symbol Libraries, add tlt.kicad_sym.',
  ltspice: "Add that folder to LTspice's symbol search path.",
  qucs: 'Qucs-S lists them as the library tlt, once tlt.lib and the folder tlt are in its user_lib folder.',
  xschem: 'Add that folder to XSCHEM_LIBRARY_PATH, and place tlt-models.sym once in each schematic.',
};

export const exportCommand: Command = {
  name: 'export',
  operands: '[DESIGN...]',
  summary: 'Write the library, or your own designs, as subcircuits and symbols for a schematic program',
  options: {
    for: { choices: SCHEMATIC_PROGRAMS, help: 'The program' },
    to: { help: 'The folder to write; by default tlt-PROGRAM' },
    library: { help: 'The path at which the symbols look for tlt.lib; by default its full path' },
    set: DESIGN_OPTIONS.set,
    import: DESIGN_OPTIONS.import,
    band: DESIGN_OPTIONS.band,
    temperature: DESIGN_OPTIONS.temperature,
    ...MODEL_OPTIONS,
    ...TEXTBOOK_OPTION,
    json: RESULT_OPTIONS.json,
  },
  examples: [
    ['export --for kicad', 'The whole library, in tlt-kicad'],
    ['export mine.tlt Choke --for ltspice --to parts', 'Each transformer in a file, and one from the library'],
  ],
  async run(call) {
    const problem = `export needs --for, with one of ${SCHEMATIC_PROGRAMS.join(', ')}`;
    const program = call.text<SchematicProgram>('for') ?? fail('usage', { problem, command: 'export' });
    if (program === 'qucs') call.refuse(['library'], 'for Qucs-S, whose symbols hold no path');
    const folder = call.text('to') ?? `tlt-${program}`;
    const model = modelOf(call);
    const { files, subcircuits, diagnostics } = schematicLibrary(loadDesigns(call, true, MOST_TRANSFORMERS), program, {
      ...model,
      library: call.text('library') ?? resolve(folder, SUBCIRCUITS_FILE),
      onProgress: call.terminal.progress('Building'),
    });
    call.terminal.show(diagnostics);
    const written = Object.entries(files).map(([name, output]) => ({ path: join(folder, name), output }));
    for (const { path, output } of written) {
      makeFolder(dirname(path));
      checkDestination(path, [kindByContent(output)]);
    }
    await saveFiles(call.terminal, written);
    const names = subcircuits.map(({ name }) => name);
    if (call.has('json')) return { output: json({ subcircuits: names, files: written.map(({ path }) => path) }) };
    return { output: `Wrote ${counted(names.length, 'transformer')} to ${folder}. ${NEXT_STEPS[program]}\n` };
  },
};
