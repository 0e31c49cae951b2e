import type { Progress } from './progress.js';

/** Does each item, and gives the results in the items' order. */
export type Batch<Item, Result> = (items: Item[], onProgress?: Progress) => Result[];

/** Other threads that can take a share of some work. They never change its answer. */
export interface Pool {
  /**
   * `job` names a function in src/apps/cli/threads/jobs.ts that makes `work` again from `setup`. The setup, items and results
   * must be plain data, and a result must depend on nothing but the setup and its item.
   */
  share<Item, Result>(job: string, setup: unknown, work: (item: Item) => Result): Batch<Item, Result>;
}

/** Does all the work on the calling thread. */
export const ONE_THREAD: Pool = {
  share: (_job, _setup, work) => (items, onProgress) =>
    items.map((item, index) => {
      onProgress?.(index, items.length);
      return work(item);
    }),
};
