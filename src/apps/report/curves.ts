import type { Complex } from 'complex.js';
import { metricReader } from '../../analysis/solver/metrics.js';
import { metricBounds, thinned } from '../../analysis/solver/range.js';
import type { Probe } from '../../analysis/solver/solver.js';
import type { Metric } from '../../model/circuit/requirement.js';
import type { Shade } from './chart.js';

export interface Curves {
  /** In rising order: those asked for, and more where the match changes quickly. */
  frequencies: number[];
  metrics: Metric[];
  /** By metric, then frequency. */
  values: number[][];
  /** At the first port. */
  reflections: Complex[];
  /** By metric, where they are wanted. */
  ranges?: Shade[];
}

/** A step in the reflection beyond this is halved, up to so many times, so that a resonance is drawn to its peak. */
const REFINEMENT = { step: 0.02, depth: 7, mostPoints: 2000 };

/** Every build is solved at each of them. */
const SHADED_POINTS = 70;

/** Some of a curve's frequencies, and those that must be among them. */
const shadedFrequencies = (frequencies: number[], through: number[]): number[] =>
  [...new Set([...thinned(frequencies.length, SHADED_POINTS).map((at) => frequencies[at]), ...through])].sort(
    (a, b) => a - b,
  );

export function withRanges(curves: Curves, { design, loads }: Probe, through: number[]): Curves {
  const frequencies = shadedFrequencies(curves.frequencies, [design.band.low, design.band.high, ...through]);
  const bounds = metricBounds(design, curves.metrics, frequencies, { loads });
  return { ...curves, ranges: bounds.map((one) => ({ ...one, frequencies })) };
}

/** Solves once for each frequency and driven port, however many metrics read the result. */
export function solveCurves(solver: Probe, metrics: Metric[], frequencies: number[]): Curves {
  let driven = -1;
  const probe: Probe = {
    design: solver.design,
    loads: solver.loads,
    tune: (f) => {
      solver.tune(f);
      driven = -1;
    },
    drive: (port) => {
      if (port !== driven) solver.drive(port);
      driven = port;
    },
    wave: (port, from) => solver.wave(port, from),
    nodeVoltage: (node) => solver.nodeVoltage(node),
  };
  const readers = metrics.map((metric) => metricReader(probe, metric));
  const curves: Curves = { frequencies: [], metrics, values: metrics.map(() => []), reflections: [] };
  let spare = REFINEMENT.mostPoints;
  const add = (f: number, depth: number): void => {
    probe.tune(f);
    probe.drive(0);
    const reflection = probe.wave(0, 0);
    const values = readers.map((read) => read(f));
    const before = curves.reflections.at(-1) ?? reflection;
    const step = (reflection.re - before.re) ** 2 + (reflection.im - before.im) ** 2;
    if (step > REFINEMENT.step ** 2 && depth < REFINEMENT.depth && spare-- > 0) {
      add(Math.sqrt(f * curves.frequencies[curves.frequencies.length - 1]), depth + 1);
      add(f, depth + 1);
      return;
    }
    curves.frequencies.push(f);
    curves.reflections.push(reflection);
    for (let k = 0; k < values.length; k++) curves.values[k].push(values[k]);
  };
  for (const f of [...new Set(frequencies)].sort((a, b) => a - b)) add(f, 0);
  return curves;
}
