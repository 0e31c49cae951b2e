import { quantityParameter, type ToleranceOptions, tolerance } from '../../../analysis/tolerance/tolerance.js';
import { diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { KINDS, type Kind } from '../../../language/compiler/dimension.js';
import { splitLiteral } from '../../../language/compiler/literals.js';
import type { Options } from '../../../language/compiler/options.js';
import { readQuantity, readShare } from '../../../language/compiler/quantities.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { USUAL_TOLERANCES } from '../../../model/circuit/variations.js';
import { type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { LOAD_OPTION, loadsOf, loadsText } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { TEMPERATURES_FLAG, temperaturesOf } from '../options/temperature.js';
import { THREADS_OPTION } from '../options/threads.js';
import { json } from '../text/format.js';
import { toleranceText } from '../text/tolerance.js';
import { ThreadPool } from '../threads/pool.js';

const SAMPLING_OPTIONS = {
  permeability: {
    kind: 'share',
    default: USUAL_TOLERANCES.permeability,
    help: "The tolerance of each core's permeability, either way",
  },
  z0: {
    kind: 'share',
    default: USUAL_TOLERANCES.z0,
    help: "That of each line's Z0, though a bundle or a printed line has none unless this is given",
  },
  length: {
    kind: 'share',
    default: USUAL_TOLERANCES.length,
    help: "That of each line's length, though a printed line has none unless this is given",
  },
  spacing: {
    kind: 'share',
    default: USUAL_TOLERANCES.spacing,
    help: "That of each bundle's spacing, though no nearer than touching",
  },
  gap: {
    kind: 'share',
    default: USUAL_TOLERANCES.gap,
    help: 'That of the air under the turns on each core with a layout',
  },
  etching: {
    kind: 'length',
    default: USUAL_TOLERANCES.etching,
    help: "That of each printed strip's width, which its gaps make up",
  },
  height: { kind: 'share', default: USUAL_TOLERANCES.height, help: "That of the board's height" },
  er: { kind: 'share', default: USUAL_TOLERANCES.er, help: "That of the board's permittivity" },
  distribution: { choices: ['uniform', 'normal'], default: 'uniform', help: 'With normal, a tolerance is 3 sigma' },
  together: { isSwitch: true, help: 'Correlate all cores fully, and all lines, as if from one batch' },
  runs: { kind: 'whole', default: 1000, help: 'How many Monte Carlo runs' },
  seed: { kind: 'whole', default: 1, help: 'The same seed gives the same runs' },
} as const satisfies Options;

/** Each --vary: a percentage, or an amount with its unit. A bare number could be either, and is refused. */
function variedParameters(call: Call, transformer: Transformer): ToleranceOptions['vary'] {
  const entries = Object.entries(call.assignments('vary', 'length=5%')).map(([name, text]) => {
    const { unit } = quantityParameter(transformer, name);
    const kind = (Object.keys(KINDS) as Kind[]).find((other) => KINDS[other].symbol === unit);
    if (text.includes('%')) return [name, readShare(text, `--vary ${name}`, { most: Infinity })];
    if (unit && kind && splitLiteral(text)?.unit !== '')
      return [name, { amount: readQuantity(text, kind, `--vary ${name}`) }];
    const wanted = `a percentage such as 5%${unit ? `, or an amount with a unit such as ${unit}` : ''}`;
    return fail('bad-option', { option: `--vary ${name}`, found: text, wanted });
  });
  return Object.fromEntries(entries);
}

function refuseIdleOptions(call: Call, { design }: Transformer): void {
  if (!design.cores.length) call.refuse(['permeability'], 'in a design without cores');
  if (!design.lines.length) call.refuse(['z0', 'length'], 'in a design without lines');
  if (!design.lines.some(({ cable }) => cable.bundle)) call.refuse(['spacing'], 'in a design without a bundle');
  if (!design.lines.some(({ cable }) => cable.artwork))
    call.refuse(['etching', 'height', 'er'], 'in a design without printed lines');
  if (!design.strays.length) call.refuse(['gap'], 'in a design without a layout');
  if (!design.requirements.length) call.refuse(['min-yield'], 'in a design without require lines');
}

export const toleranceCommand: Command = {
  name: 'tolerance',
  operands: 'DESIGN',
  summary: 'Run a Monte Carlo tolerance analysis, for the spread, the yield and the sensitivities',
  options: {
    ...SAMPLING_OPTIONS,
    vary: { repeatable: true, help: "A parameter's tolerance, as in --vary cp=30% or --vary cp=1pF" },
    'min-yield': { kind: 'share', help: 'Exit with 1 below this yield, as in 95%' },
    ...THREADS_OPTION,
    ...LOAD_OPTION,
    ...DESIGN_OPTIONS,
    ...TEMPERATURES_FLAG,
    ...RESULT_OPTIONS,
  },
  writes: ['text'],
  examples: [
    ['tolerance balun.tlt', 'With the usual tolerances of cores and cable'],
    ['tolerance balun.tlt --permeability 30% --vary length=5%', 'With wider ones'],
    ['tolerance balun.tlt --together --min-yield 95%', 'From one batch of cores, as a pass or a fail'],
  ],
  run(call) {
    const options = {
      ...call.values(SAMPLING_OPTIONS),
      loads: loadsOf(call),
      temperatures: temperaturesOf(call),
      pool: new ThreadPool(call.values(THREADS_OPTION)),
    };
    const least = call.number('min-yield') ?? 0;
    const transformer = loadDesign(call);
    refuseIdleOptions(call, transformer);
    const vary = variedParameters(call, transformer);
    const result = tolerance(transformer, { ...options, vary, onProgress: call.terminal.progress('Monte Carlo') });
    const short = result.yield < least;
    if (short) result.diagnostics.push(diagnostic('yield-too-low', { found: result.yield, least }));
    call.terminal.show(result.diagnostics);
    return {
      output: call.has('json') ? json(result) : toleranceText(transformer, result, loadsText(call, transformer)),
      status: short ? 1 : 0,
    };
  },
};
