import { engineering } from '../../../../base/diagnostics/engineering.js';
import { tabulated } from '../../../../base/numeric/symmetric.js';
import { losslessMedium, type Medium } from '../../../../model/physics/cable.js';
import { linesOf, overGround } from '../../../../model/physics/printed.js';
import { constructorOf } from '../../arguments.js';
import { USUAL } from '../cables.js';

const IMPEDANCE = ['resistance', 'positive'] as const;
const VELOCITY = ['number', 'fraction'] as const;
const KIND = overGround({ name: 'coupled', noun: 'coupled line', strips: ['conductor A', 'conductor B'] }, 2);

/** Two like conductors and their ground, with no loss, from the even and odd modes. One velocity serves for both. */
export const coupled = constructorOf({ z0e: IMPEDANCE, z0o: IMPEDANCE, vfe: VELOCITY, vfo: VELOCITY }, (given) => {
  const [evenImpedance, oddImpedance] = given.demand('z0e', 'z0o');
  if (evenImpedance < oddImpedance)
    given.reject('z0e', `at least z0o (${engineering(oddImpedance, 'ohm')})`, engineering(evenImpedance, 'ohm'));
  const [evenVelocity, oddVelocity] = [given.optional('vfe'), given.optional('vfo')];
  const even = losslessMedium(evenImpedance, evenVelocity ?? oddVelocity ?? 1);
  const odd = losslessMedium(oddImpedance, oddVelocity ?? evenVelocity ?? 1);
  const matrixOf = (of: (mode: Medium) => number): number[][] =>
    tabulated(2, (i, j) => (of(even) + (i === j ? of(odd) : -of(odd))) / 2);
  const none = matrixOf(() => 0);
  const [inductance, elastance] = [matrixOf((mode) => mode.inductance), matrixOf((mode) => 1 / mode.capacitance)];
  const lines = linesOf({ inductance, elastance, lossElastance: none, resistance: none, skin: none }, 0);
  const outline = { width: USUAL.shield, thickness: USUAL.shield };
  return { type: 'cable', value: { ...lines, kind: KIND, radius: USUAL.shield / 2, outline } };
});
