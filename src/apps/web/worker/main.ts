// The worker's entry. It runs one job at a time, and the page ends it to stop one.
import { attempt } from './attempt.js';
import { JOBS, type JobRequest, type JobResponse } from './jobs.js';

const send = (response: JobResponse): void => postMessage(response);

addEventListener('message', ({ data: { job, input } }: MessageEvent<JobRequest>) => {
  const run = JOBS[job] as (input: unknown, tell: (news: unknown) => void) => unknown;
  send({ outcome: attempt(() => run(input, (news) => send({ news }))) });
});
