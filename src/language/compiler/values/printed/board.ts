import type { Board } from '../../../../model/physics/artwork.js';
import { DIELECTRIC_REFERENCE_HZ } from '../../../../model/physics/cable.js';
import { COPPER_CONDUCTIVITY } from '../../../../model/physics/constants.js';
import { constructorOf } from '../../arguments.js';
import { EVERY_CABLE, LENGTH } from '../cable-figures.js';

const { tand, vmax, tmax } = EVERY_CABLE;
/** In m: one ounce to the square foot. */
const USUAL_COPPER = 35e-6;
const HIGHEST_PERMITTIVITY = 200;

export const board = constructorOf(
  {
    like: 'board',
    height: LENGTH,
    er: ['number', 'atLeastOne'],
    at: ['frequency', 'positive'],
    tand,
    copper: ['length', 'notNegative'],
    sigma: ['conductivity', 'positive'],
    vmax,
    tmax,
  },
  (given) => {
    const like = given.optional('like');
    if (!like) given.demand('height', 'er');
    const value: Board = {
      height: given.optional('height') ?? like?.height ?? 0,
      permittivity: given.optional('er') ?? like?.permittivity ?? 1,
      statedAt: given.optional('at') ?? like?.statedAt ?? DIELECTRIC_REFERENCE_HZ,
      lossTangent: given.optional('tand') ?? like?.lossTangent ?? 0,
      copper: given.optional('copper') ?? like?.copper ?? USUAL_COPPER,
      conductivity: given.optional('sigma') ?? like?.conductivity ?? COPPER_CONDUCTIVITY,
      // A rating is for one thickness.
      ratedVoltage: given.optional('vmax') ?? (given.has('height') ? undefined : like?.ratedVoltage),
      ratedTemperature: given.optional('tmax') ?? like?.ratedTemperature,
      laminate: given.has('er', 'tand') ? undefined : (like?.laminate ?? like?.name),
    };
    if (value.permittivity > HIGHEST_PERMITTIVITY)
      given.reject('er', `at most ${HIGHEST_PERMITTIVITY}`, String(value.permittivity));
    return { type: 'board', value };
  },
);
