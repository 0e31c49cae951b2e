// From the voltages and currents at a transformer's pins to what `power` says of it.
import { Complex } from 'complex.js';
import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, pathsOf } from '../../model/circuit/design.js';
import { withPinPorts } from '../../model/circuit/pin-ports.js';
import type { Band } from '../../model/physics/core.js';
import { describeConditions } from '../power/conditions.js';
import { type PowerFlow, type PowerLimit, powerFlow } from '../power/flow.js';
import type { UncheckedLimit } from '../power/limits.js';
import type { OperatingConditions } from '../power/options.js';
import type { PartPower } from '../power/part-series.js';
import type { Signal } from '../power/spectrum-meter.js';
import { overTime } from '../power/warming.js';
import { powerWarnings } from '../power/warnings.js';
import { describeTime } from '../power/wording.js';
import { canSaturate, withBias } from '../solver/bias.js';
import { directStateOf } from '../solver/direct-current.js';
import { levelsOf, meanOver, type Recording } from './recording.js';
import { type SpectralLine, spectrumOf } from './spectrum.js';
import { type Repetition, type SignalKind, type SteadyState, steadyStateOf } from './steady-state.js';

/** As `power` takes them. A mode or a duty is the share of the time for which the waveform is on. */
export type WaveformConditions = Omit<OperatingConditions, 'power' | 'tuned'>;

export interface CoreStress {
  name: string;
  /** In W, as a mean over the waveform. */
  loss: number;
  /** In T: the signal's peak, and the steady flux of the direct current. Null where the design doesn't say enough. */
  flux: number | null;
  bias: number | null;
  temperatureRise: number | null;
}

export interface PartStress {
  name: string;
  /** In W: the signal's heat, and that of the direct current. */
  loss: number;
  directLoss: number;
  /** The peak in V with any direct voltage, the signal's peak in A, and the largest direct current. */
  voltage: number;
  current: number;
  directCurrent: number;
  temperatureRise: number | null;
}

/** The stretch of the record that was judged. */
export interface JudgedSignal {
  kind: SignalKind;
  /** In s. The length is the period, unless the kind is `tones`. */
  start: number;
  length: number;
  /** In Hz, of its strongest line; 0 where there is only direct current. */
  frequency: number;
}

/** What one transformer went through. Watts are means over the waveform, before any duty cycle. */
export interface Rating {
  signal: JudgedSignal;
  /** What the rises and the verdict hold for, in words. */
  conditions: string;
  /** Whether every limit that could be checked holds. Null where they do, but a core's heating is unknown. */
  pass: boolean | null;
  /** The signal's power into the pins that take any, and the most that it could be with the same shape. */
  power: number;
  safePower: number | null;
  /** In s, as `power` gives it. */
  safeTime: number | null;
  /** The heat of all the parts, with that of the direct current. */
  dissipated: number;
  /** The mean of v·i at the pins, which the subcircuit took. */
  absorbed: number;
  /** The share of the arriving power that lies outside the model's band. */
  outsideBand: number;
  band: Band;
  cores: CoreStress[];
  lines: PartStress[];
  windings: PartStress[];
  lumped: PartStress[];
  blocks: PartStress[];
  limits: PowerLimit[];
  unchecked: UncheckedLimit[];
}

/** The judged stretch at even times, and its lines, for each pin. In s, Hz, peak V and peak A. */
export interface PinWaveforms {
  times: Float64Array;
  frequencies: number[];
  pins: { name: string; voltage: Float64Array; current: Float64Array; spectrum: number[] }[];
}

export interface Rated {
  /** Absent where the run had not settled. */
  rating?: Rating;
  waveforms?: PinWaveforms;
  diagnostics: Diagnostic[];
}

