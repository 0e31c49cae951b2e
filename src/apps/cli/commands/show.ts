import { existsSync } from 'node:fs';
import { showLibrary } from '../../../language/compiler/library-listing.js';
import { readPartName } from '../../../language/compiler/part-names.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { sourceOf } from '../options/design.js';
import { showDataFile } from '../text/data-file.js';
import { json } from '../text/format.js';

export const showCommand: Command = {
  name: 'show',
  operands: 'NAME|FILE',
  summary: "Show a library entry's source, or a measurement or permeability table as it was read",
  options: {
    format: { choices: ['table', 'csv'], help: 'For a file: by default a table, or CSV for -o x.csv' },
    ...RESULT_OPTIONS,
  },
  examples: [
    ['show Guanella4 -o mine.tlt', 'A copy to edit'],
    ['show choke.s2p', 'A measurement, in dB and degrees'],
    ['show mix43.csv --json', 'A table of permeability, in Hz'],
  ],
  run(call) {
    const [operand] = call.operands;
    if (call.has('json')) call.refuse(['format'], 'beside --json');
    const isPart = !existsSync(operand) && readPartName(operand);
    if (!isPart && (operand === '-' || !('library' in sourceOf(operand)))) {
      return { output: showDataFile(call, operand) };
    }
    call.refuse(['format'], 'with a name from the library');
    const item = showLibrary(operand);
    return { output: call.has('json') ? json(item) : item.source };
  },
};
