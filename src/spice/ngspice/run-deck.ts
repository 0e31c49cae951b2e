// Runs a user's own deck, and rates each transformer in it for the waveform that it met.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkDrive } from '../../analysis/power/power.js';
import {
  type PinWaveforms,
  type Rated,
  type Rating,
  rateWaveform,
  type WaveformConditions,
} from '../../analysis/waveform/rating.js';
import { type Diagnostic, diagnostic, fail, TltError } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import type { Host } from '../../language/compiler/host.js';
import { refuseOver } from '../../language/compiler/limits.js';
import type { Settings } from '../../language/compiler/program.js';
import { MOST_STEPS, type Stepping } from '../../language/compiler/stepped.js';
import type { DeckPlot } from '../../model/formats/deck-plots.js';
import { type Deck, type DeckSource, readDeck } from '../deck/cards.js';
import { type Circuit, circuitOf, type Instance } from '../deck/circuit.js';
import { Designs, type ModelOptions } from '../deck/designs.js';
import { complaintsOf, type Transcript, transcriptOf } from '../deck/log.js';
import { scriptOf } from '../deck/script.js';
import { type Engine, logExcerpt, type RecordedPlot } from './engine.js';
import { chooseEngine, type SimulatorOptions } from './simulator.js';

export interface RunDeckOptions extends WaveformConditions, ModelOptions, SimulatorOptions {
  /** Values for `.param` names, and for parameters of instances, as in `X1.turns`. A text is read as the deck's would be. */
  set?: Settings;
  /** Also gives the deck's whole record, as `plots`. */
  record?: boolean;
  /** Reads the deck and what it includes. */
  host?: Host;
  /** In s of the transient, where ngspice tells. */
  onProgress?: Progress;
}

interface Named {
  /** As in `X1`, or `Xamp.X1` inside a subcircuit. */
  name: string;
  transformer: string;
}

export interface RatedInstance extends Named, Rating {
  settled: true;
  waveforms: PinWaveforms;
}

/** The run had not settled, or had no transient. */
export interface UnratedInstance extends Named {
  settled: false;
  pass: null;
  dissipated: null;
  cores: [];
}

export interface DeckRun extends Transcript {
  title: string;
  engine: Engine['kind'];
  instances: (RatedInstance | UnratedInstance)[];
  /** False where any transformer is over a limit, and else null where any has no verdict. */
  pass: boolean | null;
  plots?: DeckPlot[];
  /** Every file that was read. */
  files: string[];
  diagnostics: Diagnostic[];
}

export interface DeckStep extends DeckRun {
  /** As in `X1.turns = 8`. */
  label: string;
  value: string | number;
}

/** In s. A user's deck may take as long as it likes. */
const NO_TIMEOUT = 1e6;

/** How near a rating comes to its limit. One with no verdict counts as the worst but for a failure. */
const severity = ({ rating }: Rated): number => (rating ? rating.power / (rating.limits[0]?.power ?? Infinity) : 1);

function rate(instance: Instance, plots: RecordedPlot[], { sources }: Circuit, conditions: WaveformConditions): Rated {
  const { name, at, probes, transformer } = instance;
  const each = plots.flatMap((plot) => {
    const columns = probes.map((node) => plot.vectors.findIndex((vector) => [node, `v(${node})`].includes(vector)));
    if (plot.vectors[0] !== 'time' || columns.includes(-1)) return [];
    const read = (first: number, count: number): Float64Array[] => plot.read([0, ...columns], first, count);
    return [rateWaveform(transformer, name, { points: plot.points, read }, sources, conditions)];
  });
  if (!each.length) return { diagnostics: [diagnostic('no-transient', { name }, at)] };
  const worst = each.reduce((most, other) => (severity(other) >= severity(most) ? other : most));
  const which = { name, count: each.length, place: each.indexOf(worst) + 1 };
  const diagnostics = [...worst.diagnostics, ...(each.length > 1 ? [diagnostic('worst-transient', which)] : [])];
  return { ...worst, diagnostics: diagnostics.map((found) => (found.file ? found : { ...found, ...at })) };
}

/** The user's own vectors, and the probes under their pins' names. */
function wholePlot(plot: RecordedPlot, instances: Instance[]): DeckPlot {
  const labels = new Map(
    instances.flatMap(({ name, probes, transformer }) =>
      probes.map((node, index) => [
        node,
        `${index % 2 ? 'i' : 'v'}(${name}:${transformer.pins[index >> 1]})`.toLowerCase(),
      ]),
    ),
  );
  const inside = instances.map(({ name }) => `${name.toLowerCase()}.`);
  const kept = plot.vectors.flatMap((vector, column) => {
    const node = vector.replace(/^[vi]\((.*)\)$/, '$1').replace(/^\w\./, '');
    const isInner = inside.some((prefix) => node.startsWith(prefix)) && !node.endsWith('_turn');
    return isInner ? [] : [{ name: labels.get(node) ?? vector, column }];
  });
  const columns = kept.map(({ column }) => column);
  const [re, im] = [plot.read(columns, 0, plot.points), plot.isComplex ? plot.read(columns, 0, plot.points, 1) : []];
  return { name: plot.name, vectors: kept.map(({ name }, index) => ({ name, re: re[index], im: im[index] })) };
}

