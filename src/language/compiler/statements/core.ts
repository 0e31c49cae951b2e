import { fail, placedAt } from '../../../base/diagnostics/diagnostic.js';
import type { Core, Layout } from '../../../model/circuit/design.js';
import { DEGREE, TWO_PI } from '../../../model/physics/constants.js';
import { singlePole } from '../../../model/physics/core.js';
import { permeance } from '../../../model/physics/shape.js';
import { materialIn } from '../../../model/physics/temperature.js';
import type { Arguments } from '../arguments.js';
import { CHOICES } from '../choices.js';
import { measuredMaterial } from '../values/measured-core.js';
import { bodyOf } from '../values/shapes.js';

export const CORE = {
  al: ['inductance', 'positive'],
  rp: ['resistance', 'positive'],
  shape: 'shape',
  material: 'material',
  measured: 'text',
  turns: ['number', 'positive'],
  fixture: { choices: CHOICES.fixture },
  stack: ['number', 'count'],
  scale: ['number', 'positive'],
  layout: { choices: CHOICES.layout },
  span: ['angle', 'positive'],
  gap: ['length', 'notNegative'],
  er: ['number', 'atLeastOne'],
} as const;

/** In H. A measured core without a shape needs some permeance to make a permeability of; its size cancels. */
const NOMINAL_PERMEANCE = 1e-9;
/** In radians: how much of the way round a core `layout = spread` lays its turns. */
export const USUAL_SPAN = 300 * DEGREE;

function oneCore(given: Arguments<typeof CORE>): Pick<Core, 'permeance' | 'material' | 'origin'> {
  const shape = given.optional('shape');
  if (given.has('measured')) {
    given.refuse(['al', 'rp', 'material'], 'in a measured core');
    const measurement = {
      fixture: given.optional('fixture'),
      turns: given.optional('turns') ?? 1,
      permeance: shape ? permeance(shape) : NOMINAL_PERMEANCE,
    };
    const source = { path: given.required('measured'), at: given.placeOf('measured') };
    if (!given.has('turns')) given.session.report('assumed-turns', {}, source.at);
    return {
      origin: 'measured',
      permeance: measurement.permeance,
      material: measuredMaterial(source, measurement, given.session),
    };
  }
  given.refuse(['turns', 'fixture'], 'in a core that is not measured; turns go on the line or winding');
  if (given.has('al', 'rp') || !given.has('shape', 'material')) {
    given.refuse(['material'], 'beside al');
    const al = given.required('al');
    const cutoff = (given.optional('rp') ?? Number.POSITIVE_INFINITY) / (TWO_PI * al);
    return { origin: 'al', permeance: al, material: { permeability: singlePole(1, cutoff) } };
  }
  given.demand('shape', ...(shape?.material ? [] : (['material'] as const)));
  const material = given.optional('material') ?? shape?.material ?? given.required('material');
  if (shape?.material && shape.material !== material)
    fail('two-materials', { named: shape.material.name, given: material.name }, given.placeOf('material'));
  return {
    origin: 'material',
    permeance: permeance(given.required('shape')),
    material: placedAt(given.site.at, () => materialIn(material, shape)),
  };
}

/** In radians, from the degrees that are given. */
export function spanOf(given: Arguments<Pick<typeof CORE, 'span'>>): number | undefined {
  const degrees = given.optional('span');
  if (degrees === undefined) return undefined;
  if (degrees > 360) given.reject('span', 'at most 360 deg', `${degrees} deg`);
  return degrees * DEGREE;
}

function layoutOf(given: Arguments<typeof CORE>): Layout | undefined {
  const name = given.optional('layout') ?? 'none';
  if (name === 'none') {
    given.warnOf(
      (['span', 'gap', 'er'] as const).filter((each) => given.states(each)),
      'without a layout',
    );
    return undefined;
  }
  if (name !== 'auto') bodyOf(given, 'the shape of a core with a layout', 'a toroid or binocular');
  if (name === 'close') given.warnOf(['span'], 'beside layout = close, where the turns take what they need');
  return {
    name,
    span: spanOf(given) ?? USUAL_SPAN,
    gap: given.states('gap') ? given.optional('gap') : undefined,
    permittivity: given.optional('er'),
  };
}

export function makeCore(name: string, given: Arguments<typeof CORE>): Core {
  const one = oneCore(given);
  const stack = given.optional('stack') ?? 1;
  const scaled = one.permeance * stack * (given.optional('scale') ?? 1);
  return {
    ...one,
    name,
    at: given.site.at,
    permeance: scaled,
    stack,
    shape: given.optional('shape'),
    layout: layoutOf(given),
  };
}
