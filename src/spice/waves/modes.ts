import { Matrix } from 'ml-matrix';
import { lossInputs } from '../../base/numeric/spectral-factor.js';
import { balanced, block, type ModalSystem, modalForm, responseAt } from '../../base/numeric/state-space.js';
import type { Reduced } from './reduction.js';
import { dissipationMatrix, rootOfLoss } from './tolerances.js';

/** What rounding may leave, as shares of the power: of gain, and between the loss and the noise. */
const LARGEST_GAIN = 1e-9;
const LARGEST_IMBALANCE = 1e-6;

/**
 * The model is passive by construction, and gives out as much noise as it absorbs: S·S* + N·N* = I (Bosma, 1967). This
 * finds whether rounding has spoilt either, which would show most at the poles.
 */
function isSound(model: ModalSystem, ports: number): boolean {
  const isSoundAt = (omega: number): boolean => {
    const whole = responseAt(model, omega);
    const [re, im] = [whole.re, whole.im].map((rows) => rows.map((row) => row.slice(0, ports)));
    const isPassive = rootOfLoss(dissipationMatrix({ re, im }, ports), LARGEST_GAIN) !== undefined;
    return isPassive && dissipationMatrix(whole, ports).abs().max() <= LARGEST_IMBALANCE;
  };
  return isSoundAt(0) && model.modes.every(({ pole }) => pole.re < 0 && isSoundAt(pole.im || -pole.re));
}

/**
 * The poles and residues to write. After the ports' inputs comes one of white noise for each, at kT. Gives undefined where
 * rounding would leave the model with gain.
 */
export function noisyModes({ system, atDc }: Reduced): ModalSystem | undefined {
  const { matrix, states } = system;
  const [size, ports] = [matrix.columns, matrix.columns - states];
  const noise = lossInputs({ ...system, matrix: block(matrix, [0, size], [0, size]) });
  const widened = Matrix.zeros(matrix.rows, size + ports)
    .setSubMatrix(matrix, 0, 0)
    .setSubMatrix(noise, 0, size);
  const found = modalForm({ ...system, matrix: widened });
  const modes = found.modes.map((mode) => balanced(mode, ports));
  // The direct path takes up the rounding at DC, where it would show as microohms and nanosiemens.
  const { re } = responseAt({ ...found, modes }, 0);
  const direct = found.direct.map((row, output) =>
    row.map((value, input) => (input < ports ? value + atDc[output][input] - re[output][input] : value)),
  );
  return isSound({ modes, direct }, ports) ? { modes, direct } : undefined;
}
