import type { Lumped, Port } from '../../../model/circuit/design.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import type { Band } from '../../../model/physics/core.js';
import type { Arguments, Parameters } from '../arguments.js';
import { CHOICES } from '../choices.js';
import type { Site } from './site.js';

const LOSS = { q: ['number', 'positive'], at: ['frequency', 'positive'] } as const;
export const RESISTOR = { value: ['resistance', 'notNegative'], pmax: ['power', 'positive'] } as const;
export const CAPACITOR = {
  value: ['capacitance', 'notNegative'],
  ...LOSS,
  vmax: ['voltage', 'positive'],
  imax: ['current', 'positive'],
} as const;
export const INDUCTOR = { value: ['inductance', 'notNegative'], ...LOSS } as const;
export const PORT = { z: ['resistance', 'positive'], mode: { choices: CHOICES.mode } } as const;

const USUAL_Q_FREQUENCY = 10e6;

/** In Hz: where a `q` without `at` holds, for a design that declares this band or, with zeros, none. */
export const qFrequencyOf = ({ low, high }: Band): number => Math.sqrt(low * high) || USUAL_Q_FREQUENCY;

export function makePort({ name, nodes: [plus, minus] }: Site, given: Arguments<typeof PORT>): Port {
  return { name, at: given.site.at, plus, minus, z: given.required('z'), mode: given.optional('mode') ?? 'unbalanced' };
}

/** `q`, which a resistor doesn't take, becomes a constant ESR of |X|/q at `at`. */
export function makeLumped(kind: Lumped['kind'], { name, nodes, design }: Site, given: Arguments<Parameters>): Lumped {
  const part = given as Arguments<typeof CAPACITOR & Pick<typeof RESISTOR, 'pmax'>>;
  const value = part.required('value');
  const q = part.optional('q');
  if (q === undefined) part.warnOf(['at'], 'without q');
  const frequency = part.optional('at') ?? qFrequencyOf(design.band);
  if (q !== undefined && !part.has('at')) part.session.report('assumed-q-frequency', { frequency }, part.placeOf('q'));
  const reactance = kind === 'inductor' ? TWO_PI * frequency * value : 1 / (TWO_PI * frequency * value);
  const seriesResistance = q === undefined || value === 0 ? 0 : reactance / q;
  const ratings = part.has('vmax', 'imax', 'pmax') && {
    ratings: { vmax: part.optional('vmax'), imax: part.optional('imax'), pmax: part.optional('pmax') },
  };
  return { kind, name, at: part.site.at, nodes: nodes as Lumped['nodes'], value, seriesResistance, ...ratings };
}
