import { coreOf, type Design } from '../../model/circuit/design.js';
import { lowFrequencyLimit } from '../../model/circuit/line-figures.js';
import { nominalImpedance } from '../../model/physics/cable.js';
import { type IdealLine, idealLines } from '../solver/ideal.js';

export interface LineFigures extends IdealLine {
  /** f_L, in Hz. */
  lowFrequencyLimit: number;
}

/** In Ω: the impedance of the circuit, as seen across a winding. It is the square of the voltage that 1 W puts there. */
export const impedanceAcross = ({ ports }: Design, { commonModeShare }: IdealLine): number =>
  Number((commonModeShare ** 2 * Math.min(...ports.map(({ z }) => z))).toFixed(4));

/** Each line's place in the ideal transformer. A bundle has no one Z0 to set against its choking, so its f_L takes the circuit's. */
export function lineFigures(design: Design): LineFigures[] {
  return idealLines(design).map((ideal, index) => {
    const line = design.lines[index];
    const impedance = line.cable.modes ? impedanceAcross(design, ideal) : nominalImpedance(line.cable);
    return { ...ideal, lowFrequencyLimit: lowFrequencyLimit(line, coreOf(design, line), impedance) };
  });
}
