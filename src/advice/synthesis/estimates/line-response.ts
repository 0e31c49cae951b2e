import { withLosslessLines } from '../../../analysis/solver/ideal.js';
import { Solver } from '../../../analysis/solver/solver.js';
import { emptyDesign } from '../../../language/compiler/expand.js';
import type { Design, Line } from '../../../model/circuit/design.js';
import { delayPerMetre } from '../../../model/physics/cable.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { straightInductance } from '../../../model/physics/inductance.js';
import type { Goal } from '../goal/specification.js';
import type { WindingLine } from '../parts/conductors.js';
import type { RatioNetwork } from '../topology/networks.js';
import { wiredLines } from '../topology/recipe.js';

/** What the lines alone do at one electrical length. */
export interface ResponsePoint {
  /** The admittance at the port of higher voltage, where the chokes mostly act, times that port's impedance. */
  conductance: number;
  susceptance: number;
  reflection: number;
  /** At a balanced output: the common-mode voltage as a share of the differential one. */
  imbalance: number;
}

const STEPS = 90;
const STEP_RADIANS = Math.PI / STEPS;
/** In m. Only an unchoked line's own inductance depends on more than the electrical length, and that weakly. */
const USUAL_LENGTH = 0.3;
/** In H. */
const PERFECT_CHOKE = 0.1;

/** A network with perfect chokes. */
function perfectlyChoked(goal: Goal, network: RatioNetwork, conductor: WindingLine, length: number): Design {
  const { cable } = conductor;
  const lines = wiredLines(network, conductor).map(({ name, nodes, place }): Line => {
    const choked = network.places[place].commonMode !== 0 || network.form === 'choked';
    const lac = choked ? PERFECT_CHOKE : straightInductance(length, cable.radius);
    return {
      kind: 'line',
      name,
      nodes,
      cable,
      length,
      turns: 1,
      lac,
      rcm: 0,
      cp: 0,
      leads: 0,
      order: 0,
      stated: { lac: true, cp: true },
    };
  });
  const [plus, minus] = network.output;
  return {
    ...emptyDesign('lines'),
    band: goal.band,
    ports: [
      { name: 'input', plus: 'in', minus: 'ref', z: goal.from, mode: goal.modes[0] },
      { name: 'output', plus, minus, z: goal.to, mode: goal.modes[1] },
    ],
    grounded: [...new Set(['ref', minus].filter((_, port) => goal.modes[port] === 'unbalanced'))],
    lines,
  };
}

/** The response by electrical length in radians. It is solved every 2°, as it is asked for, and interpolated. */
export function lineResponse(
  goal: Goal,
  network: RatioNetwork,
  conductor: WindingLine,
): (radians: number) => ResponsePoint {
  const solver = new Solver(withLosslessLines(perfectlyChoked(goal, network, conductor, USUAL_LENGTH), 1));
  const points: ResponsePoint[] = [];
  const high = network.ratio[1] > network.ratio[0] ? 1 : 0;
  function solved(step: number): ResponsePoint {
    // Off the whole steps, since lossless lines are singular at 0° and 180°.
    solver.tune(((step + 0.01) * STEP_RADIANS) / (TWO_PI * USUAL_LENGTH * delayPerMetre(conductor.cable)));
    solver.drive(0);

    const [plus, minus] = network.output.map((node) => solver.nodeVoltage(node));
    const imbalance = goal.balanced ? plus.add(minus).abs() / plus.sub(minus).abs() : 0;
    solver.drive(high);
    const reflection = solver.wave(high, high);
    const { re, im } = reflection.neg().add(1).div(reflection.add(1));
    points[step] = { conductance: re, susceptance: im, reflection: reflection.abs(), imbalance };
    return points[step];
  }
  return (radians) => {
    // Past a half wave the response repeats, or nearly.
    const position = (radians / STEP_RADIANS) % STEPS;
    const step = Math.floor(position);
    const below = points[step] ?? solved(step);
    const above = points[step + 1] ?? solved(step + 1);
    const share = position - step;
    return {
      conductance: below.conductance + share * (above.conductance - below.conductance),
      susceptance: below.susceptance + share * (above.susceptance - below.susceptance),
      reflection: below.reflection + share * (above.reflection - below.reflection),
      imbalance: below.imbalance + share * (above.imbalance - below.imbalance),
    };
  };
}
