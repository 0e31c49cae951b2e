// One reading for a signal of many frequencies. Heat adds line by line, and peaks come from the sum of the phasors.
import { Complex } from 'complex.js';
import { envelopeLevels, peakOfSum } from '../../base/numeric/fourier-series.js';
import { blockPorts } from '../../model/circuit/block.js';
import { type Design, endsOf, isLine, type Part, type Path, pathsOf } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { fluxGuide } from '../../model/physics/heating.js';
import { inRole, lineEnds } from '../solver/line-ends.js';
import type { Source } from '../solver/solver.js';
import { type LossTerm, PowerMeter, type Reading } from './meter.js';

export interface Signal {
  /** Strongest first. Each has its frequency in Hz, and the waves that arrive at the design's ports. */
  lines: { frequency: number; sources: Source[] }[];
  /** In s, where every line is a harmonic of one period. Without it, their crests are taken to meet sooner or later. */
  period?: number;
  /** In V, by node. */
  directVoltages: Map<string, number>;
}

/** A figure of a reading that is a peak, and the rms phasors whose waveforms it follows. */
interface Peak {
  get(reading: Reading): number;
  set(reading: Reading, value: number): void;
  phasors(f: number): Complex[];
  /** What each of those stands on. */
  offsets?: number[];
}

/** So many lines are solved again when a core's loss at high flux changes. The rest keep their volts per turn. */
const RESOLVED_LINES = 4;
/** Flux with this share of its mean square in two lines is one tone or two. Any other is followed along its envelope. */
const TONAL = 0.98;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const pairsOf = (nodes: string[]): string[][] =>
  nodes.flatMap((node, index) => nodes.slice(0, index).map((other) => [node, other]));

const figure = <Key extends string>(
  of: (reading: Reading) => Record<Key, number>,
  key: Key,
): Pick<Peak, 'get' | 'set'> => ({
  get: (reading) => of(reading)[key],
  set: (reading, value) => {
    of(reading)[key] = value;
  },
});

export class SpectrumMeter {
  private readonly meter: PowerMeter;
  private readonly readings: Reading[] = [];
  /** `crest` is the waveform's peak, and `bound` what `get` sums to over the lines. */
  private readonly peaks: (Peak & { crest: number; bound: number })[];
  /** By core: the levels of its envelope over its crest, each with its share of the time. */
  private readonly envelopes: { level: number; share: number }[][];

  constructor(
    private readonly design: Design,
    private readonly signal: Signal,
  ) {
    const { lines, period } = signal;
    this.meter = new PowerMeter(design, { sources: [], power: 1, tuned: false, loads: {} });
    const peaks = this.peaksOf();
    const phasors: Complex[][][] = peaks.map(() => []);
    for (const { frequency, sources } of lines) {
      this.readings.push(this.meter.read(frequency, [], sources));
      for (const [index, peak] of peaks.entries()) phasors[index].push(peak.phasors(frequency));
    }
    const harmonics = period === undefined ? undefined : lines.map(({ frequency }) => Math.round(frequency * period));
    const series = (peak: number, place: number): Complex[] => phasors[peak].map((own) => own[place].mul(Math.SQRT2));
    this.peaks = peaks.map((peak, index) => {
      const crests = phasors[index][0].map((_, place) =>
        peakOfSum(series(index, place), harmonics, peak.offsets?.[place]),
      );
      const probed = Math.SQRT2 * sum(phasors[index].map((own) => Math.max(0, ...own.map((one) => one.abs()))));
      const bound = sum(this.readings.map(peak.get));
      // The meter finds each line's crest anywhere along a part, and the phasors are those at its ends.
      return { ...peak, bound, crest: Math.max(0, ...crests) * (probed ? bound / probed : 1) };
    });
    this.envelopes = design.cores.map((_, core) => (harmonics ? envelopeLevels(series(core, 0), harmonics) : []));
  }

  /** As `PowerMeter.read`. `frequency` only labels the reading. */
  read(frequency: number, conductances: number[] = []): Reading {
    const resolved = conductances.some(Boolean) ? RESOLVED_LINES : 0;
    const readings = this.signal.lines.map((line, index) =>
      index < resolved ? this.meter.read(line.frequency, conductances, line.sources) : this.readings[index],
    );
    const total = (pick: (reading: Reading) => number): number => sum(readings.map(pick));
    const [first] = readings;
    const whole: Reading = {
      frequency,
      ports: first.ports.map(() => ({ power: 0, commonMode: 0 })),
      cores: first.cores.map((_, index) => {
        const voltsSquared = total(({ cores }) => cores[index].voltsSquared);
        const smallSignalLoss = total(({ cores }) => cores[index].smallSignalLoss);
        const loss = smallSignalLoss + (conductances[index] ?? 0) * voltsSquared;
        const used = total((line) => line.cores[index].flux / fluxGuide(line.frequency));
        const guide = used ? total(({ cores }) => cores[index].flux) / used : undefined;
        const hottest = total(({ cores }) => cores[index].smallSignalLoss * (cores[index].crowding ?? 1));
        const crowding = smallSignalLoss ? hottest / smallSignalLoss : 1;
        return { loss, smallSignalLoss, voltsSquared, flux: 0, guide, crowding };
      }),
      paths: first.paths.map((path, index) => ({
        ...path,
        wires: undefined,
        loss: total(({ paths }) => paths[index].loss),
        heat: {
          all: total(({ paths }) => paths[index].heat.all),
          inner: total(({ paths }) => paths[index].heat.inner),
        },
        betweenTurns: {
          voltage: 0,
          allowed: Math.min(...readings.map(({ paths }) => paths[index].betweenTurns.allowed)),
        },
      })),
      lumped: first.lumped.map((part, index) => ({
        ...part,
        loss: total(({ lumped }) => lumped[index].loss),
        amperesSquared: total(({ lumped }) => lumped[index].amperesSquared),
      })),
      blocks: first.blocks.map((part, index) => ({ ...part, loss: total(({ blocks }) => blocks[index].loss) })),
    };
    for (const { get, set, crest, bound } of this.peaks) set(whole, bound ? (crest * total(get)) / bound : crest);
    for (const [index, core] of whole.cores.entries()) {
      const lines = readings.map(({ frequency, cores }): LossTerm => {
        const { flux, smallSignalLoss, crowding = 1 } = cores[index];
        return { frequency, flux: flux / Math.sqrt(crowding), smallSignalLoss, share: 1 };
      });
      if (this.design.cores[index].material.lossLaws) core.terms = lossTerms(lines, core.flux, this.envelopes[index]);
    }
    return whole;
  }

