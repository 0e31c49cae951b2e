import { Complex } from 'complex.js';
import type { Comparison } from '../../analysis/measurement/compare.js';
import { sweepMetrics } from '../../analysis/solver/metrics.js';
import { type Probe, Solver } from '../../analysis/solver/solver.js';
import type { MetricSeries } from '../../analysis/solver/sweep.js';
import type { Design, Port } from '../../model/circuit/design.js';
import { type Network, sAt } from '../../model/circuit/network.js';
import { describeMetric, type Metric } from '../../model/circuit/requirement.js';
import { renormalise } from '../../model/formats/touchstone/parameters.js';
import type { Look } from './series.js';

/** Points from ngspice or an instrument, to be drawn over the solver's curves. */
export interface Overlay extends Look {
  frequencies: number[];
  /** At the first port. */
  reflections: Complex[] | undefined;
  /** Undefined where the data doesn't tell it. */
  values(metric: Metric): number[] | undefined;
}

/** One of a network's ports, and its weight in a port of the design. */
type Leg = [port: number, weight: number];

interface PartialProbe extends Probe {
  /** What `read` gives; undefined if it needed anything that the network doesn't hold. */
  ifKnown<T>(read: () => T): T | undefined;
}

const SAME_BENCH = 1e-6;

/** A balanced port is the differential mode of its two pins (Bockelman and Eisenstadt's mixed-mode waves). */
function legsOf({ name, plus, minus, mode }: Port, network: Network, onPins: boolean): Leg[] {
  const names = onPins ? (mode === 'unbalanced' ? [plus] : [plus, minus]) : [name];
  const legs = names.map((one, leg): Leg => [network.ports.indexOf(one), (leg ? -1 : 1) / Math.sqrt(names.length)]);
  return legs.some(([port]) => port < 0) ? [] : legs;
}

/** A network read as if it were the design on its own bench. */
function probeOf(design: Design, given: Network, onPins: boolean): PartialProbe {
  const legs = design.ports.map((port) => legsOf(port, given, onPins));
  const ratios = given.references.map(() => 1);
  for (const [index, { z }] of design.ports.entries())
    for (const [port] of legs[index]) ratios[port] = (given.references[port] * legs[index].length) / z;
  const network = { ...given, s: given.s.slice(), references: ratios };
  // A change of reference takes every entry. Without it, the bench is not the design's, as `isOwnBench` finds.
  if (ratios.some((ratio) => ratio !== 1) && !given.unmeasured?.length) renormalise(network, 1);

  const unmeasured = new Set(given.unmeasured?.map(String));
  const pointOf = new Map(given.frequencies.map((f, point) => [f, point]));
  let [point, driven] = [0, 0];
  let isKnown = true;
  const sum = (rows: Leg[], columns: Leg[]): Complex => {
    let total = Complex.ZERO;
    if (!rows.length || !columns.length) isKnown = false;
    for (const [row, out] of rows) {
      for (const [column, into] of columns) {
        if (unmeasured.has(`${row},${column}`)) isKnown = false;
        total = total.add(sAt(network, point, row, column).mul(out * into));
      }
    }
    return total;
  };
  return {
    design,
    tune: (f) => {
      isKnown &&= pointOf.has(f);
      point = pointOf.get(f) ?? point;
    },
    drive: (port) => {
      driven = port;
    },
    wave: (port, from) => sum(legs[port], legs[from]),
    // In proportion to the voltage on a balanced port's pin, which is all that the balance needs.
    nodeVoltage: (node) =>
      sum(onPins && given.ports.includes(node) ? [[given.ports.indexOf(node), 1]] : [], legs[driven]),
    ifKnown: (read) => {
      isKnown = true;
      const result = read();
      return isKnown ? result : undefined;
    },
  };
}

function overlayOf(probe: PartialProbe, frequencies: number[], look: Look, known: MetricSeries[] = []): Overlay {
  const reflectionAt = (f: number): Complex => {
    probe.tune(f);
    return probe.wave(0, 0);
  };
  return {
    ...look,
    frequencies,
    reflections: probe.ifKnown(() => frequencies.map(reflectionAt)),
    values: (metric) =>
      known.find(({ name }) => name === describeMetric(metric))?.values ??
      probe.ifKnown(() => sweepMetrics(probe, [metric], frequencies)[0]),
  };
}

export function simulatedOverlay(design: Design, simulated: Network & { metrics?(): MetricSeries[] }): Overlay {
  const look: Look = { label: 'ngspice', mark: 'points' };
  return overlayOf(probeOf(design, simulated, false), simulated.frequencies, look, simulated.metrics?.());
}

/** Whether the model as it was measured, read in the same way as the measurement, gives the design's own S-parameters. */
function isOwnBench(probe: PartialProbe, frequencies: number[]): boolean {
  const solver = new Solver(probe.design);
  const ports = [...probe.design.ports.keys()];
  return [0, 0.5, 1].every((share) => {
    const f = frequencies[Math.floor(share * (frequencies.length - 1))];
    probe.tune(f);
    solver.tune(f);
    return ports.every((from) => {
      solver.drive(from);
      return ports.every(
        (to) => (probe.ifKnown(() => probe.wave(to, from).sub(solver.wave(to, from)).abs()) ?? 0) <= SAME_BENCH,
      );
    });
  });
}

/** A measurement in the design's own terms, where its hookup allows that: a balun on three pins gives its balance. */
export function measuredOverlay(design: Design, { model, measurement }: Comparison, onPins: boolean): Overlay[] {
  const { frequencies, unmeasured } = measurement;
  if (!isOwnBench(probeOf(design, { ...model, unmeasured }, onPins), frequencies)) return [];
  const probe = probeOf(design, { ...measurement, ports: model.ports }, onPins);
  return [overlayOf(probe, frequencies, { label: 'measured', mark: 'dots' })];
}
