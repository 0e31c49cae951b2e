import { coreOf, type Lumped, type Part, type Parts, type Path } from '../../model/circuit/design.js';
import type { Analysis } from './analysis.js';
import { coreHeatLacks, pathHeatLacks } from './limits.js';
import type { PathReading, Reading } from './meter.js';
import type { PartReading } from './path-meter.js';
import { directLoss } from './rises.js';

/** Watts lost, and peak volts and amperes. On a line these are the standing wave's crests. */
export interface PartPower {
  name: string;
  loss: number[];
  voltage: number[];
  current: number[];
  /** The largest direct current in any of its conductors, and the heat of them all, which `loss` leaves out. */
  directCurrent: number;
  directLoss: number;
}

/** Null where the design doesn't say enough. */
type Estimates = (number | null)[];

export interface CorePower {
  name: string;
  loss: number[];
  /** The peak flux density of the signal, and the steady one of the direct current. */
  flux: Estimates;
  bias: number;
  temperatureRise: Estimates;
  /** In J/K. */
  heatCapacity: number | null;
  /** In s: how long it takes to make 63 % of its steady rise, at the frequency where that rise is highest. */
  timeConstant: number | null;
}

export interface PathPower extends PartPower {
  /** Of its hottest conductor, on its warm core. */
  temperatureRise: Estimates;
  /** Peak volts: between the neighbouring turns that come nearest to their limit, and from an end to the core. */
  turnVoltage: number[];
  coreVoltage: number[];
}

export interface LinePower extends PathPower {
  commonModeVoltage: number[];
  commonModeCurrent: number[];
  /** For a bundle of three wires or more: each one's peak current, and its heat in W/m at its hottest place. */
  wires?: { current: number[]; heat: number[] }[];
}

export interface PartSeries {
  cores: CorePower[];
  lines: LinePower[];
  windings: PathPower[];
  lumped: (PartPower & { kind: Lumped['kind'] })[];
  /** Measured blocks. Every result has it; it is optional only so that a program may still write a result of its own. */
  blocks?: PartPower[];
}

/** Each part's figures, by frequency. */
export function partSeries({ design, rises, biases, direct }: Analysis, readings: Reading[]): PartSeries {
  const series = (known: unknown, pick: (reading: Reading) => number): Estimates =>
    readings.map((reading) => (known ? pick(reading) : null));
  const part = (own: Part, read: PartReading[]): PartPower => ({
    name: own.name,
    loss: read.map(({ loss }) => loss),
    voltage: read.map(({ voltage }) => voltage),
    current: read.map(({ current }) => current),
    directCurrent: Math.max(0, ...(direct.get(own) ?? []).map(({ current }) => Math.abs(current))),
    directLoss: directLoss(direct.get(own)),
  });
  const pathReadings = (index: number): PathReading[] => readings.map(({ paths }) => paths[index]);
  const path = (own: Path, index: number): PathPower => {
    const core = coreOf(design, own);
    const isKnown = !pathHeatLacks(own) && !(core && coreHeatLacks(core, design.band.high));
    const read = pathReadings(index);
    return {
      ...part(own, read),
      temperatureRise: series(isKnown, (reading) => rises.path(reading, index, 1).hottest),
      turnVoltage: read.map(({ betweenTurns }) => betweenTurns.voltage),
      coreVoltage: read.map(({ toCore }) => toCore),
    };
  };
  return {
    cores: design.cores.map((core, index) => {
      const isKnown = !coreHeatLacks(core, design.band.high);
      const warmings = readings.map((reading) => rises.core(reading, index, 1));
      const hottest = warmings.reduce((most, other) => (other.rise > most.rise ? other : most), warmings[0]);
      return {
        name: core.name,
        loss: readings.map(({ cores }) => cores[index].loss),
        flux: series(core.shape, ({ cores }) => cores[index].flux),
        bias: biases[index]?.bias ?? 0,
        temperatureRise: warmings.map(({ rise }) => (isKnown ? rise : null)),
        heatCapacity: rises.heatCapacity(index) ?? null,
        timeConstant: isKnown && hottest ? hottest.timeConstant : null,
      };
    }),
    lines: design.lines.map((line, index) => {
      const read = pathReadings(index);
      const wires = read[0]?.wires?.map((_, wire) => ({
        current: read.map((reading) => reading.wires?.[wire].current ?? 0),
        heat: read.map((reading) => reading.wires?.[wire].heat ?? 0),
      }));
      return {
        ...path(line, index),
        commonModeVoltage: read.map(({ commonModeVoltage }) => commonModeVoltage),
        commonModeCurrent: read.map(({ commonModeCurrent }) => commonModeCurrent),
        ...(wires && { wires }),
      };
    }),
    windings: design.windings.map((winding, index) => path(winding, design.lines.length + index)),
    lumped: design.lumped.map((own, index) => ({
      ...part(
        own,
        readings.map(({ lumped }) => lumped[index]),
      ),
      kind: own.kind,
    })),
    blocks: design.blocks.map((own, index) =>
      part(
        own,
        readings.map(({ blocks }) => blocks[index]),
      ),
    ),
  } satisfies Record<Exclude<keyof Parts, 'strays'>, unknown>;
}
