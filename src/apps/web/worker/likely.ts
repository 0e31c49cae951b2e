import type { CheckedRequirement } from '../../../analysis/checks/check.js';
import type { Plot } from '../../report/plot.js';
import { designPlots } from '../../report/plots.js';
import type { Draft } from '../store/shelf.js';
import { inUse } from './in-use.js';
import { judge } from './judge.js';
import { overlayOf } from './overlay.js';

export interface Likely {
  plots: Plot[];
  requirements: CheckedRequirement[];
}

/** The plots and the requirements again, with the likely range. That is too slow to follow a slider step by step. */
export function likely(draft: Draft): Likely {
  const used = inUse(draft);
  const { transformer, loads } = used;
  return {
    plots: designPlots(transformer, { measurement: overlayOf(draft, used).plotted, loads }),
    requirements: judge(draft, used, true).requirements,
  };
}
