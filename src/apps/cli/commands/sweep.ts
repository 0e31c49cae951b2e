import { type MetricSeries, type Sweep, sweep } from '../../../analysis/solver/sweep.js';
import { diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../../base/diagnostics/limits.js';
import { type Stepping, stepDiagnostics, stepped } from '../../../language/compiler/stepped.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { type Network, selectPorts } from '../../../model/circuit/network.js';
import { findNamed } from '../../../model/circuit/pin-ports.js';
import { type NecSegment, writeNec } from '../../../model/formats/nec.js';
import { writeTouchstone } from '../../../model/formats/touchstone/write.js';
import { simulate } from '../../../spice/ngspice/simulate.js';
import { type Call, type Command, RESULT_OPTIONS } from '../command.js';
import { FREQUENCY_OPTIONS, frequenciesOf, LOAD_OPTION, loadsOf, writtenLoads } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { DC_OPTION, directCurrentsOf } from '../options/direct-current.js';
import { FIT_OPTIONS, PAIRING_OPTIONS } from '../options/measured-design.js';
import { MODEL_OPTIONS, modelOf, NGSPICE_OPTIONS, withNgspice } from '../options/model.js';
import { loadStepped, STEP_OPTION, steppingOf } from '../options/step.js';
import { networkCsv } from '../text/network.js';
import { sweepTables, withRangeColumns } from '../text/range.js';
import { type SweptStep, stepsText, sweepJson } from '../text/steps.js';

const FORMATS = ['table', 'csv', 'touchstone', 'nec'] as const;
/** A table is for reading, and fits a screen. */
const TABLE_POINTS = 21;

function formatOf(call: Call): (typeof FORMATS)[number] | 'json' {
  if (call.has('json')) {
    call.refuse(['format'], 'beside --json');
    return 'json';
  }
  const file = call.text('output') ?? '';
  return (
    call.text<(typeof FORMATS)[number]>('format') ??
    (/\.csv$/i.test(file) ? 'csv' : /\.(s\d+p|ts)$/i.test(file) ? 'touchstone' : /\.nec$/i.test(file) ? 'nec' : 'table')
  );
}

async function solve(call: Call, transformer: Transformer, forTable: boolean): Promise<Sweep> {
  const { frequencies, points } = frequenciesOf(call);
  const usual = forTable && !frequencies && transformer.band.low < transformer.band.high ? TABLE_POINTS : undefined;
  const hookup = { pins: call.list('pins'), ground: call.list('ground') };
  const bench = { frequencies, points: points ?? usual, ...hookup, metrics: call.all('metric') };
  if (call.text('engine') !== 'ngspice') {
    call.refuse([...Object.keys(MODEL_OPTIONS), ...Object.keys(NGSPICE_OPTIONS)], 'without --engine ngspice');
    return sweep(transformer, {
      ...bench,
      loads: loadsOf(call),
      dc: directCurrentsOf(call),
      range: call.has('range'),
      onProgress: call.terminal.progress('Solving'),
    });
  }
  const reason = 'with --engine ngspice, whose bench is resistive';
  call.refuse(['load'], reason);
  if (transformer.design.loads) call.terminal.show([diagnostic('ignored-argument', { name: 'load', reason })]);
  call.refuse(['range'], 'with --engine ngspice, which runs the nominal subcircuit');
  call.refuse(['dc'], 'with --engine ngspice, whose bench has no supply');
  const result = await withNgspice(call, (simulator) =>
    simulate(transformer, { ...bench, ...modelOf(call), ...simulator }),
  );
  call.terminal.show(result.built.diagnostics);
  return result;
}

/** A table leaves out the return loss that S11 repeats, and splits the insertion loss only under a load. */
function metricsFor(result: Sweep, loaded: number[], format: string): MetricSeries[] {
  const spared = ['returnloss', ...(loaded.length ? [] : ['reflected', 'dissipated'])];
  const names = format === 'table' ? spared.map((metric) => `${metric}(${result.ports[0]})`) : [];
  return result.metrics().filter(({ name, isAskedFor }) => isAskedFor || !names.includes(name));
}

/** The loads that the sweep has on, as in `high=open`. The design's own are not on its pins, nor on ngspice's bench. */
const sweptLoads = (call: Call, transformer: Transformer): string[] =>
  call.has('pins') || call.text('engine') === 'ngspice' ? call.all('load') : writtenLoads(call, transformer);

function loadedPorts(call: Call, transformer: Transformer, { ports }: Sweep): number[] {
  const named = sweptLoads(call, transformer).map((load) => findNamed('port', load.split('=')[0], ports));
  return [...ports.keys()].filter((port) => named.includes(ports[port]));
}

/** Touchstone and NEC have no complex references, so a loaded port is left out: what remains has its load on. */
function withoutLoaded(result: Sweep, loaded: number[], format: string): Network {
  const kept = [...result.ports.keys()].filter((port) => !loaded.includes(port));
  if (!kept.length) fail('conflicting-options', { option: `--format ${format}`, other: 'with a load on every port' });
  return selectPorts(result, kept);
}

function segmentsOf(call: Call): [NecSegment, NecSegment] | undefined {
  const found = call.text('segments');
  if (found === undefined) return undefined;
  const wanted = "each port's tag:segment, as in 99:1,1:11";
  const match =
    found.match(/^\s*(\d+):(\d+)\s*,\s*(\d+):(\d+)\s*$/) ?? fail('bad-option', { option: '--segments', found, wanted });
  const numbers = match.map(Number);
  return [numbers.slice(1, 3), numbers.slice(3)] as [NecSegment, NecSegment];
}

function nec(call: Call, network: Network): string {
  const cards = writeNec(network, { segments: segmentsOf(call) });
  if (!call.has('segments')) call.terminal.show([diagnostic('nec-segments-assumed', { ports: network.ports })]);
  if (network.frequencies.length > 1) call.terminal.show([diagnostic('nec-many-frequencies', {})]);
  return cards;
}

function touchstone(call: Call, transformer: Transformer, network: Network): string {
  const count = network.ports.length;
  const file = call.text('output') ?? '';
  const named = file.match(/\.s(\d+)p$/i)?.[1];
  if (named && Number(named) !== count)
    fail('bad-option', { option: '-o', found: file, wanted: `a name ending in .s${count}p for this network` });
  const comments = [
    `${transformer.name}, as modelled by tlt-spice`,
    ...sweptLoads(call, transformer).map((load) => `With the load ${load}`),
    ...call.all('dc').map((current) => `With the direct current ${current}`),
  ];
  // Many programs read only version 1, which is what a name like x.s2p promises them.
  const version = (call.number('touchstone') as 1 | 2 | undefined) ?? (named ? 1 : undefined);
  if (version === 1 && new Set(network.references).size > 1) call.terminal.show([diagnostic('renormalised', {})]);
  return writeTouchstone(network, { comments, version });
}

async function sweepSteps(
  call: Call,
  stepping: Stepping,
  format: ReturnType<typeof formatOf>,
): Promise<Iterable<string>> {
  const { parameter } = stepping;
  if (format === 'touchstone' || format === 'nec') return fail('step-in-one-network', { format, parameter });
  const first = loadStepped(call, stepping);
  const steps = stepped(first, stepping);
  const { frequencies, points = frequencies?.length ?? 0 } = frequenciesOf(call);
  const ports = call.list('pins')?.length ?? Math.max(...steps.map(({ transformer }) => transformer.ports.length));
  if (steps.length * points > Math.min(LIMITS.frequencies, LIMITS.sweepEntries / ports ** 2)) {
    const limit = `${withThousands(LIMITS.frequencies)} frequencies and ${withThousands(LIMITS.sweepEntries)} S-parameters over all its steps`;
    fail('limit-exceeded', { what: 'this sweep', limit, fix: 'ask for fewer frequencies or values' });
  }
  const swept: SweptStep[] = [];
  for (const step of steps) {
    const result = await solve(call, step.transformer, format === 'table');
    const loaded = loadedPorts(call, step.transformer, result);
    swept.push({ ...step, result, metrics: metricsFor(result, loaded, format), loaded });
  }
  const found = swept.map(({ transformer, result }) => [...transformer.diagnostics, ...result.diagnostics]);
  call.terminal.show([
    ...first.diagnostics.filter(({ code }) => code === 'assumed-band'),
    ...stepDiagnostics(steps, found),
  ]);
  return stepsText(swept, format);
}

export const sweepCommand: Command = {
  name: 'sweep',
  operands: 'DESIGN',
  summary: 'Give S-parameters and metrics over frequency',
  options: {
    ...DESIGN_OPTIONS,
    ...FREQUENCY_OPTIONS,
    ...STEP_OPTION,
    metric: { repeatable: true, help: 'One more column, as in "rin(low)" or "groupdelay(low, high)"' },
    range: { isSwitch: true, help: 'Also give the likely range, in which 95 % of builds should fall' },
    format: { choices: FORMATS, help: 'By default a table, or what the name after -o implies' },
    touchstone: {
      kind: 'whole',
      choices: ['1', '2'],
      help: 'Its version; by default 1 for a .sNp file or equal ports, else 2',
    },
    segments: { help: 'For nec, the tag:segment that each port goes to, as in 99:1,1:11' },
    ...LOAD_OPTION,
    ...DC_OPTION,
    pins: { help: 'In place of the ports, these pins against ground at 50 ohm, as in in,outp,outn' },
    ground: { help: 'With --pins, more pins to ground' },
    ...FIT_OPTIONS,
    ...PAIRING_OPTIONS,
    engine: { choices: ['solver', 'ngspice'], help: 'By default the solver' },
    ...MODEL_OPTIONS,
    ...NGSPICE_OPTIONS,
    ...RESULT_OPTIONS,
  },
  writes: ['text', 'numbers', 'touchstone'],
  examples: [
    ['sweep balun.tlt --freq 1.8MHz,30MHz', 'VSWR, insertion loss and balance at two frequencies'],
    ['sweep balun.tlt --load high=150+j80', 'Into a reactive load'],
    ['sweep balun.tlt --metric "rin(low)" --metric "xin(low)"', 'With the input impedance'],
    ['sweep balun.tlt --range', 'With what a real build is likely to show'],
    ['sweep balun.tlt --step turns=8,10,12', 'Once for each value'],
    ['sweep balun.tlt --pins in,outp,outn -o balun.s3p', 'As a network analyser would see it'],
    ['sweep balun.s3p --balanced 2,3 --impedances 50,200', "A measured balun's loss and balance"],
    ['sweep balun.tlt --freq 7.1MHz --format nec --segments 99:1,1:11', 'As cards for an antenna model'],
  ],
  async run(call) {
    const format = formatOf(call);
    if (format !== 'touchstone') call.refuse(['touchstone'], 'without --format touchstone');
    if (format !== 'nec') call.refuse(['segments'], 'without --format nec');
    if (format === 'touchstone' || format === 'nec') call.refuse(['metric', 'range'], `with --format ${format}`);
    segmentsOf(call);
    const stepping = steppingOf(call);
    if (stepping) return { output: await sweepSteps(call, stepping, format) };
    const transformer = loadDesign(call);
    const result = await solve(call, transformer, format === 'table');
    call.terminal.show(result.diagnostics);
    const loaded = loadedPorts(call, transformer, result);
    if (format === 'touchstone')
      return { output: touchstone(call, transformer, withoutLoaded(result, loaded, format)) };
    if (format === 'nec') return { output: nec(call, withoutLoaded(result, loaded, format)) };
    const metrics = metricsFor(result, loaded, format);
    if (format === 'json') return { output: sweepJson(result, metrics) };
    if (format === 'csv') return { output: networkCsv(result, withRangeColumns(result, metrics), { loaded }) };
    return { output: sweepTables(result, metrics) };
  },
};
