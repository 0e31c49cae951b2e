import { TltError } from '../../../src/base/diagnostics/diagnostic.js';

/** The first diagnostic that a call throws. */
export function faultOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof TltError) return error.diagnostics[0];
    throw error;
  }
  throw new Error('The call was not refused');
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