/** Beyond these a result is called doubtful. */
const DOUBTS = { outsideBand: 0.05, stepsPerCycle: 12, omitted: 0.01 };
/** In W. It stands in for no signal at all, since limits are found as multiples of the power. */
const LEAST_POWER = 1e-15;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** In Ω, against ground. Waves are well conditioned where a near-ideal transformer's voltages are not. */
function pinImpedances({ pins, ports }: Design): number[] {
  const sides = ports.map(({ z, mode }) => (mode === 'unbalanced' ? z : z / 2));
  return pins.map(
    (pin) => sides[ports.findIndex(({ plus, minus }) => plus === pin || minus === pin)] ?? Math.min(50, ...sides),
  );
}

function describeSignal({ kind, length, frequency }: JudgedSignal): string {
  if (!frequency) return 'this direct current';
  return kind === 'burst' ? `this burst repeated every ${describeTime(length)}` : 'this waveform';
}

function stressesOf(
  design: Design,
  flow: PowerFlow,
): Pick<Rating, 'cores' | 'lines' | 'windings' | 'lumped' | 'blocks'> {
  const part = (own: PartPower & { temperatureRise?: (number | null)[] }): PartStress => ({
    name: own.name,
    loss: own.loss[0],
    directLoss: own.directLoss,
    voltage: own.voltage[0],
    current: own.current[0],
    directCurrent: own.directCurrent,
    temperatureRise: own.temperatureRise?.[0] ?? null,
  });
  return {
    cores: flow.cores.map(({ name, loss, flux, bias, temperatureRise }, index) => ({
      name,
      loss: loss[0],
      flux: flux[0],
      bias: canSaturate(design.cores[index]) ? bias : null,
      temperatureRise: temperatureRise[0],
    })),
    lines: flow.lines.map(part),
    windings: flow.windings.map(part),
    lumped: flow.lumped.map(part),
    blocks: flow.blocks?.map(part) ?? [],
  };
}

function waveformsOf({ pins }: Design, z: number[], { stretch }: SteadyState, lines: SpectralLine[]): PinWaveforms {
  const { start, length, channels } = stretch;
  const rising = lines.toSorted((one, other) => one.frequency - other.frequency);
  return {
    times: channels[0].map((_, sample, { length: count }) => start + (length * sample) / count),
    frequencies: rising.map(({ frequency }) => frequency),
    pins: pins.map((name, pin) => ({
      name,
      voltage: channels[2 * pin],
      current: channels[2 * pin + 1].map((value) => value / z[pin]),
      spectrum: rising.map(({ phasors }) => phasors[2 * pin].abs()),
    })),
  };
}

