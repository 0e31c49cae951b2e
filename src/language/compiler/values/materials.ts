import { fail } from '../../../base/diagnostics/diagnostic.js';
import { engineering, percent } from '../../../base/diagnostics/engineering.js';
import { counted } from '../../../base/diagnostics/phrases.js';
import { readPermeabilityTable } from '../../../model/formats/table/permeability.js';
import { type Material, singlePole } from '../../../model/physics/core.js';
import { type Permeability, permeabilityAt, type Resonance } from '../../../model/physics/permeability.js';
import { activeFrequency } from '../../../model/physics/permeability-passivity.js';
import { type Arguments, type Constructor, checkedQuantity, constructorOf } from '../arguments.js';
import { refuseOver } from '../limits.js';
import { contentsOf } from '../value.js';
import { fittedMaterial } from './fitted-material.js';
import { micrometals, steinmetz } from './loss-laws.js';

const FREQUENCY = ['frequency', 'positive'] as const;
const MOST_TERMS = 40;
const LARGEST_TEMPCO = 0.05;
const MATERIAL = {
  mu: ['number', 'notNegative'],
  tand: ['number', 'notNegative'],
  q: ['number', 'positive'],
  at: FREQUENCY,
  cutoff: FREQUENCY,
  terms: 'list',
  from: FREQUENCY,
  to: FREQUENCY,
  error: ['number', 'notNegative'],
  losserror: ['number', 'notNegative'],
  errorfrom: FREQUENCY,
  errorto: FREQUENCY,
  bsat: ['fluxDensity', 'positive'],
  bsat100: ['fluxDensity', 'positive'],
  coreloss: 'list',
  er: ['number', 'atLeastOne'],
  sigma: ['conductivity', 'notNegative'],
  tempco: ['number', 'any'],
  mucurve: 'list',
  curie: ['temperature', 'positive'],
  mix: ['number', 'count'],
} as const;

function fromTerms(given: Arguments<typeof MATERIAL>): Permeability {
  given.refuse(['tand', 'q', 'at', 'cutoff'], 'beside terms, which set the loss');
  const at = given.placeOf('terms');
  const terms = given.required('terms').map((item) => contentsOf(item, 'term', 'each of terms', at));
  refuseOver(terms.length, MOST_TERMS, 'terms', 'this material', at);
  const permeability = {
    limit: given.required('mu'),
    relaxations: terms.filter((term) => !('damping' in term)),
    resonances: terms.filter((term): term is Resonance => 'damping' in term),
  };
  const frequency = activeFrequency(permeability);
  if (frequency !== undefined) fail('active-material', { frequency }, at);
  return permeability;
}

/** One relaxation has μ″/μ′ = f/cutoff, so a loss tangent at one frequency places it. */
function fromLoss(given: Arguments<typeof MATERIAL>): Permeability {
  const mu = given.required('mu');
  if (given.has('cutoff')) given.refuse(['tand', 'q', 'at'], 'beside cutoff, which sets the loss');
  if (given.has('tand')) given.refuse(['q'], 'beside tand, which is 1/q');
  if (!given.has('tand', 'q', 'at')) return singlePole(mu, given.optional('cutoff'));
  const tangent = given.has('q') ? 1 / given.required('q') : given.required('tand');
  return singlePole(mu * (1 + tangent ** 2), given.required('at') / tangent);
}

function highFluxFigures(
  given: Arguments<typeof MATERIAL>,
): Pick<Material, 'saturation' | 'hotSaturation' | 'lossLaws'> {
  const [saturation, hotSaturation] = [given.optional('bsat'), given.optional('bsat100')];
  if (hotSaturation !== undefined && hotSaturation > given.required('bsat'))
    given.reject('bsat100', 'at most bsat', engineering(hotSaturation, 'T'));
  const at = given.placeOf('coreloss');
  const lossLaws = (given.optional('coreloss') ?? []).map((item) =>
    contentsOf(item, 'lossLaw', 'each of coreloss', at),
  );
  refuseOver(lossLaws.length, MOST_TERMS, 'laws of loss', 'this material', at);
  return { saturation, hotSaturation, lossLaws: lossLaws.length ? lossLaws : undefined };
}

