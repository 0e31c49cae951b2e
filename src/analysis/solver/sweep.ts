import { type Diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Design } from '../../model/circuit/design.js';
import { frequenciesBeyondData } from '../../model/circuit/material-data.js';
import type { Network } from '../../model/circuit/network.js';
import { withPinPorts } from '../../model/circuit/pin-ports.js';
import { describeMetric, type Measure, type MetricUnit, unitOf } from '../../model/circuit/requirement.js';
import { type BiasOptions, type CoreBias, withBias } from './bias.js';
import { chooseFrequencies, type FrequencyOptions, limitEntries } from './frequencies.js';
import { LoadedSolver, type LoadOptions } from './loads.js';
import { lossCauses, sweepMetrics, usualMetrics } from './metrics.js';
import { type Bounds, type LikelyRange, metricBounds, networkRange, refuseLongRange } from './range.js';
import { type Probe, Solver } from './solver.js';

export interface BenchOptions extends FrequencyOptions {
  /** In place of the design's ports: these pins, each against ground at 50 Ω. */
  pins?: string[];
  /** With `pins`: more pins to ground. */
  ground?: string[];
  /** More metrics to give, each written as on the left of a `require`: `rin(low)`. */
  metrics?: string[];
}

export interface SweepOptions extends BenchOptions, BiasOptions, LoadOptions {
  /** Also gives the likely range, in which 95 % of builds should fall. */
  range?: boolean;
  onProgress?: Progress;
}

export interface MetricSeries {
  /** As in `vswr(low)`. */
  name: string;
  /** A `%` is held as a fraction. */
  unit: MetricUnit;
  /** By frequency. */
  values: number[];
  /** It was among the options' `metrics`. */
  isAskedFor?: true;
  /** With the option `range`. */
  range?: Bounds;
}

export interface Sweep extends Network {
  /**
   * Match, insertion loss and balance from the first port, each metric that a `require` names, the shares of the
   * power that are reflected and dissipated, and the `metrics` that were asked for. Worked out when called.
   */
  metrics(): MetricSeries[];
  /** Warnings of these frequencies, beyond the design's own. */
  diagnostics: Diagnostic[];
  /** With `dc`: each core's bias. */
  cores?: CoreBias[];
  /** With the option `range`. */
  range?: LikelyRange;
}

const USUAL_POINTS = 101;

interface Bench {
  design: Design;
  frequencies: number[];
  /** The options' `metrics`. */
  asked: Measure[];
}

/** @internal The design with the ports that the options ask for, and what to measure of it. */
export function benchFor(transformer: Transformer, options: BenchOptions): Bench {
  const { design, program, choices } = transformer;
  const { pins, ground, metrics = [] } = options;
  if (ground && !pins)
    fail('conflicting-options', { option: 'a list of pins to ground', other: 'without pins to measure' });
  const benched = pins ? withPinPorts(design, pins, [], ground) : design;
  const frequencies = chooseFrequencies(design.band, options, USUAL_POINTS);
  limitEntries(frequencies.length, benched.ports.length, 'this sweep', 'ask for fewer frequencies');
  const asked = metrics.map((text) => program.measure(text, '--metric', benched, choices));
  return { design: benched, frequencies, asked };
}

/** @internal */
export const measuresOf = (design: Design, asked: Measure[]): Measure[] => [
  ...usualMetrics(design),
  ...design.requirements.map(({ metric }) => metric),
  ...lossCauses(design),
  ...asked,
];

const byName = (design: Design, asked: Measure[]): Map<string, Measure> =>
  new Map(measuresOf(design, asked).map((metric) => [describeMetric(metric), metric]));

/** @internal */
export function withMetrics(network: Network, probe: Probe, asked: Measure[], options: SweepOptions): Sweep {
  const { design } = probe;
  const { frequencies = [], onProgress } = options;
  const metrics = (): MetricSeries[] => {
    const named = byName(design, asked);
    const values = sweepMetrics(probe, [...named.values()], network.frequencies, onProgress);
    return [...named].map(([name, metric], index) => ({
      name,
      unit: unitOf(metric),
      values: values[index],
      ...(asked.includes(metric) && { isAskedFor: true }),
    }));
  };
  return { ...network, metrics, diagnostics: frequenciesBeyondData(design, frequencies, 'the sweep') };
}

/** A part is mounted by its own ports, whichever pins it is then measured on. */
function withRange(nominal: Sweep, part: Design, solver: LoadedSolver, asked: Measure[], options: SweepOptions): Sweep {
  const { pins, ground, onProgress } = options;
  const [{ frequencies, ports }, { loads }] = [nominal, solver];
  refuseLongRange(frequencies.length, ports.length);
  const benched = (build: Design): Design => (pins ? withPinPorts(build, pins, [], ground) : build);
  const measure = (build: Design): Network => new Solver(benched(build), { loads }).sweep(frequencies);
  const metrics = (): MetricSeries[] => {
    const measures = [...byName(solver.design, asked).values()];
    const bounds = metricBounds(part, measures, frequencies, { loads, benched, onProgress });
    return nominal.metrics().map((series, index) => ({ ...series, range: bounds[index] }));
  };
  return { ...nominal, metrics, range: networkRange(part, frequencies, measure, onProgress) };
}

/** The S-parameters, solved on exact lines. */
export function sweep(transformer: Transformer, options: SweepOptions = {}): Sweep {
  const { design, frequencies, asked } = benchFor(transformer, options);
  const biased = transformer.explained(() => withBias(design, options.dc));
  const solver = new LoadedSolver(biased.design, options.loads);
  const nominal = withMetrics(solver.sweep(frequencies, options.onProgress), solver, asked, options);
  const part = options.pins ? { ...transformer.design, cores: biased.design.cores } : biased.design;
  const result = options.range ? withRange(nominal, part, solver, asked, options) : nominal;
  if (biased.design === design) return result;
  return { ...result, cores: biased.cores, diagnostics: [...result.diagnostics, ...biased.diagnostics] };
}
