import type { Readout } from './readout.js';

// A public type, kept apart from the drawing code so that a user's compiler needs no declarations for d3.
export interface Plot {
  /** Fit for a file's name, as in `vswr`. */
  id: string;
  title: string;
  svg: string;
  /** @internal */
  readout?: Readout;
}

/** The id of one among several plots of a kind. The first has no number. */
export const numbered = (stem: string, index: number): string => (index ? `${stem}-${index + 1}` : stem);

/** The result of `designPlots`, by the section of a page in which each is shown. */
export function bySection(all: Plot[]): Record<'plots' | 'loaded' | 'measured', Plot[]> {
  const measured = all.filter(({ id }) => id.startsWith('measured-'));
  const loaded = all.filter(({ id }) => id.endsWith('-loaded'));
  return { plots: all.filter((plot) => !measured.includes(plot) && !loaded.includes(plot)), loaded, measured };
}
