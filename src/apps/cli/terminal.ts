import { type Diagnostic, type Location, placeOf } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import { Ticker } from './ticker.js';

const COLOURS = { error: 31, warning: 33, note: 36 };
const CLEAR_LINE = '\r\u001b[K';
const EXCERPT_WIDTH = 140;
const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;

/** A file's text could otherwise move the cursor or retitle the window. */
const sanitized = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

function caretLines(
  { excerpt, line, column = 1, length = 1 }: Partial<Location>,
  paint: (text: string) => string,
): string[] {
  if (excerpt === undefined) return [];
  const start = excerpt.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 2) : 0;
  const shown = sanitized(excerpt.slice(start, start + EXCERPT_WIDTH));
  const indent = Math.max(0, Math.min(column - 1 - start, shown.length));
  const gutter = `  ${line ?? ''} | `;
  const carets = '^'.repeat(Math.max(1, Math.min(length, shown.length - indent)));
  return [gutter + shown, `${' '.repeat(gutter.length - 2)}| ${' '.repeat(indent)}${paint(carets)}`];
}

export function formatDiagnostic(found: Diagnostic, coloured: boolean): string {
  const paint = (text: string): string => (coloured ? `\u001b[1;${COLOURS[found.severity]}m${text}\u001b[0m` : text);
  const heading = `${sanitized(placeOf(found)) || 'tlt'}: ${paint(found.severity)}: ${sanitized(found.message)} [${found.code}]`;
  const { refusedAt } = found;
  const within = refusedAt ? [`  refused at ${sanitized(placeOf(refusedAt))}`, ...caretLines(refusedAt, paint)] : [];
  return `${[heading, ...caretLines(found, paint), ...within, ...(found.fix ? [`  fix: ${sanitized(found.fix)}`] : [])].join('\n')}\n`;
}

/** Standard error: diagnostics, and a progress line that shows only on a terminal. */
export class Terminal {
  private readonly started = Date.now();
  private lastDrawn = 0;
  private awaitedShare = '';
  private ticker: Ticker | undefined;

  constructor() {
    // A reader that has gone, or a full disk, loses the messages but must not lose the result.
    process.stderr.on('error', () => undefined);
  }

  /** From here on, work that is silent for a second shows how long it has taken. */
  watch(): void {
    if (process.stderr.isTTY) this.ticker = new Ticker(this.started, CLEAR_LINE);
  }

  async close(): Promise<void> {
    this.clearProgress();
    if (process.stderr.writableLength) await new Promise((resolve) => process.stderr.write('', resolve));
  }

  show(diagnostics: Diagnostic[]): void {
    if (!diagnostics.length) return;
    const coloured = Boolean(process.stderr.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
    this.say(diagnostics.map((found) => formatDiagnostic(found, coloured)).join(''));
  }

  say(text: string): void {
    this.clearProgress();
    process.stderr.write(text);
  }

  /** For work that holds the thread, and reports as it goes. */
  progress(label: string): Progress {
    return (done, total) => this.draw(() => `${label}: ${Math.min(100, Math.floor((100 * done) / total))} %`);
  }

  /** For work that is waited on: shows how long it has taken. */
  async waitingOn<T>(label: string, work: Promise<T>): Promise<T> {
    const timer = setInterval(
      () => this.draw(() => `${label}: ${this.awaitedShare}${Math.round((Date.now() - this.started) / 1000)} s`),
      250,
    );
    try {
      return await work;
    } finally {
      clearInterval(timer);
    }
  }

  /** For work that is waited on, and can tell how far it has come. */
  readonly awaitedProgress: Progress = (done, total) => {
    this.awaitedShare = `${Math.min(100, Math.floor((100 * done) / total))} %, `;
  };

  clearProgress(): void {
    this.ticker?.clear();
    if (this.lastDrawn) process.stderr.write(CLEAR_LINE);
    this.lastDrawn = 0;
  }

  private draw(text: () => string): void {
    const now = Date.now();
    if (now - this.started < PROGRESS_DELAY_MS || now - this.lastDrawn < PROGRESS_INTERVAL_MS || !process.stderr.isTTY)
      return;
    this.lastDrawn = now;
    this.ticker?.clear();
    process.stderr.write(CLEAR_LINE + text());
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs work that must clean up if it is interrupted. Anywhere else Ctrl-C ends the process at once, which a handler
 * would put off until the thread is free.
 */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const onSignal = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onSignal);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}
