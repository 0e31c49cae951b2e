// A cable given by a datasheet's figures or its primary constants, which coax and pairs share.

import { fail } from '../../../base/diagnostics/diagnostic.js';
import { losslessMedium, type Medium, velocityFactor } from '../../../model/physics/cable.js';
import { dielectricAttenuation, lossFromCoefficients, skinFactorFor } from '../../../model/physics/cable-geometry.js';
import { DECIBELS_PER_NEPER } from '../../../model/physics/constants.js';
import type { Listing } from '../../../model/physics/listing.js';
import type { Arguments } from '../arguments.js';
import { CHOICES } from '../choices.js';
import { KINDS, writeQuantity } from '../dimension.js';

export const LENGTH = ['length', 'positive'] as const;
export const EVERY_CABLE = {
  jacket: LENGTH,
  vmax: ['voltage', 'positive'],
  tmax: ['temperature', 'positive'],
  tand: ['number', 'belowOne'],
  label: 'text',
  insulation: { choices: CHOICES.insulation },
  construction: { choices: CHOICES.construction },
  supply: { choices: CHOICES.supply },
  suits: ['power', 'positive'],
} as const;
export const BY_FIGURES = {
  z0: ['resistance', 'positive'],
  vf: ['number', 'fraction'],
  rdc: ['resistancePerLength', 'notNegative'],
  loss: ['lossPerLength', 'notNegative'],
  at: ['frequency', 'positive'],
  k0: ['number', 'notNegative'],
  k1: ['number', 'notNegative'],
  k2: ['number', 'notNegative'],
  l: ['inductancePerLength', 'positive'],
  c: ['capacitancePerLength', 'positive'],
  r: ['resistancePerLength', 'notNegative'],
  g: ['conductivity', 'notNegative'],
} as const;

type Figures = Arguments<typeof BY_FIGURES & typeof EVERY_CABLE>;
export const DATASHEET_NAMES = ['z0', 'vf', 'rdc', 'loss', 'at', 'k0', 'k1', 'k2'] as const;
export const PRIMARY_NAMES = ['l', 'c', 'r', 'g'] as const;

export const listingOf = (given: Arguments<typeof EVERY_CABLE>): Listing => ({
  label: given.optional('label'),
  insulation: given.optional('insulation'),
  construction: given.optional('construction'),
  supply: given.optional('supply'),
  suits: given.optional('suits'),
});

function fromPrimaryConstants(given: Figures): Medium {
  given.refuse([...DATASHEET_NAMES, 'tand'], 'in a cable given by l and c');
  const [inductance, capacitance] = given.demand('l', 'c');
  const medium = {
    ...losslessMedium(1, 1),
    inductance,
    capacitance,
    resistance: given.optional('r') ?? 0,
    conductance: given.optional('g') ?? 0,
  };
  // Rounded figures for an air line may come out a shade faster than light.
  const vf = velocityFactor(medium);
  if (vf <= 1.01) return medium;
  const details = { what: 'the velocity factor of this l and c', rule: 'at most 1', found: vf.toPrecision(3) };
  return fail('impossible-value', details, given.site.at);
}

function fromDatasheet(given: Figures): Medium {
  given.refuse([...PRIMARY_NAMES], 'in a cable given by z0 and vf');
  const lossless = losslessMedium(...given.demand('z0', 'vf'));
  if (given.has('k0')) given.refuse(['rdc'], 'beside k0, which sets the DC resistance');
  if (given.has('k1')) given.refuse(['loss', 'at'], 'beside k1, which sets the conductor loss');
  if (given.has('k2')) given.refuse(['tand'], 'beside k2, which sets the dielectric loss');
  const published = lossFromCoefficients(
    lossless,
    (['k0', 'k1', 'k2'] as const).map((name) => given.optional(name) ?? 0),
  );
  const medium = {
    ...lossless,
    ...published,
    resistance: given.optional('rdc') ?? published.resistance,
    lossTangent: given.optional('tand') ?? published.lossTangent,
  };
  if (medium.lossTangent >= 1)
    given.reject('k2', 'below 1', medium.lossTangent.toPrecision(3), 'the loss tangent that k2 gives');
  if (!given.has('loss', 'at')) return medium;
  const [attenuation, f] = given.demand('loss', 'at');
  const dielectric = dielectricAttenuation(medium, f);
  const conductors = attenuation / DECIBELS_PER_NEPER - dielectric;
  if (conductors < 0) {
    const [found, least] = [attenuation, dielectric * DECIBELS_PER_NEPER].map((loss) =>
      writeQuantity(loss, KINDS.lossPerLength.dimension),
    );
    given.reject('loss', `at least the dielectric's own ${least}`, found);
  }
  return { ...medium, skinFactor: skinFactorFor(medium, conductors, f) };
}

export const fromFigures = (given: Figures): Medium =>
  given.has('z0', 'vf') || !given.has(...PRIMARY_NAMES) ? fromDatasheet(given) : fromPrimaryConstants(given);
