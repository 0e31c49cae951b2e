import type { Complex } from 'complex.js';
import { longestDelay } from '../../analysis/solver/band-grid.js';
import { centreFrequency } from '../../analysis/solver/ideal.js';
import type { Solver } from '../../analysis/solver/solver.js';
import { fitPhasor } from '../../base/numeric/phasor.js';
import type { Design } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import {
  type Analysis,
  drivenBenches,
  longestSafeStep,
  renderTestCircuit,
  type Stimulus,
  type SubcircuitText,
} from '../netlist/decks.js';
import type { Simulator } from './simulator.js';

/** A sine into the first port, run until it has settled. Errors are the worst over the ports. */
interface SineCheck {
  frequency: number;
  /** |ΔS| against the solver. */
  error: number;
  /** Of the largest wave that leaves: in dB, and in degrees. */
  amplitudeError: number;
  phaseError: number;
  pass: boolean;
}

/** A pulse into the first port. */
interface PulseCheck {
  /** In s. */
  width: number;
  duration: number;
  /** The largest wave in the last tenth of the run, as a share of the pulse. */
  remainder: number;
  /** The energy that came out of all ports, over what went in. */
  energyRatio: number;
  pass: boolean;
}

export interface TransientChecks {
  /** The largest |ΔS| that a sine may show: the accuracy, and an allowance for the time step. */
  limit: number;
  sines: SineCheck[];
  pulse: PulseCheck;
  pass: boolean;
}

/** In |ΔS|. The trapezoidal rule shifts a frequency by (ω·step)²/12: a part in 10,000 at 180 steps a cycle. */
const TIME_STEP_ALLOWANCE = 1e-3;
const STEPS_PER_CYCLE = 180;
const WINDOW_CYCLES = 4;
const FIRST_CYCLES = 16;
/** A run that hasn't settled is made four times as long, up to so many times. */
const LONGER_RUNS = 3;
/** T elements need short steps. Their sines and pulse are made fast enough to take about so many. */
const USUAL_STEPS = 100_000;
/** A magnetizing current's tail is (w/τ)·exp(−t/τ), which after 200 widths w is under 0.2 % whatever τ is. */
const PULSE_WIDTHS = 200;
const LARGEST_REMAINDER = 0.01;
const LARGEST_ENERGY_RATIO = 1.01;

interface Subject {
  simulator: Simulator;
  design: Design;
  subcircuit: SubcircuitText;
}

/** Each port's voltage over √z, in time. For all but the driven port that is the wave which leaves it. */
async function portWaves(
  { simulator, design, subcircuit }: Subject,
  stimulus: Stimulus,
  analysis: Analysis,
): Promise<{ times: number[]; waves: number[][] }> {
  const [bench] = drivenBenches(design, [0]);
  const [{ sweep, voltage }] = await simulator.run(renderTestCircuit(subcircuit, [bench], stimulus), [analysis]);
  const waves = bench.ports.map(({ plus, minus, z }) => {
    const other = voltage(minus).re;
    return voltage(plus).re.map((volts, index) => (volts - other[index]) / Math.sqrt(z));
  });
  return { times: sweep, waves };
}

async function checkSine(subject: Subject, solver: Solver, frequency: number, limit: number): Promise<SineCheck> {
  const wavelengths = longestDelay(subject.design) * frequency;
  const fineStep = 1 / (frequency * STEPS_PER_CYCLE * Math.sqrt(Math.max(1, TWO_PI * wavelengths)));
  const step = Math.min(fineStep, longestSafeStep(subject.subcircuit));
  const window = WINDOW_CYCLES / frequency;
  let simulated: Complex[] = [];
  for (let run = 0, settled = false; run <= LONGER_RUNS && !settled; run++) {
    const stop = (Math.ceil(FIRST_CYCLES + 8 * wavelengths) * 4 ** run) / frequency;
    if (run && stop / step > 4 * USUAL_STEPS) break;
    const { times, waves } = await portWaves(
      subject,
      { kind: 'sine', frequency },
      { kind: 'tran', step, stop, start: stop - 2 * window },
    );
    const phasors = (end: number): Complex[] =>
      waves.map((wave, port) => fitPhasor(times, wave, TWO_PI * frequency, end - window, end).sub(port ? 0 : 1));
    simulated = phasors(stop);
    settled = phasors(stop - window).every(
      (earlier, port) => earlier.sub(simulated[port]).abs() < TIME_STEP_ALLOWANCE / 20,
    );
  }
  solver.tune(frequency);
  solver.drive(0);
  const solved = simulated.map((_, port) => solver.wave(port, 0));
  const error = Math.max(...solved.map((wave, port) => wave.sub(simulated[port]).abs()));
  const largest = solved.reduce((best, wave, port) => (wave.abs() > solved[best].abs() ? port : best), 0);
  const ratio = simulated[largest].add(Number.EPSILON).div(solved[largest].add(Number.EPSILON));
  return {
    frequency,
    error,
    amplitudeError: 20 * Math.log10(ratio.abs()),
    phaseError: (ratio.arg() * 180) / Math.PI,
    pass: error <= limit,
  };
}

async function checkPulse(subject: Subject): Promise<PulseCheck> {
  const { design } = subject;
  const safeStep = longestSafeStep(subject.subcircuit);
  const width = Math.max(
    Math.min(0.5 / centreFrequency(design), (USUAL_STEPS * safeStep) / PULSE_WIDTHS),
    longestDelay(design),
  );
  // Edges that the band can carry.
  const edge = Math.max(0.5 / design.band.high, width / 4);
  const duration = PULSE_WIDTHS * (width + edge);
  const { times, waves } = await portWaves(
    subject,
    { kind: 'pulse', edge, width },
    { kind: 'tran', step: Math.min(edge / 10, safeStep), stop: duration, start: 0 },
  );
  const incident = times.map((t) => Math.max(0, Math.min(1, t / edge - 1, (3 * edge + width - t) / edge)));
  const leaving = waves.map((wave, port) => (port ? wave : wave.map((value, index) => value - incident[index])));
  const energy = (wave: number[]): number =>
    wave.reduce(
      (sum, value, k) => (k ? sum + ((value ** 2 + wave[k - 1] ** 2) / 2) * (times[k] - times[k - 1]) : 0),
      0,
    );
  const energyRatio = leaving.reduce((sum, wave) => sum + energy(wave), 0) / energy(incident);
  const remainder = leaving
    .flatMap((wave) => wave.filter((_, index) => times[index] > 0.9 * duration))
    .reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return {
    width,
    duration,
    remainder,
    energyRatio,
    pass: remainder <= LARGEST_REMAINDER && energyRatio <= LARGEST_ENERGY_RATIO,
  };
}

/** Sines at the band's edges and centre against the solver, and a pulse that must die away. */
export async function checkTransients(subject: Subject, solver: Solver, accuracy: number): Promise<TransientChecks> {
  const { band } = subject.design;
  const limit = accuracy + TIME_STEP_ALLOWANCE;
  const sines: SineCheck[] = [];
  const lowest = Math.min(band.high, FIRST_CYCLES / (USUAL_STEPS * longestSafeStep(subject.subcircuit)));
  for (const frequency of new Set(
    [band.low, centreFrequency(subject.design), band.high].map((f) => Math.max(f, lowest)),
  ))
    sines.push(await checkSine(subject, solver, frequency, limit));
  const pulse = await checkPulse(subject);
  return { limit, sines, pulse, pass: pulse.pass && sines.every(({ pass }) => pass) };
}
