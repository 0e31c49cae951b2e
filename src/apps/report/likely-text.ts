import type { CheckedRequirement } from '../../analysis/checks/check.js';
import { inPrint, MARKS, quantity } from './wording.js';

/** A requirement's worst value across the likely range, as the report and the playground both show it. */
export const likelyText = ({ range }: CheckedRequirement): string =>
  range
    ? `${range.pass ? MARKS.pass : 'may miss:'} ${inPrint(range.worstText)} at ${quantity(range.frequency, 'Hz')}`
    : '';
