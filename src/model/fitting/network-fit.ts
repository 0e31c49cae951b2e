// A measured network as one rational function that is passive at every frequency. docs/maintainers/fitting.md has the method.

import { Matrix, solve } from 'ml-matrix';
import { logarithmicGrid } from '../../base/numeric/grid.js';
import { type Goal, type Pole, totalOrder } from '../../base/numeric/rational-terms.js';
import { type ModalSystem, responseAt } from '../../base/numeric/state-space.js';
import { DC_PATH_RESISTANCE, type DcPath, type NetworkFit, type PlacedBlock, withoutNoise } from '../circuit/block.js';
import { type Network, sAt, sOffset } from '../circuit/network.js';
import { TWO_PI } from '../physics/constants.js';
import { fitOfChosenOrder, fitOfOrder, problemOf, rmsOf } from './order.js';
import { passiveFit } from './passivity.js';
import { dataGoals, type Entry, entriesOf, weightOf } from './samples.js';

/** The gain is held this far under 1. Less would take more cuts, and leave the noise ill-conditioned. */
const MARGIN = 5e-5;
/** At a stated DC. It is the loss of 100 MΩ across 50 Ω. */
const DC_MARGIN = 1e-6;
/** A goal's tolerance, which is about a million times tighter than the data's. */
const DC_TOLERANCE = 1e-6;
/** Terms that cancel cost the Hamiltonian matrix its digits. Where that shows, they are made dearer by each of these. */
const STIFFENINGS = [1, 4, 16];
/** The share by which the noise may differ from the loss. Outside the data, a loss under `LEAST_LOSS` counts as that much. */
const NOISE_TOLERANCE = 3e-3;
const LEAST_LOSS = 1e-3;
/** The phase of a smaller entry of S may be noise. */
const FAINT = 0.02;
/** An rms difference between S and its transpose that is less than this is the instrument's. */
const RECIPROCAL = 0.02;
/** Real poles, as shares of the data's lowest and highest frequencies, which let the fit turn passive outside it at little cost within. */
const OUTLYING = { below: [0.03, 0.3], above: [1.5, 3, 8, 25, 100] };
/** The Hamiltonian matrix has twice this many rows, and its eigenvalues take the cube of that. */
const MOST_STATES = 320;
const MOST_POLES = 100;
export const MOST_PORTS = 16;

/** How many poles a network of so many ports may be fitted with. */
export const mostPoles = (ports: number): number =>
  Math.min(MOST_POLES, Math.floor(MOST_STATES / ports) - OUTLYING.below.length - OUTLYING.above.length);

function isReciprocal(network: Network): boolean {
  const { frequencies, ports } = network;
  let sum = 0;
  for (const point of frequencies.keys())
    for (const row of ports.keys())
      for (let column = 0; column < row; column++)
        sum +=
          sAt(network, point, row, column)
            .sub(sAt(network, point, column, row))
            .abs() ** 2;
  return Math.sqrt(sum / (frequencies.length * ports.length)) < RECIPROCAL;
}

/** S = (I + y)⁻¹(I − y), where y is the joins' conductance, normalised to the references. */
function directS(references: number[], joins: DcPath[]): number[][] {
  const count = references.length;
  const y = Matrix.eye(count, count, DC_MARGIN / 2);
  for (const [first, second] of joins) {
    const tap = Matrix.columnVector(
      references.map((z, k) => (Number(k + 1 === first) - Number(k + 1 === second)) * Math.sqrt(z)),
    );
    y.add(tap.mmul(tap.transpose()).div(DC_PATH_RESISTANCE));
  }
  return solve(Matrix.eye(count).add(y), Matrix.eye(count).sub(y)).to2DArray();
}

function directGoals(s: number[][], entries: Entry[], tolerance: number): Goal[] {
  const values = entries.map((entry) => s[entry[0][0]][entry[0][1]] * weightOf(entry));
  return [
    { frequency: 0, part: 'real', values, tolerance },
    { frequency: 0, part: 'lag', values: values.map(() => 0), tolerance },
  ];
}

function outlyingPoles(poles: Pole[], low: number, high: number): Pole[] {
  const places = [...OUTLYING.below.map((share) => share * low), ...OUTLYING.above.map((times) => times * high)];
  const isFree = (f: number): boolean =>
    poles.every(({ frequency, damping }) => damping !== undefined || Math.abs(Math.log(f / frequency)) > 0.3);
  return places.filter(isFree).map((frequency) => ({ frequency }));
}

