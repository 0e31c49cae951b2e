// Whether the design does its job at all, for a designer who has required nothing of it.

import type { Blockage } from '../../base/diagnostics/catalogue/wiring.js';
import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { type Design, endsOf, type Port, partsOf } from '../../model/circuit/design.js';
import { lineDelay } from '../../model/circuit/line-figures.js';
import { isMetric, type MetricName, type Requirement } from '../../model/circuit/requirement.js';
import { centreFrequency, idealised, withLosslessLines } from '../solver/ideal.js';
import { dissipatedShare, vswrOf } from '../solver/metrics.js';
import type { Probe } from '../solver/solver.js';
import { Solver } from '../solver/solver.js';

/** Odd, so that there is a middle one. */
const POINTS = 9;
/** Too little reaches a port that gets less than this much of an even split. */
const LEAST_SHARE = 0.5;
/** An insertion loss that is required to be this large in dB, or allowed to be, is meant. */
const MEANT_LOSS = 3;
const POOR_VSWR = 2;
/** A port's two terminals move together where their sum is this many times their difference. */
const IN_PHASE = 3;

/** Shares of the power: the least that a coupler's main line passes, the most that it reflects, and its weakest sample. */
const COUPLER = { through: 0.6, reflected: 0.04, sample: 1e-7 };

/** |S|² at one frequency, by the port that is driven and then by the port that the power leaves. */
function powerGainsAt(probe: Probe, f: number): number[][] {
  const { ports } = probe.design;
  probe.tune(f);
  return ports.map((_, driven) => {
    probe.drive(driven);
    return ports.map((_, port) => probe.wave(port, driven).abs() ** 2);
  });
}

/** A design is reciprocal, so what leaves a port for the others is what reaches it from them. */
const reaching = (gains: number[][], to: number): number =>
  gains[to].reduce((sum, share, at) => (at === to ? sum : sum + share), 0);

/** Whether a port samples a matched line between two others, by design: a dead port gets a little too, but only through parasitics. */
function couplerTest(design: Design): (to: number) => boolean {
  if (design.ports.length < 3) return () => false;
  const [ideal, { lines }] = [idealised(design), withLosslessLines(design, 1)];
  const bare = { ...ideal, lines: ideal.lines.map((line, index) => ({ ...line, cable: lines[index].cable })) };
  const gains = powerGainsAt(new Solver(bare), centreFrequency(design));
  const isMainLine = (from: number, to: number): boolean =>
    gains[from][from] < COUPLER.reflected && gains[from][to] > COUPLER.through;
  const others = (to: number): number[] => [...gains.keys()].filter((port) => port !== to);
  return (to) =>
    reaching(gains, to) > COUPLER.sample && others(to).some((from) => others(to).some((end) => isMainLine(from, end)));
}

const requirementsOn = ({ requirements }: Design, port: Port, names: MetricName[]): Requirement[] =>
  requirements.filter(
    ({ metric }) => isMetric(metric) && names.includes(metric.name) && metric.subjects.includes(port.name),
  );

/** A loss is meant where a `require` asks for it, or where only resistors lead to the port, as through a pad. */
function isLossMeant(design: Design, port: Port): boolean {
  const parts = partsOf(design).filter(({ nodes }) => nodes.includes(port.plus));
  const isPadded = parts.length > 0 && parts.every((part) => part.kind === 'resistor' && part.value > 0);
  return isPadded || requirementsOn(design, port, ['loss']).some(({ limit }) => limit > MEANT_LOSS);
}

/** Why little goes from one port to another, at the frequency to which the probe is tuned. */
function blockageOf(probe: Probe, from: number, to: number, f: number): Blockage {
  const { ports } = probe.design;
  probe.drive(from);
  const [plus, minus] = [ports[to].plus, ports[to].minus].map((node) => probe.nodeVoltage(node));
  if (plus.add(minus).abs() > IN_PHASE * plus.sub(minus).abs() + 1e-6) return 'in-phase';
  const reflection = probe.wave(from, from);
  const [dissipated, reflected] = [dissipatedShare(probe, from, f), reflection.abs() ** 2];
  if (dissipated + reflected < 1 - LEAST_SHARE) return 'elsewhere';
  if (dissipated > reflected) return 'heat';
  if (probe.loads && Object.keys(probe.loads).length) return 'load';
  return reflection.re < 0 ? 'short' : 'open';
}

/**
 * Ports with a high insertion loss over most of the band, or failing that a poor match there. A `require` on the same
 * figure speaks for itself.
 */
export function transferWarnings(probe: Probe): Diagnostic[] {
  const { design } = probe;
  const { ports, band } = design;
  if (ports.length < 2) return [];
  const samples = logSpaced(band.low, band.high, POINTS).map((frequency) => ({
    frequency,
    gains: powerGainsAt(probe, frequency),
  }));
  const middle = (measure: (gains: number[][]) => number): { frequency: number; value: number } =>
    samples.map(({ frequency, gains }) => ({ frequency, value: measure(gains) })).sort((a, b) => a.value - b.value)[
      samples.length >> 1
    ];

  const weak = [...ports.keys()].flatMap((to) => {
    const { frequency, value } = middle((gains) => reaching(gains, to));
    return value >= LEAST_SHARE / (ports.length - 1) ? [] : [{ to, frequency, share: value }];
  });
  const isCoupled = weak.length ? couplerTest(design) : undefined;
  const blocked = weak.filter(({ to }) => !isCoupled?.(to));
  // The first port is the input: it is named only where it alone is cut off.
  const named = blocked.filter(({ to }) => (to > 0 || blocked.length === 1) && !isLossMeant(design, ports[to]));
  if (blocked.length)
    return named.map(({ to, frequency, share }) => {
      const from = to ? 0 : 1;
      probe.tune(frequency);
      const why = blockageOf(probe, from, to, frequency);
      const details = { port: ports[to].name, from: ports[from].name, share, frequency, why };
      return diagnostic('little-passes', details, ports[to].at);
    });

  const { frequency, value: vswr } = middle((gains) => vswrOf(Math.sqrt(gains[0][0])));
  // A coupled port that is written first is no input.
  return vswr > POOR_VSWR &&
    weak[0]?.to !== 0 &&
    !requirementsOn(design, ports[0], ['vswr', 'returnloss', 'reflected']).length
    ? [diagnostic('poor-match', { port: ports[0].name, vswr, frequency }, ports[0].at)]
    : [];
}

/**
 * Lines with two conductors joined at one end only, and too short to be meant as a resonant stub. Two wires of a bundle
 * may well start together and feed separate loads, so they are blamed only where the design is blocked.
 */
export function shortedLines(design: Design, isBlocked: boolean): Diagnostic[] {
  const wired = new DisjointSets<string>();
  for (const { kind, value, nodes } of design.lumped) if (kind !== 'capacitor' && value === 0) wired.join(nodes);
  return design.lines.flatMap((line) => {
    const ends = endsOf(line);
    const count = ends[0].length;
    if (8 * lineDelay(line) * design.band.low >= 1 || (count > 2 && !isBlocked)) return [];
    const pairs = ends[0].flatMap((_, first) =>
      ends[0].flatMap((_, second) => (second > first ? [[first, second]] : [])),
    );
    return pairs.flatMap(([first, second]) => {
      const [near, far] = ends.map((nodes) => wired.together(nodes[first], nodes[second]));
      const wires = count > 2 ? `wires ${first + 1} and ${second + 1}` : 'the two conductors';
      const details = { name: line.name, wires, end: near ? 'first' : 'second' };
      return near === far ? [] : [diagnostic('shorted-line', details, line.at)];
    });
  });
}
