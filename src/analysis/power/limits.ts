import {
  type Core,
  coreOf,
  type Design,
  isLine,
  type Lumped,
  ofEveryKind,
  type Path,
} from '../../model/circuit/design.js';
import { turnImpedance } from '../../model/physics/core.js';
import { fluxGuide, ZERO_CELSIUS } from '../../model/physics/heating.js';
import { fluxDensity, saturationAt, saturationCurve } from '../../model/physics/saturation.js';
import type { CoreBias } from '../solver/bias.js';
import { ratingToCore, type Stress, touchingRating } from './insulation.js';
import type { PathReading, Reading } from './meter.js';
import { OPERATING_OPTIONS } from './options.js';
import { directLoss, type Rises } from './rises.js';

export type LimitKind =
  | 'core-heating'
  | 'flux'
  | 'saturation'
  | 'voltage'
  | 'line-heating'
  | 'surface-heating'
  | 'turn-voltage'
  | 'core-voltage'
  | 'board-voltage'
  | 'capacitor-voltage'
  | 'capacitor-current'
  | 'resistor-power';

/** In K. */
export type ThermalLimits = Record<'ambient' | 'rise', number> & { cableTemperature?: number };

export const USUAL_THERMAL_LIMITS: ThermalLimits = {
  ambient: OPERATING_OPTIONS.ambient.default,
  rise: OPERATING_OPTIONS.rise.default,
};
export const UNRATED_CABLE_TEMPERATURE = ZERO_CELSIUS + 80;
/** For a core with no Curie point given. Iron powder has none to speak of, but its binder ages with heat. */
const UNRATED_CORE_TEMPERATURE = ZERO_CELSIUS + 100;
/** The derating of the Curie point, in K. Permeability collapses there, and a core's inside is hotter than its surface. */
export const CURIE_MARGIN = 30;
/** The derating of `bsat`. Flux crowds toward the hole, and at this share of `bsat` a third of the inductance is gone already. */
const SATURATION_SHARE = 0.5;

/** One thing that one part must not exceed. `scale` multiplies the reading's power. */
export interface Rule {
  kind: LimitKind;
  part: string;
  /** A rise in K, a peak flux density in T, a peak voltage in V, an rms current in A, or a power in W. */
  allowed(reading: Reading, scale: number): number;
  /** The headroom: by what factor the power may grow before the part reaches that. */
  headroom(reading: Reading): number;
  /** Where the part's temperature matters: its stress over what is allowed, after so many seconds. */
  utilisation?(reading: Reading, scale: number, time?: number): number;
}

/** A limit that can't be worked out, and what the design would have to give. */
export interface UncheckedLimit {
  kind: LimitKind | 'rating';
  part: string;
  lacks: 'shape' | 'dimensions' | 'loss' | 'bsat' | 'vmax' | 'imax' | 'wire' | 'rating';
}

/**
 * The scale at which a utilisation that rises with it reaches 1. Beyond what is there when `idle`, it goes nearly as a
 * power of the scale, so secants between logarithms find it in a few steps from a `guess`.
 */
function scaleAtLimit(utilisation: (scale: number) => number, idle: number, guess: number): number {
  if (!(idle < 1)) return 0;
  const residual = (x: number): number => Math.log(Math.max(0, utilisation(Math.exp(x)) - idle) / (1 - idle));
  let x = Math.log(guess);
  let y = residual(x);
  // A very weak drive is lost in the rounding of what direct current causes.
  while (y < -20) {
    if (x > 70) return Number.POSITIVE_INFINITY;
    x += 10;
    y = residual(x);
  }
  let slope = 0.85;
  let below = Number.NEGATIVE_INFINITY;
  let above = Number.POSITIVE_INFINITY;
  for (let step = 0; step < 60 && Math.abs(y) > 1e-6; step++) {
    if (y < 0) below = x;
    else above = x;
    const secant = x - Math.max(-20, Math.min(20, y / slope));
    const next = secant > below && secant < above ? secant : (below + above) / 2;
    const found = residual(next);
    slope = Math.max(0.1, Math.min(10, (found - y) / (next - x))) || slope;
    x = next;
    y = found;
  }
  return Math.exp(x - y / slope);
}

type Figure = (reading: Reading, scale: number, time?: number) => number;

function warmingRule(kind: LimitKind, part: string, allowed: Figure, utilisation: Figure): Rule {
  let idle: number | undefined;
  let last = 1;
  const headroom = (reading: Reading): number => {
    idle ??= utilisation(reading, 0);
    const found = scaleAtLimit((scale) => utilisation(reading, scale), idle, last);
    last = found > 0 && Number.isFinite(found) ? found : 1;
    return found;
  };
  return { kind, part, allowed, utilisation, headroom };
}

