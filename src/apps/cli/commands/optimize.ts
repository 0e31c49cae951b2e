import { qualified } from '../../../analysis/checks/verdict.js';
import { type Optimum, optimize } from '../../../analysis/optimize/optimize.js';
import { engineering, percent } from '../../../base/diagnostics/engineering.js';
import { withThousands } from '../../../base/diagnostics/limits.js';
import { withUnit } from '../../../base/diagnostics/uncertain-value.js';
import { findLibraryEntry } from '../../../language/compiler/library.js';
import { showLibrary } from '../../../language/compiler/library-listing.js';
import { type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { LOAD_OPTION, loadsOf, loadsText } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { conditionsOf, refuseIdleUse, USE_FLAGS } from '../options/drive.js';
import { THREADS_OPTION } from '../options/threads.js';
import { checkWriting, variedOf, withDesignWritten } from '../options/vary.js';
import { json, passOrFail, table } from '../text/format.js';
import { ThreadPool } from '../threads/pool.js';

function optimumText(found: Optimum, call: Call): string {
  const { transformer, parameters, requirements, before, tried, exhaustive } = found;
  const values = parameters.map(({ name, value, unit, start, low, high }) => [
    name,
    ...[value, start].map((each) => withUnit(each, unit)),
    `${withUnit(low, unit)} to ${withUnit(high, unit)}`,
  ]);
  const results = requirements.map(({ pass, text, worstText, frequency, margin }, index) => [
    passOrFail(pass),
    text,
    `${worstText} at ${engineering(frequency, 'Hz')}`,
    before.requirements.length === requirements.length ? before.requirements[index].worstText : '',
    percent(margin, 3),
  ]);
  const verdict = found.pass ? 'meets every requirement' : 'misses a requirement even at best';
  const chosen = parameters.map(({ name, text }) => `${name} = ${text}`).join(', ') || 'its own values';
  return [
    `${qualified(`${transformer.name}${loadsText(call, transformer)} ${verdict}, with ${chosen}`, found.uncovered)}\n`,
    ...(values.length ? [table([['', 'best', 'was', 'range'], ...values])] : []),
    table([['', '', 'worst', 'was', 'margin'], ...results]),
    `The least margin went from ${percent(before.margin, 3)} to ${percent(found.margin, 3)}. Sets of values tried: ${exhaustive ? 'all ' : ''}${withThousands(tried)}.\n`,
  ].join('\n');
}

export const optimizeCommand: Command = {
  name: 'optimize',
  operands: 'DESIGN',
  summary: "Find the values that maximize the worst-case margin on a design's requirements",
  options: {
    vary: { repeatable: true, help: 'The parameters to choose, with optional bounds, as in turns=6:14,c=0:200pF' },
    write: { help: 'Write the design with those values to this .tlt file; -o with a name ending in .tlt does too' },
    ...LOAD_OPTION,
    ...USE_FLAGS,
    ...DESIGN_OPTIONS,
    ...THREADS_OPTION,
    ...RESULT_OPTIONS,
  },
  writes: ['text', 'design'],
  examples: [
    ['optimize EndFed49 --vary turns=2:5,compensation=0:300pF', 'The best turns and capacitor together'],
    ['optimize choke.tlt --vary turns,stack=1:3 --write best.tlt', 'And keep the design'],
    ['optimize unun.tlt --vary turns --load high=antenna.s1p', 'For the antenna that it will feed'],
  ],
  async run(call) {
    const options = { ...variedOf(call), pool: new ThreadPool(call.values(THREADS_OPTION)), loads: loadsOf(call) };
    const given = loadDesign(call, { quiet: true });
    checkWriting(call);
    refuseIdleUse(call, !!given.design.powerRequirements);
    const found = optimize(given, {
      ...options,
      ...conditionsOf(call),
      onProgress: call.terminal.progress('Searching'),
    });
    call.terminal.show(found.diagnostics);
    const results = call.has('json')
      ? json({ ...found, transformer: undefined, conditions: undefined })
      : optimumText(found, call);
    const { source: own } = given.program.portable;
    // A design from the library is written as a copy of its source, so that it keeps its requirements.
    const source = 'library' in own && findLibraryEntry(own.library) ? { text: showLibrary(own.library).source } : own;
    return { output: await withDesignWritten(call, found, source, results), status: found.pass ? 0 : 1 };
  },
};
