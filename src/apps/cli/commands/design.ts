import { type DesignRequest, design, type Proposal } from '../../../advice/synthesis/design.js';
import { BAND_OPTION, RATING_OPTIONS, SPECIFICATION_OPTIONS } from '../../../advice/synthesis/goal/options.js';
import { lackedBy, withPresets } from '../../../advice/synthesis/goal/presets.js';
import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Host } from '../../../language/compiler/host.js';
import { readLoad } from '../../../language/compiler/written-load.js';
import type { Load } from '../../../model/circuit/design.js';
import { byFlag, type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { importsFrom } from '../files/fitted-file.js';
import { nodeHost } from '../files/node-host.js';
import { readNetwork } from '../options/bench.js';
import { bandOf } from '../options/design.js';
import { conditionsOf } from '../options/drive.js';
import { TEMPERATURE_FLAG, temperatureOf } from '../options/temperature.js';
import { folded, json } from '../text/format.js';

/** The port's name may be left out, since only the output has a load. */
function loadOf(call: Call): Load | undefined {
  const text = call.text('load');
  if (text === undefined) return undefined;
  const [, port = 'output', value] = text.match(/^(?:\s*(\w+)\s*=)?\s*(.*)$/s) as RegExpMatchArray;
  if (port.toLowerCase() !== 'output')
    fail('bad-option', {
      option: '--load',
      found: text,
      wanted: "the output's load, as in 150+j80 or output=antenna.s1p",
    });
  return readLoad(value, '--load', (path) => readNetwork(call, path));
}

/** The imports in the design are written as seen from here. */
function writtenFile(call: Call): string {
  const path = call.text('output') ?? '-';
  return path === '-' || path.startsWith('/dev/') || call.has('json') ? 'design.tlt' : path;
}

function specificationOf(call: Call): DesignRequest {
  const [band, values] = [bandOf(call), call.values(SPECIFICATION_OPTIONS)];
  // Any load will do to find what is lacking, and a file is read only once nothing is.
  const whole = withPresets({ ...values, load: call.has('load') ? 1 : undefined });
  const missing = [...lackedBy(whole), ...(band ? [] : ['band'])].map((option) => `--${option}`);
  if (!band || missing.length)
    return fail('usage', { problem: `design needs ${missing.join(' and ')}`, command: 'design' });
  if (!whole.balanced && !whole.balancedInput) call.refuse(['cmrr'], 'without --balanced');
  if (!whole.supply) call.refuse(['supply-voltage'], 'without --supply');
  if (!call.has('have')) call.refuse(['import'], 'without --have');
  return {
    ...conditionsOf(call),
    ...values,
    band,
    load: loadOf(call),
    temperature: temperatureOf(call),
    have: call.all('have'),
    imports: importsFrom(writtenFile(call), call.all('import')),
  };
}

/** The chosen design first. A second stage has a line of its own. */
function overview(proposals: Proposal[], pick: number, { power }: DesignRequest): string {
  const rows = proposals.map(({ description, performance, tradeOff }, index) => {
    const lines = [
      ...description.split(/(?<=;) /),
      ...performance.split(/ (?=safe to )/),
      ...(tradeOff ? [tradeOff] : []),
    ];
    return `${index + 1 === pick ? '*' : ' '} ${index + 1}. ${lines.join('\n     ')}\n`;
  });
  const unrated =
    power === undefined ? 'To transmit through it, give --power: without that, small parts are preferred.\n' : '';
  const others = rows.length > 1 ? ' --pick writes another.' : '';
  return `${rows.join('')}Figures are predicted, for the worst case. The file has the parts and the steps.${others}\n${folded(proposals[pick - 1].trimming ?? '')}${unrated}`;
}

export const designCommand: Command = {
  name: 'design',
  operands: '',
  summary: 'Design a transformer or a choke, from any parts or from your own',
  options: {
    band: BAND_OPTION,
    ...byFlag(SPECIFICATION_OPTIONS),
    have: {
      repeatable: true,
      default: 'the library',
      help: 'Your inventory of cores, or of cables and wires: "2 x FT240-43", RG400',
    },
    import: { repeatable: true, help: 'A file of your own parts, whose names then serve in --have' },
    load: { help: 'What the output really feeds: 150+j80 or antenna.s1p. Without --to, the ratio is chosen for it' },
    ...byFlag({ ...OPERATING_OPTIONS, ...RATING_OPTIONS }),
    ...TEMPERATURE_FLAG,
    pick: { kind: 'whole', help: 'Write the runner-up of this number' },
    ...RESULT_OPTIONS,
  },
  writes: ['design'],
  examples: [
    ['design --from 50 --to 450 --band 1.8MHz:30MHz --power 100W -o unun.tlt', 'A 1:9 unun, with how to wind it'],
    ['design --choke 3kohm --band 80m:10m --power 1.5kW --mode ssb', 'A choke for the feed line'],
    [
      'design --from 50 --to 450 --band 80m:10m --have FT140-43 --have "18 AWG hook-up wire"',
      'From the parts that you own',
    ],
    ['design --from 50 --to 200 --band 3.5MHz:30MHz --balanced --vswr 1.2', 'A 1:4 balun, and the power it can take'],
  ],
  run(call) {
    const specification = specificationOf(call);
    const pick = call.number('pick') ?? 1;
    const read: Host['read'] = (file, limit) => {
      call.inputs.add(file);
      return nodeHost.read(file, limit);
    };
    const host = { ...nodeHost, read };
    const result = design(specification, {
      host,
      file: writtenFile(call),
      onProgress: call.terminal.progress('designing'),
    });
    const toFile = (call.text('output') ?? '-') !== '-';
    if (!result.pass) {
      call.terminal.show(result.diagnostics);
      return { output: call.has('json') && !toFile ? json(result) : '', status: 1 };
    }
    const { proposals } = result;
    const { text, diagnostics } = proposals[pick - 1] ?? fail('no-such-design', { pick, count: proposals.length });
    if (!call.has('json')) call.terminal.say(overview(proposals, pick, specification));
    call.terminal.show(diagnostics);
    return { output: call.has('json') ? json({ ...result, text, diagnostics }) : text };
  },
};
