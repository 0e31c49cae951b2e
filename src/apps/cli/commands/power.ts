import { power } from '../../../analysis/power/power.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { FREQUENCY_OPTIONS, frequenciesOf, LOAD_OPTION, loadsOf } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { DRIVE_OPTIONS, driveOf } from '../options/drive.js';
import { json } from '../text/format.js';
import { powerText } from '../text/power.js';

/** Few enough that the result fits a screen. The safe power is searched for across the whole band anyway. */
const TABLE_POINTS = 9;

export const powerCommand: Command = {
  name: 'power',
  operands: 'DESIGN',
  summary: 'Give the dissipation, flux density, temperature rise and safe power',
  options: {
    ...DRIVE_OPTIONS,
    ...LOAD_OPTION,
    ...FREQUENCY_OPTIONS,
    detail: { isSwitch: true, help: "Give each part's figures at every frequency" },
    strict: { isSwitch: true, help: 'Exit with 1 if the power is too much, or if the safe power is unknown' },
    ...DESIGN_OPTIONS,
    ...RESULT_OPTIONS,
  },
  writes: ['text'],
  examples: [
    ['power balun.tlt --power 100W', 'A steady carrier, across the band'],
    ['power balun.tlt --power 1kW --mode ft8 --for 10min --enclosure box', 'Ten minutes of FT8, in a closed box'],
    ['power combiner.tlt --drive left=300W --drive right=300W@10deg', 'Two amplifiers, a little out of phase'],
    ['power balun.tlt --power 400W --load high=antenna.s1p --tuned', 'Into a measured antenna, behind a tuner'],
  ],
  run(call) {
    if (call.has('json')) call.refuse(['detail'], 'beside --json, which has every figure');
    const transformer = loadDesign(call);
    const options = {
      ...(driveOf(call, transformer.design.rating) ?? fail('power-not-given', {})),
      ...frequenciesOf(call),
    };
    const { low, high } = transformer.band;
    if (!call.has('json') && !options.frequencies && low < high) options.points ??= TABLE_POINTS;
    const result = power(transformer, {
      ...options,
      loads: loadsOf(call),
      onProgress: call.terminal.progress('Solving'),
    });
    call.terminal.show(result.diagnostics);
    const band = options.frequencies ? undefined : transformer.band;
    return {
      output: call.has('json') ? json(result) : powerText(transformer.name, result, band, call.has('detail')),
      status: result.pass || !call.has('strict') ? 0 : 1,
    };
  },
};
