/** Called now and then during long work, with how much of it is done. Throwing from it stops the work. */
export type Progress = (done: number, total: number) => void;

/** A sweep reports once in so many points. */
export const PROGRESS_STRIDE = 64;
