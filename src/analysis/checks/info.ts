import { bisect } from '../../base/numeric/bisect.js';
import {
  coreNamesOf,
  coreOf,
  coresOf,
  type Design,
  type Line,
  type Path,
  windingsByCore,
} from '../../model/circuit/design.js';
import { lineDelay, magnetizingInductance, slowestMode } from '../../model/circuit/line-figures.js';
import { dataLeftBy } from '../../model/circuit/material-data.js';
import {
  attenuation,
  type Cable,
  nominalImpedance,
  seriesImpedance,
  shuntAdmittance,
  velocityFactor,
} from '../../model/physics/cable.js';
import { DECIBELS_PER_NEPER } from '../../model/physics/constants.js';
import { type Band, inductanceFactor, type Material } from '../../model/physics/core.js';
import { voltSeconds } from '../../model/physics/saturation.js';
import { bandGrid } from '../solver/band-grid.js';
import { centreFrequency } from '../solver/ideal.js';
import { metricReader } from '../solver/metrics.js';
import { Solver } from '../solver/solver.js';
import { coreFill, materialFit } from './core-warnings.js';
import { type LineFigures, lineFigures } from './ideal-figures.js';
import { modeFigures, type PrintedInfo, printedInfo } from './printed-lines.js';
import { resonanceOf, type StraysInfo, straysInfo } from './strays-info.js';

/** What follows from a bundle's cross-section, in SI units. */
export interface BundleInfo {
  count: number;
  lay: 'flat' | 'round';
  spacing: number;
  /** Fastest first. `currents` gives each wire's share of the mode's current, scaled as a pair's 1 and −1 are. */
  modes: { z0: number; vf: number; currents: number[] }[];
  /** Between each wire and the next, while the others float. */
  neighbourZ0: number[];
  /** Per metre, with the last wire as the reference. */
  inductance: number[][];
  capacitance: number[][];
  /** Each wire's share of the common-mode current. */
  weights: number[];
}

/**
 * A line's figures from Trask's article, in SI units. With three wires or more, `vf` and `delay` are the slowest mode's,
 * and Z0, the constants and the loss are those between the first two wires.
 */
export interface LineInfo {
  name: string;
  cable?: string;
  length: number;
  z0: number;
  vf: number;
  delay: number;
  /** Per metre; r and g are at the centre of the band. */
  r: number;
  l: number;
  g: number;
  c: number;
  /** dB, over the whole length, at the centre of the band. */
  matchedLoss: number;
  /** In H: Trask (26), or what took its place. On a core it is the leakage. */
  lac: number;
  /** Lac with the core's inductance, at low frequency. */
  magnetizingInductance: number;
  /** f_L in Hz: Trask (28), with the magnetizing inductance. */
  lowFrequencyLimit: number;
  eighthWaveFrequency: number;
  halfWaveFrequency: number;
  /** In Ω: Trask (27), for this line's place in the circuit. */
  optimumZ0?: number;
  /** Its own capacitance, and where that resonates. What a core's layout predicts is in `strays`. */
  cp?: number;
  selfResonance?: number;
  bundle?: BundleInfo;
  printed?: PrintedInfo;
  /** The line that its outside forms against ground. */
  outer?: { z0: number; vf: number };
  /** In V·s: the volt-second product that takes the core from rest to `bsat`; null where that is not known. */
  voltSeconds: number | null;
}

export interface WindingInfo
  extends Pick<LineInfo, 'name' | 'length' | 'lac' | 'cp' | 'selfResonance' | 'voltSeconds'> {
  core: string;
  /** All of them, where it is on several. */
  cores?: string[];
  turns: number;
}

export interface CoreInfo {
  name: string;
  shape?: string;
  material?: string;
  stack: number;
  al: number;
  /** The hole's fill factor: 1 is as full as it can be wound. */
  fill?: number;
  fit?: Material['fit'];
}

/** Where a metric is within a limit, without a break, around its best point in the band. */
export interface BandEdges {
  criterion: string;
  /** Absent where the edge lies beyond the frequencies searched, or the limit is nowhere met. */
  low?: number;
  high?: number;
  met: boolean;
  /** The edges that lie beyond a material's data, or were looked for there, and so rest on an extrapolation. */
  extrapolated: ('low' | 'high')[];
}

export interface DesignInfo {
  name: string;
  band: Band;
  /** Where r, g and matchedLoss are taken. */
  frequency: number;
  lines: LineInfo[];
  windings: WindingInfo[];
  cores: CoreInfo[];
  /** For each core with a layout. */
  strays: StraysInfo[];
  /** The frequencies in which band edges were looked for. */
  searched: Band;
  bandEdges: BandEdges[];
  /** The materials whose data those edges leave. */
  beyondData: { material: string; data: Band }[];
}

function bundleInfo(cable: Cable): BundleInfo | undefined {
  if (!cable.bundle) return undefined;
  const { count, lay, spacing, neighbours, inductance, capacitance, weights } = cable.bundle;
  const modes = modeFigures(cable);
  const neighbourZ0 = neighbours.map(nominalImpedance);
  return structuredClone({ count, lay, spacing, modes, neighbourZ0, inductance, capacitance, weights });
}