/** `recording` has each pin's voltage and then the current into it. `name` is what messages call the instance. */
export function rateWaveform(
  transformer: Transformer,
  name: string,
  recording: Recording,
  sources: Repetition[],
  conditions: WaveformConditions,
): Rated {
  const { pins, band } = transformer.design;
  const z = pinImpedances(transformer.design);
  const inVolts: Recording = {
    points: recording.points,
    read(first, count) {
      const columns = recording.read(first, count);
      for (const [pin, impedance] of z.entries())
        for (let at = 0; at < count; at++) columns[2 * pin + 2][at] *= impedance;
      return columns;
    },
  };
  const steady = steadyStateOf(inVolts, sources);
  if (!('kind' in steady)) return { diagnostics: [diagnostic('not-settled', { name, ...steady })] };

  const { kind, stretch, span } = steady;
  const isWindowed = kind === 'tones';
  const levels = levelsOf(stretch, isWindowed);
  // Beside a supply, rounding leaves a trace that is no signal.
  const hasSignal = levels.some(({ rms }) => rms > 1e-7 * Math.max(1e-3, ...levels.map(({ mean }) => Math.abs(mean))));
  const spectrum = hasSignal ? spectrumOf(stretch, isWindowed) : [];
  const lines = spectrum.map(({ frequency, phasors }) => ({
    frequency,
    sources: z.map((impedance, port) => ({
      port,
      wave: phasors[2 * port].add(phasors[2 * port + 1]).div(Math.sqrt(8 * impedance)),
    })),
  }));
  const entering = z.map((impedance, pin) =>
    sum(spectrum.map(({ phasors }) => phasors[2 * pin].mul(phasors[2 * pin + 1].conjugate()).re / (2 * impedance))),
  );

  const design = withPinPorts(transformer.design, pins, z);
  const { dc, voltages } = directStateOf(
    design,
    pins.map((_, pin) => ({ voltage: levels[2 * pin].mean, current: levels[2 * pin + 1].mean / z[pin] })),
  );
  const silence = [{ frequency: band.low, sources: [{ port: 0, wave: Complex.ZERO }] }];
  const signal: Signal = {
    lines: lines.length ? lines : silence,
    period: isWindowed || !lines.length ? undefined : stretch.length,
    directVoltages: voltages,
  };
  const power = Math.max(LEAST_POWER, sum(entering.map((watts) => Math.max(0, watts))));
  const options = { ...conditions, signal, power, dc, frequencies: [signal.lines[0].frequency] };
  const flow = transformer.explained(() => powerFlow(design, options));

  const judged = { kind, start: stretch.start, length: stretch.length, frequency: lines[0]?.frequency ?? 0 };
  const words = describeConditions(design, conditions, describeSignal(judged));
  const stresses = stressesOf(design, flow);
  const arriving = lines.map(({ sources: waves }) => sum(waves.map(({ wave }) => wave.abs() ** 2)));
  const isInBand = (f: number): boolean => f >= 0.999 * band.low && f <= 1.001 * band.high;
  const outsideBand = sum(arriving.filter((_, line) => !isInBand(lines[line].frequency))) / sum(arriving) || 0;
  const { channels } = span ?? stretch;
  const rating: Rating = {
    signal: judged,
    conditions: words,
    pass: flow.limits.some((limit) => limit.power < power)
      ? false
      : !flow.unchecked.some((limit) => limit.kind === 'core-heating') || null,
    power,
    safePower: flow.safePower,
    safeTime: overTime(design, options, flow).safeTime,
    dissipated:
      flow.dissipated[0] +
      sum([...pathsOf(stresses), ...stresses.lumped, ...stresses.blocks].map((part) => part.directLoss)),
    absorbed: sum(
      z.map((impedance, pin) => {
        const [volts, amperes] = channels.slice(2 * pin);
        return (
          meanOver(span ?? stretch, isWindowed || span !== undefined, (sample) => volts[sample] * amperes[sample]) /
          impedance
        );
      }),
    ),
    outsideBand,
    band,
    ...stresses,
    limits: flow.limits,
    unchecked: flow.unchecked,
  };

  const steps = stretch.points / (stretch.length * judged.frequency);
  const omitted = spectrum.length && 1 - sum(spectrum.map(({ share }) => share));
  const isModulated = kind === 'burst' || spectrum.slice(1, 3).some((line) => isSideband(line, spectrum[0]));
  const saturated = withBias(design, dc, canSaturate).diagnostics.filter(({ code }) => code === 'saturated-by-bias');
  const ofDesign = [...saturated, ...powerWarnings(design, flow, words)].map((found) =>
    transformer.program.withExcerpt({ ...found, message: `in ${name}, ${found.message}` }),
  );
  const doubts = [
    outsideBand > DOUBTS.outsideBand && diagnostic('signal-outside-band', { name, share: outsideBand, band }),
    steps < DOUBTS.stepsPerCycle && diagnostic('coarse-time-step', { name, steps, frequency: judged.frequency }),
    omitted > DOUBTS.omitted && diagnostic('spectrum-cut-short', { name, share: omitted }),
    conditions.mode && isModulated && diagnostic('mode-on-modulation', { name, mode: conditions.mode }),
  ];
  return {
    rating,
    waveforms: waveformsOf(design, z, steady, spectrum),
    diagnostics: [...ofDesign, ...doubts.filter((found) => typeof found === 'object')],
  };
}

const isSideband = ({ frequency, share }: SpectralLine, carrier: SpectralLine): boolean =>
  share > 0.05 && Math.abs(frequency / carrier.frequency - 1) < 0.4;
