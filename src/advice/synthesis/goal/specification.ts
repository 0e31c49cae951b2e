import { OPERATING_OPTIONS, type OperatingConditions } from '../../../analysis/power/options.js';
import { checkDrive } from '../../../analysis/power/power.js';
import { type Diagnostic, diagnostic, TltError } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { faultIn, type Options, type ValuesOf, valuesOf } from '../../../language/compiler/options.js';
import { checkedTemperature } from '../../../language/compiler/temperature.js';
import type { Load, PortMode } from '../../../model/circuit/design.js';
import type { Band } from '../../../model/physics/core.js';
import { House, type Whereabouts } from '../parts/house.js';
import { MOST_LINES } from '../topology/tilings.js';
import { type Inventory, readInventory } from './inventory.js';
import { kindOf, PART_KINDS, type PartKind } from './kinds.js';
import { bestResistance, decimated, type LoadPoint, loadPoints, worstReflection } from './load.js';
import { BAND_OPTION, RATING_OPTIONS, SPECIFICATION_OPTIONS } from './options.js';
import { lackedBy, USUAL_IMPEDANCE, withPresets } from './presets.js';
import { directCurrentsOf, type Supply, supplyFor } from './supply.js';

/** What a transformer must do, in SI units and dB. */
export interface Specification extends OperatingConditions, ValuesOf<typeof SPECIFICATION_OPTIONS> {
  /** Ω at the port `input`, which is unbalanced unless `balancedInput`. */
  from: number;
  /** Ω at the port `output`. */
  to: number;
  band: Band;
  /** PEP in W, into the input. It must be safe in the worst case that `power` tries. */
  power?: number;
  /** Parts as people write them, such as `2 x FT240-43`. Where any cores, or any cables or wires, are named, only those are used. */
  have?: string[];
  /** Files of the user's own parts, whose names serve in `have`, as the written design is to import them. */
  imports?: string[];
  /** What the output feeds, in place of a resistor of `to`. */
  load?: Load;
  /** In K: of the whole part. It is also the air's, unless `ambient` is given. */
  temperature?: number;
}

/** With `choke`, an impedance that is left out is the other one, or 50 Ω. With `load`, `to` is chosen to suit it. */
export type DesignRequest = Omit<Specification, 'from' | 'to'> & Partial<Pick<Specification, 'from' | 'to'>>;

/** A specification that has been checked, with its defaults filled in. */
export interface Goal
  extends Pick<Specification, 'from' | 'to' | 'band' | 'power' | 'choke' | 'isolated' | 'maxSize' | 'temperature'>,
    Required<Pick<Specification, 'vswr' | 'loss' | 'cmrr'>> {
  /** With its presets. */
  asked: DesignRequest;
  kind: PartKind;
  supply?: Supply;
  /** Of the input and the output. */
  modes: [PortMode, PortMode];
  /** Whether either port is held to `cmrr`. */
  balanced: boolean;
  /** How the power is applied, for `power`'s own analysis. */
  conditions: OperatingConditions & { power: number; dc?: Record<string, number> };
  load?: {
    given: Load;
    points: LoadPoint[];
    /** In Ω: the output's impedance, which a stage's own goal may not share. */
    nominal: number;
    /** Whether `vswr` must be met with it: there is no tuner, and an ideal transformer would meet it with some to spare. */
    isMatched: boolean;
  };
  inventory: Inventory;
  house: House;
  /** Whether other parts may be used, at a cost, where the inventory has some of their kind. */
  mayBuy?: boolean;
  /** Whether every part and form that could serve is tried, and not only those that a builder would prefer. */
  isWide?: boolean;
  /** The `vswr` before it gave way. Only that may go to a ratio's own mismatch, or a 1:4 would do for a 1:9. */
  firstVswr?: number;
  /** For a choke that is one of several stages: a factor on the voltage along it. */
  commonVolts?: number;
}

/** A mismatch that no transformer can mend may take this share of the reflection that is allowed. */
export const MOST_MISMATCH = 0.85;

/** Permeability may be this share above or below the maker's figure. */
export const PERMEABILITY_SPREAD = 0.2;

/** In dB, where none is asked for: what is tried first, and what will do where that can't be had. */
export const USUAL_CMRR = { wanted: SPECIFICATION_OPTIONS.cmrr.default, least: 20 };

const RANGED: Options = { ...SPECIFICATION_OPTIONS, ...RATING_OPTIONS };
const LOAD_RESISTANCE = { kind: 'resistance', range: [0.01, 1e6], noun: "the load's resistance" } as const;

