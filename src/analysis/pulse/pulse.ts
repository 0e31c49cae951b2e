import type { Complex } from 'complex.js';
import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import { edgeAt, edgeLength, stepResponse, valueAt } from '../../base/numeric/step-response.js';
import { faultIn } from '../../language/compiler/options.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, type Load, windingsByCore } from '../../model/circuit/design.js';
import { isMeasured, loadsOn } from '../../model/circuit/load.js';
import { frequenciesBeyondData } from '../../model/circuit/material-data.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import { longestDelay, totalDelay } from '../solver/band-grid.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import { figuresOf, type PulseFigures } from './figures.js';
import { type PulsedCore, pulsedCore } from './flux.js';
import { PULSE_OPTIONS, type PulseShape } from './options.js';

export interface PulseOptions extends PulseShape, LoadOptions {
  /** The port that is driven; by default the first. */
  port?: string;
  /** Adds `impedance`. */
  tdr?: boolean;
}

export interface PulsedPort {
  name: string;
  /** In V, across the port, by time. At the driven port it is the incident wave and the reflected one together. */
  voltage: number[];
  /** Absent at the driven port, and where next to nothing arrives. */
  figures?: PulseFigures;
}

export interface PulseResult {
  /** The driven port, and its source's resistance in Ω. */
  port: string;
  source: number;
  /** In s, s and V. */
  riseTime: number;
  width: number | null;
  amplitude: number;
  /** In s, from the middle of the first edge. They lie closer together at the edges. */
  times: number[];
  ports: PulsedPort[];
  /** In Ω, by time: what a time-domain reflectometer would show at the driven port. */
  impedance?: number[];
  cores: PulsedCore[];
  diagnostics: Diagnostic[];
}

/** A single pole's rise time, times its bandwidth. */
const RISE_BANDWIDTH = 0.35;
/** The work grows with its square. */
const MOST_RISE_TIMES = 300;
/** Frequencies, times the count of parts and outputs. */
const MOST_WORK = 3e6;
const EVEN_STEPS = 400;
/** Times the source's resistance. A reflection that is nearer to 1 is an open, within the transform's error. */
const HIGHEST_IMPEDANCE = 1000;

/** In Ω. A fixed reactance has no causal response, and a measurement lacks the frequencies outside its own. */
export function resistanceOf(load: Load): number | undefined {
  if (typeof load === 'number') return load;
  return isMeasured(load) || load.im !== 0 ? undefined : load.re;
}

function checkedShape(design: Design, options: PulseOptions): { riseTime: number; amplitude: number } {
  for (const [name, option] of Object.entries(PULSE_OPTIONS)) {
    const value = options[name as keyof PulseShape];
    const fault = value !== undefined && faultIn(option, value);
    if (fault) fail('impossible-value', fault);
  }
  const { width, amplitude = PULSE_OPTIONS.amplitude.default } = options;
  const { riseTime = Math.min(RISE_BANDWIDTH / design.band.high, (width ?? Infinity) / 4) } = options;
  if (width !== undefined && width < edgeLength(riseTime))
    fail('pulse-too-narrow', { width, riseTime, least: edgeLength(riseTime) });
  const slowest = longestDelay(design) / MOST_RISE_TIMES;
  if (riseTime < slowest) {
    const fix = `use a rise time of ${engineering(1.01 * slowest, 's', 3)} or more`;
    fail('limit-exceeded', { what: "the longest line's delay", limit: `${MOST_RISE_TIMES} rise times`, fix });
  }
  return { riseTime, amplitude };
}

/** For an incident wave of 1 V: each port's voltage, and then that across each core's largest winding. */
function transferOf(solver: LoadedSolver, driven: number, source: number, turns: number[]): (f: number) => Complex[] {
  const [ports, cores] = ['port', 'core'].map((wanted) => solver.branches.filter(({ role }) => role === wanted));
  const outputs = [
    ...ports.map((branch) => ({ branch, turns: 1 })),
    ...solver.design.cores.flatMap((core, index) =>
      cores.filter(({ owner }) => owner === core).map((branch) => ({ branch, turns: turns[index] })),
    ),
  ];
  return (f) => {
    solver.tune(f);
    solver.drive(driven);
    return outputs.map(({ branch, turns }) => solver.voltage(branch).mul(turns / Math.sqrt(source)));
  };
}

/** The step's own times for each edge, and even steps between. */
function shownTimes(solved: number[], width: number | undefined, until: number): number[] {
  const even = Array.from({ length: EVEN_STEPS + 1 }, (_, k) => (until * k) / EVEN_STEPS);
  const all = [...solved, ...(width ? solved.map((t) => t + width) : []), ...even.slice(0, -1)].filter(
    (t) => t < until,
  );
  const sorted = [...all.sort((a, b) => a - b), until];
  return sorted.filter((t, k) => !(sorted[k + 1] - t < 1e-9 * Math.abs(t) + Number.MIN_VALUE));
}

