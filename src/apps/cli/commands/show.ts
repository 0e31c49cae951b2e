import { existsSync } from 'node:fs';
import { CHOICES } from '../../../language/compiler/choices.js';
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
    fixture: {
      choices: CHOICES.fixture,
      help: "Give the measured part's R + jX, as it lay: across port 1, in series or in shunt",
    },
    ...RESULT_OPTIONS,
  },
  examples: [
    ['show Guanella4 -o mine.tlt', 'A copy to edit'],
    ['show choke.s2p', 'A measurement, in dB and degrees'],
    ['show choke.s2p --fixture series', "A choke's R + jX, from its S21"],
    ['show mix43.csv --json', 'A table of permeability, in Hz'],
  ],
  run(call) {
    const [operand] = call.operands;
    if (call.has('json')) call.refuse(['format'], 'beside --json');
    const isPart = !existsSync(operand) && readPartName(operand);
    if (!isPart && (operand === '-' || !('library' in sourceOf(operand)))) {
      return { output: showDataFile(call, operand) };
    }
    call.refuse(['format', 'fixture'], 'with a name from the library');
    const item = showLibrary(operand);
    return { output: call.has('json') ? json(item) : item.source };
  },
};
