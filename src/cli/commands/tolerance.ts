import { diagnostic, fail } from '../../diagnostics/diagnostic.js';
import { KINDS, type Kind } from '../../language/dimension.js';
import type { Transformer } from '../../language/transformer.js';
import type { ToleranceOptions } from '../../tolerance/tolerance.js';
import { type Call, type Command, parseQuantity, RESULT_OPTIONS } from '../command.js';
import { LOAD_OPTION, loadsOf, loadsText } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { fractionOf, parseFraction } from '../options/fraction.js';
import { poolOf, THREADS_OPTION } from '../options/threads.js';
import { json } from '../text/format.js';

/** Each --vary: a percentage, or an amount with its unit. A bare number could be either, and is refused. */
async function variedParameters(call: Call, transformer: Transformer): Promise<ToleranceOptions['vary']> {
  const { quantityParameter } = await import('../../tolerance/tolerance.js');
  const entries = Object.entries(call.assignments('vary', 'length=5%')).map(([name, text]) => {
    const { unit } = quantityParameter(transformer, name);
    const kind = (Object.keys(KINDS) as Kind[]).find((other) => KINDS[other].symbol === unit);
    const isShare = text.includes('%');
    if (unit && kind && !isShare && parseFraction(text) === undefined)
      return [name, { amount: parseQuantity(text, kind, `--vary ${name}`) }];
    const wanted = `a percentage such as 5%${unit ? `, or an amount with a unit such as ${unit}` : ''}`;
    const share = isShare ? parseFraction(text) : undefined;
    return [name, share ?? fail('bad-option', { option: `--vary ${name}`, found: text, wanted })];
  });
  return Object.fromEntries(entries);
}

function refuseIdleOptions(call: Call, { design }: Transformer): void {
  if (!design.cores.length) call.refuse(['permeability'], 'in a design without cores');
  if (!design.lines.length) call.refuse(['z0', 'length'], 'in a design without lines');
  if (!design.lines.some(({ cable }) => cable.bundle)) call.refuse(['spacing'], 'in a design without a bundle');
  if (!design.strays.length) call.refuse(['gap'], 'in a design without a layout');
  if (!design.requirements.length) call.refuse(['min-yield'], 'in a design without require lines');
}

export const toleranceCommand: Command = {
  name: 'tolerance',
  operands: 'DESIGN',
  summary: 'Give the spread and yield of many builds, by seeded Monte Carlo',
  options: {
    permeability: { help: "Each core's tolerance, either way; by default 20%" },
    z0: { help: "Each line's; by default 5%, but none for a bundle" },
    length: { help: "Each line's; by default 2%" },
    spacing: { help: "Each bundle's, though no nearer than touching; by default 10%" },
    gap: { help: 'Of the air under the turns on each core with a layout; by default 50%' },
    vary: { repeatable: true, help: "A parameter's, as in --vary cp=30% or --vary cp=1pF" },
    distribution: { choices: ['uniform', 'normal'], help: 'By default uniform; with normal a tolerance is 3 sigma' },
    together: { isSwitch: true, help: 'Cores all stray alike, and so do lines; by default each is on its own' },
    runs: { help: 'How many builds; by default 1000' },
    seed: { help: 'The same seed gives the same builds; by default 1' },
    'min-yield': { help: 'Exit with 1 below this yield, as in 95%' },
    ...THREADS_OPTION,
    ...LOAD_OPTION,
    ...DESIGN_OPTIONS,
    ...RESULT_OPTIONS,
  },
  writes: ['text'],
  examples: [
    ['tolerance balun.tlt', 'With the usual tolerances of cores and cable'],
    ['tolerance balun.tlt --permeability 30% --vary length=5%', 'With wider ones'],
    ['tolerance balun.tlt --together --min-yield 95%', 'From one batch of cores, as a pass or a fail'],
  ],
  async run(call) {
    const options: ToleranceOptions = {
      permeability: fractionOf(call, 'permeability'),
      z0: fractionOf(call, 'z0'),
      length: fractionOf(call, 'length'),
      spacing: fractionOf(call, 'spacing'),
      gap: fractionOf(call, 'gap'),
      distribution: call.text<'uniform' | 'normal'>('distribution'),
      together: call.has('together'),
      runs: call.wholeNumber('runs'),
      seed: call.wholeNumber('seed'),
      loads: loadsOf(call),
      pool: await poolOf(call),
    };
    const least = fractionOf(call, 'min-yield') ?? 0;
    const transformer = loadDesign(call);
    refuseIdleOptions(call, transformer);
    const { tolerance } = await import('../../tolerance/tolerance.js');
    const { toleranceText } = await import('../text/tolerance.js');
    const vary = await variedParameters(call, transformer);
    const result = tolerance(transformer, { ...options, vary, onProgress: call.terminal.progress('Building') });
    const short = result.yield < least;
    if (short) result.diagnostics.push(diagnostic('yield-too-low', { found: result.yield, least }));
    call.terminal.show(result.diagnostics);
    return {
      output: call.has('json') ? json(result) : toleranceText(transformer, result, loadsText(call, transformer)),
      status: short ? 1 : 0,
    };
  },
};
