import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import { LIMITS } from '../../../base/diagnostics/limits.js';
import { runEach, runOnce } from '../../../spice/ngspice/run-deck.js';
import { runPage } from '../../report/run-page.js';
import { byFlag, type Command, RESULT_OPTIONS } from '../command.js';
import { checkDestination } from '../files/destination.js';
import { nodeHost, readStandardInput } from '../files/node-host.js';
import { writeStandardOutput } from '../files/output.js';
import { bandOf } from '../options/design.js';
import { conditionsOf } from '../options/drive.js';
import { MODEL_OPTIONS, NGSPICE_OPTIONS, SATURATION_OPTION, withNgspice } from '../options/model.js';
import { steppingOf } from '../options/step.js';
import { TEMPERATURE_FLAG, temperatureOf } from '../options/temperature.js';
import { type Run, recordOf, runJson, runText } from '../text/run.js';

const { power, tuned, ...CONDITIONS } = OPERATING_OPTIONS;
const { model, accuracy } = MODEL_OPTIONS;
const BUILDING = { model, accuracy, ...SATURATION_OPTION };
const FILE_KINDS = { html: 'page', csv: 'numbers', raw: 'binary' } as const;

export const runCommand: Command = {
  name: 'run',
  operands: 'DECK',
  summary: 'Run your own SPICE deck, and rate each transformer for the waveform that it meets',
  options: {
    ...byFlag(CONDITIONS),
    duty: { ...CONDITIONS.duty, help: 'Or the share of the time for which the waveform is on, as in 40%' },
    set: { repeatable: true, help: 'Set a .param, or a parameter of an X line, as in X1.turns=8' },
    step: { help: 'Run it with each of these values of one of those, as in X1.turns=8,10,12' },
    band: { help: "Take the place of every design's band, as in 1MHz:150MHz" },
    ...TEMPERATURE_FLAG,
    ...BUILDING,
    strict: { isSwitch: true, help: 'Also exit 1 where a transformer gets no verdict' },
    ...NGSPICE_OPTIONS,
    timeout: { help: 'Seconds to allow each run of ngspice; by default there is no limit' },
    ...RESULT_OPTIONS,
    output: { alias: 'o', help: 'Write to this file: a page for .html, and the waveforms for .csv or .raw' },
  },
  examples: [
    ['run amplifier.cir', "The deck's own results, and each transformer's heat"],
    [
      'run amplifier.cir --mode ft8 --enclosure box -o run.html',
      'For FT8 in a closed box, with the waveforms on a page',
    ],
    ['run amplifier.cir --step X1.turns=3,4,5', 'Once for each number of turns'],
  ],
  async run(call) {
    const path = call.text('output') ?? '';
    const ending = path.toLowerCase().match(/\.(html?|csv|raw)$/)?.[1];
    const format = (ending === 'htm' ? 'html' : ending) as keyof typeof FILE_KINDS | undefined;
    if (format) {
      call.refuse(['json'], `with a .${ending} file`);
      checkDestination(path, [FILE_KINDS[format]]);
    }
    const [file] = call.operands;
    const source = file === '-' ? { text: readStandardInput(LIMITS.dataBytes), file: '<stdin>' } : { file };
    const stepping = steppingOf(call);
    const options = {
      ...conditionsOf(call),
      ...call.values(BUILDING),
      band: bandOf(call),
      temperature: temperatureOf(call),
      set: call.assignments('set', 'X1.turns=8'),
      record: format === 'csv' || format === 'raw',
    };
    const runs = await withNgspice<Run[]>(call, async (simulator) => {
      const all = { ...options, ...simulator, onProgress: call.terminal.awaitedProgress };
      return stepping ? runEach(source, nodeHost, stepping, all) : [await runOnce(source, nodeHost, all)];
    });
    for (const { label, files, diagnostics } of runs) {
      for (const read of files) call.inputs.add(read);
      call.terminal.show(
        diagnostics.map((found) => (label ? { ...found, message: `with ${label}, ${found.message}` } : found)),
      );
    }
    const status = runs.some(({ pass }) => pass === false || (!pass && call.has('strict'))) ? 1 : 0;
    if (!format) return { output: call.has('json') ? runJson(runs, stepping?.parameter) : runText(runs), status };
    await writeStandardOutput(runText(runs));
    return { output: format === 'html' ? runPage(runs) : recordOf(runs, format), status };
  },
};
