import { Complex } from 'complex.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { leastSquares } from '../../base/numeric/least-squares.js';
import { polynomialRoots } from '../../base/numeric/polynomial-roots.js';
import type { Permeability } from './permeability.js';

/** Each term gains this share of loss, which lifts off the axis the roots where a fit's μ″ just touches zero. */
const LIFT = 1e-10;

/** Where `lossWeights` looks, about each term's own frequency. */
const RATIOS = [0.1, 0.55, 0.97, 1.7, 9];
/** Terms that share a pole leave the weights undetermined. This much Tikhonov regularisation fixes them. */
const RIDGE = 1e-9;

const product = (p: number[], q: number[]): number[] =>
  Array.from({ length: p.length + q.length - 1 }, (_, k) => p.reduce((sum, a, i) => sum + a * (q[k - i] ?? 0), 0));

/** Each term's μ″/f in 1/Hz, as two polynomials in (f/unit)². */
function lossFractions({ relaxations, resonances }: Permeability, unit: number): [above: number[], below: number[]][] {
  return [
    ...relaxations.map(({ weight, frequency }): [number[], number[]] => [
      [(weight + LIFT * Math.abs(weight)) / frequency],
      [1, (unit / frequency) ** 2],
    ]),
    ...resonances.map(({ weight, slope, frequency, damping }): [number[], number[]] => {
      const [square, damped] = [(unit / frequency) ** 2, 2 * damping * weight];
      const low = damped - slope + LIFT * (Math.abs(damped) + Math.abs(slope));
      return [
        [low / frequency, ((slope + LIFT * Math.abs(slope)) * square) / frequency],
        [1, (4 * damping ** 2 - 2) * square, square ** 2],
      ];
    }),
  ];
}

/**
 * The spectral factor of a passive material's loss: the causal ν(f), with the permeability's own poles, for which
 * |ν|² = μ″/f, at any f in Hz. White noise through it has the spectrum that Nyquist's theorem gives the material.
 */
function lossFactor(permeability: Permeability): (f: number) => Complex {
  const { relaxations, resonances } = permeability;
  const corners = [...relaxations, ...resonances].map(({ frequency }) => frequency);
  const unit = Math.exp(corners.reduce((sum, f) => sum + Math.log(f), 0) / corners.length);
  const [above] = lossFractions(permeability, unit).reduce(([p, q], [r, s]) => {
    const [first, second] = [product(p, s), product(r, q)];
    return [first.map((value, k) => value + second[k]), product(q, s)];
  });
  const zeros = polynomialRoots(above.slice(0, above.findLastIndex(Boolean) + 1)).map((square) =>
    square.neg().sqrt().mul(unit),
  );
  return (f) => {
    const jf = new Complex(0, f);
    const poles = [
      ...relaxations.map(({ frequency }) => new Complex(1, f / frequency)),
      ...resonances.map(
        ({ frequency, damping }) => new Complex(1 - (f / frequency) ** 2, (2 * damping * f) / frequency),
      ),
    ];
    const logs = [...zeros.map((zero) => jf.div(zero).add(1).log()), ...poles.map((pole) => pole.log().neg())];
    return logs.reduce((sum, term) => sum.add(term), new Complex(Math.log(above[0]) / 2, 0)).exp();
  };
}

/** The weights with which some responses sum to the spectral factor of the loss. They have its poles, so the fit is exact. */
export function lossWeights(permeability: Permeability, responsesAt: (f: number) => Complex[]): number[] {
  const frequencies = [...permeability.relaxations, ...permeability.resonances].flatMap(({ frequency }) =>
    RATIOS.map((ratio) => ratio * frequency),
  );
  const [wanted, responses] = [frequencies.map(lossFactor(permeability)), frequencies.map(responsesAt)];
  const columns = responses[0].map((_, k) => responses.flatMap((all, point) => all[k].div(wanted[point]).toVector()));
  const sizes = columns.map((column) => Math.hypot(...column));
  const weights =
    leastSquares(
      columns.map((column, k) => [
        ...column.map((value) => value / sizes[k]),
        ...sizes.map((_, j) => (j === k ? RIDGE : 0)),
      ]),
      [...frequencies.flatMap(() => [1, 0]), ...sizes.map(() => 0)],
    ) ?? fail('unsolvable', { frequency: frequencies[0] });
  return weights.map((weight, k) => weight / sizes[k]);
}
