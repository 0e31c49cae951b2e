import { fail } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { LIMITS } from '../../../base/diagnostics/limits.js';
import { bundleCable } from '../../../model/physics/bundle.js';
import { type Constructor, constructorOf } from '../arguments.js';
import { CHOICES } from '../choices.js';
import { refuseOver } from '../limits.js';
import { EVERY_CABLE, LENGTH } from './cable-figures.js';

const { vmax, tmax, tand, label, insulation } = EVERY_CABLE;
/** The field solution needs the copper of neighbours at least this far apart, as a share of its diameter. */
const LEAST_CLEARANCE = 0.005;

const wire = constructorOf(
  {
    diameter: LENGTH,
    insulated: LENGTH,
    er: ['number', 'atLeastOne'],
    tand,
    sigma: ['conductivity', 'positive'],
    vmax,
    tmax,
    label,
    insulation,
  },
  (given) => {
    const diameter = given.required('diameter');
    const insulated = given.optional('insulated');
    if (insulated === undefined) given.warnOf(['er', 'tand'], 'without insulated, since the wire is then bare');
    else if (insulated !== diameter) given.demandLarger('insulated', insulated, 'the bare diameter', diameter);
    return {
      type: 'wire',
      value: {
        diameter,
        insulated: insulated === diameter ? undefined : insulated,
        permittivity: given.optional('er'),
        lossTangent: given.optional('tand'),
        conductivity: given.optional('sigma'),
        ratedVoltage: given.optional('vmax'),
        ratedTemperature: given.optional('tmax'),
        listing: { label: given.optional('label'), insulation: given.optional('insulation') },
      },
    };
  },
);

const bundle = constructorOf(
  { wire: 'wire', count: ['number', 'count'], lay: { choices: CHOICES.lay }, spacing: LENGTH, pitch: LENGTH },
  (given) => {
    const [each, count] = given.demand('wire', 'count');
    const pitch = given.optional('pitch');
    if (count < 2 || count > LIMITS.bundleWires)
      given.reject('count', `from 2 to ${LIMITS.bundleWires} wires`, String(count), "a bundle's count");
    if (each.insulated && !each.permittivity)
      fail('missing-argument', { owner: 'the wire(...) of a bundle', names: ['er'] }, given.placeOf('wire'));
    const spacing = given.optional('spacing') ?? each.insulated ?? given.required('spacing');
    const least = Math.max(each.insulated ?? 0, each.diameter * (1 + LEAST_CLEARANCE));
    if (spacing < least * (1 - 1e-9))
      fail(
        'wires-overlap',
        { spacing: engineering(spacing, 'm'), least: engineering(least, 'm') },
        given.placeOf('spacing'),
      );
    if (pitch) given.demandLarger('pitch', pitch, 'the spacing', spacing);
    const asked = { wire: each, count, lay: given.optional('lay') ?? 'flat', spacing, pitch };
    const counts = [...given.session.bundles.set(JSON.stringify(asked), count).values()];
    const total = counts.reduce((sum, wires) => sum + wires);
    refuseOver(total, LIMITS.bundledWires, 'wires in all', 'the number of different bundles', given.site.at);
    return { type: 'cable', value: bundleCable(asked) };
  },
);

export const WIRE_CONSTRUCTORS: Record<string, Constructor> = { wire, bundle };