async function runCircuit(deck: Deck, designs: Designs, circuit: Circuit, options: RunDeckOptions): Promise<DeckRun> {
  const { mode, duty, duration, enclosure, ambient, rise, cableTemperature, record = false, onProgress } = options;
  const conditions = { mode, duty, duration, enclosure, ambient, rise, cableTemperature };
  checkDrive({ ...conditions, power: 1 });
  const engine = chooseEngine(options.ngspice);
  const { stop } = circuit;
  const session = engine.open();
  try {
    const script = scriptOf(deck.title, circuit, {
      isEmbedded: engine.kind === 'embedded',
      file: session.file,
      keepsAll: record,
    });
    const { printed, errors, failure, plots } = await session.run(
      `${script.lines.map(({ text }) => text).join('\n')}\n`,
      {
        timeout: options.timeout ?? NO_TIMEOUT,
        signal: options.signal,
        folder: dirname(deck.file),
        isStreamed: script.isStreamed,
        onTime: stop && onProgress ? (time): void => onProgress(time, stop) : undefined,
      },
    );
    const { isFatal, found } = complaintsOf(errors, script, failure !== undefined);
    if (isFatal) {
      const isExplained = found.some(({ severity }) => severity === 'error');
      const how = failure ?? 'it stopped early';
      const unexplained = isExplained
        ? []
        : [diagnostic('ngspice-failed', { how, log: logExcerpt(errors || printed) })];
      throw new TltError([...deck.diagnostics, ...found, ...unexplained]);
    }
    const rated = circuit.instances.map((instance) => rate(instance, plots, circuit, conditions));
    const instances = rated.map(({ rating, waveforms }, index): DeckRun['instances'][number] => {
      const { name, transformer } = circuit.instances[index];
      const named = { name, transformer: transformer.name };
      return rating && waveforms
        ? { ...named, settled: true, ...rating, waveforms }
        : { ...named, settled: false, pass: null, dissipated: null, cores: [] };
    });
    const verdicts = instances.map(({ pass }) => pass);
    const built = [...new Set(circuit.instances.map(({ subcircuit }) => subcircuit))];
    const unrated = circuit.diagnostics.length > 0 || !verdicts.length;
    return {
      title: deck.title.replace(/^\s*(?:\*+|\.title)/i, '').trim(),
      engine: engine.kind,
      ...transcriptOf(printed),
      instances,
      pass: verdicts.includes(false) ? false : verdicts.includes(null) || unrated ? null : true,
      ...(record && {
        plots: plots
          .filter(({ vectors }) => !vectors.includes('boltz'))
          .map((plot) => wholePlot(plot, circuit.instances)),
      }),
      files: [...deck.files, ...designs.files],
      diagnostics: [
        ...[deck, circuit, script, ...built].flatMap(({ diagnostics }) => diagnostics),
        ...(verdicts.length || circuit.diagnostics.length ? [] : [diagnostic('no-transformer-in-deck', {})]),
        ...found,
        ...rated.flatMap(({ diagnostics }) => diagnostics),
      ],
    };
  } finally {
    session.close();
  }
}

function designsIn(folder: string): string[] {
  try {
    return readdirSync(folder).flatMap((name) => (/\.tlt$/i.test(name) ? join(folder, name) : []));
  } catch {
    return [];
  }
}

function load(source: DeckSource, host: Host, options: RunDeckOptions): [Deck, Designs] {
  const { band, temperature, model, accuracy, saturation } = options;
  const deck = readDeck(source, host);
  const near = (file: string): string[] => [...new Set([file, deck.file].map(dirname))].flatMap(designsIn);
  return [deck, new Designs(deck, host, { band, temperature, model, accuracy, saturation }, near)];
}

/** @internal */
export async function runOnce(source: DeckSource, host: Host, options: RunDeckOptions): Promise<DeckRun> {
  const [deck, designs] = load(source, host, options);
  return runCircuit(deck, designs, circuitOf(deck, designs, options.set), options);
}

/** @internal Every value is built before any is run, so that a bad one is refused at once. */
export async function runEach(
  source: DeckSource,
  host: Host,
  stepping: Stepping,
  options: RunDeckOptions,
): Promise<DeckStep[]> {
  const { parameter, values } = stepping;
  refuseOver(values.length, MOST_STEPS, 'values', `the stepping of ${parameter}`);
  if (!values.length)
    fail('impossible-value', { what: `the values of ${parameter}`, rule: 'one or more', found: 'none' });
  if (Object.keys(options.set ?? {}).some((name) => name.toLowerCase() === parameter.toLowerCase()))
    fail('duplicate-argument', { name: parameter });
  const [deck, designs] = load(source, host, options);
  const circuits = values.map((value) => circuitOf(deck, designs, { ...options.set, [parameter]: value }));
  const steps: DeckStep[] = [];
  for (const [index, value] of values.entries()) {
    const onProgress: Progress = (time, stop) => options.onProgress?.(index * stop + time, values.length * stop);
    const run = await runCircuit(deck, designs, circuits[index], { ...options, onProgress });
    steps.push({ label: `${parameter} = ${value}`, value, ...run });
  }
  return steps;
}
