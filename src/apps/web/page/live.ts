import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Plot } from '../../report/plot.js';
import type { PulseSection } from '../../report/pulse-section.js';
import type { Draft } from '../store/shelf.js';
import type { Outcome } from '../worker/attempt.js';
import type { Likely } from '../worker/likely.js';
import type { SafePower } from '../worker/safe-power.js';
import type { Sheet } from '../worker/sheet.js';
import type { Solution } from '../worker/solve.js';
import { JobRunner } from './job-runner.js';

export interface LiveListener {
  plotted(plots: Plot[]): void;
  /** `isCurrent` is false where the design has changed again meanwhile, as it does while a slider is dragged. */
  solved(solution: Solution, draft: Draft, isCurrent: boolean): void;
  /** These come later, and only ever for the current design. */
  drawn(diagram: Outcome<string>): void;
  instructed(sheet: Outcome<Sheet>): void;
  ranged(likely: Outcome<Likely>): void;
  advised(orders: Outcome<Diagnostic[]>): void;
  rated(power: Outcome<SafePower>): void;
  pulsed(response: Outcome<PulseSection>): void;
}

const TIME_LIMIT = { seconds: 60 };
/** A job that nobody wants any more has this long to finish, since a new worker starts cold. */
const GRACE_MS = 1000;
/** The safe power, the sheet, the likely range, the order of wires and the pulse wait for so long a pause, so as not to slow a slider. */
const DEBOUNCE_MS = 400;

/** Gives a worker one design after another. Changes never queue up: only the newest is taken next. */
class Follower {
  private readonly runner = new JobRunner();
  private next: Draft | undefined;
  private isRunning = false;
  private cancelTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly work: (draft: Draft, runner: JobRunner) => Promise<void>) {}

  follow(draft: Draft): void {
    this.next = draft;
    if (this.isRunning) this.cancelTimer ??= setTimeout(() => this.runner.cancel(), GRACE_MS);
    else void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.isRunning = true;
    try {
      while (this.next) {
        const draft = this.next;
        this.next = undefined;
        await this.work(draft, this.runner);
        clearTimeout(this.cancelTimer);
        this.cancelTimer = undefined;
      }
    } finally {
      this.isRunning = false;
    }
  }
}

/** Keeps the results following the design. */
export class Live {
  private readonly solving = new Follower((draft, runner) => this.solve(draft, runner));
  private readonly rating = new Follower((draft, runner) => this.rate(draft, runner));
  private current: Draft | undefined;

  constructor(private readonly listener: LiveListener) {}

  follow(draft: Draft): void {
    this.current = draft;
    this.solving.follow(draft);
  }

  private async solve(draft: Draft, runner: JobRunner): Promise<void> {
    const onNews = (plots: Plot[]): void => {
      if (draft.id === this.current?.id) this.listener.plotted(plots);
    };
    const outcome = await runner.run('solve', draft, { ...TIME_LIMIT, onNews });
    if (!outcome || draft.id !== this.current?.id) return;
    this.listener.solved(outcome.value ?? { diagnostics: outcome.faults }, draft, draft === this.current);
    if (!outcome.value?.solved || draft !== this.current) return;
    setTimeout(() => draft === this.current && this.rating.follow(draft), DEBOUNCE_MS);
    const diagram = await runner.run('diagram', draft, TIME_LIMIT);
    if (diagram && draft === this.current) this.listener.drawn(diagram);
  }

  private async rate(draft: Draft, runner: JobRunner): Promise<void> {
    // The headline waits for the power.
    const power = await runner.run('safePower', draft, TIME_LIMIT);
    if (!power || draft !== this.current) return;
    this.listener.rated(power);
    const sheet = await runner.run('sheet', draft, TIME_LIMIT);
    if (!sheet || draft !== this.current) return;
    this.listener.instructed(sheet);
    const likely = await runner.run('likely', draft, TIME_LIMIT);
    if (!likely || draft !== this.current) return;
    this.listener.ranged(likely);
    const orders = await runner.run('orders', draft, TIME_LIMIT);
    if (!orders || draft !== this.current) return;
    this.listener.advised(orders);
    const response = await runner.run('pulse', draft, TIME_LIMIT);
    if (response && draft === this.current) this.listener.pulsed(response);
  }
}
