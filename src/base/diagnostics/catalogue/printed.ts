import { hertz, percent } from '../engineering.js';
import { warning } from '../entry.js';

/** Where a printed line's quasi-TEM model is doubtful. */
export const printedEntries = {
  'dispersive-line': warning((d: { name: string; frequency: number; share: number }) => ({
    message: `dispersion raises the effective permittivity of ${d.name} by over ${percent(d.share)} above about ${hertz(d.frequency)}, and the model leaves that out`,
    fix: 'use a thinner board or a stripline, or check the design in an electromagnetic solver',
  })),
  'higher-mode': warning((d: { name: string; frequency: number }) => ({
    message: `${d.name} can carry a higher mode above about ${hertz(d.frequency)}, where the model no longer holds`,
    fix: 'use narrower strips on a thinner board, or keep the band below that',
  })),
};
