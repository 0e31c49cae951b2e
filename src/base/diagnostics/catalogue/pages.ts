import { significant } from '../engineering.js';
import { error } from '../entry.js';

/** Faults in the report. */
export const pageEntries = {
  'figure-is-input': error((d: { path: string }) => ({
    message: `a figure would replace ${d.path}, which is an input`,
    fix: 'give another folder to --svg',
  })),
  'report-not-verified': error((d: { maxError: number; accuracy: number; complaints: string[] }) => ({
    message: `the subcircuit is not verified: ${
      d.complaints.length
        ? `ngspice says "${d.complaints[0]}"`
        : `in ngspice it is up to ${significant(d.maxError, 2)} from the solver in |dS|, and the limit is ${d.accuracy}`
    }`,
    fix: 'see tlt verify',
  })),
};
