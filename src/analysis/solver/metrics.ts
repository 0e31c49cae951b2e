import { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { memoize } from '../../base/numeric/memoize.js';
import { PROGRESS_STRIDE, type Progress } from '../../base/numeric/progress.js';
import { copperOf } from '../../model/circuit/common-path.js';
import { coresOf, type Design, isLine, type Line, type Path, type Port, pathsOf } from '../../model/circuit/design.js';
import { normalisedImpedance } from '../../model/circuit/network.js';
import { type Formula, isMetric, type Measure, type Metric, type Term } from '../../model/circuit/requirement.js';
import { delayPerMetre, nominalImpedance, seriesImpedance } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { turnImpedance } from '../../model/physics/core.js';
import { loneCommonMode, wholeCommonMode } from './common-mode.js';
import { groupDelayReader, phaseReader } from './phase.js';
import { seriesArm } from './series-arm.js';
import { type Probe, Solver } from './solver.js';

/** A perfect null or a total reflection reads as this ratio (240 dB), so that no figure is infinite. */
const LARGEST_RATIO = 1e12;

const ratio = (above: number, below: number): number =>
  above === below ? 1 : Math.min(LARGEST_RATIO, Math.max(1 / LARGEST_RATIO, above / below));

/** The ratio of two amplitudes, in dB. */
export const decibels = (above: number, below: number): number => 20 * Math.log10(ratio(above, below));

export const vswrOf = (reflection: number): number => ratio(1 + reflection, Math.max(0, 1 - reflection));

/** A line whose cores are spread along it has no closed form, so each keeps a solver of its own. */
const slicedLines = memoize(
  (design: Design) => memoize((line: Line) => loneCommonMode(design, line), { key: (line) => line }),
  { key: (design) => design },
);

/**
 * The impedance in Ω that a line or winding puts in the way of a common-mode current, with its core's other windings
 * open. Of predicted parasitic capacitances it takes the series arm. For an outer line it is seen from one end, with the other grounded.
 */
export function commonModeImpedance(design: Design, path: Path, f: number): Complex {
  if (isLine(path) && path.slices) return slicedLines(design)(path)(f);
  const middle = coresOf(design, path).reduce(
    (sum, core) => sum.add(turnImpedance(core, f).mul(path.turns ** 2)),
    seriesImpedance(copperOf(path), f),
  );
  if (path.laid?.modes.length) return seriesArm(path.laid, middle, f);
  const { outer } = path;
  let impedance = middle.add(0, TWO_PI * f * path.lac);
  if (outer) {
    const z0 = nominalImpedance(outer);
    const tangent = new Complex(0, Math.tan((TWO_PI * f * delayPerMetre(outer) * path.length) / 2));
    const load = middle.add(tangent.mul(z0));
    impedance = load.add(tangent.mul(z0)).div(load.mul(tangent).add(z0)).mul(z0);
  }
  const whole = impedance.div(impedance.mul(0, TWO_PI * f * (path.cp + (path.laid?.across ?? 0))).add(1));
  return whole.isFinite() ? whole : new Complex(LARGEST_RATIO, 0);
}

/** The common-mode impedance of the line or winding that is named, or between the two ports that are. */
export function chokingOf(design: Design, subjects: string[]): (f: number) => Complex {
  if (subjects.length === 2) {
    const ends = subjects.map((subject) => design.ports.find(({ name }) => name === subject));
    return wholeCommonMode(design, ends as [Port, Port]);
  }
  const path = pathsOf(design).find(({ name }) => name === subjects[0]) as Path;
  const { mountedAcross } = design;
  return (f) => {
    const own = commonModeImpedance(design, path, f);
    return mountedAcross ? own.div(own.mul(0, TWO_PI * f * mountedAcross).add(1)) : own;
  };
}

/** In W, of the 1 W that drives the probe: what a balanced termination's z/4 to ground takes. */
function commonModePower(probe: Probe, { name, plus, minus, z, mode }: Port, f: number): number {
  if (mode !== 'balanced') return 0;
  const impedance = probe.loads && Object.hasOwn(probe.loads, name) ? probe.loads[name](f) : new Complex(z, 0);
  const twiceMean = probe.nodeVoltage(plus).add(probe.nodeVoltage(minus)).abs();
  return impedance.re > 0 ? twiceMean ** 2 * impedance.inverse().re : 0;
}

/** The share of the drive that leaves by no port. */
export function dissipatedShare(probe: Probe, driven: number, f: number): number {
  let left = 1;
  for (const [index, port] of probe.design.ports.entries())
    left -= probe.wave(index, driven).abs() ** 2 + commonModePower(probe, port, f);
  return Math.max(0, left);
}

/** In Ω, looking into a port. Its own load is no part of that, and would spoil the reading where it is an open or a short. */
function inputImpedanceReader(probe: Probe, port: number): (f: number) => Complex {
  const { name, z } = probe.design.ports[port];
  const { [name]: _own, ...loads } = probe.loads ?? {};
  const bench = probe.loads && Object.hasOwn(probe.loads, name) ? new Solver(probe.design, { loads }) : probe;
  return (f) => {
    if (bench !== probe) bench.tune(f);
    bench.drive(port);
    const impedance = normalisedImpedance(bench.wave(port, port)).mul(z);
    return impedance.abs() < LARGEST_RATIO ? impedance : new Complex(LARGEST_RATIO, 0);
  };
}

const OPERATIONS: Record<string, (...operands: number[]) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  negate: (a) => 0 - a,
  ln: Math.log,
  log10: Math.log10,
  exp: Math.exp,
  sqrt: Math.sqrt,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  round: (a) => Math.sign(a) * Math.round(Math.abs(a)),
  floor: Math.floor,
  ceil: Math.ceil,
};