  /** The cores' come first. */
  private peaksOf(): Peak[] {
    const { meter, signal } = this;
    const { solver, design } = meter;
    const between = (pairs: string[][]): Pick<Peak, 'phasors' | 'offsets'> => ({
      phasors: () => pairs.map(([one, other]) => solver.nodeVoltage(one).sub(solver.nodeVoltage(other))),
      offsets: pairs.map((pair) => {
        const [one, other] = pair.map((node) => signal.directVoltages.get(node));
        return one === undefined || other === undefined ? 0 : one - other;
      }),
    });
    const currents = (part: Part, ...roles: Parameters<typeof inRole>[1][]): Peak['phasors'] => {
      const all = meter.branchesOf(part);
      const branches = roles.length ? roles.flatMap((role) => inRole(all, role)) : all.slice(0, 1);
      return () => branches.map((branch) => solver.current(branch));
    };
    const endCurrents = (path: Path): Peak['phasors'] => {
      const [even, odd] = (['even', 'odd'] as const).map((role) => inRole(meter.branchesOf(path), role));
      return () => even.flatMap((own, mode) => lineEnds(solver, own, odd[mode]).map(({ current }) => current));
    };
    const ofPath = (path: Path, index: number): Peak[] => {
      const read = ({ paths }: Reading): Reading['paths'][number] => paths[index];
      const [near, far] = endsOf(path);
      const along = between(near.map((node, wire) => [node, far[wire]]));
      const outside = { phasors: between(pairsOf(path.nodes)).phasors };
      return [
        { ...figure(read, 'voltage'), ...(isLine(path) ? between([...pairsOf(near), ...pairsOf(far)]) : along) },
        { ...figure(read, 'current'), phasors: isLine(path) ? endCurrents(path) : currents(path, 'common') },
        { ...figure(read, 'commonModeVoltage'), ...along },
        { ...figure(read, 'commonModeCurrent'), phasors: currents(path, 'common', 'outer') },
        { ...figure(read, 'toCore'), ...outside },
        { ...figure((reading) => read(reading).betweenTurns, 'voltage'), ...outside },
      ];
    };
    return [
      ...design.cores.map((core, index) => ({
        ...figure(({ cores }) => cores[index], 'flux'),
        phasors: (f: number) => [solver.voltage(meter.branchesOf(core)[0]).div(new Complex(0, TWO_PI * f))],
      })),
      ...pathsOf(design).flatMap(ofPath),
      ...design.blocks.flatMap((block, index) => [
        { ...figure(({ blocks }) => blocks[index], 'voltage'), ...between(blockPorts(block)) },
        { ...figure(({ blocks }) => blocks[index], 'current'), phasors: currents(block) },
      ]),
      ...design.lumped.flatMap((part, index) => [
        { ...figure(({ lumped }) => lumped[index], 'voltage'), ...between([part.nodes]) },
        { ...figure(({ lumped }) => lumped[index], 'current'), phasors: currents(part) },
      ]),
    ];
  }
}

/** A law of loss is for a steady sine. A burst's many weak lines would escape it, so a burst is taken level by level. */
function lossTerms(lines: LossTerm[], crest: number, envelope: { level: number; share: number }[]): LossTerm[] {
  const ranked = lines.toSorted((one, other) => other.flux - one.flux);
  const squares = ranked.map(({ flux }) => flux ** 2);
  if (!envelope.length || sum(squares.slice(0, 2)) >= TONAL * sum(squares)) return ranked;
  const { frequency } = lines.reduce((most, line) => (line.smallSignalLoss > most.smallSignalLoss ? line : most));
  const meanSquare = sum(envelope.map(({ level, share }) => share * level ** 2));
  const loss = sum(lines.map(({ smallSignalLoss }) => smallSignalLoss));
  return envelope.map(({ level, share }) => ({
    frequency,
    flux: Math.min(crest, level * Math.sqrt(sum(squares) / meanSquare)),
    share,
    smallSignalLoss: (loss * share * level ** 2) / meanSquare,
  }));
}
