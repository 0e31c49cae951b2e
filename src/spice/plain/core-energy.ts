import { Complex } from 'complex.js';
import { memoize } from '../../base/numeric/memoize.js';
import { GROUND } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { lossWeights } from '../../model/physics/loss-spectrum.js';
import type { Permeability } from '../../model/physics/permeability.js';
import type { Link, NetlistWriter } from '../netlist/writer.js';

/** An all-pass section of the first order, or of the second where it has a damping. `omega` is in rad/s. */
interface AllPass {
  omega: number;
  damping?: number;
}

const sectionsOf = ({ relaxations, resonances }: Permeability): AllPass[] => [
  ...relaxations.map(({ frequency }) => ({ omega: TWO_PI * frequency })),
  ...resonances.map(({ frequency, damping }) => ({ omega: TWO_PI * frequency, damping })),
];

/** l, in √(rad/s): the weight of a section's first state in the loss. */
const lossGain = ({ omega, damping = 0.5 }: AllPass): number => Math.sqrt(4 * damping * omega);

/** lᵀ(sI − A)⁻¹ for the cascade, with one entry for each state. They are orthonormal, as Takenaka's functions are. */
function stateResponses(sections: AllPass[], f: number): Complex[] {
  const s = new Complex(0, TWO_PI * f);
  let later = Complex.ONE;
  return sections
    .toReversed()
    .flatMap((section) => {
      const { omega, damping } = section;
      const below = damping
        ? s
            .add(2 * damping * omega)
            .mul(s)
            .add(omega ** 2)
        : s.add(omega);
      const own = later.mul(lossGain(section)).div(below);
      later = later.mul(damping ? below.conjugate() : below.conjugate().neg()).div(below);
      return damping ? [own.mul(omega), own.mul(s)] : [own];
    })
    .reverse();
}

/** β, for which lᵀ(sI − A)⁻¹β is the spectral factor of μ″/(πf). */
const restingStates = memoize((permeability: Permeability): number[] =>
  lossWeights(permeability, (f) => stateResponses(sectionsOf(permeability), f)).map(
    (weight) => weight / Math.sqrt(Math.PI),
  ),
);

/**
 * One turn of a fitted material, with all its energy in capacitors, as the wave form needs it. The fit's own terms partly
 * cancel, so theirs is no measure of it. Here the states x are those of a cascade of all-pass sections with the fit's
 * poles, for which A + Aᵀ = −l·lᵀ. For a current i, with b = A·β and w = lᵀ·β:
 *
 *   x′ = A·x + b·i      v = permeance·(limit·i′ + bᵀ·x + w·lᵀ·x + w²·i/2)
 *
 * So v·i is the growth of permeance·(limit·i² + |x|²)/2, and a loss of permeance·(lᵀ·x + w·i)²/2, which is the material's.
 */
export function energyLink(writer: NetlistWriter, permeance: number, permeability: Permeability): Link {
  return (from, to) => {
    const feed = (node: string, rate: number, source: string): void =>
      writer.current(permeance * rate, source, GROUND)(GROUND, node);
    const store = (share: number): string => {
      const node = writer.heldNode();
      writer.unlessZero('C', permeance * share)?.(node, GROUND);
      return node;
    };
    const current = store(permeability.limit);
    writer.current(1, current, GROUND)(from, to);
    writer.current(1, from, to)(GROUND, current);
    const resting = [...restingStates(permeability)];
    const addState = (b: number): string => {
      const node = store(1);
      feed(node, b, current);
      feed(current, -b, node);
      return node;
    };
    // Over the sections so far: a node at lᵀ·x/unit, and lᵀ·β.
    const unit = Math.sqrt(1 / permeance);
    let [sum, w] = [GROUND, 0];
    for (const section of sectionsOf(permeability)) {
      const [{ omega, damping }, l] = [section, lossGain(section)];
      const [beta, second = 0] = resting.splice(0, damping ? 2 : 1);
      const first = addState(omega * second - l * (w + (l * beta) / 2));
      feed(first, -(l ** 2) / 2, first);
      feed(first, -l * unit, sum);
      if (damping) {
        const other = addState(-omega * beta);
        feed(first, omega, other);
        feed(other, -omega, first);
      }
      const next = writer.heldNode();
      writer.current(1, sum, next)(GROUND, next);
      writer.current(l / unit, first, GROUND)(GROUND, next);
      [sum, w] = [next, w + l * beta];
    }
    feed(current, -w * unit, sum);
    feed(current, -(w ** 2) / 2, current);
  };
}