function termReader(probe: Probe, term: Term): (f: number) => number {
  if (typeof term === 'number') return () => term;
  if (!('operands' in term)) return metricReader(probe, term);
  const operands = term.operands.map((operand) => termReader(probe, operand));
  return (f) => OPERATIONS[term.operation](...operands.map((read) => read(f)));
}

function formulaReader(probe: Probe, { term, text }: Formula): (f: number) => number {
  const read = termReader(probe, term);
  return (f) => {
    const value = read(f);
    if (Number.isNaN(value)) fail('formula-undefined', { text, frequency: f });
    return Math.max(-LARGEST_RATIO, Math.min(LARGEST_RATIO, value));
  };
}

/** A function that gives the metric at the frequency f, to which the probe must be tuned. */
export function metricReader(probe: Probe, measure: Measure): (f: number) => number {
  if (!isMetric(measure)) return formulaReader(probe, measure);
  const { design } = probe;
  const { name, subjects } = measure;
  if (name === 'zcm' || name === 'rcm') {
    const impedance = chokingOf(design, subjects);
    return name === 'zcm' ? (f): number => impedance(f).abs() : (f): number => impedance(f).re;
  }
  const [from, to = from] = subjects.map((subject) => design.ports.findIndex((port) => port.name === subject));
  if (name === 'phase') return phaseReader(probe, from, to);
  if (name === 'groupdelay') return groupDelayReader(probe, from, to);
  if (name === 'rin' || name === 'xin') {
    const impedance = inputImpedanceReader(probe, from);
    return (f) => impedance(f)[name === 'rin' ? 're' : 'im'];
  }
  const reflection = (): number => probe.wave(from, from).abs();
  const transmission = (): number => probe.wave(to, from).abs();
  const legs = (): Complex[] => [probe.nodeVoltage(design.ports[to].plus), probe.nodeVoltage(design.ports[to].minus)];
  return (f) => {
    probe.drive(from);
    if (name === 'vswr') return vswrOf(reflection());
    if (name === 'returnloss') return decibels(1, reflection());
    if (name === 'reflected') return reflection() ** 2;
    if (name === 'dissipated') return dissipatedShare(probe, from, f);
    if (name === 'loss') return decibels(1, transmission());
    if (name === 'efficiency')
      return Math.min(1, transmission() ** 2 / Math.max(1 / LARGEST_RATIO, 1 - reflection() ** 2));
    const [plus, minus] = legs();
    if (name === 'imbalance') return Math.abs(decibels(plus.abs(), minus.abs()));
    if (name === 'phase_imbalance') return Math.abs((plus.mul(minus.neg().conjugate()).arg() * 180) / Math.PI);
    return decibels(plus.sub(minus).abs(), plus.add(minus).abs());
  };
}

/** Each metric's values over the frequencies. */
export function sweepMetrics(
  probe: Probe,
  metrics: Measure[],
  frequencies: number[],
  onProgress?: Progress,
): number[][] {
  const readers = metrics.map((metric) => metricReader(probe, metric));
  const values: number[][] = metrics.map(() => []);
  for (const [point, f] of frequencies.entries()) {
    if (point % PROGRESS_STRIDE === 0) onProgress?.(point, frequencies.length);
    probe.tune(f);
    for (let k = 0; k < readers.length; k++) values[k].push(readers[k](f));
  }
  return values;
}

/** What a designer looks at first: the match at the first port, and the insertion loss and balance to each other. */
export function usualMetrics({ ports: [first, ...others] }: Design): Metric[] {
  const onward = others.flatMap(({ name, mode }): Metric[] => {
    const names =
      mode === 'balanced' ? (['loss', 'imbalance', 'phase_imbalance', 'cmrr'] as const) : (['loss'] as const);
    return names.map((metric) => ({ name: metric, subjects: [first.name, name] }));
  });
  return [{ name: 'vswr', subjects: [first.name] }, { name: 'returnloss', subjects: [first.name] }, ...onward];
}

/** The two parts of the insertion loss from the first port: mismatch and dissipation. */
export const lossCauses = ({ ports: [{ name }] }: Design): Metric[] => [
  { name: 'reflected', subjects: [name] },
  { name: 'dissipated', subjects: [name] },
];
