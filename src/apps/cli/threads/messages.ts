/** A job's setup, which holds until the next, or a batch of its items. Threads take items by adding to `next`. */
export type Request = { job: string; setup: unknown } | { batch: number; items: unknown[]; next: Int32Array };

export interface Reply {
  batch: number;
  index: number;
  result: unknown;
}
