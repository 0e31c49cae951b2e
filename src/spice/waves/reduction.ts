import { Matrix } from 'ml-matrix';
import { logarithmicGrid } from '../../base/numeric/grid.js';
import { RankedBasis } from '../../base/numeric/ranked-basis.js';
import {
  type BilinearSystem,
  type ModalSystem,
  modalForm,
  responseAt,
  truncated,
} from '../../base/numeric/state-space.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { TerminatedNetwork } from './terminated.js';
import { relaxationAt, toleranceTest, type WaveGoal } from './tolerances.js';

/** The model is held down to this share of the band's lowest frequency, and is exact at DC. */
const LOWEST_SHARE = 1e-4;
/** No model has met its tolerance without the states that are this many times as large as that. */
const SURELY_NEEDED = 100;
/** A pole of a higher Q than this may hide an error between two snapshots. */
const RINGING_Q = 1.5;
const MOST_ROUNDS = 12;

/** A passive model in waves of √W, whose outputs are the ports' and then the probes'. */
export interface Reduced {
  system: BilinearSystem;
  /** The network's own response at DC. */
  atDc: number[][];
}

/** Why there is no model in waves. */
export type Obstacle = 'size' | 'rounding';

interface Sample {
  f: number;
  holds(model: ModalSystem): boolean;
}

/**
 * Finds the fewest states with which a network meets a goal. They are ranked by a proper orthogonal decomposition of its
 * states at some frequencies, in the norm of their energy, so that a projection on any number of them is passive.
 */
class Reduction {
  readonly atDc: number[][];
  private readonly basis = new RankedBasis();
  private readonly samples: Sample[] = [];

  constructor(
    private readonly network: TerminatedNetwork,
    private readonly goal: WaveGoal,
  ) {
    // With these states kept, the projection is exact at DC.
    const { response, states } = network.snapshot(0);
    this.atDc = response.re;
    for (const state of states) this.basis.add(state, 0);
    this.basis.fix();
  }

  /** Learns from each frequency at which `model` fails, or from all. Gives whether there were any. */
  learn(frequencies: number[], model?: ModalSystem): boolean {
    const known = this.samples.length;
    for (const f of frequencies) {
      const { response, states } = this.network.snapshot(f);
      const isWithin = toleranceTest(response, f, this.goal);
      const holds = (candidate: ModalSystem): boolean => isWithin(responseAt(candidate, TWO_PI * f));
      if (model && holds(model)) continue;
      this.samples.push({ f, holds });
      for (const state of states) this.basis.add(state, Math.sqrt(TWO_PI * f) / relaxationAt(this.goal, f));
    }
    return this.samples.length > known;
  }

  /** Where a model that meets every sample might yet fail: between them, and at its own resonances. */
  validationFrequencies({ modes }: ModalSystem): number[] {
    const known = this.samples.map(({ f }) => f).sort((a, b) => a - b);
    const ringing = modes.filter(({ pole }) => pole.abs() > -2 * RINGING_Q * pole.re);
    return [
      ...known.slice(1).map((f, index) => Math.sqrt(f * known[index])),
      ...ringing.map(({ pole }) => pole.im / TWO_PI).filter((f) => f < this.goal.reach),
    ];
  }

  /** The smallest model that meets every sample, or else the largest. */
  smallest(
    centre: number,
    mostStates: number,
  ): { system: BilinearSystem; model: ModalSystem; holds: boolean } | undefined {
    const { rotation, sizes } = this.basis.ranking();
    const least = sizes.filter((size) => size > SURELY_NEEDED * this.goal.tolerance).length;
    if (least > mostStates) return undefined;
    const whole = this.network.projected(this.basis.vectors, centre);
    const turn = (size: number): Matrix =>
      whole.states ? Matrix.eye(size).setSubMatrix(rotation, 0, 0) : Matrix.eye(size);
    const matrix = turn(whole.matrix.rows).transpose().mmul(whole.matrix).mmul(turn(whole.matrix.columns));
    // A large model goes up in steps of a few per cent, since each costs an eigendecomposition.
    for (
      let states = least;
      states <= mostStates;
      states = Math.min(whole.states, states + 1 + Math.floor(states / 30))
    ) {
      const system = truncated({ ...whole, matrix }, states);
      const model = modalForm(system);
      const failed = this.samples.findIndex((sample) => !sample.holds(model));
      if (failed < 0 || states === whole.states) return { system, model, holds: failed < 0 };
      this.samples.unshift(...this.samples.splice(failed, 1));
    }
    return undefined;
  }
}

/** `centre` is the bilinear transform's, in rad/s. */
export function reduced(
  network: TerminatedNetwork,
  goal: WaveGoal,
  centre: number,
  mostStates: number,
): Reduced | Obstacle {
  const { low, high } = goal.band;
  const reduction = new Reduction(network, goal);
  const grids = [
    logarithmicGrid(LOWEST_SHARE * low, low, 1.5).slice(0, -1),
    logarithmicGrid(low, high, 4),
    logarithmicGrid(high, goal.reach, 5).slice(1),
  ];
  reduction.learn([...new Set(grids.flat())]);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = reduction.smallest(centre, mostStates);
    if (!found) return 'size';
    if (!found.holds) break;
    if (!reduction.learn(reduction.validationFrequencies(found.model), found.model))
      return { system: found.system, atDc: reduction.atDc };
  }
  return 'rounding';
}