function heatRule(kind: LimitKind, part: string, allowed: number, rise: Figure): Rule {
  const most = Math.max(0, allowed);
  const utilisation: Figure = (reading, scale, time) =>
    most ? rise(reading, scale, time) / most : Number.POSITIVE_INFINITY;
  return warmingRule(kind, part, () => most, utilisation);
}

/** It must hold at every moment, and so at the temperature where the cores damp the circuit least. */
function amplitudeRule(
  kind: LimitKind,
  part: string,
  allowed: (reading: Reading) => number,
  amplitude: (reading: Reading) => number,
): Rule {
  const headroom = (reading: Reading): number => (allowed(reading) / amplitude(reading)) ** 2;
  return { kind, part, allowed, headroom: (reading) => headroom(reading.leastDamped ?? reading) };
}

/** In K: the hottest that a core, or anything wound on it, may be. */
export function coreCeiling({ material: { curieTemperature } }: Core): number {
  return curieTemperature === undefined ? UNRATED_CORE_TEMPERATURE : curieTemperature - CURIE_MARGIN;
}

/**
 * Hotter air takes more heat by radiation at the same rise, so a rise alone would rate it higher. The rise is therefore
 * judged in the usual air, and the ceiling in the real one.
 */
function coreHeatRule(core: Core, index: number, { ambient, rise }: ThermalLimits, rises: Rises, usual: Rises): Rule {
  const real: Figure = (reading, ...at) => rises.core(reading, index, ...at).rise;
  const room = coreCeiling(core) - ambient;
  if (usual === rises || room <= 0) return heatRule('core-heating', core.name, Math.min(rise, room), real);
  const utilisation: Figure = (reading, ...at) =>
    Math.max(usual.core(reading.inUsualAir ?? reading, index, ...at).rise / rise, real(reading, ...at) / room);
  const allowed: Figure = (...at) => real(...at) / utilisation(...at) || Math.min(rise, room);
  return warmingRule('core-heating', core.name, allowed, utilisation);
}

/** The crest of the flux, on top of any bias. A core past its ceiling has failed another limit, and is judged at the ceiling. */
function saturationRule(core: Core, index: number, ampereTurns: number, rises: Rises): Rule {
  const { ambient } = rises.surroundings;
  const curve = saturationCurve(core, 'its limit');
  const hottest = Math.max(ambient, coreCeiling(core));
  const saturation: Figure = (reading, scale, time) =>
    saturationAt(core.material, Math.min(hottest, ambient + rises.core(reading, index, scale, time).rise));
  return warmingRule(
    'saturation',
    core.name,
    (reading, scale) => SATURATION_SHARE * saturation(reading, scale),
    (reading, scale, time) => {
      const warm = { ...curve, saturation: saturation(reading, scale, time) };
      if (!warm.saturation) return Number.POSITIVE_INFINITY;
      const crest = reading.cores[index].flux * Math.sqrt(scale) + Math.abs(fluxDensity(warm, ampereTurns));
      return crest / (SATURATION_SHARE * warm.saturation);
    },
  );
}

/** What a core's heating can't be worked out without. A core with no loss is an ideal, and says nothing of heat. */
export function coreHeatLacks(core: Core, f: number): UncheckedLimit['lacks'] | undefined {
  if (!core.shape?.body) return core.shape ? 'dimensions' : 'shape';
  return core.material.lossLaws || turnImpedance(core, f).re > 0 ? undefined : 'loss';
}

export function pathHeatLacks(path: Path): UncheckedLimit['lacks'] | undefined {
  if (!isLine(path)) return path.wire ? undefined : 'wire';
  return path.cable.resistance > 0 || path.cable.skinFactor > 0 ? undefined : 'loss';
}

function voltageRules(design: Design, path: Path, index: number, rating: number): Rule[] {
  const rule = (kind: LimitKind, stress: (read: PathReading) => Stress): Rule =>
    amplitudeRule(
      kind,
      path.name,
      ({ paths }) => stress(paths[index]).allowed,
      ({ paths }) => stress(paths[index]).voltage,
    );
  const toCore = ratingToCore(design, path);
  const isEstimated = isLine(path) && path.cable.artwork !== undefined && !path.cable.artwork.board.ratedVoltage;
  return [
    ...(isLine(path)
      ? [rule(isEstimated ? 'board-voltage' : 'voltage', ({ voltage }) => ({ voltage, allowed: Math.SQRT2 * rating }))]
      : []),
    ...(touchingRating(path) ? [rule('turn-voltage', ({ betweenTurns }) => betweenTurns)] : []),
    ...(toCore ? [rule('core-voltage', (read) => ({ voltage: read.toCore, allowed: Math.SQRT2 * toCore }))] : []),
  ];
}

