import type { Network } from '../../circuit/network.js';

/** A hobby analyser, well calibrated, shows a short or an open with |S11| up to about 1.02. */
const CALIBRATION_NOISE = 0.03;
/** Multiplications to spend on a file. Only one of many megabytes gets fewer than the most steps. */
const BUDGET = 2e8;
const MOST_STEPS = 80;
const FEWEST_STEPS = 8;

export interface PassivityViolation {
  /** The point with the largest gain, and that gain in amplitude. */
  point: number;
  gain: number;
  /** How many points are not passive. */
  count: number;
}

/** The largest singular value of one S matrix, by power iteration. It approaches from below, so never raises a false alarm. */
function largestGain(s: Float64Array, start: number, waves: [Float64Array, Float64Array], steps: number): number {
  let [from, to] = waves;
  const width = from.length;
  // Uneven, so that it is not orthogonal to the even or the odd mode of a symmetric part.
  for (let at = 0; at < width; at++) from[at] = Math.cos(1 + at * at);
  let gain = 0;
  for (let step = 0; step < steps; step++) {
    // S and its conjugate transpose take turns.
    const sign = step % 2 === 0 ? 1 : -1;
    const rowStride = sign > 0 ? width / 2 : 1;
    const columnStride = sign > 0 ? 1 : width / 2;
    let power = 0;
    for (let row = 0; row < width; row += 2) {
      let re = 0;
      let im = 0;
      for (let column = 0; column < width; column += 2) {
        const at = start + row * rowStride + column * columnStride;
        re += s[at] * from[column] - sign * s[at + 1] * from[column + 1];
        im += s[at] * from[column + 1] + sign * s[at + 1] * from[column];
      }
      to[row] = re;
      to[row + 1] = im;
      power += re * re + im * im;
    }
    gain = Math.sqrt(power);
    if (gain === 0) break;
    for (let at = 0; at < width; at++) to[at] /= gain;
    const spare = from;
    from = to;
    to = spare;
  }
  return gain;
}

/** Where some combination of incident waves comes back with more power than calibration noise explains. */
export function passivityViolation({ s, ports, frequencies }: Network): PassivityViolation | undefined {
  const size = 2 * ports.length ** 2;
  const steps = ports.length === 1 ? 2 : Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, BUDGET / s.length));
  const waves: [Float64Array, Float64Array] = [new Float64Array(2 * ports.length), new Float64Array(2 * ports.length)];
  const worst = { point: 0, gain: 0, count: 0 };
  for (let point = 0; point < frequencies.length; point++) {
    const gain = largestGain(s, point * size, waves, steps);
    if (gain > 1 + CALIBRATION_NOISE) worst.count++;
    if (gain > worst.gain) Object.assign(worst, { point, gain });
  }
  return worst.count > 0 ? worst : undefined;
}
