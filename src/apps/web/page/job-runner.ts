import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Outcome } from '../worker/attempt.js';
import type { JobName, JobResponse, Jobs, NewsListener } from '../worker/jobs.js';

export interface JobOptions<Job extends JobName> {
  /** After so many, the job is stopped with an error. */
  seconds?: number;
  onNews?: NewsListener<Job>;
}

/** One worker, doing one job at a time. A job can only be stopped by ending the worker, so the next gets a new one. */
export class JobRunner {
  private worker: Worker | undefined;
  private finish: ((outcome: Outcome<unknown> | undefined) => void) | undefined;

  /** Gives undefined if the job is cancelled, as it is by running another. */
  run<Job extends JobName>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    { seconds, onNews }: JobOptions<Job> = {},
  ): Promise<Outcome<ReturnType<Jobs[Job]>> | undefined> {
    this.cancel();
    return new Promise((resolve) => {
      const timer =
        seconds && setTimeout(() => this.stop({ faults: [diagnostic('work-timed-out', { seconds })] }), 1000 * seconds);
      const onerror = (): void => this.stop({ faults: [diagnostic('worker-failed', {})] });
      this.finish = (outcome): void => {
        clearTimeout(timer);
        this.finish = undefined;
        resolve(outcome as Outcome<ReturnType<Jobs[Job]>> | undefined);
      };
      try {
        this.worker ??= new Worker('worker.js');
      } catch {
        onerror();
        return;
      }
      this.worker.onerror = onerror;
      this.worker.onmessage = ({ data }: MessageEvent<JobResponse>): void =>
        'news' in data ? (onNews as ((news: unknown) => void) | undefined)?.(data.news) : this.finish?.(data.outcome);
      this.worker.postMessage({ job, input });
    });
  }

  cancel(): void {
    if (this.finish) this.stop(undefined);
  }

  private stop(outcome: Outcome<unknown> | undefined): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.finish?.(outcome);
  }
}
