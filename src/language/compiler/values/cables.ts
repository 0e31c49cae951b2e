import { engineering } from '../../../base/diagnostics/engineering.js';
import type { Cable, Medium } from '../../../model/physics/cable.js';
import {
  coaxMedium,
  type Materials,
  pairMedium,
  twistAngle,
  twistedMedium,
} from '../../../model/physics/cable-geometry.js';
import { COAX, PAIR, TWISTED_PAIR } from '../../../model/physics/cable-kinds.js';
import { COPPER_CONDUCTIVITY } from '../../../model/physics/constants.js';
import type { Wire } from '../../../model/physics/wire.js';
import { type Arguments, type Constructor, constructorOf } from '../arguments.js';
import { KINDS, writeQuantity } from '../dimension.js';
import type { Value } from '../value.js';
import {
  BY_FIGURES,
  DATASHEET_NAMES,
  EVERY_CABLE,
  fromFigures,
  LENGTH,
  listingOf,
  PRIMARY_NAMES,
} from './cable-figures.js';

/** Sizes in m that stand in where a cable has none. They reach only the logarithm in Lac, and the fit in a hole. */
export const USUAL = { shield: 3e-3, wire: 1e-3, spacingRatio: 1.6 };
const SHIELD_SHARE_OF_RESISTANCE = 0.2;
/** Lefferson's rule was drawn from 20° to 45°; this is well outside it. */
const TWIST_DEGREES = { low: 10, high: 55 };

const BY_DIMENSIONS = { er: ['number', 'atLeastOne'], sigma: ['conductivity', 'positive'] } as const;
const WIRES = { wire: 'wire', spacing: LENGTH, height: LENGTH, sleeve: 'text', sleeves: ['number', 'count'] } as const;
const COAX_ARGUMENTS = {
  ...BY_FIGURES,
  ...BY_DIMENSIONS,
  ...EVERY_CABLE,
  height: LENGTH,
  inner: LENGTH,
  dielectric: LENGTH,
  shield: LENGTH,
  mur: ['number', 'atLeastOne'],
  rshield: ['resistancePerLength', 'notNegative'],
  rsteel: ['resistancePerLength', 'positive'],
  strand: 'cable',
  strands: ['number', 'count'],
} as const;
const PAIR_ARGUMENTS = { ...BY_FIGURES, ...BY_DIMENSIONS, ...EVERY_CABLE, ...WIRES } as const;
const TWISTED_ARGUMENTS = { ...WIRES, ...BY_DIMENSIONS, ...EVERY_CABLE, pitch: LENGTH } as const;

/** What the cable doesn't say of its losses, its wire may. */
function materials(given: Arguments<typeof BY_DIMENSIONS & typeof EVERY_CABLE>, wire?: Wire): Materials {
  return {
    permittivity: given.required('er'),
    lossTangent: given.optional('tand') ?? wire?.lossTangent ?? 0,
    conductivity: given.optional('sigma') ?? wire?.conductivity ?? COPPER_CONDUCTIVITY,
  };
}

function coaxByDimensions(given: Arguments<typeof COAX_ARGUMENTS>): Medium {
  given.refuse([...DATASHEET_NAMES, ...PRIMARY_NAMES, 'rshield', 'rsteel'], 'in a coax given by its dimensions');
  const [inner, dielectric, shield] = given.demand('inner', 'dielectric', 'shield', 'er');
  given.demandLarger('dielectric', dielectric, "the centre conductor's diameter, inner", inner);
  given.demandLarger('shield', shield, "the dielectric's diameter", dielectric);
  return coaxMedium({ ...materials(given), inner, dielectric, shield, permeability: given.optional('mur') ?? 1 });
}

function coaxByFigures(given: Arguments<typeof COAX_ARGUMENTS>): Medium {
  given.refuse(['inner', 'dielectric', 'er', 'mur', 'sigma'], 'in a coax given by z0 and vf, or by l and c');
  const medium = fromFigures(given);
  const shieldResistance = given.optional('rshield') ?? SHIELD_SHARE_OF_RESISTANCE * medium.resistance;
  const written = (ohms: number): string => writeQuantity(ohms, KINDS.resistancePerLength.dimension);
  if (shieldResistance > medium.resistance)
    given.reject(
      'rshield',
      `at most both conductors' resistance (${written(medium.resistance)})`,
      written(shieldResistance),
    );
  const steelResistance = given.optional('rsteel') ?? 0;
  if (steelResistance && !(medium.skinFactor && steelResistance >= medium.resistance))
    given.reject(
      'rsteel',
      'at least rdc, in a cable whose conductor loss is given by k1 or loss',
      written(steelResistance),
    );
  return { ...medium, shieldResistance, steelResistance };
}

function coax(given: Arguments<typeof COAX_ARGUMENTS>): Value {
  const byDimensions = given.has('inner', 'dielectric', 'er') && !given.has('z0', 'l');
  const medium = byDimensions ? coaxByDimensions(given) : coaxByFigures(given);
  const jacket = given.optional('jacket');
  const shield = given.optional('shield') ?? jacket ?? USUAL.shield;
  if (jacket !== undefined && jacket !== shield) given.demandLarger('jacket', jacket, "the shield's diameter", shield);
  const outline = { width: jacket ?? shield, thickness: jacket ?? shield };
  return {
    type: 'cable',
    value: {
      ...medium,
      kind: COAX,
      height: given.optional('height'),
      radius: shield / 2,
      assumedSize: given.has('shield', 'jacket')
        ? undefined
        : { assumed: `a shield of ${engineering(shield, 'm')}`, names: 'shield' },
      outline,
      ratedVoltage: given.optional('vmax'),
      ratedTemperature: given.optional('tmax'),
      listing: listingOf(given),
      parallel: given.has('strand', 'strands')
        ? { strand: given.required('strand'), count: given.required('strands') }
        : undefined,
    },
  };
}

