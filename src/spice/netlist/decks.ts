import { type Design, GROUND } from '../../model/circuit/design.js';
import type { Band } from '../../model/physics/core.js';
import { type Bench, benchOf, driveCurrent } from './bench.js';
import { renderSpice } from './render.js';

/** A subcircuit's text, and the name that it is called by. */
export interface SubcircuitText {
  name: string;
  text: string;
  /** In s, where its delays are formulas that can't be read from the text. */
  shortestDelay?: number;
  /** Parameters to set on its X line, in SI units. */
  set?: Record<string, number>;
}

export type Stimulus =
  | { kind: 'ac' }
  | { kind: 'sine'; frequency: number }
  /** A trapezium: `edge` and `width` in s. */
  | { kind: 'pulse'; edge: number; width: number };

export type Analysis =
  | { kind: 'ac'; scale: 'dec' | 'lin'; points: number; band: Band }
  /** Across two nodes. `source` is the number of the bench's generator, which SPICE wants named. */
  | { kind: 'noise'; scale: 'dec' | 'lin'; points: number; band: Band; plus: string; minus: string; source: number }
  | { kind: 'tran'; step: number; stop: number; start: number };

/** One copy of the subcircuit, with a wave of 1 √W sent into one of its ports. */
export interface DrivenBench extends Bench {
  driven: number;
}

/** A bench for each driven port, all in one deck. Node names are by number, so no pin's name can mean something else. */
export function drivenBenches(design: Design, drivenPorts: number[]): DrivenBench[] {
  return drivenPorts.map((driven) => ({
    driven,
    ...benchOf(design, (pin) => `b${driven}n${design.pins.indexOf(pin)}`),
  }));
}

function benchContext({ driven, nodes, ports }: DrivenBench, current: number): object {
  return {
    id: driven + 1,
    nodes,
    ports,
    source: { ...ports[driven], current },
    resistors: ports.flatMap(({ resistors }) => resistors),
  };
}

/** The circuit that verification runs, without its title, analysis or end. */
export function renderTestCircuit(
  subcircuit: SubcircuitText,
  benches: DrivenBench[],
  stimulus: Stimulus,
  { savesAll = false } = {},
): string {
  const saved = new Set(benches.flatMap(({ ports }) => ports.flatMap(({ plus, minus }) => [plus, minus])));
  saved.delete(GROUND);
  // Each reflection of a corner in a T element sets a breakpoint, and they multiply unless near ones are merged.
  const safeStep = longestSafeStep(subcircuit);
  const breakpointGap =
    stimulus.kind === 'pulse' && Number.isFinite(safeStep) && Math.min(safeStep, stimulus.edge / 10) / 4;
  const contexts = benches.map((bench) => ({
    ...benchContext(bench, driveCurrent(bench.ports[bench.driven])),
    stimulus,
    subcircuit,
  }));
  return `${subcircuit.text}\n${renderSpice('test-circuit', { benches: contexts, saved: savesAll ? [] : [...saved], breakpointGap })}`;
}

/** A whole deck. Its first line is the title, which SPICE passes on to the results. */
export function renderRun(title: string, circuit: string, analyses: Analysis[]): string {
  return `${renderSpice('title', { title })}${circuit}${renderSpice('analyses', { analyses })}`;
}

/**
 * In s: half the shortest delay of a subcircuit's T elements, if it has any. With longer steps ngspice extrapolates a
 * line's past, and then crawls or gives up.
 */
export function longestSafeStep({ text, shortestDelay }: SubcircuitText): number {
  if (shortestDelay) return shortestDelay / 2;
  const delays = [...text.matchAll(/\bTD=(\S+)/gi)].map(([, delay]) => Number(delay)).filter((delay) => delay > 0);
  return delays.reduce((shortest, delay) => Math.min(shortest, delay / 2), Number.POSITIVE_INFINITY);
}

const MOST_STEPS = 50_000;
const TRANSIENT_CYCLES = 20;
const STEPS_PER_CYCLE = 100;

/** A deck for the designer to run and change: the first port is driven with 1 V into a match, and each port is printed. */
export function renderUserDeck(subcircuit: SubcircuitText, design: Design, kind: 'ac' | 'tran'): string {
  const { band } = design;
  const bench: DrivenBench = { driven: 0, ...benchOf(design, (pin) => `n_${pin}`) };
  const safeStep = longestSafeStep(subcircuit);
  const frequency = Math.max(Math.sqrt(band.low * band.high), TRANSIENT_CYCLES / (MOST_STEPS * safeStep));
  const stimulus: Stimulus = kind === 'ac' ? { kind } : { kind: 'sine', frequency };
  const analysis: Analysis =
    kind === 'ac'
      ? acAnalysis(band, 50)
      : {
          kind,
          step: Math.min(safeStep, 1 / (STEPS_PER_CYCLE * frequency)),
          stop: TRANSIENT_CYCLES / frequency,
          start: 0,
        };
  const probes = bench.ports.map(({ plus, minus }) =>
    minus === GROUND ? plus : plus === GROUND ? minus : `${plus},${minus}`,
  );
  const context = { ...benchContext(bench, 2 / bench.ports[0].z), stimulus, subcircuit };
  const circuit = `${subcircuit.text}\n${renderSpice('user-circuit', { bench: context, probes, kind })}`;
  return renderRun(`${subcircuit.name}: ${kind} test bench`, circuit, [analysis]);
}

/** A sweep of the band. ngspice's `dec` sweep goes astray on a band much narrower than a decade. */
export function acAnalysis(band: Band, pointsPerDecade: number): Analysis & { kind: 'ac' } {
  if (band.high >= 10 * band.low) return { kind: 'ac', scale: 'dec', points: pointsPerDecade, band };
  return { kind: 'ac', scale: 'lin', points: band.high > band.low ? 2 * pointsPerDecade + 1 : 1, band };
}