function tdrImpedance(source: number, reflection: number): number {
  const ratio = reflection < 1 ? (1 + reflection) / (1 - reflection) : HIGHEST_IMPEDANCE;
  return source * Math.max(0, Math.min(HIGHEST_IMPEDANCE, ratio));
}

function respond(design: Design, options: PulseOptions): PulseResult {
  const { riseTime, amplitude } = checkedShape(design, options);
  const solver = new LoadedSolver(design, options.loads);
  for (const [port, load] of Object.entries(loadsOn(design, options.loads)))
    if (resistanceOf(load) === undefined) fail('pulse-load', { port, isMeasured: isMeasured(load) });
  const port = findPort(design, options.port ?? design.ports[0].name);
  const driven = design.ports.findIndex(({ name }) => name === port);
  const source = Object.hasOwn(solver.loads, port) ? solver.loads[port](design.band.low).re : design.ports[driven].z;
  if (!(source >= 1e-3 && source <= 1e6))
    fail('bad-load', { port, problem: "is the source's resistance, which must be from 1 mohm to 1 Mohm" });

  const roundTrip = 2 * longestDelay(design);
  const settling = 20 * Math.max(riseTime, RISE_BANDWIDTH / design.band.high) + 4 * roundTrip + 2 * totalDelay(design);
  const { width, until = width ? Math.max(1.5 * width, width + settling / 2) : settling } = options;
  // A pulse's figures and flux don't depend on how much of it is shown.
  const horizon = width ? Math.max(until, width + settling) : until;
  const turns = [...windingsByCore(design).values()].map((paths) =>
    paths.reduce((most, path) => Math.max(most, Math.abs(path.turns)), 1),
  );
  const most = Math.floor(MOST_WORK / (solver.branches.length + 10 * (design.ports.length + turns.length)));
  const step = stepResponse({
    transfer: transferOf(solver, driven, source, turns),
    riseTime,
    until: horizon,
    roundTrip,
    onSolved: (count) => {
      const [what, fix] = ['the spectrum of this response', 'use a longer rise time, or give the lines their loss'];
      if (count > most) fail('limit-exceeded', { what, limit: `${withThousands(most)} frequencies`, fix });
    },
  });
  const stepAt = (output: number, t: number): number => valueAt(step.times, step.values[output], t);
  const pulseAt = (output: number, t: number): number =>
    amplitude * (stepAt(output, t) - (width ? stepAt(output, t - width) : 0));

  const times = shownTimes(step.times, width, until);
  const endOf = (arrival: number): number => (width ? arrival + width : until);
  const ports = design.ports.map(({ name }, index): PulsedPort => {
    const figures = index !== driven && figuresOf({ ...step, values: step.values[index], endOf, roundTrip }, amplitude);
    return { name, voltage: times.map((t) => pulseAt(index, t)), ...(figures && { figures }) };
  });
  const whole = shownTimes(step.times, width, horizon);
  const cores = design.cores.map((core, k) =>
    pulsedCore(
      core,
      whole,
      whole.map((t) => pulseAt(ports.length + k, t) / turns[k]),
    ),
  );
  const bandwidth = RISE_BANDWIDTH / riseTime;
  const diagnostics = [
    ...cores.flatMap(({ warnings }) => warnings),
    ...ports.flatMap(({ name, figures }) =>
      figures?.isSettled === false ? [diagnostic('pulse-still-rising', { port: name, isStep: !width })] : [],
    ),
    ...frequenciesBeyondData(design, [bandwidth, ...(width ? [1 / (2 * width)] : [])], "the pulse's spectrum"),
  ].filter(({ code }) => !design.allowed.includes(code));
  const reflected = step.times.map((t, k) => step.values[driven][k] - edgeAt(riseTime, t));
  const impedance = options.tdr && times.map((t) => tdrImpedance(source, valueAt(step.times, reflected, t)));
  const shape = { port, source, riseTime, width: width ?? null, amplitude };
  return { ...shape, times, ports, ...(impedance && { impedance }), cores: cores.map(({ core }) => core), diagnostics };
}

/** The response to a step or a pulse, on exact lines and with linear cores. */
export function pulse(transformer: Transformer, options: PulseOptions = {}): PulseResult {
  const result = transformer.explained(() => respond(transformer.design, options));
  return { ...result, diagnostics: result.diagnostics.map((found) => transformer.program.withExcerpt(found)) };
}