function woundInfo(design: Design, path: Path, searched: Band): Omit<WindingInfo, 'core' | 'turns'> {
  const { name, length, lac, cp, turns, laid } = path;
  return {
    name,
    length,
    lac,
    cp: cp || undefined,
    selfResonance: laid ? undefined : resonanceOf(design, path, cp, searched),
    voltSeconds: voltSeconds(coresOf(design, path), turns) ?? null,
  };
}

function lineInfo(design: Design, line: Line, figures: LineFigures, searched: Band): LineInfo {
  const { optimumImpedance: optimumZ0, lowFrequencyLimit } = figures;
  const { cable, length } = line;
  const f = centreFrequency(design);
  const core = coreOf(design, line);
  const delay = lineDelay(line);
  return {
    ...woundInfo(design, line, searched),
    cable: cable.name,
    z0: nominalImpedance(cable),
    vf: velocityFactor(slowestMode(line)),
    delay,
    r: seriesImpedance(cable, f).re,
    l: cable.inductance,
    g: shuntAdmittance(cable, f).re,
    c: cable.capacitance,
    matchedLoss: Number((attenuation(cable, f) * length * DECIBELS_PER_NEPER).toFixed(12)),
    magnetizingInductance: magnetizingInductance(line, core),
    lowFrequencyLimit: Math.min(Number.MAX_VALUE, lowFrequencyLimit),
    eighthWaveFrequency: 1 / (8 * delay),
    halfWaveFrequency: 1 / (2 * delay),
    optimumZ0: optimumZ0 && Number(optimumZ0.toPrecision(5)),
    bundle: bundleInfo(cable),
    printed: printedInfo(cable),
    outer: line.outer && { z0: nominalImpedance(line.outer), vf: velocityFactor(line.outer) },
  };
}

function edgesOf(
  value: (f: number) => number,
  grid: number[],
  band: Band,
  limitFor: (best: number) => number,
): Omit<BandEdges, 'criterion' | 'extrapolated'> {
  const values = grid.map(value);
  const inBand = grid.map((_, index) => index).filter((index) => grid[index] >= band.low && grid[index] <= band.high);
  const best = inBand.reduce((lowest, index) => (values[index] < values[lowest] ? index : lowest));
  const limit = limitFor(values[best]);
  if (values[best] > limit) return { met: false };
  const edge = (step: number): number | undefined => {
    let index = best;
    while (values[index + step] <= limit) index += step;
    if (grid[index + step] === undefined) return undefined;
    return bisect((f) => value(f) <= limit, grid[index], grid[index + step], 24);
  };
  return { met: true, low: edge(-1), high: edge(1) };
}

function bandEdges(design: Design, searched: Band): Omit<BandEdges, 'extrapolated'>[] {
  const solver = new Solver(design);
  const grid = [...bandGrid(design, searched, 40), design.band.low].sort((a, b) => a - b);
  const names = design.ports.map(({ name }) => name);
  const along = (name: 'vswr' | 'loss', subjects: string[]): ((f: number) => number) => {
    const read = metricReader(solver, { name, subjects });
    return (f) => {
      solver.tune(f);
      return read(f);
    };
  };
  const match = {
    criterion: `vswr(${names[0]}) <= 2`,
    ...edgesOf(along('vswr', [names[0]]), grid, design.band, () => 2),
  };
  if (names.length < 2) return [match];
  const loss = along('loss', names.slice(0, 2));
  const byLoss = [1, 3].map((drop) => ({
    criterion: `loss(${names[0]}, ${names[1]}) within ${drop} dB of its least`,
    ...edgesOf(loss, grid, design.band, (least) => least + drop),
  }));
  return [match, ...byLoss];
}

export function designInfo(design: Design): DesignInfo {
  const figures = lineFigures(design);
  const wound = windingsByCore(design);
  const { band } = design;
  const searched = { low: Math.max(1, band.low / 1000), high: band.high * 30 };
  const edges = bandEdges(design, searched);
  const sides = ['low', 'high'] as const;
  const reached = edges.flatMap((edge) => (edge.met ? sides.map((side) => edge[side] ?? searched[side]) : []));
  return {
    name: design.name,
    band,
    frequency: centreFrequency(design),
    lines: design.lines.map((line, index) => lineInfo(design, line, figures[index], searched)),
    windings: design.windings.map((winding) => ({
      ...woundInfo(design, winding, searched),
      core: winding.core,
      ...(winding.furtherCores && { cores: coreNamesOf(winding) }),
      turns: winding.turns,
    })),
    cores: design.cores.map((core) => ({
      name: core.name,
      shape: core.shape?.name,
      material: core.material.name,
      stack: core.stack,
      al: inductanceFactor(core),
      fill: coreFill(core, wound.get(core.name) ?? []),
      fit: materialFit(core.material, band),
    })),
    strays: straysInfo(design, searched),
    searched,
    bandEdges: edges.map((edge) => ({
      ...edge,
      extrapolated: sides.filter((side) => edge.met && dataLeftBy(design, [edge[side] ?? searched[side]]).length > 0),
    })),
    beyondData: dataLeftBy(design, reached),
  };
}
