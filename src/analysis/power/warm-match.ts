import { celsius, engineering, significant } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import { memoize } from '../../base/numeric/memoize.js';
import { type Design, pathsOf } from '../../model/circuit/design.js';
import { materialName } from '../../model/circuit/material-data.js';
import { temperatureWarnings, warmed } from '../../model/circuit/warmed.js';
import { isMagneticAt, ROOM_TEMPERATURE } from '../../model/physics/temperature.js';
import { type BiasOptions, withBias } from '../solver/bias.js';
import { LoadedSolver, type LoadOptions } from '../solver/loads.js';
import { metricReader } from '../solver/metrics.js';
import type { PowerFlow } from './flow.js';
import { largestOf } from './warnings.js';

/** The small-signal match at the first driven port, by frequency. It is an estimate, as the rises are. */
export interface WarmMatch {
  /** With each part at the temperature that it reaches at that frequency. Null where a core's is unknown, or past its Curie point. */
  vswr: (number | null)[];
  /** In K: that of the hottest core, or without one, of the hottest line or winding. */
  temperature: number[];
  /** The same VSWR with every part at `coldTemperature`, which is the design's own, in K. */
  coldVswr: number[];
  coldTemperature: number;
  /** Materials whose permeability stays as it is, for want of data, and those whose data is extrapolated. */
  withoutData: string[];
  extrapolated: string[];
}

/** In K. Frequencies whose temperatures round alike share a solver. */
const STEP = 0.25;

export function warmMatchOf(design: Design, flow: PowerFlow, { dc, loads }: BiasOptions & LoadOptions): WarmMatch {
  const { frequencies, ambient, port } = flow;
  const matchOf = (own: Design): ((f: number) => number) => {
    const solver = new LoadedSolver(withBias(own, dc).design, loads);
    const read = metricReader(solver, { name: 'vswr', subjects: [port] });
    return (f) => {
      solver.tune(f);
      return read(f);
    };
  };
  const reached = (parts: { temperatureRise: (number | null)[] }[], point: number): number[] =>
    parts.map(({ temperatureRise }) => ambient + STEP * Math.round((temperatureRise[point] ?? 0) / STEP));
  const places = new Map<object, number>(
    [design.cores, pathsOf(design)].flatMap((parts) => parts.map((part, index) => [part, index] as const)),
  );
  const placeOf = (part: object): number => places.get(part) as number;
  const matchAt = memoize((cores: number[], paths: number[]) =>
    matchOf(warmed(design, { core: (core) => cores[placeOf(core)], path: (path) => paths[placeOf(path)] }, false)),
  );
  const points = frequencies.map((f, point) => {
    const [cores, paths] = [reached(flow.cores, point), reached(pathsOf(flow), point)];
    const isKnown = design.cores.every(
      ({ material }, core) => flow.cores[core].temperatureRise[point] !== null && isMagneticAt(material, cores[core]),
    );
    const temperature = Math.max(ambient, largestOf(cores.length ? cores : paths).value);
    return { vswr: isKnown ? matchAt(cores, paths)(f) : null, temperature };
  });
  const hottest = (core: object): number => ambient + largestOf(flow.cores[placeOf(core)].temperatureRise).value;
  const doubted = design.cores.filter((core) => temperatureWarnings({ ...design, cores: [core] }, hottest).length);
  const namesOf = (hasData: boolean): string[] => [
    ...new Set(doubted.filter(({ material }) => Boolean(material.warming) === hasData).map(materialName)),
  ];
  return {
    vswr: points.map(({ vswr }) => vswr),
    temperature: points.map(({ temperature }) => temperature),
    coldVswr: frequencies.map(matchOf(design)),
    coldTemperature: design.temperature ?? ROOM_TEMPERATURE,
    withoutData: namesOf(false),
    extrapolated: namesOf(true),
  };
}

/** To follow a heading, as in `VSWR up to 1.3; moves most at ...`. */
export function describeWarmMatch({ frequencies, cores, warm }: PowerFlow & { warm: WarmMatch }): string {
  const { vswr, temperature, coldVswr, withoutData, extrapolated } = warm;
  const where = (point: number): string => engineering(frequencies[point], 'Hz');
  const lost = vswr.indexOf(null);
  if (lost >= 0)
    return cores.some(({ temperatureRise }) => temperatureRise[lost] === null)
      ? "unknown, since a core's heating is"
      : `none at ${where(lost)}, where a core passes its Curie point`;
  const { index } = largestOf(vswr.map((value, point) => Math.abs((value ?? 1) / coldVswr[point] - 1)));
  const [cold, hot] = [coldVswr[index], vswr[index] ?? 1].map((value) => significant(value));
  return [
    `VSWR up to ${significant(largestOf(vswr).value)}`,
    `moves most at ${where(index)}, from ${cold} to ${hot} at ${celsius(temperature[index], 3)}`,
    withoutData.length > 0 && `no data for ${listed(withoutData)}`,
    extrapolated.length > 0 && `${listed(extrapolated)} extrapolated`,
  ]
    .filter(Boolean)
    .join('; ');
}