/** A pair's sizes, and all of the cable that follows from them. */
function wires(given: Arguments<typeof WIRES & typeof EVERY_CABLE>): {
  wire: number;
  spacing: number;
  cable: Omit<Cable, keyof Medium | 'kind'>;
} {
  const wire = given.optional('wire');
  const jacket = given.optional('jacket') ?? wire?.insulated;
  const stated = given.optional('spacing') ?? jacket;
  const diameter =
    wire?.diameter ?? (stated === undefined ? USUAL.wire : Math.min(USUAL.wire, stated / USUAL.spacingRatio));
  const spacing = stated ?? diameter * USUAL.spacingRatio;
  if (jacket !== undefined) given.demandLarger('jacket', jacket, "the wire's diameter", diameter);
  given.demandLarger('spacing', spacing, "the wire's diameter", diameter);
  const width = spacing + (jacket ?? diameter);
  const cable = {
    // The geometric mean radius of the two wires together.
    radius: Math.sqrt((diameter / 2) * spacing),
    wireDiameter: diameter,
    height: given.optional('height'),
    assumedSize:
      wire && stated !== undefined
        ? undefined
        : { assumed: `a pair ${engineering(width, 'm')} wide`, names: 'wire and spacing' },
    outline: { width, thickness: jacket ?? diameter },
    ratedVoltage: given.optional('vmax') ?? wire?.ratedVoltage,
    ratedTemperature: given.optional('tmax') ?? wire?.ratedTemperature,
    listing: listingOf(given),
  };
  return { wire: diameter, spacing, cable };
}

/** An insulated wire brings its own spacing: the two wires touch. */
const spacingIfNeeded = (given: Arguments<typeof WIRES & typeof EVERY_CABLE>): 'spacing'[] =>
  given.has('jacket') || given.optional('wire')?.insulated ? [] : ['spacing'];

/** What the builder makes a pair from. One that is described by its dimensions is made, unless it says that it is bought. */
function madeOf(
  given: Arguments<typeof WIRES & typeof EVERY_CABLE>,
  spacing: number,
  isUsual: boolean,
  pitch?: number,
): Cable['madeOf'] {
  const [wire, sleeve, sleeves = 2] = [given.optional('wire'), given.optional('sleeve'), given.optional('sleeves')];
  if (sleeves > 2) given.reject('sleeves', '1 or 2, since a pair has two wires', String(sleeves));
  if (!sleeve) given.warnOf(['sleeves'], 'without a sleeve');
  const isMade = given.has('supply')
    ? given.optional('supply') === 'handmade'
    : given.has('sleeve') || (isUsual && !given.has('label'));
  return wire && isMade ? { wire, spacing, pitch, sleeve, sleeves } : undefined;
}

function pair(given: Arguments<typeof PAIR_ARGUMENTS>): Value {
  const byDimensions = !given.has('z0', 'vf', ...PRIMARY_NAMES);
  if (byDimensions) {
    given.refuse([...DATASHEET_NAMES], 'in a pair given by its dimensions');
    given.demand('wire', ...spacingIfNeeded(given), 'er');
  } else {
    given.refuse(['er', 'sigma'], 'in a pair given by z0 and vf, or by l and c');
    if (given.optional('wire')?.conductivity && !given.has('rdc', 'loss', 'k0', 'k1', 'r')) {
      const reason = 'in a pair given by z0 and vf, or by l and c, which has only the loss that its own figures give';
      given.session.report('ignored-argument', { name: "the wire's sigma", reason }, given.placeOf('wire'));
    }
  }
  const { wire, spacing, cable } = wires(given);
  const medium = byDimensions
    ? pairMedium({ ...materials(given, given.optional('wire')), wire, spacing })
    : fromFigures(given);
  return { type: 'cable', value: { ...medium, ...cable, kind: PAIR, madeOf: madeOf(given, spacing, byDimensions) } };
}

function twisted(given: Arguments<typeof TWISTED_ARGUMENTS>): Value {
  given.demand('wire', ...spacingIfNeeded(given), 'er', 'pitch');
  const { wire, spacing, cable } = wires(given);
  const pitch = given.required('pitch');
  given.demandLarger('pitch', pitch, 'the spacing', spacing);
  const degrees = twistAngle(spacing, pitch);
  if (degrees < TWIST_DEGREES.low || degrees > TWIST_DEGREES.high)
    given.session.report('twist-angle', { degrees }, given.placeOf('pitch'));
  const medium = twistedMedium({ ...materials(given, given.optional('wire')), wire, spacing }, pitch);
  const outline = { width: cable.outline.width, thickness: cable.outline.width };
  return {
    type: 'cable',
    value: { ...medium, ...cable, kind: TWISTED_PAIR, outline, madeOf: madeOf(given, spacing, true, pitch) },
  };
}

export const CABLE_CONSTRUCTORS: Record<string, Constructor> = {
  coax: constructorOf(COAX_ARGUMENTS, coax),
  pair: constructorOf(PAIR_ARGUMENTS, pair),
  twisted: constructorOf(TWISTED_ARGUMENTS, twisted),
};