/** Points of temperature and initial permeability, in any order. */
function curveOf(given: Arguments<typeof MATERIAL>): [number, number][] {
  given.refuse(['tempco'], 'beside mucurve, which sets how the permeability moves');
  const at = given.placeOf('mucurve');
  const curve = given.required('mucurve').map((item): [number, number] => {
    const point = contentsOf(item, 'list', 'each point of mucurve, as in [25 C, 800],', at);
    if (point.length !== 2)
      given.reject(
        'mucurve',
        'a temperature and a permeability, as in [25 C, 800]',
        counted(point.length, 'item'),
        'each point of mucurve',
      );
    return [
      checkedQuantity(point[0], ['temperature', 'positive'], 'a temperature in mucurve', at),
      checkedQuantity(point[1], ['number', 'positive'], 'a permeability in mucurve', at),
    ];
  });
  const different = new Set(curve.map(([temperature]) => temperature)).size;
  if (different < Math.max(2, curve.length))
    given.reject(
      'mucurve',
      'two points or more, each at its own temperature',
      `${counted(curve.length, 'point')} at ${counted(different, 'temperature')}`,
    );
  return curve.sort(([a], [b]) => a - b);
}

const material = constructorOf(
  MATERIAL,
  (given) => {
    const permeability = given.has('terms') ? fromTerms(given) : fromLoss(given);
    const initial = permeabilityAt(permeability, 0).re;
    if (initial <= 0) given.reject('mu', 'more than zero', String(initial), 'the permeability at low frequency');
    const tempco = given.optional('tempco') ?? 0;
    if (Math.abs(tempco) > LARGEST_TEMPCO)
      given.reject('tempco', 'within 5 % for each kelvin, as in 0.7 %', percent(tempco));
    if (given.has('sigma')) given.demand('er');
    const value: Material = {
      permeability,
      ...highFluxFigures(given),
      permittivity: given.optional('er'),
      conductivity: given.optional('sigma'),
      warming: given.has('mucurve') ? curveOf(given) : given.optional('tempco'),
      curieTemperature: given.optional('curie'),
      mix: given.optional('mix'),
    };
    if (given.has('from', 'to')) value.data = { low: given.required('from'), high: given.required('to') };
    if (given.has('error', 'losserror', 'errorfrom', 'errorto')) {
      const [error, lossError, low, high] = given.demand('error', 'losserror', 'errorfrom', 'errorto');
      value.fit = { band: { low, high }, error, lossError };
    }
    return { type: 'material', value };
  },
  'mu',
);

const relaxation = constructorOf({ weight: ['number', 'any'], at: FREQUENCY }, (given) => {
  const [weight, frequency] = given.demand('weight', 'at');
  return { type: 'term', value: { weight, frequency } };
});

const resonance = constructorOf(
  { weight: ['number', 'any'], slope: ['number', 'any'], at: FREQUENCY, damping: ['number', 'positive'] },
  (given) => {
    const [weight, frequency, damping] = given.demand('weight', 'at', 'damping');
    return { type: 'term', value: { weight, slope: given.optional('slope') ?? 0, frequency, damping } };
  },
);

const table = constructorOf(
  { file: 'text' },
  (given) => {
    const source = { path: given.required('file'), at: given.placeOf('file') };
    return { type: 'material', value: fittedMaterial(source, 'table', given.session, readPermeabilityTable) };
  },
  'file',
);

export const MATERIAL_CONSTRUCTORS: Record<string, Constructor> = {
  material,
  relaxation,
  resonance,
  table,
  steinmetz,
  micrometals,
};
