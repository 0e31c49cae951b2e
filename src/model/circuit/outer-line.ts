import type { Line } from './design.js';

/** An outer line is cut in two where a core or a resistance sits in series at its middle. */
export const outerLineIsSplit = (line: Line): boolean => line.core !== undefined || line.rcm > 0;

export const outerSectionLength = (line: Line): number => (outerLineIsSplit(line) ? line.length / 2 : line.length);