type Limit = Rule | UncheckedLimit;

/** A small part has no known time constant, so the duty cycle averages its heat, but FT8's long slots count as a carrier. */
function lumpedLimits(lumped: Lumped, index: number, { surroundings, direct }: Rises): Limit[] {
  const { name: part, ratings } = lumped;
  if (!ratings) return [{ kind: 'rating', part, lacks: 'rating' }];
  const { vmax, imax, pmax } = ratings;
  const duty = Math.max(...surroundings.keyings.map((keying) => keying.duty));
  const rule = (kind: LimitKind, allowed: number, amplitude: (read: Reading['lumped'][number]) => number): Rule =>
    amplitudeRule(
      kind,
      part,
      () => allowed,
      (reading) => amplitude(reading.lumped[index]),
    );
  if (pmax) {
    const room = pmax - directLoss(direct.get(lumped));
    return [
      rule('resistor-power', pmax, ({ loss }) =>
        room > 0 ? pmax * Math.sqrt((duty * Math.max(0, loss)) / room) : Infinity,
      ),
    ];
  }
  return [
    vmax
      ? rule('capacitor-voltage', vmax, ({ voltage }) => voltage)
      : { kind: 'capacitor-voltage', part, lacks: 'vmax' },
    imax
      ? rule('capacitor-current', imax, ({ amperesSquared }) => Math.sqrt(duty * amperesSquared))
      : { kind: 'capacitor-current', part, lacks: 'imax' },
  ];
}

/** Every limit on a design's power: as a rule where the design says enough, and otherwise as unchecked. */
export function powerRules(
  design: Design,
  thermal: ThermalLimits,
  { rises, usual }: { rises: Rises; usual: Rises },
  biases: CoreBias[],
): { rules: Rule[]; unchecked: UncheckedLimit[] } {
  const coreLimits = (core: Core, index: number): Limit[] => {
    const { name: part, shape, material } = core;
    const lacks = coreHeatLacks(core, design.band.high);
    const guide = ({ frequency, cores }: Reading): number => cores[index].guide ?? fluxGuide(frequency);
    return [
      lacks ? { kind: 'core-heating', part, lacks } : coreHeatRule(core, index, thermal, rises, usual),
      shape
        ? amplitudeRule('flux', part, guide, ({ cores }) => cores[index].flux)
        : { kind: 'flux', part, lacks: 'shape' },
      shape && material.saturation
        ? saturationRule(core, index, biases[index]?.ampereTurns ?? 0, rises)
        : { kind: 'saturation', part, lacks: shape ? 'bsat' : 'shape' },
    ];
  };
  const pathLimits = (path: Path, index: number): Limit[] => {
    const { name: part } = path;
    const { ratedVoltage, ratedTemperature = UNRATED_CABLE_TEMPERATURE } =
      (isLine(path) ? path.cable : path.wire) ?? {};
    const limits: Limit[] = ratedVoltage
      ? voltageRules(design, path, index, ratedVoltage)
      : [{ kind: 'voltage', part, lacks: 'vmax' }];
    const lacks = pathHeatLacks(path);
    if (lacks) return [...limits, { kind: 'line-heating', part, lacks }];
    const rule = (kind: LimitKind, most: number, where: 'hottest' | 'surface'): Rule =>
      heatRule(kind, part, most - thermal.ambient, (read, scale, time) => rises.path(read, index, scale, time)[where]);
    const rated = thermal.cableTemperature ?? ratedTemperature;
    const core = coreOf(design, path);
    limits.push(rule('line-heating', rated, 'hottest'));
    if (core && coreCeiling(core) < rated) limits.push(rule('surface-heating', coreCeiling(core), 'surface'));
    return limits;
  };
  const limits = ofEveryKind<Limit>({
    cores: design.cores.flatMap(coreLimits),
    strays: [],
    lines: design.lines.flatMap(pathLimits),
    windings: design.windings.flatMap((winding, index) => pathLimits(winding, design.lines.length + index)),
    blocks: design.blocks.map(({ name: part }) => ({ kind: 'rating', part, lacks: 'rating' })),
    lumped: design.lumped.flatMap((part, index) => lumpedLimits(part, index, rises)),
  });
  return {
    rules: limits.filter((limit) => 'headroom' in limit),
    unchecked: limits.filter((limit) => 'lacks' in limit),
  };
}
