import { taskJob } from '../../../analysis/optimize/trial.js';
import { buildJob } from '../../../analysis/tolerance/tolerance.js';

/** What a helper thread can do, by the name that is given to `Pool.share`. Each makes the work from its setup. */
export const JOBS: Record<string, (setup: never) => (item: never) => unknown> = {
  optimize: taskJob,
  tolerance: buildJob,
};