/** S·S* + N·N* = I (Bosma, 1967), on the diagonal, at the poles and across the data. */
function hasRightNoise(model: ModalSystem, low: number, high: number): boolean {
  const corners = new Set(model.modes.map(({ pole }) => pole.abs() / TWO_PI));
  return [0, ...corners, ...logarithmicGrid(low, high, 5)].every((f) => {
    const { re, im } = responseAt(model, TWO_PI * f);
    return re.every((row, port) => {
      const power = (from: number): number =>
        Math.hypot(...[row, im[port]].flatMap((part) => part.slice(from, from + re.length))) ** 2;
      const loss = 1 - power(0);
      return (
        Math.abs(power(re.length) - loss) <= NOISE_TOLERANCE * Math.max(loss, f < low || f > high ? LEAST_LOSS : 0)
      );
    });
  });
}

function meanDelay(network: Network): number {
  const { frequencies, ports } = network;
  const lags = entriesOf(ports.length, false).map(([[row, column]]) =>
    frequencies.slice(1).reduce((lag, _, point) => {
      const turn = sAt(network, point, row, column).mul(sAt(network, point + 1, row, column).conjugate());
      return turn.abs() > FAINT ** 2 ? lag + turn.arg() : lag;
    }, 0),
  );
  return Math.max(0, ...lags) / (TWO_PI * (frequencies[frequencies.length - 1] - frequencies[0]));
}

function errorsOf(model: ModalSystem, network: Network): Pick<NetworkFit, 'rmsError' | 'maxError' | 'worst'> {
  const { frequencies, ports, s } = network;
  const own = withoutNoise(model);
  let [sum, maxError, worst] = [0, -1, { frequency: frequencies[0], row: 0, column: 0 }];
  for (const [point, frequency] of frequencies.entries()) {
    const { re, im } = responseAt(own, TWO_PI * frequency);
    for (const row of ports.keys()) {
      for (const column of ports.keys()) {
        const offset = sOffset(network, point, row, column);
        const error = Math.hypot(re[row][column] - s[offset], im[row][column] - s[offset + 1]);
        sum += error ** 2;
        if (error > maxError) [maxError, worst] = [error, { frequency, row, column }];
      }
    }
  }
  return { rmsError: Math.sqrt(sum / (s.length / 2)), maxError, worst };
}

/** The network must have every entry, at two frequencies or more. Undefined where no passive function was found. */
export function fitNetwork(
  network: Network,
  { poles, dc }: Pick<PlacedBlock, 'poles' | 'dc'> = {},
): NetworkFit | undefined {
  const { frequencies, references } = network;
  const ports = references.length;
  const [low, high] = [frequencies[0] || frequencies[1], frequencies[frequencies.length - 1]];
  const entries = entriesOf(ports, isReciprocal(network));
  const data = dataGoals(network, entries);
  const atDc = dc && directS(references, dc);
  const withDc = (tolerance: number): Goal[] => [...(atDc ? directGoals(atDc, entries, tolerance) : []), ...data];

  // Half as many poles as the goals could fix leaves the rest to check them.
  const most = Math.min(mostPoles(ports), Math.floor(data.length / (ports > 1 ? 3 : 4)));
  const found = poles === undefined ? fitOfChosenOrder(withDc(ports), most) : fitOfOrder(withDc(ports), poles);
  const all = [...found.poles, ...outlyingPoles(found.poles, low, high)];
  const marginAt = (f: number): number => (dc && f < low ? Math.max(DC_MARGIN / 2, MARGIN * (f / low) ** 2) : MARGIN);
  for (const stiffening of STIFFENINGS) {
    const problem = problemOf(withDc(DC_TOLERANCE), stiffening * rmsOf(found));
    const model = passiveFit({ ...problem, ports, entries, marginAt }, all);
    if (model && hasRightNoise(model, low, high))
      return {
        model,
        band: { low, high },
        delay: meanDelay(network),
        poles: totalOrder(found.poles),
        order: totalOrder(all),
        ...errorsOf(model, network),
      };
  }
  return undefined;
}
