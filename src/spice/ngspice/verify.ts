import { longestDelay } from '../../analysis/solver/band-grid.js';
import { Solver } from '../../analysis/solver/solver.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Design } from '../../model/circuit/design.js';
import { largestDifference, type Network } from '../../model/circuit/network.js';
import type { BuildOptions } from '../build/subcircuit.js';
import { type Analysis, acAnalysis, type SubcircuitText } from '../netlist/decks.js';
import { atFrequency, type SimulatedBench, simulateAc } from './ac-bench.js';
import { checkNoise, type NoiseCheck } from './noise-check.js';
import { checkSaturation, type SaturationCheck } from './saturation-check.js';
import { Simulator, type SimulatorOptions } from './simulator.js';
import { checkStages, type StageChecks } from './stage-check.js';
import { checkTransients, type TransientChecks } from './transient-checks.js';

/** A value for a parameter, in SI units, and the design that has it. */
export interface Variant {
  parameter: string;
  value: number;
  design: Design;
  suspectFrequency?: number;
}

type ParameterCheck = Pick<Variant, 'parameter' | 'value'> & Pick<Verification, 'maxError' | 'frequency' | 'pass'>;

export interface Verification {
  pass: boolean;
  engine: 'native' | 'embedded';
  /** The largest |ΔS| between ngspice and the solver, its frequency in Hz, and what it was held to. */
  maxError: number;
  frequency: number;
  accuracy: number;
  /** What ngspice said of singular matrices and gmin stepping. Any of that fails the verification. */
  complaints: string[];
  /** Every result has it. It is optional only so that a program may still write a result of its own. */
  noise?: NoiseCheck;
  /** With `saturation`: one for each different core. */
  saturation?: SaturationCheck[];
  transient?: TransientChecks;
  stage?: StageChecks;
  /** In the textbook form: the AC sweep again, with one parameter set on the X line. */
  trials?: ParameterCheck[];
  /** The S-parameters that ngspice found. */
  simulated: Network;
}

/** What to run beside the AC sweep and the noise. */
export interface Checks extends Pick<BuildOptions, 'model' | 'saturation'> {
  /** Also run sines to steady state, and a pulse. */
  tran?: boolean;
  /** Also run it among transistors and diodes. */
  stage?: boolean;
}

const POINTS_PER_DECADE = { least: 40, most: 2000, perWavelength: 40 };

/** Refuses text that isn't the subcircuit, or that would have ngspice do anything but simulate it. */
export function checkedSubcircuit(text: string, name: string, pins: string[], file?: string): SubcircuitText {
  const lines = text.split('\n');
  for (const [index, line] of lines.entries()) {
    const card = line.match(/^\W*?(\*#|\.(?!(?:subckt|ends|model|param)\b)[a-z]\w*)/i)?.[1];
    if (card && (card === '*#' || !line.trimStart().startsWith('*')))
      fail('unsafe-subcircuit', { card }, { file, line: index + 1, column: 1, excerpt: line });
  }
  const heads = text
    .replace(/\n\+/g, ' ')
    .split('\n')
    .map((line) =>
      line
        .replace(/\s(params:|\w+\s*=).*/i, '')
        .trim()
        .toLowerCase()
        .split(/\s+/),
    );
  const isIt = ([card, own, ...ownPins]: string[]): boolean =>
    card === '.subckt' && own === name.toLowerCase() && ownPins.length === pins.length;
  return heads.some(isIt) ? { name, text } : fail('no-subcircuit', { name, pins }, { file });
}

/** ngspice stretches the steps of `.ac dec` to reach its end, and not those of `.noise`. This keeps their points together. */
function inWholeSteps(sweep: Analysis & { kind: 'ac' }): Analysis & { kind: 'ac' } {
  if (sweep.scale === 'lin') return sweep;
  const { low, high } = sweep.band;
  const steps = Math.floor(sweep.points * Math.log10(high / low));
  return { ...sweep, band: { low, high: low * 10 ** (steps / sweep.points) * (1 + 1e-10) } };
}

/** `suspectFrequency` is one more to look at: a narrow peak of error may lie between the sweep's points. */
async function compareAc(
  simulator: Simulator,
  solver: Solver,
  subcircuit: SubcircuitText,
  suspectFrequency?: number,
): Promise<
  Pick<Verification, 'simulated' | 'maxError' | 'frequency'> & {
    bench: SimulatedBench;
    sweep: Analysis & { kind: 'ac' };
  }
> {
  const { design } = solver;
  const { band } = design;
  const { least, most, perWavelength } = POINTS_PER_DECADE;
  const density = Math.min(most, Math.max(least, Math.ceil(perWavelength * longestDelay(design) * band.high)));
  const spots = new Set([band.high, suspectFrequency ?? band.high]);
  const sweep = inWholeSteps(acAnalysis(band, density));
  const bench = await simulateAc(simulator, design, subcircuit, [sweep, ...[...spots].map(atFrequency)]);
  const frequencies = bench.frequencies.filter((f) => f <= band.high * (1 + 1e-9));
  const [simulated, solved] = [bench.sweep(frequencies), solver.sweep(frequencies)];
  const entries = design.ports.length ** 2;
  const errors = frequencies.map((_, point) => largestDifference(simulated.s, solved.s, 2 * entries * point, entries));
  const maxError = Math.max(...errors);
  return { bench, sweep, simulated, maxError, frequency: frequencies[errors.indexOf(maxError)] };
}

/** Runs a subcircuit in ngspice across the design's band, and holds it against the solver. */
export async function verifySubcircuit(
  design: Design,
  subcircuit: SubcircuitText,
  accuracy: number,
  options: SimulatorOptions & Checks & { suspectFrequency?: number; variants?: Variant[] },
): Promise<Verification> {
  const simulator = new Simulator(options);
  const solver = new Solver(design);
  const { bench, sweep, simulated, maxError, frequency } = await compareAc(
    simulator,
    solver,
    subcircuit,
    options.suspectFrequency,
  );
  const noise = await checkNoise(simulator, subcircuit, bench, sweep);
  const transient = options.tran
    ? await checkTransients({ simulator, design, subcircuit }, solver, accuracy)
    : undefined;
  const saturation = options.saturation
    ? await checkSaturation(simulator, design, subcircuit, options.model)
    : undefined;
  const stage = options.stage ? await checkStages(design, subcircuit, options) : undefined;
  const trials: ParameterCheck[] = [];
  for (const { parameter, value, ...variant } of options.variants ?? []) {
    const instance = { ...subcircuit, set: { [parameter]: value } };
    const found = await compareAc(simulator, new Solver(variant.design), instance, variant.suspectFrequency);
    trials.push({
      parameter,
      value,
      maxError: found.maxError,
      frequency: found.frequency,
      pass: found.maxError <= accuracy,
    });
  }
  const complaints = [...simulator.complaints];
  const pass =
    maxError <= accuracy &&
    !complaints.length &&
    noise.pass &&
    trials.every((trial) => trial.pass) &&
    (saturation ?? []).every((check) => check.pass) &&
    transient?.pass !== false &&
    stage?.pass !== false;
  return {
    pass,
    engine: simulator.kind,
    maxError,
    frequency,
    accuracy,
    complaints,
    noise,
    saturation,
    transient,
    stage,
    trials: options.variants && trials,
    simulated,
  };
}