function rangeFaults(request: DesignRequest): Diagnostic[] {
  const { band, load } = request;
  const needed: string[] = lackedBy(request);
  const isMeasured = typeof load === 'object' && load !== null && 'frequencies' in load;
  const faults = [
    ...Object.entries(valuesOf(RANGED, request as object)).map(([name, value]) =>
      value === undefined && !needed.includes(name) ? undefined : faultIn(RANGED[name], value),
    ),
    faultIn({ ...BAND_OPTION, noun: "the band's lower edge" }, band?.low),
    faultIn({ ...BAND_OPTION, noun: "the band's upper edge" }, band?.high),
    needed.includes('load') && { what: "the antenna's load", rule: 'given', found: 'left out' },
    isMeasured || load === undefined ? undefined : faultIn(LOAD_RESISTANCE, (load as { re?: number })?.re ?? load),
  ];
  return faults.flatMap((fault) => (fault ? [diagnostic('bad-specification', fault)] : []));
}

function contradictions(request: DesignRequest): Diagnostic[] {
  const { from = 1, to = from, band, balanced, balancedInput, cmrr, supply, supplyVoltage, kind } = request;
  const found: Diagnostic[] = [];
  if (band.high <= band.low) {
    const [rule, top] = [`above its lower edge, ${engineering(band.low, 'Hz')}`, engineering(band.high, 'Hz')];
    found.push(diagnostic('bad-specification', { what: "the band's upper edge", rule, found: top }));
  }
  const ratio = Math.max(from / to, to / from);
  if (ratio > MOST_LINES ** 2) found.push(diagnostic('ratio-out-of-reach', { ratio, lines: MOST_LINES }));
  if (cmrr !== undefined && !balanced && !balancedInput)
    found.push(diagnostic('conflicting-options', { option: 'cmrr', other: 'unless a port is balanced' }));
  if (supplyVoltage !== undefined && !supply)
    found.push(diagnostic('conflicting-options', { option: 'a supply voltage', other: 'without a supply' }));
  if (kind === 'unun' && (balanced || balancedInput))
    found.push(diagnostic('conflicting-options', { option: 'a balanced port', other: 'on an unun' }));
  return found;
}

/** A plain choke's output floats, so that it is rated with the line's whole voltage along it. */
function modesOf({ balanced, balancedInput, choke, isolated }: DesignRequest, isOneToOne: boolean): Goal['modes'] {
  const isPlainChoke = choke !== undefined && isOneToOne && !balancedInput && !isolated;
  return [balancedInput ? 'balanced' : 'unbalanced', balanced ? 'balanced' : isPlainChoke ? 'floating' : 'unbalanced'];
}

/** Throws a TltError with every fault. */
export function goalOf(request: DesignRequest, where?: Whereabouts): Goal {
  const asked = withPresets(request);
  const { power, tuned, choke, isolated, maxSize, load, cmrr = USUAL_CMRR.wanted } = asked;
  const from = asked.from ?? asked.to ?? USUAL_IMPEDANCE;
  const faults = rangeFaults(asked);
  if (!faults.length) faults.push(...contradictions({ ...asked, from }));
  if (faults.length) throw new TltError(faults);
  const temperature = asked.temperature === undefined ? undefined : checkedTemperature(asked.temperature);
  const supply = asked.supply ? supplyFor(from, power, asked.supplyVoltage) : undefined;
  const conditions = {
    dc: supply && directCurrentsOf(supply),
    ...valuesOf(OPERATING_OPTIONS, asked),
    ambient: asked.ambient ?? temperature,
    power: power ?? 1,
  };
  checkDrive(conditions);
  const band = { low: asked.band.low, high: asked.band.high };
  const points = load === undefined ? [] : loadPoints(load, band);
  const to = asked.to ?? (choke === undefined ? bestResistance(points, from) : from);
  const kind = kindOf({ ...asked, from, to });
  const { vswr = PART_KINDS[kind].limits.vswr, loss = PART_KINDS[kind].limits.loss } = asked;
  const house = new House(asked.imports, where);
  const modes = modesOf(asked, Math.max(from / to, to / from) <= vswr);
  const isMatched = !tuned && worstReflection(points, to) <= MOST_MISMATCH * reflectionOf(vswr);
  return {
    ...{ asked, from, to, band, modes, power, vswr, loss, cmrr, choke, isolated, maxSize, conditions, temperature },
    kind,
    supply,
    balanced: modes.includes('balanced'),
    load: load === undefined ? undefined : { given: decimated(load, points), points, nominal: to, isMatched },
    house,
    inventory: readInventory(asked.have, house),
  };
}

/** Whether figures such as these could be asked for. */
export const areAskable = (figures: Partial<DesignRequest>): boolean =>
  Object.entries(figures).every(([name, value]) => !faultIn(RANGED[name], value));

export const reflectionOf = (vswr: number): number => (vswr - 1) / (vswr + 1);

/** The common-mode voltage as a share of the differential one, at a rejection in dB. */
export const imbalanceOf = (cmrr: number): number => 10 ** (-cmrr / 20);

/** In Ω: Trask's (27), which is the same for every line of a ratio network. */
export const optimumImpedance = ({ from, to }: Goal): number => Math.sqrt(from * to);
